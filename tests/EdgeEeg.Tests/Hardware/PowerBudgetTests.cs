using EdgeEeg.Device;
using EdgeEeg.Hardware.Design;
using EdgeEeg.Hardware.Model;

namespace EdgeEeg.Tests.Hardware;

public class PowerBudgetTests
{
    private const double PackMilliampHours = 4400;

    private static readonly Circuit Board = ReferenceBoard.Build();
    private static readonly PowerBudget Budget = new(Board);

    private static readonly double LatestStopVolts =
        (Charge.Millivolts(Charge.EmptyPercent) / 1000.0) - PowerBudget.GaugeErrorVolts;

    [Fact]
    public void The_pack_in_the_manual_lasts_twelve_hours()
    {
        Assert.InRange(Budget.MilliampHoursFor(12), 0, PackMilliampHours);
        Assert.All(
            Budget.Loads,
            load => HardwareManual.Says(
                $"| {load.Name} | {load.MeanMilliamps:0} | {load.PeakMilliamps:0} | {load.Source} |"));
        HardwareManual.Says($"| Total | {Budget.MeanMilliamps:0} | {Budget.PeakMilliamps:0} |");
        HardwareManual.Says($"12 hours need {Math.Ceiling(Budget.MilliampHoursFor(12) / 100) * 100} mAh");
        HardwareManual.Says(
            $"{PackMilliampHours} mAh pack gives {PackMilliampHours / Budget.MilliampHoursFor(1):0} hours");
    }

    [Fact]
    public void A_radio_burst_leaves_the_module_three_volts_until_the_firmware_stops()
    {
        double volts = Budget.LogicVoltsInBurst(LatestStopVolts);

        Assert.InRange(volts, 3.0, 3.3);
        HardwareManual.Says($"within {1000 * PowerBudget.GaugeErrorVolts:0} mV");
        HardwareManual.Says($"leaves {volts:0.00} V");
    }

    [Fact]
    public void The_cut_off_comes_after_the_firmwares_stop_and_before_a_burst_can_reset_the_module()
    {
        Tolerance off = Supplies.CutOff(Board), on = Supplies.CutIn(Board);

        Assert.InRange(off.Most, 0, LatestStopVolts - 0.05);
        Assert.InRange(
            Budget.LogicVoltsInBurst(off.Least), Supplies.ResetVolts * (1 + Supplies.SupervisorAccuracy), 3.3);
        HardwareManual.Says($"| {Charge.Millivolts(Charge.EmptyPercent) / 1000.0:0.00} V | The firmware closes");
        HardwareManual.Says($"| {off.Least:0.00} to {off.Most:0.00} V | U6 switches");
        HardwareManual.Says($"| {on.Least:0.00} to {on.Most:0.00} V | The least");
    }
}
