using System.Runtime.Intrinsics;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Chip;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>The ongoing activity: eight rhythms over the scalp, and each electrode's own 1/f and muscle.</summary>
/// <remarks>
/// The levels are set so that mean(Fp1, Fp2) − mean(C3, C4), with the waves, has about the median wavelet-band
/// variances of Fpz-Cz in each stage of Sleep-EDF.
/// </remarks>
internal sealed class Background
{
    private const int Inputs = IElectrodeSource.Inputs;
    private const float RadiansPerHz = 2 * MathF.PI / IElectrodeSource.RateHz;

    /// <summary>The chance that the levels take a new aim, and how much of the way they go, in each block.</summary>
    private const float Restlessness = 0.12f, Glide = 0.25f;

    /// <summary>A rhythm is white noise through a resonator, one to a lane.</summary>
    private static readonly Rhythm[] Rhythms =
    [
        new(Hz: 0.25f, Damping: 1.2f, ScalpField.Frontal, Microvolts: [26, 21, 24, 36, 23]),
        new(Hz: 1.0f, Damping: 0.6f, ScalpField.Frontal, Microvolts: [10, 9, 16, 52, 9]),
        new(Hz: 2.4f, Damping: 0.7f, ScalpField.Frontal, Microvolts: [5, 7, 13, 26, 7]),
        new(Hz: 5.2f, Damping: 0.5f, ScalpField.Central, Microvolts: [4, 4.5f, 8, 11, 6]),
        new(Hz: 9.9f, Damping: 0.07f, ScalpField.Occipital.Leaning(0.4f), Microvolts: [11, 3, 1, 1, 2]),
        new(Hz: 10.1f, Damping: 0.07f, ScalpField.Occipital.Leaning(-0.4f), Microvolts: [11, 3, 1, 1, 2]),
        new(Hz: 10.5f, Damping: 0.6f, ScalpField.Frontal, Microvolts: [4, 4.5f, 6, 9, 4.5f]),
        new(Hz: 20, Damping: 0.5f, ScalpField.Frontal, Microvolts: [5, 3.5f, 1, 1.5f, 2]),
    ];

    private static readonly Vector256<float> Turn = Lanes(rhythm => rhythm.Hz * RadiansPerHz);
    private static readonly Vector256<float> Damping = Lanes(rhythm => rhythm.Damping);

    /// <summary>The input that gives a resonator's output an rms near 1.</summary>
    private static readonly Vector256<float> Drive = Vector256.Sqrt(Damping * 2 / Turn);

    private static readonly Vector256<float>[] StageLevels =
        [.. Enumerable.Range(0, SleepStages.Count).Select(stage => Lanes(rhythm => rhythm.Microvolts[stage]))];

    private static readonly ScalpField[] Fields = [.. Rhythms.Select(rhythm => rhythm.Field)];

    private readonly Random _random;
    private readonly SeededNoise _rhythmNoise, _frontNoise, _backNoise;
    private Vector256<float> _rhythms, _slopes, _levels, _aims;
    private ScalpField _slow, _middle, _fast, _fastest;
    private float _muscle, _muscleAim;
    private long _position;

    public Background(Random random)
    {
        int seed = random.Next();
        _random = random;
        (_rhythmNoise, _frontNoise, _backNoise) = (new(seed, 0), new(seed, 1), new(seed, 2));
        Aim(SleepStage.Wake);
        (_levels, _muscle) = (_aims, _muscleAim);
    }

    /// <summary>The strength of the muscle noise in wake, N1, N2, N3 and REM.</summary>
    private static ReadOnlySpan<float> MuscleTone => [24, 7, 2, 1, 4.5f];

    public void AddTo(Span<float> block, SleepStage stage)
    {
        if (_random.NextSingle() < Restlessness)
        {
            Aim(stage);
        }

        _levels += (_aims - _levels) * Glide;
        _muscle += (_muscleAim - _muscle) * Glide;
        AddRhythms(block);
        AddLocalNoise(block);
        _position += block.Length / Inputs;
    }

    private static Vector256<float> Lanes(Func<Rhythm, float> value) =>
        Vector256.Create(Rhythms.Select(value).ToArray());

    /// <summary>Real rhythms wax and wane within an epoch, and someone awake tenses a muscle now and then.</summary>
    private void Aim(SleepStage stage)
    {
        Span<float> swell = stackalloc float[Rhythms.Length];
        foreach (ref float factor in swell)
        {
            factor = _random.Between(0.3f, 1.55f);
        }

        bool tense = stage == SleepStage.Wake && _random.NextSingle() < 0.08f;
        _aims = StageLevels[(int)stage] * Vector256.Create<float>(swell);
        _muscleAim = MuscleTone[(int)stage] * (tense ? 3 : _random.Between(0.7f, 1.3f));
    }

    /// <remarks>The resonators are state-variable filters, and their low-pass outputs are the rhythms.</remarks>
    private void AddRhythms(Span<float> block)
    {
        Span<float> microvolts = stackalloc float[Rhythms.Length];
        var (rhythms, slopes) = (_rhythms, _slopes);
        for (int frame = 0; frame < block.Length / Inputs; frame++)
        {
            // The level scales the input, since a step in the output would be a click.
            var input = _rhythmNoise.At(_position + frame) * Drive * _levels;
            rhythms += Turn * slopes;
            slopes += Turn * (input - rhythms - (Damping * slopes));
            rhythms.CopyTo(microvolts);

            var sum = default(ScalpField);
            for (int lane = 0; lane < microvolts.Length; lane++)
            {
                sum += Fields[lane] * microvolts[lane];
            }

            sum.AddTo(block[(frame * Inputs)..]);
        }

        (_rhythms, _slopes) = (rhythms, slopes);
    }

    /// <remarks>Three low-passes sum to about 1/f. The band between the third and a fourth is the muscle.</remarks>
    private void AddLocalNoise(Span<float> block)
    {
        var (slow, middle, fast, fastest) = (_slow, _middle, _fast, _fastest);
        var muscles = ScalpField.Muscles * _muscle;
        for (int frame = 0; frame < block.Length / Inputs; frame++)
        {
            var white = new ScalpField(_frontNoise.At(_position + frame), _backNoise.At(_position + frame));
            slow += (white - slow) * (0.4f * RadiansPerHz);
            middle += (white - middle) * (2.5f * RadiansPerHz);
            fast += (white - fast) * (14 * RadiansPerHz);
            fastest += (white - fastest) * (24 * RadiansPerHz);
            ((slow * 45) + (middle * 10) + (fast * 4) + ((fastest - fast) * muscles)).AddTo(block[(frame * Inputs)..]);
        }

        (_slow, _middle, _fast, _fastest) = (slow, middle, fast, fastest);
    }

    /// <param name="Microvolts">Its rms where it is strongest, in wake, N1, N2, N3 and REM.</param>
    private sealed record Rhythm(float Hz, float Damping, ScalpField Field, float[] Microvolts);
}
