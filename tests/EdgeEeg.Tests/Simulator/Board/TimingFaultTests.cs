using EdgeEeg.Emulator.Board;
using EdgeEeg.Emulator.Chip;
using static EdgeEeg.Tests.Simulator.Board.Bench;

namespace EdgeEeg.Tests.Simulator.Board;

/// <summary>Misuse of power, clock, reset and the bus. One clock cycle is 0.488 µs.</summary>
public class TimingFaultTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void Talking_to_a_chip_that_is_powered_down_is_a_fault() =>
        AssertFault(ChipFault.PoweredDown, () => _bench.Command(0, Sdatac));

    [Theory]
    [InlineData(500, 500_000)]
    [InlineData(10, 128_000)]
    public void Traffic_before_the_capacitor_and_the_clock_count_are_done_is_a_fault(int chargeMs, int readyAt)
    {
        Bench After(int microseconds)
        {
            var bench = new Bench(profile: new() { PowerUpMilliseconds = chargeMs });
            bench.Board.Write(bench.Profile.PowerDownPin, true);
            bench.Board.Write(bench.Profile.ResetPin, true);
            return bench.Wait(microseconds);
        }

        AssertFault(ChipFault.TooSoonAfterPowerUp, () => After(readyAt - 1).Command(0, Reset));
        Assert.Equal([0x3E], After(readyAt).ResetByOpcode(0).Read(0, Id));
    }

    [Fact]
    public void Register_access_without_a_reset_after_power_up_is_a_fault() =>
        AssertFault(ChipFault.NotResetAfterPowerUp, () => _bench.PowerUp().Command(0, Sdatac).Read(0, Id));

    [Fact]
    public void Talking_to_the_second_chip_before_the_first_gives_it_a_clock_is_a_fault() =>
        AssertFault(ChipFault.NoClock, () => _bench.WakeFirst().Command(1, Reset));

    [Fact]
    public void The_second_chip_counts_its_power_up_from_when_its_clock_starts()
    {
        _bench.WakeFirst().Write(0, Config1, 0xB6).Wait(127_000);

        AssertFault(ChipFault.TooSoonAfterPowerUp, () => _bench.Command(1, Reset));
    }

    [Fact]
    public void The_shared_reset_pin_takes_the_second_chips_clock_away()
    {
        PulseReset(_bench.WakeBoth(), microseconds: 1).Wait(200_000);

        AssertFault(ChipFault.NoClock, () => _bench.Command(1, Sdatac));
    }

    [Fact]
    public void A_reset_pulse_under_two_cycles_is_a_fault() =>
        AssertFault(ChipFault.ResetPulseTooShort, () => PulseReset(_bench.PowerUp(), microseconds: 0));

    [Fact]
    public void Traffic_within_18_cycles_of_a_reset_is_a_fault()
    {
        AssertFault(ChipFault.TooSoonAfterReset, () => PulseReset(new Bench().PowerUp(), 1).Wait(8).Command(0, Sdatac));
        AssertFault(ChipFault.TooSoonAfterReset, () => new Bench().PowerUp().Command(0, Reset).Command(0, Sdatac));
        Assert.Equal([0x3E], PulseReset(_bench.PowerUp(), 1).Wait(9).Command(0, Sdatac).Read(0, Id));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    public void Any_SPI_mode_but_1_is_a_fault(int mode)
    {
        _bench.WakeFirst().Board.Configure(mode, 2_000_000);

        AssertFault(ChipFault.WrongSpiMode, () => _bench.Read(0, Id));
    }

    [Fact]
    public void Frames_may_be_read_at_20_MHz_and_faster_is_a_fault()
    {
        _bench.Prepare().Run().Board.Configure(1, 20_000_000);
        Assert.Equal(0xC00000, _bench.NextFrame().Status(1));

        _bench.Board.Configure(1, 20_000_001);
        AssertFault(ChipFault.SpiClockTooFast, () => _bench.NextFrame());
    }

    [Theory]
    [InlineData(4_200_000, 0)]
    [InlineData(4_000_000, -0.025)]
    public void Command_bytes_faster_than_the_decode_time_are_a_fault(int clockHz, double clockError)
    {
        var bench = new Bench(options: new BoardOptions { ClockError = clockError }).WakeFirst();
        bench.Board.Configure(1, 3_900_000);
        Assert.Equal([0x3E], bench.Read(0, Id));

        bench.Board.Configure(1, clockHz);
        AssertFault(ChipFault.DecodeTimeTooShort, () => bench.Read(0, Id));
    }

    [Theory]
    [InlineData(Sdatac, 0x20)]
    [InlineData(Rdatac, Start)]
    [InlineData(Wakeup, Start)]
    [InlineData(Start, Stop)]
    public void Skipping_the_pause_after_a_command_is_a_fault(byte first, byte second) =>
        AssertFault(ChipFault.TooSoonAfterCommand, () => _bench.WakeFirst().Command(0, first, second));

    [Fact]
    public void Deselecting_within_four_cycles_of_the_last_clock_is_a_fault()
    {
        _bench.WakeFirst().Select(0).Transfer(Sdatac);
        _bench.Wait(2).Select(0, false).Wait(1).Select(0).Transfer(Sdatac);

        AssertFault(ChipFault.SelectHoldTooShort, () => _bench.Wait(1).Select(0, false));
    }

    [Fact]
    public void The_select_hold_also_counts_after_a_frame()
    {
        _bench.Prepare().Run().WaitForData();
        _bench.Select(0).Transfer(new byte[27]);

        AssertFault(ChipFault.SelectHoldTooShort, () => _bench.Select(0, false));
    }

    [Fact]
    public void Selecting_again_within_two_cycles_is_a_fault() =>
        AssertFault(ChipFault.SelectHighTooShort, () => _bench.WakeFirst().Select(0).Select(0, false).Select(0));

    [Fact]
    public void Reading_with_both_chips_selected_is_a_fault()
    {
        _bench.Prepare().Run().WaitForData();

        AssertFault(ChipFault.TwoChipsDriveOutput, () => _bench.Select(1).Transaction(0, new byte[27]));
    }

    [Fact]
    public void A_read_that_crosses_the_next_update_is_a_fault()
    {
        // The 27 bytes take 108 µs, and the update begins 1.95 µs before DRDY.
        _bench.Prepare().Run().WaitForData();
        Assert.Equal(0xC0, _bench.Wait(3890).Transaction(0, new byte[27])[0]);

        _bench.NextFrame();
        _bench.WaitForData();
        AssertFault(ChipFault.ReadCrossesUpdate, () => _bench.Wait(3891).Transaction(0, new byte[27]));
    }

    [Fact]
    public void Pausing_in_the_middle_of_a_frame_until_the_next_is_a_fault()
    {
        _bench.Prepare().Run().WaitForData();
        _bench.Select(0).Transfer(new byte[3]);

        AssertFault(ChipFault.ReadCrossesUpdate, () => _bench.Wait(4500).Transfer(new byte[24]));
    }

    [Fact]
    public void Entering_continuous_mode_during_the_update_is_a_fault()
    {
        _bench.Prepare().SetStartPin(true).WaitForData();

        AssertFault(ChipFault.ContinuousModeDuringUpdate, () => _bench.Wait(3995).Command(0, Rdatac));
    }

    private static Bench PulseReset(Bench bench, int microseconds)
    {
        bench.Board.Write(bench.Profile.ResetPin, false);
        bench.Wait(microseconds).Board.Write(bench.Profile.ResetPin, true);
        return bench;
    }
}
