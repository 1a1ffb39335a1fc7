using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using static EdgeEeg.Tests.Core.Waves.WaveBench;
using static EdgeEeg.Tests.Support.DefaultChannels;

namespace EdgeEeg.Tests.Core.Waves;

public class CycleTests
{
    [Theory]
    [InlineData(C3, 3, 150)]
    [InlineData(F4, 10, 110)]
    [InlineData(Fp1, 10, 250)]
    public void A_K_complex_is_found_once_with_its_size(int input, double onset, double size)
    {
        var wave = Assert.Single(new WaveBench(14, input).KComplex(input, onset, size).Play().Waves);

        Assert.Equal(EventKinds.KComplex, wave.Kind);
        Assert.Equal(onset, wave.Onset, 0.25);
        Assert.InRange(wave.Seconds, 0.7, 1.5);
        Assert.InRange(wave.Microvolts, 0.85 * size, 1.2 * size);
    }

    [Theory]
    [InlineData(0.3, 40, 0.5, 130)]
    [InlineData(0.15, 110, 0.35, 95)]
    public void A_K_complex_may_be_mostly_positive_or_brief(double fall, double depth, double rise, double height)
    {
        var bench = new WaveBench(14, C3).Add(C3, 8, fall, t => -depth * double.SinPi(t / fall));

        bench.Add(C3, 8 + fall, rise, t => height * double.SinPi(t / rise)).Play();

        Assert.Equal(8, Assert.Single(bench.Of(EventKinds.KComplex)).Onset, 0.25);
    }

    [Fact]
    public void Each_K_complex_of_a_series_is_found()
    {
        int[] onsets = [8, 11, 14, 17];
        WaveBench bench = onsets.Aggregate(new WaveBench(21, C3), (wave, onset) => wave.KComplex(C3, onset, 200));

        Assert.Equal(onsets, bench.Play().Of(EventKinds.KComplex).Select(wave => (int)Math.Round(wave.Onset)));
    }

    [Theory]
    [InlineData(-150)]
    [InlineData(50)]
    public void A_wave_that_starts_positive_or_is_small_is_no_K_complex(double size) =>
        Assert.Empty(new WaveBench(14, C3).KComplex(C3, 8, size).Play().Of(EventKinds.KComplex));

