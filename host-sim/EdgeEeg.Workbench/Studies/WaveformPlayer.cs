using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Waves;
using EdgeEeg.Emulator;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Training.Waves;
using EdgeEeg.Workbench.Kernels;
using EdgeEeg.Workbench.Replay;
using Resampler = EdgeEeg.Workbench.Feed.Resampler;

namespace EdgeEeg.Workbench.Studies;

/// <summary>
/// Plays single seconds through the emulated chips on F3, each in the middle of a quiet generated background.
/// </summary>
internal sealed class WaveformPlayer : AnalysisObserver, IElectrodeSource
{
    private const int Second = WaveSignal.RateHz;
    private const int Slot = 14 * Second;
    private const int Onset = 10 * Second;
    private const int Fade = Second / 10;

    private static readonly int Input = ChannelLayout.Parse(ChannelLayout.DefaultInputs).Find("F3");

    private readonly Resampler _resampler = new(WaveSignal.RateHz);
    private readonly WaveSignal _signal = new(new VectorKernels(), ChannelOrder.Default().EegCount);
    private readonly int[] _history = new int[WaveSignal.HistoryFrames];
    private readonly List<int[]> _windows = [];
    private readonly HashSet<long> _reported = [];
    private readonly float[] _samples;
    private long _position;

    private WaveformPlayer(Waveform[] waveforms)
    {
        var random = new Random(1);
        _samples = new float[waveforms.Length * Slot];
        for (int at = 1; at < _samples.Length; at++)
        {
            _samples[at] = (0.85f * _samples[at - 1]) + (14 * (random.NextSingle() - 0.5f));
        }

        foreach (var (index, waveform) in waveforms.Index())
        {
            for (int at = -Fade; at < Second + Fade; at++)
            {
                int nearest = Math.Clamp(at, 0, Second - 1);
                ref float sample = ref _samples[(index * Slot) + Onset + at];
                sample = float.Lerp(waveform.Microvolts[nearest], sample, Math.Abs(at - nearest) / (Fade + 1f));
            }
        }
    }

    private long Frames => (long)_samples.Length * IElectrodeSource.RateHz / Second;

    public static PlayedWaveform[] Play(Waveform[] waveforms, AnalysisSettings settings)
    {
        var player = new WaveformPlayer(waveforms);
        new Replayer(player, player.Frames, settings).Run(player, _ => { });
        return [.. waveforms.Select((waveform, index) =>
            new PlayedWaveform(waveform, player._windows[index], player._reported.Contains(index)))];
    }

    public int Read(Span<float> microvolts)
    {
        float[] frames = new float[Math.Min(microvolts.Length / IElectrodeSource.Inputs, Frames - _position)];
        _resampler.Resample(_samples, 0, _position, frames);
        microvolts.Fill(float.NaN);
        for (int frame = 0; frame < frames.Length; frame++)
        {
            microvolts[(frame * IElectrodeSource.Inputs) + Input] = frames[frame];
        }

        _position += frames.Length;
        return frames.Length;
    }

    public override void TickScreened(Tick tick, Screening screening)
    {
        _signal.Add(tick, tick.Usable);
        if (_signal.Elapsed % Slot == Onset + Second)
        {
            _signal.CopyHistory(Input, _history);
            _windows.Add(_history[^Second..]);
        }
    }

    public override void EventFound(EegEvent found)
    {
        if (found.Kind == EventKinds.KComplex)
        {
            _reported.Add(found.OnsetMilliseconds / WaveSignal.FrameMilliseconds / Slot);
        }
    }
}
