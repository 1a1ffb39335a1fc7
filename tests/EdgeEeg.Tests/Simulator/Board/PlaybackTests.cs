using EdgeEeg.Emulator.Board;
using static EdgeEeg.Tests.Simulator.Board.Bench;

namespace EdgeEeg.Tests.Simulator.Board;

public class PlaybackTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(128, 0)]
    [InlineData(1000, 0.005)]
    [InlineData(1000, -0.025)]
    public void Every_frame_of_the_source_arrives_once_and_in_order(int count, double clockError)
    {
        var options = new BoardOptions { Noise = false, ClockError = clockError };
        var bench = new Bench(Ramp(count), options).Prepare().Run();

        for (int frame = 0; frame < count; frame++)
        {
            AssertIsFrame(frame, bench.NextFrame());
            Assert.Equal(frame + 1, bench.Board.FramesPlayed);
        }

        Assert.Empty(bench.Board.Warnings);
    }

    [Fact]
    public void The_source_waits_while_the_chips_test_themselves()
    {
        var bench = new Bench(Ramp(10)).Prepare(channels: 0x65).Run();
        bench.NextFrames(20);
        bench.SetStartPin(false).Command(0, Sdatac).Command(1, Sdatac).SetChannels(0x60).Wait(10_000);
        Assert.Equal(0, bench.Board.FramesPlayed);

        AssertIsFrame(0, bench.Run().NextFrame());
    }

    [Fact]
    public void Frames_that_nobody_reads_are_lost()
    {
        var bench = new Bench(Ramp(5000)).Prepare().Run();
        bench.NextFrame();

        AssertIsFrame(2500, bench.Wait(10_000_000).NextFrame());
    }

    [Theory]
    [InlineData(100)]
    [InlineData(256)]
    public void The_last_frame_is_held_after_the_end(int count)
    {
        var bench = new Bench(Ramp(count)).Prepare().Run();
        bench.NextFrame();

        AssertIsFrame(count - 1, bench.Wait(2_000_000_000).NextFrame());
        Assert.Equal(count, bench.Board.FramesPlayed);
    }

    [Fact]
    public void Running_allocates_nothing()
    {
        var bench = new Bench(options: new BoardOptions()).Prepare().Run();
        byte[] zeros = new byte[27], received = new byte[27];
        bench.NextFrames(10);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int frame = 0; frame < 1000; frame++)
        {
            bench.WaitForData();
            for (int chip = 0; chip < 2; chip++)
            {
                bench.Select(chip).Board.Transfer(zeros, received, 0, 27);
                bench.Wait(3).Select(chip, false);
            }
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static FormulaSource Ramp(int frames) => new((frame, input) => (frame * 16) + input - 500, frames);

    private static void AssertIsFrame(int expected, Frame frame)
    {
        for (int input = 0; input < 16; input++)
        {
            Assert.Equal((expected * 16) + input - 500, frame.Microvolts(input), tolerance: MicrovoltsPerCode);
        }
    }
}
