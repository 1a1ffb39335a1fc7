using EdgeEeg.Core.Events;

namespace EdgeEeg.Core.Waves;

/// <summary>Turns what a detector measured in frames into an event.</summary>
internal sealed class WaveOutput(WaveSignal signal, IEventSink sink)
{
    private readonly EegEvent _event = new();

    /// <summary>The age is the frames from the wave's onset to the end of the tick, filter delay included.</summary>
    public void Report(EventKind type, int input, int age, int frames, int amplitude, int frequency)
    {
        long onset = signal.Elapsed - age;
        EegEvent found = _event;
        found.Kind = type;
        found.Channel = input;
        found.OnsetMilliseconds = onset < 0 ? 0 : onset * WaveSignal.FrameMilliseconds;
        found.DurationMilliseconds = frames * WaveSignal.FrameMilliseconds;
        found.Amplitude = amplitude;
        found.Frequency = frequency;
        sink.EventFound(found);
    }
}
