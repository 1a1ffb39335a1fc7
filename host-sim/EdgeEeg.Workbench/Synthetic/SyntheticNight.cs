using EdgeEeg.Core.Sleep;
using EdgeEeg.Emulator;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>A generated night on the default electrodes, for trying the product. It proves no accuracy.</summary>
/// <remarks>The signal is made as it is read, and does not depend on the size of the reads.</remarks>
public sealed class SyntheticNight : IElectrodeSource
{
    private const int Inputs = IElectrodeSource.Inputs;
    private const int EpochFrames = SleepStages.EpochSeconds * IElectrodeSource.RateHz;

    /// <summary>A tenth of a second, which holds whole cycles of either mains.</summary>
    private const int BlockFrames = IElectrodeSource.RateHz / 10;

    private const float LargestOffsetMicrovolts = 15_000;

    private readonly float[] _offsetsAndMains = new float[BlockFrames * Inputs];
    private readonly float[] _block = new float[BlockFrames * Inputs];
    private readonly Background _background;
    private readonly WaveTrack[] _tracks;
    private long _position;

    public SyntheticNight(int seed, double hours, int mainsHz = 50)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(hours, 0);
        if (mainsHz is not (50 or 60))
        {
            throw new ArgumentOutOfRangeException(nameof(mainsHz), mainsHz, "The mains is 50 or 60 Hz.");
        }

        var random = new Random(seed);
        Stages = SleepCycles.Plan(random, epochs: checked((int)Math.Round(hours * 3600 / SleepStages.EpochSeconds)));
        _background = new Background(random);
        _tracks = [.. Wave.All.Select(wave => new WaveTrack(wave, random))];
        for (int input = 0; input < Inputs; input++)
        {
            float offset = random.Between(-LargestOffsetMicrovolts, LargestOffsetMicrovolts);
            float hum = random.Between(2, 3);
            for (int frame = 0; frame < BlockFrames; frame++)
            {
                float phase = 2f * mainsHz * frame / IElectrodeSource.RateHz;
                _offsetsAndMains[(frame * Inputs) + input] = offset + (hum * float.SinPi(phase));
            }
        }
    }

    /// <summary>The stage that each epoch imitates.</summary>
    public IReadOnlyList<SleepStage> Stages { get; }

    /// <summary>The length, which is rounded to whole epochs.</summary>
    public long Frames => (long)Stages.Count * EpochFrames;

    public SleepStage StageAt(long frame) => Stages[(int)(frame / EpochFrames)];

    public int Read(Span<float> microvolts)
    {
        int frames = (int)Math.Min(microvolts.Length / Inputs, Frames - _position);
        for (int done = 0; done < frames;)
        {
            int used = (int)(_position % BlockFrames);
            if (used == 0)
            {
                Generate(StageAt(_position));
            }

            int count = Math.Min(BlockFrames - used, frames - done);
            _block.AsSpan(used * Inputs, count * Inputs).CopyTo(microvolts[(done * Inputs)..]);
            _position += count;
            done += count;
        }

        return frames;
    }

    private void Generate(SleepStage stage)
    {
        _offsetsAndMains.CopyTo(_block, 0);
        _background.AddTo(_block, stage);
        foreach (var track in _tracks)
        {
            track.AddTo(_block, stage);
        }
    }
}
