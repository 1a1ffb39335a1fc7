using EdgeEeg.Core.Analysis;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Tests.Simulator.Faults;

public sealed class FaultTextTests
{
    private const int Fp2 = 1, C3 = 8;

    [Fact]
    public void Times_take_units_and_electrodes_any_case() => Assert.Equal(
        new Fault(FaultKind.LeadOff)
        {
            At = 600,
            For = 0.25,
            Every = 5400,
            Until = 36_000,
            Inputs = (1 << C3) | (1 << Fp2),
        },
        FaultText.Parse("Lead-Off: at=10m, for=250ms,every=1.5h,until=36000s,on=c3+FP2"));

    [Fact]
    public void Every_kind_works_by_its_name_alone_and_is_in_the_manual()
    {
        Assert.Equal(Enum.GetValues<FaultKind>(), FaultText.Kinds.Select(name => FaultText.Parse(name).Kind));
        Assert.All(
            FaultText.Kinds,
            name => Assert.Contains($"| `{name}` |", File.ReadAllText(Folders.Repository("docs/faults.md"))));
    }

    [Theory]
    [InlineData("card-ful", "did you mean full-card?")]
    [InlineData("leadoff", "did you mean lead-off?")]
    [InlineData("", "the faults are lead-off, ")]
    [InlineData("mains:90", "write it as mains:at=90s")]
    [InlineData("chip-reset:on=C3", "chip-reset takes at=, every=, until=, chip= and not \"on=C3\"")]
    [InlineData("lead-off:on=Cz", "there is no electrode \"Cz\"")]
    [InlineData("lead-off:on=C3,C4", "joins electrodes with +")]
    [InlineData("power-cut:at=soon", "at= takes a time")]
    [InlineData("power-cut:at=-1", "at= takes a time")]
    [InlineData("power-cut:at=NaN", "at= takes a time")]
    [InlineData("power-cut:at=1,at=2", "twice")]
    [InlineData("power-cut:until=20", "needs that")]
    [InlineData("clock-drift:percent=5", "from -2.5 to 2.5")]
    [InlineData("lost-frames:frames=1.5", "whole number")]
    public void A_wrong_spelling_says_what_would_be_right(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<FormatException>(() => FaultText.Parse(text)).Message);

    [Fact]
    public void A_repeated_fault_is_active_in_each_of_its_turns()
    {
        Fault fault = FaultText.Parse("mains:at=2,for=2,every=4,until=10");
        Assert.Equal([2, 3, 6, 7], Enumerable.Range(0, 16).Where(second => fault.IsActive(second)));
    }

    [Fact]
    public void The_fan_out_of_results_passes_on_every_call() => Assert.All(
        typeof(EdgeEeg.Device.Flow.ResultFanOut).GetMethods().Where(method => method.IsVirtual),
        method => Assert.NotEqual(typeof(AnalysisObserver), method.DeclaringType));
}
