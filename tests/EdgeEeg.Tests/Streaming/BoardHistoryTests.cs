using EdgeEeg.Core.Analysis;
using EdgeEeg.Tests.BoardLayer;
using EdgeEeg.Tests.Native;
using EdgeEeg.Workbench.Streaming;

namespace EdgeEeg.Tests.Streaming;

public sealed class BoardHistoryTests
{
    [Fact]
    public void The_boards_own_code_serves_seven_seconds_back_and_waits_for_the_next_frames()
    {
        using BoardBench bench = new BoardBench(Profile.Full).Boot().Run(2);
        FrameBatch Ask(long from) => new(bench.Finish(bench.Begin("GET", $"stream?from={from}")).Body, from);
        long first = bench.Device.Live.Next;

        bench.Run(7);
        FrameBatch old = Ask(first), fresh = Ask(bench.Device.Live.Next);

        Assert.Equal((first, FrameBatch.MostFrames), (old.First, old.Count));
        Assert.DoesNotContain(Enumerable.Range(0, old.Count), old.IsLost);
        Assert.Equal((50, fresh.Next - 1), (fresh.Count, fresh.Stamp.Frame));
        Assert.InRange(fresh.BoardSeconds - fresh.Stamp.Seconds, 0, 0.2);
    }

    [FactWith(Needs.Gcc)]
    public void The_history_in_C_gives_back_what_was_put_and_refuses_what_is_out_of_bounds()
    {
        using var folder = new TempFolder();
        string[] sources = ["firmware/native/capture/history.c", "tests/native/history_checks.c"];

        string program = NativeBuild.Link(
            folder["checks"], sources.Select(source => Folders.Repository(source)), "-fsanitize=address");

        Assert.Equal(0, Outcome.Of(program).ExitCode);
    }
}
