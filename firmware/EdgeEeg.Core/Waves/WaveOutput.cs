using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;

namespace EdgeEeg.Core.Waves;

/// <summary>Turns what was measured in frames into an event, and counts it as evidence if there is a tally.</summary>
[Experimental("EDGEEEG001")]
public sealed class WaveOutput(WaveSignal signal, DetectorContext context, EvidenceTally? tally)
{
    /// <summary>The age is the frames from the wave's onset to the end of the tick, filter delay included.</summary>
    public void Report(EventKind kind, int column, int age, int frames, int amplitude, int frequency)
    {
        long onset = signal.Elapsed - age;
        tally?.Count(kind, column);
        context.Report(
            kind, column, onset < 0 ? 0 : onset * WaveSignal.FrameMilliseconds, frames * WaveSignal.FrameMilliseconds,
            amplitude, frequency);
    }
}