    [Theory]
    [InlineData(Fp1, 0.3, 4)]
    [InlineData(Fp1, 0.4, 1.1)]
    [InlineData(F3, 0.5, 0.8)]
    [InlineData(C3, 0.3, 1.5)]
    public void Blinks_are_no_K_complexes(int input, double seconds, double apart)
    {
        var bench = new WaveBench(20, input);
        for (int blink = 0; blink < 3; blink++)
        {
            bench.Add(input, 6 + (blink * apart), seconds, t => 200 * Bell(t / seconds));
        }

        Assert.Empty(bench.Play().Of(EventKinds.KComplex));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.7)]
    public void With_waking_muscle_tone_a_K_complex_needs_its_positive_phase(double seconds)
    {
        WaveBench glance = new WaveBench(14, C3).Tense(C3).Add(C3, 8, seconds, t => -130 * Bell(t / seconds));
        WaveBench complex = new WaveBench(14, C3).Tense(C3).KComplex(C3, 8, 150);

        Assert.Empty(glance.Play().Of(EventKinds.KComplex));
        Assert.Single(complex.Play().Of(EventKinds.KComplex));
    }

    [Fact]
    public void A_large_EEG_does_not_hide_its_K_complexes()
    {
        var bench = new WaveBench(20, C3).Sine(C3, 0, 20, 8, 36).Sine(C3, 0, 14, 2, 62).KComplex(C3, 14.5, 300);

        Assert.Equal(14.5, Assert.Single(bench.Play().Of(EventKinds.KComplex)).Onset, 0.25);
    }

    [Fact]
    public void A_sharp_trough_before_a_long_positive_phase_is_a_K_complex_and_no_vertex_wave()
    {
        var bench = new WaveBench(14, C3).Add(C3, 8, 0.2, t => -110 * double.SinPi(t / 0.2));

        var wave = Assert.Single(bench.Add(C3, 8.2, 0.6, t => 70 * double.SinPi(t / 0.6)).Play().Waves);

        Assert.Equal(EventKinds.KComplex, wave.Kind);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(-120)]
    public void The_slow_wave_share_does_not_depend_on_the_sign(double size)
    {
        var bench = new WaveBench(30, C3);
        for (int wave = 0; wave < 9; wave++)
        {
            bench.Sine(C3, 2 + (3 * wave), 1, 1, size);
        }

        Assert.InRange(bench.Play().Epochs[0].Slow, 0.25, 0.42);
    }

    [Theory]
    [InlineData(150, 160, 120, 6)]
    [InlineData(300, 110, 35, 0)]
    [InlineData(0, 0, 150, 0)]
    public void The_channels_must_bear_a_K_complex_out(double pole, double frontal, double central, int found)
    {
        var bench = new WaveBench(12, Fp1, Fp2, F3, F4, C3, C4).KComplex(Fp1, 8, pole).KComplex(Fp2, 8, pole);
        bench.KComplex(F3, 8, frontal).KComplex(F4, 8, frontal).KComplex(C3, 8, central)
            .KComplex(C4, 8, frontal == 0 ? 0 : central);

        Assert.Equal(found, bench.Play().Of(EventKinds.KComplex).Count);
    }

    [Theory]
    [InlineData(0.6, 90, 0.6)]
    [InlineData(1, 150, 0.6)]
    [InlineData(1.8, 100, 0.6)]
    [InlineData(1, 50, 0)]
    [InlineData(3, 150, 0)]
    public void Slow_waves_are_2_Hz_or_slower_and_75_microvolts_or_more(double hz, double size, double share)
    {
        WaveBench bench = new WaveBench(30, C3).Sine(C3, 5, 18, hz, size).Play();

        Assert.Equal(share, bench.Epochs[0].Slow, 0.08);
        Assert.InRange(bench.Of(EventKinds.KComplex).Count, 0, 1);
        Assert.All(bench.Of(EventKinds.SlowWave).Skip(1).SkipLast(1), wave =>
        {
            Assert.Equal(hz, wave.Hz, 0.15 * hz);
            Assert.Equal(size, wave.Microvolts, 0.25 * size);
        });
    }

    [Fact]
    public void A_sharp_negative_wave_is_a_vertex_wave_only_near_the_vertex()
    {
        static double Hump(double t) => 120 * Bell(t / 0.35) * double.SinPi(3 * t / 0.35);

        var wave = Assert.Single(new WaveBench(12, C3, O1).Add(C3, 8, 0.35, Hump).Add(O1, 8, 0.35, Hump).Play().Waves);

        Assert.Equal((EventKinds.Vertex, C3), (wave.Kind, wave.Channel));
        Assert.Equal(8.1, wave.Onset, 0.1);
        Assert.InRange(wave.Seconds, 0.1, 0.45);
    }

    [Fact]
    public void A_train_of_triangles_is_one_sawtooth_event()
    {
        var wave = Assert.Single(new WaveBench(14, C3).Add(C3, 8, 2, t => 70 * ((3 * t % 1) - 0.5)).Play().Waves);

        Assert.Equal(EventKinds.Sawtooth, wave.Kind);
        Assert.Equal(8, wave.Onset, 0.4);
        Assert.Equal(2, wave.Seconds, 0.5);
        Assert.Equal(3, wave.Hz, 0.3);
    }

    [Fact]
    public void An_epoch_counts_the_waves_of_its_central_channel()
    {
        var bench = new WaveBench(60, F3, C4).Burst(C4, 5, 1, 13, 50).Burst(F3, 9, 1, 13, 50).Burst(C4, 15, 1, 13, 50)
            .KComplex(C4, 45, 150).Play();

        Assert.Equal([(2, 0), (0, 1)], bench.Epochs.Select(
            epoch => (epoch.Counts[EventKinds.Spindle.Index], epoch.Counts[EventKinds.KComplex.Index])));
    }

    [Theory]
    [InlineData("W123R?", false, "W S1 S2 S3 R ?")]
    [InlineData("W123R?", true, "W S1 S2 S4 R ?")]
    public void Only_N3_is_split_by_its_slow_waves(string stages, bool halfSlow, string expected)
    {
        SleepStage[] split = [.. Stages.Of(stages).Select(stage => stage.In(Scheme.Rk, halfSlow))];

        Assert.Equal(expected, string.Join(' ', split.Select(stage => stage.Name())));
        Assert.Equal(Stages.Of(stages), split.Select(stage => stage.Aasm()));
    }
}
