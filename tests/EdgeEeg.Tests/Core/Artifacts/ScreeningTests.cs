using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Workbench;
using static EdgeEeg.Signal.ChannelMask;
using static EdgeEeg.Tests.Support.DefaultChannels;

namespace EdgeEeg.Tests.Core.Artifacts;

public class ScreeningTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Quiet_EEG_on_large_offsets_has_no_event() =>
        Assert.Empty(ScreenBench.Run(20, (_, input, eeg) => eeg + (input * 3000)).Events);

    [Fact]
    public void A_lone_channel_at_half_the_gain_has_its_blink_marked_and_nothing_else()
    {
        var bench = ScreenBench.Run(20, (seconds, input, eeg) =>
            input == Fp1 ? 0.5 * (eeg + ScreenBench.Blink(seconds - 12.05, input)) : double.NaN);

        var found = bench.Events.FindAll(one => one.Channel == Fp1);
        Assert.Contains(found, one => one.Kind == EventKinds.Eye);
        Assert.All(found, one => Assert.InRange(one.Onset, 11, 13));
    }

    [Theory]
    [InlineData("lead-off")]
    [InlineData("railed")]
    [InlineData("flat")]
    [InlineData("mains")]
    [InlineData("muscle")]
    public void A_fault_is_named_within_three_seconds_on_its_channel_alone_and_then_clears(string name)
    {
        var bench = ScreenBench.Run(
            20, (seconds, input, eeg) => input != T3 || seconds is < 5.2 or > 12.2 ? eeg : Fault(name, seconds, eeg));

        Assert.Equal(name, bench.At(8.2).Causes[T3].Name);
        Assert.Equal(EventKinds.None, bench.At(17).Causes[T3]);
        Assert.All(bench.Events, found => Assert.Equal(T3, found.Channel));
        var main = Assert.Single(bench.Events, found => found.Kind.Name == name);
        Assert.InRange(main.Onset, 4.5, 6);
        Assert.InRange(main.End, 11.5, 13);
    }

    [Theory]
    [InlineData(5.0, 150)]
    [InlineData(5.1, 150)]
    [InlineData(5.2, -300)]
    [InlineData(5.35, 600)]
    [InlineData(5.49, 300)]
    [InlineData(5.0, 1000)]
    [InlineData(5.47, 2000)]
    public void A_step_on_one_electrode_is_a_pop_and_nothing_else(double at, double microvolts)
    {
        var bench = ScreenBench.Run(12, (seconds, input, eeg) =>
            eeg + (input == F3 && seconds >= at ? microvolts * Math.Exp((at - seconds) / 0.3) : 0));

        var pop = Assert.Single(bench.Events);
        Assert.Equal((EventKinds.Pop, F3), (pop.Kind, pop.Channel));
        Assert.InRange(at, pop.Onset, pop.End);
    }

    [Theory]
    [InlineData(5.05, 1)]
    [InlineData(5.3, 1)]
    [InlineData(5.45, -1)]
    public void A_blink_marks_the_forehead_and_not_the_back_of_the_head(double at, int sign)
    {
        var bench = ScreenBench.Run(10, (seconds, input, eeg) => eeg + (sign * ScreenBench.Blink(seconds - at, input)));

        var blink = Assert.Single(bench.Events, found => found.Channel == Fp1);
        Assert.Equal(EventKinds.Eye, blink.Kind);
        Assert.InRange(blink.Onset, at - 1, at + 0.25);
        Assert.InRange(blink.End, at + 0.15, at + 1.6);
        Assert.All(bench.Events, found => Assert.True(found.Channel < T3));
    }

    [Theory]
    [InlineData("lead-off", "lead-off")]
    [InlineData("railed", "railed")]
    [InlineData("flat", "flat")]
    [InlineData("mains", "mains")]
    [InlineData("muscle", "muscle")]
    [InlineData("pops", "pop")]
    [InlineData("blinks", "eye")]
    public void The_live_verdict_has_the_cause_within_a_second_and_a_half(string name, string cause) => Assert.All(
        [2.0, 2.15, 2.3, 2.45],
        onset => Assert.Equal(cause, ScreenBench
            .Run(4, (seconds, input, eeg) => input == Fp1 && seconds >= onset ? Fault(name, seconds - onset, eeg) : eeg)
            .At(onset + 1.5).Causes[Fp1].Name));

    [Fact]
    public void A_lone_step_amid_muscle_activity_is_a_pop()
    {
        var bench = ScreenBench.Run(10, (seconds, input, eeg) =>
            eeg + (seconds > 5 ? 30 * (_random.NextDouble() - 0.5) : 0) + (input == C3 && seconds > 6.2 ? 500 : 0));

        Assert.Equal((EventKinds.Muscle, EventKinds.Pop), (bench.At(6).Causes[C3], bench.At(7).Causes[C3]));
    }

    [Fact]
    public void A_slight_steady_tone_is_let_through() => Assert.DoesNotContain(
        ScreenBench.Run(20, (_, _, eeg) => eeg + (18 * (_random.NextDouble() - 0.5))).Events,
        found => found.Kind == EventKinds.Muscle);

    [Fact]
    public void A_slight_blink_is_found_against_a_quiet_background()
    {
        var bench = ScreenBench.Run(
            12, (seconds, input, eeg) => (eeg / 2) + (0.3 * ScreenBench.Blink(seconds - 8.05, input)));

        Assert.Contains(bench.Events, found => found.Kind == EventKinds.Eye && found is (_, Fp1, <= 8.1, >= 8.4));
    }

    [Fact]
    public void A_glance_sideways_marks_both_temples()
    {
        var bench = ScreenBench.Run(10, (seconds, input, eeg) =>
            eeg + (seconds is < 5.1 or > 6.1 ? 0 : input switch { F7 => 1, F8 => -1, _ => 0 } * Glance(seconds - 5.1)));

        Assert.Equal([F7, F8], bench.Events.Where(found => found.Kind == EventKinds.Eye).Select(found => found.Channel)
            .Distinct().Order());

        static double Glance(double seconds) => 200 * Math.Pow(Math.Sin(Math.PI * seconds), 2);
    }

    [Fact]
    public void A_long_fault_comes_in_pieces_that_join_up()
    {
        var pieces = ScreenBench.Run(130, (seconds, input, eeg) => input == O1 && seconds > 3.2 ? double.NaN : eeg)
            .Events.FindAll(found => found.Kind == EventKinds.LeadOff);

        Assert.Equal((3.5, 130), (pieces[0].Onset, pieces[^1].End));
        Assert.Equal(pieces.Skip(1).Select(piece => piece.Onset), pieces.SkipLast(1).Select(piece => piece.End));
        Assert.All(pieces, piece =>
            Assert.InRange(piece.End - piece.Onset, 0.5, (EegEvent.LongestDelayMilliseconds / 1000) - 3));
    }

    [Fact]
    public void Alpha_at_the_back_of_the_head_means_closed_eyes()
    {
        var bench = ScreenBench.Run(20, (seconds, input, eeg) =>
            eeg + (input >= P3 && seconds > 10 ? 25 * Math.Sin(20 * Math.PI * seconds) : 0));

        Assert.Equal((Eyes.Open, Eyes.Closed), (bench.At(9).Eyes, bench.At(13).Eyes));
        Assert.Empty(bench.Events);
    }

    [Fact]
    public void Without_the_back_of_the_head_the_eyes_are_unknown() => Assert.All(
        ScreenBench.Run(5, (_, input, eeg) => input < T5 ? eeg : double.NaN).Ticks, tick =>
            Assert.Equal(Eyes.Unknown, tick.Eyes));

    [Theory]
    [InlineData(All)]
    [InlineData(1 << Fp1)]
    [InlineData(1 << C3)]
    public void Slow_waves_are_not_artifacts_even_in_the_first_epoch(int inputs) => Assert.DoesNotContain(
        ScreenBench.Run(
            30,
            (seconds, input, eeg) =>
                Contains(inputs, input) ? eeg + ((100 - (4 * input)) * Math.Sin(2 * Math.PI * seconds)) : double.NaN,
            ModelSet.Settings(AnalysisMode.Sleep)).Events,
        found => found.Kind != EventKinds.LeadOff);

    [Theory]
    [InlineData("mains", false)]
    [InlineData("noise", false)]
    [InlineData("pops", false)]
    [InlineData("blinks", true)]
    public void The_stager_leaves_out_a_bad_electrode_but_not_a_blinking_one(string name, bool read)
    {
        var bench = ScreenBench.Run(
            30, (seconds, input, eeg) =>
                input == Fp1 ? Fault(name, seconds, eeg) : eeg, ModelSet.Settings(AnalysisMode.Sleep));

        Assert.Equal((read ? 1 << Fp1 : 0) | (1 << Fp2) | (1 << C3) | (1 << C4), Assert.Single(bench.Staged));
    }

    [Fact]
    public void The_only_electrode_is_staged_whatever_its_hum() => Assert.Equal(
        [1 << C3],
        ScreenBench.Run(
            30,
            (seconds, input, eeg) => input == C3 ? Fault("noise", seconds, Fault("mains", seconds, eeg)) : double.NaN,
            ModelSet.Settings(AnalysisMode.Sleep)).Staged);

    private double Fault(string name, double seconds, double eeg) => name switch
    {
        "lead-off" => double.NaN,
        "railed" => 300_000,
        "flat" => 0,
        "mains" => eeg + (100 * Math.Sin(100 * Math.PI * seconds)),
        "muscle" => eeg + (100 * (_random.NextDouble() - 0.5)),
        "noise" => eeg + (400 * (_random.NextDouble() - 0.5)),
        "pops" => eeg + (300 * Math.Exp(-(seconds % 2.5) / 0.3)),
        _ => eeg + ScreenBench.Blink(seconds % 2, Fp1),
    };
}
