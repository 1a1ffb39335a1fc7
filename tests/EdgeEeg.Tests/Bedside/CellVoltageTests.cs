using EdgeEeg.Device;

namespace EdgeEeg.Tests.Bedside;

public class CellVoltageTests
{
    [Theory]
    [InlineData(Charge.EmptyPercent, 20)]
    [InlineData(Charge.LowPercent, 20)]
    [InlineData(100, 40)]
    public void The_reference_cancels_the_converters_gain_and_offset(int percent, int toleranceMillivolts)
    {
        int cell = Charge.Millivolts(percent);
        foreach (double gain in new[] { 0.9, 1, 1.1 })
        {
            foreach (double zero in new[] { 75.0, 142, 210 })
            {
                int read = CellVoltage.Millivolts(Sum(cell / 2.0, gain, zero), Sum(1800, gain, zero));
                Assert.InRange(read - cell, -toleranceMillivolts, toleranceMillivolts);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(CellVoltage.Readings * 1000)]
    [InlineData(CellVoltage.Readings * 4095)]
    public void A_pin_without_the_reference_leaves_the_typical_line(int referenceSum) =>
        Assert.InRange(CellVoltage.Millivolts(Sum(1900, 1, 142), referenceSum), 3797, 3803);

    [Fact]
    public void A_board_that_uses_the_references_pin_keeps_it()
    {
        DeviceWiring[] boards =
        [
            new() { DataReadyPin = 39 }, new() { ButtonPin = 39 }, new() { SpiInPin = 39 }, new() { BatteryPin = 39 },
            new() { BatteryPin = DeviceSettings.NoPin },
        ];

        Assert.All(boards, board => Assert.Equal(DeviceSettings.NoPin, CellVoltage.ReferencePin(board)));
    }

    private static int Sum(double millivolts, double gain, double millivoltsAtZero) =>
        CellVoltage.Readings * (int)Math.Round((millivolts - millivoltsAtZero) * gain * 4096 / 3300);
}
