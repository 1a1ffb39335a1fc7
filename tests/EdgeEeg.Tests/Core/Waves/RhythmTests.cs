using EdgeEeg.Core.Events;
using static EdgeEeg.Tests.Support.DefaultChannels;

namespace EdgeEeg.Tests.Core.Waves;

public class RhythmTests
{
    [Theory]
    [InlineData(11.5, 3)]
    [InlineData(13, 1.5)]
    [InlineData(15, 8)]
    public void A_spindle_is_measured_on_its_own_input_from_the_first_seconds_on(double hz, double onset)
    {
        WaveBench bench = new WaveBench(12, C3, C4).Burst(C4, onset, 1.2, hz, 50).Play();

        var spindle = Assert.Single(bench.Waves);
        Assert.Equal((EventKinds.Spindle, C4), (spindle.Kind, spindle.Channel));
        Assert.Equal(onset + 0.6, spindle.Onset + (spindle.Seconds / 2), 0.1);
        Assert.InRange(spindle.Seconds, 0.8, 1.4);
        Assert.Equal(hz, spindle.Hz, 0.25);
        Assert.InRange(spindle.Microvolts, 35, 56);
    }

    [Theory]
    [InlineData(9.5, 1.2)]
    [InlineData(19, 1.2)]
    [InlineData(13, 0.25)]
    [InlineData(13, 6)]
    public void Other_frequencies_and_lengths_are_no_spindles(double hz, double seconds) =>
        Assert.Empty(new WaveBench(16, C3).Burst(C3, 6, seconds, hz, 40).Play().Of(EventKinds.Spindle));

    [Fact]
    public void The_spindle_threshold_follows_the_person()
    {
        WaveBench quiet = new WaveBench(12, C3).Burst(C3, 8, 1, 13, 25).Play();
        WaveBench lively = new WaveBench(12, C3).Sine(C3, 0, 7.8, 13, 25).Burst(C3, 8, 1, 13, 25).Play();

        Assert.Single(quiet.Of(EventKinds.Spindle));
        Assert.DoesNotContain(lively.Of(EventKinds.Spindle), spindle => spindle.Onset > 7);
    }

    [Fact]
    public void An_alpha_burst_has_its_frequency_and_lasting_alpha_is_a_share()
    {
        WaveBench bench = new WaveBench(30, C3, O2).Sine(C3, 10, 2, 9, 40).Sine(O2, 6, 18, 10, 40).Play();

        var burst = Assert.Single(bench.Waves);
        Assert.Equal((EventKinds.AlphaBurst, C3), (burst.Kind, burst.Channel));
        Assert.Equal(10, burst.Onset, 0.3);
        Assert.Equal(2, burst.Seconds, 0.5);
        Assert.Equal(9, burst.Hz, 0.2);
        Assert.Equal(40, burst.Microvolts, 5.0);
        Assert.Equal((C3, O2), (bench.Epochs[0].Input, bench.Epochs[0].AlphaInput));
        Assert.Equal(0.6, bench.Epochs[0].Alpha, 0.06);
    }

    [Fact]
    public void Low_mixed_activity_is_ripple_and_holds_no_wave()
    {
        WaveBench bench = new WaveBench(30, C3).Play();

        Assert.Empty(bench.Waves);
        Assert.InRange(bench.Epochs[0].Ripple, 0.75, 1);
    }

    [Theory]
    [InlineData("gap")]
    [InlineData("railed")]
    [InlineData("flat")]
    public void A_broken_signal_yields_no_wave_and_the_next_wave_is_found(string fault)
    {
        var bench = new WaveBench(24, C3).Burst(C3, 7.5, 1.4, 13, 50).KComplex(C3, 7.7, 160).Burst(C3, 15, 1, 13, 50)
            .KComplex(C3, 20, 160);
        _ = fault switch
        {
            "gap" => bench.Play(lostAt: 8.1),
            "railed" => bench.Add(C3, 8.1, 0.3, _ => 1e6).Add(C3, 8.4, 15.6, _ => 3000).Play(),
            _ => bench.Hold(C3, 8, 2).Play(),
        };

        Assert.Equal([(EventKinds.Spindle, 15), (EventKinds.KComplex, 20)], bench.Waves.Select(
            wave => (wave.Kind, (int)Math.Round(wave.Onset))));
    }

    [Fact]
    public void Without_a_signal_there_is_no_evidence()
    {
        WaveBench bench = new WaveBench(30).Play();

        Assert.Empty(bench.Waves);
        Assert.Equal(-1, bench.Epochs[0].Input);
    }
}
