using EdgeEeg.Hardware.Design;
using EdgeEeg.Hardware.Model;
using EdgeEeg.Hardware.Simulation;
using static EdgeEeg.Tests.Hardware.Ngspice;

namespace EdgeEeg.Tests.Hardware;

/// <summary>The rails over time, against the absolute limits of the ADS1299 (datasheet 7.1).</summary>
public class SupplyTests
{
    private static readonly Circuit Board = ReferenceBoard.Build();

    // DVDD's upper limit is the module's 3.6 V. That of the converters is 3.9 V.
    private static readonly (string Name, string Title, double Least, double Most)[] Limits =
        [("span", "AVDD − AVSS", -0.3, 5.5), ("avss", "AVSS", -3, 0.2), ("dvdd", "DVDD", -0.3, 3.6)];

    [TheoryWith(Needs.Ngspice)]
    [InlineData(Supplies.FullCellVolts)]
    [InlineData(3.75)]
    public void The_rails_start_and_stop_within_the_limits(double cellVolts)
    {
        Dictionary<string, double> volts = Cycle(new SupplyBench(Board), null, cellVolts);

        Assert.Empty(Breaches(volts));
        Assert.Equal(Supplies.Of(Board, Rail.Logic).Most, volts["running_dvdd"], 0.02);
        Assert.Equal(Supplies.Of(Board, Rail.Avdd).Most, volts["running_avdd"], 0.02);
        Assert.Equal(-Supplies.Of(Board, Rail.Avss).Most, volts["running_avss"], 0.02);
    }

    [FactWith(Needs.Ngspice)]
    public void No_single_failure_of_a_supply_part_takes_the_chips_past_their_limits()
    {
        var bench = new SupplyBench(Board);
        Failure[] failures = [.. bench.SingleFailures()];

        Dictionary<string, double>[] runs = [.. failures.AsParallel().AsOrdered().Select(one => Cycle(bench, one))];

        string[] breaches =
            [.. failures.SelectMany((one, run) => Breaches(runs[run]).Select(text => $"{one}: {text}"))];
        Assert.True(breaches.Length == 0, string.Join('\n', breaches));
        Dictionary<string, double> sound = Cycle(bench, null);
        HardwareManual.Says($"Worst of {failures.Length} single failures");
        foreach ((string name, string title, double least, double most) in Limits)
        {
            HardwareManual.Says(
                $"| {title} | {Range(least, most)} | {Extremes(name, sound)} | {Extremes(name, runs)} |");
        }
    }

    [TheoryWith(Needs.Ngspice)]
    [InlineData("U4", "U5", "dvdd")]
    [InlineData("U8", "U9", "avss")]
    [InlineData("U10", "U11", "span")]
    public void Both_regulators_of_a_rail_passing_their_input_is_seen_to_break_a_limit(
        string first, string second, string rail)
    {
        var bench = new SupplyBench(Board) { Bypassed = Board[first] };

        Dictionary<string, double> volts = Cycle(bench, new Failure(Board[second], FailureMode.Short));

        Assert.Contains(Breaches(volts), text => text.StartsWith(rail, StringComparison.Ordinal));
    }

    [FactWith(Needs.Ngspice)]
    public void A_pack_that_is_wired_the_wrong_way_round_reaches_no_rail()
    {
        Dictionary<string, double> volts = Cycle(new SupplyBench(Board), null, -Supplies.FullCellVolts);

        Assert.All(Limits, limit => Assert.Equal(0, volts[$"most_{limit.Name}"] - volts[$"least_{limit.Name}"], 0.01));
    }

    [FactWith(Needs.Ngspice)]
    public void The_board_switches_off_at_an_empty_cell_and_stays_off_while_the_cell_recovers()
    {
        Dictionary<string, double> volts = Simulate(new SupplyBench(Board).Drain());

        Assert.Equal(Supplies.CutOff(Board).Nominal, volts["off"], 0.02);
        Assert.Equal(Supplies.CutIn(Board).Nominal, volts["on"], 0.02);
        Assert.InRange(volts["on"] - volts["off"], 0.3, 0.5);
    }

    private static Dictionary<string, double> Cycle(
        SupplyBench bench, Failure failure, double cellVolts = Supplies.FullCellVolts)
    {
        Dictionary<string, double> results = Simulate(bench.Cycle(failure, cellVolts));
        Assert.True(results["seconds"] > SupplyBench.CycleSeconds - 1e-6, $"ngspice gave up on {failure}.");
        return results;
    }

    private static IEnumerable<string> Breaches(Dictionary<string, double> volts) =>
        Limits.Where(limit => volts[$"least_{limit.Name}"] < limit.Least || volts[$"most_{limit.Name}"] > limit.Most)
            .Select(limit => $"{limit.Name} from {Extremes(limit.Name, volts)}");

    private static string Extremes(string name, params Dictionary<string, double>[] runs) =>
        Range(runs.Min(volts => volts[$"least_{name}"]), runs.Max(volts => volts[$"most_{name}"]));

    private static string Range(double least, double most) =>
        FormattableString.Invariant($"{least:0.00;−0.00;0.00} to {most:0.00;−0.00;0.00} V");
}
