using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;

namespace EdgeEeg.Reports.Collecting;

/// <summary>What the report shows of the staged signal. An epoch waits here until its final stage is known.</summary>
internal sealed class SignalPictures
{
    /// <summary>No wave is reported later than this after its onset.</summary>
    private const double LongestWaveSeconds = 20;

    private readonly Queue<EpochSample> _waiting = new();
    private readonly Stack<EpochSample> _spares = new();
    private readonly Queue<WaveMark> _waves = new();
    private readonly StagePortrait[] _portraits;

    public SignalPictures() =>
        _portraits = Array.ConvertAll(StageOrder.All, stage => new StagePortrait(stage, _spares));

    public Spectrogram Spectrogram { get; } = new();

    /// <summary>Those of the stages that occurred.</summary>
    public StagePortrait[] Portraits() => Array.FindAll(_portraits, portrait => portrait.Spectrum.Epochs > 0);

    public void EpochEnded(Epoch epoch)
    {
        EpochSample sample = _spares.Count > 0 ? _spares.Pop() : new EpochSample();
        sample.CopyFrom(epoch);
        Spectrogram.Add(sample);
        _waiting.Enqueue(sample);
    }

    public void EventFound(EegEvent found)
    {
        if (found.Kind.Index < EvidenceTally.WaveTypes)
        {
            double onset = found.OnsetMilliseconds / 1000.0;
            _waves.Enqueue(
                new WaveMark(found.Kind, found.Channel, onset, onset + (found.DurationMilliseconds / 1000.0)));
        }
    }

    public void EpochRevised(int index, SleepStage finalStage)
    {
        EpochSample sample = _waiting.Dequeue();
        MarkWaves(sample);
        if (sample.LiveStage == SleepStage.Unknown || finalStage == SleepStage.Unknown)
        {
            _spares.Push(sample);
        }
        else
        {
            _portraits[Array.IndexOf(StageOrder.All, finalStage)].Add(sample);
        }
    }

    private void MarkWaves(EpochSample sample)
    {
        double start = sample.Index * SleepStages.EpochSeconds, end = start + SleepStages.EpochSeconds;
        while (_waves.TryPeek(out WaveMark oldest) && oldest.To <= start)
        {
            _waves.Dequeue();
        }

        foreach (WaveMark wave in _waves)
        {
            if (wave.From > end + LongestWaveSeconds)
            {
                break;
            }

            if (wave.Input == sample.WaveInput && wave.From < end && wave.To > start)
            {
                sample.Waves.Add(wave);
            }
        }
    }
}
