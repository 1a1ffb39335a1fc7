using System.Numerics;
using CsCheck;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Tests.Reports;
using EdgeEeg.Workbench.Synthetic;
using MathNet.Numerics.IntegralTransforms;

namespace EdgeEeg.Tests.Simulator.Synthetic;

public class SyntheticNightTests
{
    private const int EpochFrames = 7500;

    private static readonly Lazy<ILookup<SleepStage, float[]>> SomeEpochs = new(() =>
    {
        var night = new SyntheticNight(seed: 1, hours: 2);
        var kept = new List<(SleepStage Stage, float[] Microvolts)>();
        float[] epoch = new float[EpochFrames * 16];
        foreach (var stage in night.Stages)
        {
            night.Read(epoch);
            if (kept.Count(other => other.Stage == stage) < 8)
            {
                kept.Add((stage, [.. epoch]));
            }
        }

        return kept.ToLookup(entry => entry.Stage, entry => entry.Microvolts);
    });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1 / 120.0, 1)]
    [InlineData(0.1, 12)]
    public void It_gives_its_whole_epochs_and_then_ends(double hours, int epochs)
    {
        var night = new SyntheticNight(seed: 3, hours);
        float[] room = new float[(epochs + 1) * EpochFrames * 16];

        Assert.Equal(epochs, night.Stages.Count);
        Assert.Equal(epochs * EpochFrames, night.Frames);
        Assert.Equal([night.Frames, 0], [night.Read(room), night.Read(room)]);
        Assert.True(room.All(microvolts => Math.Abs(microvolts) < 16_000));
    }

    [Fact]
    public void The_signal_depends_on_the_seed_and_not_on_the_size_of_the_reads() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Int[1, 300]).Sample(
            (seed, frames) =>
            {
                Assert.True(Start(seed, 2000).SequenceEqual(Start(seed, frames)));
                Assert.False(Start(seed, 2000).SequenceEqual(Start(seed + 1, 2000)));
            },
            seed: "0000000000000",
            iter: 20,
            threads: 1);

    [Fact]
    public void Every_night_has_a_normal_architecture()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            SleepStage[] stages = [.. new SyntheticNight(seed, hours: 8).Stages];
            int Count(SleepStage stage, Range part) => stages[part].Count(other => other == stage);

            Assert.Equal([SleepStage.Wake, SleepStage.Wake], [stages[0], stages[^1]]);
            Assert.InRange(Count(SleepStage.Wake, ..) / 960.0, 0.04, 0.15);
            Assert.InRange(Count(SleepStage.N2, ..) / 960.0, 0.4, 0.6);
            Assert.InRange(Count(SleepStage.N3, ..) / 960.0, 0.1, 0.22);
            Assert.InRange(Count(SleepStage.Rem, ..) / 960.0, 0.13, 0.28);
            Assert.True(Count(SleepStage.N3, ..320) > 3 * Count(SleepStage.N3, 640..));
            Assert.True(Count(SleepStage.Rem, ..320) < Count(SleepStage.Rem, 640..));
        }
    }

    [Fact]
    public void Wake_has_alpha_at_the_back_and_muscle_at_the_sides()
    {
        Assert.True(Power(SleepStage.Wake, Usual.O1, 9, 11) > 4 * Power(SleepStage.Wake, Usual.F3, 9, 11));
        Assert.True(Power(SleepStage.Wake, Usual.O1, 9, 11) > 4 * Power(SleepStage.N1, Usual.O1, 9, 11));
        Assert.True(Power(SleepStage.Wake, Usual.T3, 30, 45) > 5 * Power(SleepStage.Rem, Usual.T3, 30, 45));
    }

    [Fact]
    public void N2_has_spindles() =>
        Assert.True(Power(SleepStage.N2, Usual.C3, 12, 14) > 3 * Power(SleepStage.Rem, Usual.C3, 12, 14));

    [Fact]
    public void N3_has_frontal_slow_waves()
    {
        Assert.True(Power(SleepStage.N3, Usual.F3, 0.5, 2) > 3 * Power(SleepStage.N2, Usual.F3, 0.5, 2));
        Assert.True(Power(SleepStage.N3, Usual.F3, 0.5, 2) > 3 * Power(SleepStage.N3, Usual.O1, 0.5, 2));
    }

    [Theory]
    [InlineData(50, 60)]
    [InlineData(60, 50)]
    public void The_hum_is_that_of_the_chosen_mains(int mainsHz, int otherHz)
    {
        float[] epoch = new float[EpochFrames * 16];
        new SyntheticNight(seed: 1, hours: 1, mainsHz).Read(epoch);

        Assert.InRange(Power(epoch, Usual.P3, mainsHz - 0.05, mainsHz + 0.05), 1.5, 5.5);
        Assert.InRange(Power(epoch, Usual.P3, otherHz - 0.05, otherHz + 0.05), 0, 0.2);
    }

    [Fact]
    public void Reading_allocates_nothing()
    {
        var night = new SyntheticNight(seed: 1, hours: 1);
        float[] epoch = new float[EpochFrames * 16];
        night.Read(epoch);

        long before = GC.GetAllocatedBytesForCurrentThread();
        while (night.Read(epoch) > 0)
        {
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static float[] Start(int seed, int framesPerRead)
    {
        var night = new SyntheticNight(seed, hours: 1);
        float[] microvolts = new float[2000 * 16];
        for (int at = 0; at < microvolts.Length; at += framesPerRead * 16)
        {
            night.Read(microvolts.AsSpan(at, Math.Min(framesPerRead * 16, microvolts.Length - at)));
        }

        return microvolts;
    }

    private static double Power(SleepStage stage, int input, double fromHz, double toHz) =>
        SomeEpochs.Value[stage].Average(epoch => Power(epoch, input, fromHz, toHz));

    /// <summary>In µV².</summary>
    private static double Power(float[] epoch, int input, double fromHz, double toHz)
    {
        Complex[] bins = [.. Enumerable.Range(0, EpochFrames).Select(n => new Complex(epoch[(n * 16) + input], 0))];
        Fourier.Forward(bins);
        var band = bins[(int)(fromHz * 30)..((int)(toHz * 30) + 1)];
        return 2 * band.Sum(bin => bin.Magnitude * bin.Magnitude) / EpochFrames;
    }
}
