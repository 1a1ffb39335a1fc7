using EdgeEeg.Emulator.Chip;
using static EdgeEeg.Tests.Simulator.Board.Bench;

namespace EdgeEeg.Tests.Simulator.Board;

/// <summary>Misuse of opcodes, registers and the reference, and what is only warned of.</summary>
public class CommandFaultTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void Register_read_in_continuous_mode_is_a_fault() => AssertFault(
        ChipFault.RegisterAccessInContinuousMode, () => _bench.PowerUp().Command(0, Reset).Wait(10).Read(0, Id));

    [Fact]
    public void Register_write_in_continuous_mode_is_a_fault_even_after_STOP() => AssertFault(
        ChipFault.RegisterAccessInContinuousMode,
        () => _bench.WakeFirst().Command(0, Rdatac).Command(0, Stop).Write(0, Config3, 0xE0));

    [Theory]
    [InlineData(0x01)]
    [InlineData(0x13)]
    [InlineData(0x60)]
    [InlineData(0xFF)]
    public void An_unknown_opcode_is_a_fault(byte opcode) =>
        AssertFault(ChipFault.UnknownOpcode, () => _bench.WakeFirst().Command(0, opcode));

    [Theory]
    [InlineData(0x18, 1)]
    [InlineData(0x17, 2)]
    public void Going_past_the_last_register_is_a_fault(byte address, int count)
    {
        AssertFault(ChipFault.AddressOutOfRange, () => new Bench().WakeFirst().Read(0, address, count));
        AssertFault(ChipFault.AddressOutOfRange, () => _bench.WakeFirst().Write(0, address, new byte[count]));
    }

    [Fact]
    public void Deselecting_in_the_middle_of_a_register_write_is_a_fault() =>
        AssertFault(ChipFault.CommandCutShort, () => _bench.WakeFirst().Command(0, 0x45, 1, 0x60));

    [Fact]
    public void Any_command_but_WAKEUP_in_standby_is_a_fault()
    {
        Assert.Equal([0x3E], _bench.WakeFirst().Command(0, Standby).Command(0, Wakeup).Read(0, Id));
        AssertFault(ChipFault.CommandInStandby, () => _bench.Command(0, Standby).Command(0, Start));
    }

    [Theory]
    [InlineData(Start)]
    [InlineData(Stop)]
    public void Mixing_the_START_pin_with_its_opcodes_is_a_fault(byte opcode) =>
        AssertFault(ChipFault.StartPinHighWithOpcode, () => _bench.WakeFirst().SetStartPin(true).Command(0, opcode));

    [Theory]
    [InlineData(Config1, 0x16)]
    [InlineData(Config1, 0x9E)]
    [InlineData(Config2, 0x10)]
    [InlineData(Config3, 0x80)]
    [InlineData(Misc1, 0x21)]
    [InlineData(0x16, 0x01)]
    [InlineData(Config4, 0x04)]
    public void Wrong_reserved_bits_are_a_fault(byte address, byte value) =>
        AssertFault(ChipFault.ReservedBits, () => _bench.WakeFirst().Write(0, address, value));

    [Fact]
    public void The_datasheets_own_lead_off_example_is_a_fault() =>
        AssertFault(ChipFault.ReservedBits, () => _bench.WakeFirst().Write(0, Loff, 0x13));

    [Theory]
    [InlineData(Config1, 0x97)]
    [InlineData(Config2, 0xD2)]
    [InlineData(0x0C, 0x70)]
    public void A_forbidden_code_is_a_fault(byte address, byte value) =>
        AssertFault(ChipFault.ForbiddenValue, () => _bench.WakeFirst().Write(0, address, value));

    [Fact]
    public void Driving_a_GPIO_pin_that_is_tied_to_a_rail_is_a_fault() => AssertFault(
        ChipFault.GpioDrivenIntoRail,
        () => new Bench(profile: new() { GpioIsFree = false }).WakeFirst().Write(0, Gpio, 0x1E));

    [Fact]
    public void Reading_a_frame_with_the_reference_off_is_a_fault() =>
        AssertFault(ChipFault.ReferenceOff, () => _bench.WakeBoth().Run().NextFrame());

    [Fact]
    public void Reading_a_frame_before_the_reference_has_settled_is_a_fault() => AssertFault(
        ChipFault.ReferenceNotSettled,
        () => _bench.WakeBoth().WriteBoth(Config3, 0xE0).Wait(130_000).Run().NextFrame());

    [Fact]
    public void Input_other_than_zero_during_a_frame_is_a_fault()
    {
        _bench.Prepare().Run().WaitForData();

        AssertFault(ChipFault.InputNotZeroDuringRead, () => _bench.Transaction(0, [.. new byte[26], 0xFF]));
    }

    [Fact]
    public void Input_other_than_zero_during_a_register_read_is_a_fault() =>
        AssertFault(ChipFault.InputNotZeroDuringRead, () => _bench.WakeFirst().Command(0, 0x20, 0, 0xFF));

    [Fact]
    public void A_fault_names_the_chip_and_the_cause() => Assert.Equal(
        "Second ADS1299: register 15 was given 21, but its reserved bits DF must be 00.",
        Assert.Throws<ChipFaultException>(() => _bench.WakeBoth().Write(1, Misc1, 0x21)).Message);

    [Fact]
    public void START_while_running_is_ignored_with_one_warning()
    {
        _bench.Prepare().Command(0, Start).WaitForData();
        long first = _bench.Board.Microseconds;

        _bench.Command(0, Start).Command(0, Start).WaitForData();

        Assert.Equal(4000, _bench.Board.Microseconds - first);
        Assert.Contains("START was ignored", Assert.Single(_bench.Board.Warnings));
    }

    [Fact]
    public void A_write_that_covers_a_read_only_register_is_tolerated()
    {
        Assert.Equal([0x3E, 0x95], _bench.WakeFirst().Write(0, Id, 0x00, 0x95).Read(0, Id, 2));
        Assert.Contains("read-only", Assert.Single(_bench.Board.Warnings));
    }

    [Theory]
    [InlineData(Ch1Set, 0x03, "supply reading")]
    [InlineData(Loff, 0x08, "too much")]
    [InlineData(LoffSensN, 0x03, "shared reference")]
    public void A_doubtful_setting_gives_a_warning(byte address, byte value, string words) =>
        Assert.Contains(words, Assert.Single(_bench.WakeFirst().Write(0, address, value).Board.Warnings));
}
