namespace EdgeEeg.Emulator.Chip;

/// <summary>What the board around one chip decides.</summary>
/// <param name="FirstInput">The electrode on channel 1.</param>
/// <param name="Channels">4, 6 or 8.</param>
/// <param name="OwnClock">CLKSEL is high.</param>
/// <param name="ElectrodesOnN">The ears are then on SRB2. Otherwise the electrodes are on P, the ears on SRB1.</param>
/// <param name="GpioIsFree">The GPIO pins have pull-down resistors. Otherwise they are tied to ground.</param>
/// <param name="ChargeTime">From PWDN rising until VCAP1 passes 1.1 V.</param>
internal sealed record ChipWiring(
    int FirstInput, int Channels, bool OwnClock, bool ElectrodesOnN, bool GpioIsFree, long ChargeTime);
