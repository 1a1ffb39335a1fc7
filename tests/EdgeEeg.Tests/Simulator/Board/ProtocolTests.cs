using CsCheck;
using EdgeEeg.Emulator.Board;
using static EdgeEeg.Tests.Simulator.Board.Bench;

namespace EdgeEeg.Tests.Simulator.Board;

/// <summary>Registers, DRDY and the ways to read a frame, when used as the datasheet says.</summary>
public class ProtocolTests
{
    private readonly Bench _bench = new(new FormulaSource((frame, input) => (100 * frame) + input));

    [Fact]
    public void A_reset_restores_the_datasheets_values()
    {
        _bench.Prepare().Write(1, Gpio, 0xA0).ResetByOpcode(1);

        Assert.Equal("3E96C060006161616161616161000000000000000F000000", Convert.ToHexString(_bench.Read(1, Id, 24)));
        Assert.Equal([0xB6, 0xC0, 0xE0], _bench.Read(0, Config1, 3));
    }

    [Theory]
    [InlineData(0, 521, 16_000)]
    [InlineData(4, 8201, 1000)]
    [InlineData(6, 32_777, 250)]
    public void Frames_come_after_the_settling_time_and_then_at_the_data_rate(int code, int settlingCycles, int rateHz)
    {
        long start = _bench.Prepare().Write(0, Config1, (byte)(0xB0 + code)).SetStartPin(true).Board.Microseconds;
        _bench.WaitForData();
        long first = _bench.Board.Microseconds;

        Assert.Equal(settlingCycles / 2.048, first - start, tolerance: 1);
        Assert.Equal(1e6 / rateHz * 100, TimeOfEdges(_bench, 100), tolerance: 1);
    }

    [Fact]
    public void A_fast_clock_gives_frames_sooner()
    {
        var bench = new Bench(options: new BoardOptions { ClockError = 0.005 }).Prepare().Run();
        bench.WaitForData();

        Assert.Equal(1005 / 251.25 * 1e6, TimeOfEdges(bench, 1005), tolerance: 2);
    }

    [Fact]
    public void Clocking_the_other_chip_also_clears_DRDY()
    {
        _bench.Prepare().Run().WaitForData();
        Assert.False(DataReadyPin());

        _bench.Transaction(1, 0);

        Assert.True(DataReadyPin());
    }

    [Fact]
    public void Unread_DRDY_rises_for_four_cycles_before_the_next_frame()
    {
        _bench.Prepare().Run().WaitForData();

        Assert.Equal([false, true, false], new[] { 3998, 1, 1 }.Select(wait => DataReadyPin(wait)));
    }

    [Fact]
    public void Waiting_with_nothing_started_takes_the_whole_timeout()
    {
        long start = _bench.Prepare().Board.Microseconds;

        Assert.False(_bench.WaitForData(50_000));
        Assert.Equal(50_000, _bench.Board.Microseconds - start);
    }

    [Theory]
    [InlineData(3700, 1)]
    [InlineData(3995, 2)]
    public void A_stop_lets_the_conversion_finish_and_one_more_if_it_is_late(int afterEdge, int frames)
    {
        _bench.Prepare().Run().WaitForData();
        _bench.Transaction(1, 0);
        _bench.Wait(afterEdge - 9).SetStartPin(false).NextFrames(frames);

        Assert.False(_bench.WaitForData());
    }

    [Fact]
    public void Single_shot_mode_gives_one_frame_for_each_start()
    {
        _bench.Prepare().WriteBoth(Config4, 0x08).Run().NextFrame();
        Assert.False(_bench.WaitForData());

        Assert.True(_bench.SetStartPin(false).SetStartPin(true).WaitForData());
    }

    [Fact]
    public void One_START_opcode_in_continuous_mode_starts_both_chips()
    {
        _bench.Prepare().Command(0, Rdatac).Command(1, Rdatac).Select(1).Command(0, Start).Select(1, false);

        var frame = _bench.NextFrames(3)[2];

        Assert.Equal([200, 215], [Math.Round(frame.Microvolts(0)), Math.Round(frame.Microvolts(15))]);
    }

    [Fact]
    public void RDATA_keeps_its_frame_across_the_next_conversion()
    {
        _bench.Prepare().SetStartPin(true).WaitForData();

        var frame = new Frame(_bench.Wait(3980).Transaction(0, [Rdata, .. new byte[27]])[1..]);

        Assert.Equal(7, frame.Microvolts(7), tolerance: MicrovoltsPerCode);
    }

    [Theory]
    [InlineData(0xB6, false)]
    [InlineData(0xF6, true)]
    public void Extra_clocks_repeat_the_frame_only_with_DAISY_EN_set(byte config1, bool repeats)
    {
        _bench.Prepare().Write(0, Config1, config1).Run().WaitForData();

        byte[] bytes = _bench.Transaction(0, new byte[54]);

        Assert.Equal(0xC0, bytes[0]);
        Assert.Equal(repeats ? bytes[..27] : new byte[27], bytes[27..]);
    }

    [Fact]
    public void The_status_word_shows_the_GPIO_outputs()
    {
        var frame = _bench.Prepare().Write(0, Gpio, 0x80).Write(1, Gpio, 0xFA).Run().NextFrame();

        Assert.Equal([0xC00008, 0xC00005], [frame.Status(0), frame.Status(1)]);
    }

    [Fact]
    public void A_frame_read_in_pieces_equals_one_read_whole() => Gen.Select(Gen.Int, Gen.Int[1, 26]).Sample(
        (seed, cut) =>
        {
            var options = new BoardOptions { Seed = seed };
            var whole = new Bench(options: options).Prepare().Run();
            var pieces = new Bench(options: options).Prepare().Run();
            whole.WaitForData();
            pieces.Select(0).WaitForData();

            byte[] joined = [.. pieces.Transfer(new byte[cut]), .. pieces.Transfer(new byte[27 - cut])];

            Assert.Equal(whole.Select(0).Transfer(new byte[27]), joined);
            Assert.Equal(whole.Board.Microseconds, pieces.Board.Microseconds);
        },
        seed: "0000000000000",
        threads: 1);

    private static long TimeOfEdges(Bench bench, int count)
    {
        long start = bench.Board.Microseconds;
        for (int edge = 0; edge < count; edge++)
        {
            bench.Transfer(0);
            Assert.True(bench.WaitForData());
        }

        return bench.Board.Microseconds - start;
    }

    private bool DataReadyPin(int afterMicroseconds = 0) =>
        _bench.Wait(afterMicroseconds).Board.Read(_bench.Profile.DataReadyPin);
}
