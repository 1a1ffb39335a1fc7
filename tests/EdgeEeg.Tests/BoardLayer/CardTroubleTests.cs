using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Tests.Core.Recordings;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>The board layer on a card that is pulled, full or short of handles.</summary>
public sealed class CardTroubleTests
{
    private const string First = "eeg-0001-01.bdf", Second = "eeg-0001-02.bdf";

    // Those of the file's beginning, of its first commit and of its second.
    private const int SectorsOfTwoCommits = 270;

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void A_card_pulled_at_any_sector_costs_under_ten_seconds_and_the_recording_goes_on(string profile)
    {
        for (int sector = 1; sector <= SectorsOfTwoCommits; sector++)
        {
            using BoardBench bench = Bench(profile).Boot();
            Strike strike = StrikeAt(bench, sector, () => bench.Card.IsInserted = false);
            double began = bench.HoldButton().Seconds;
            bench.RunUntil(() => bench.Device.Recorder.Fault == CardFault.Missing);
            AssertKept(bench, strike.Seconds - began);

            bench.Card.IsInserted = true;
            bench.RunUntil(() => bench.Device.Recorder.FileName != null).Run(2.5);
            Assert.All(
                bench.Card.Store.Names.Where(RecordingNames.IsRecording),
                name => Assert.NotEqual(0, new StrictBdf(bench.Card.Get(name)).Records));
        }
    }

    [Theory]
    [InlineData("Full", false)]
    [InlineData("Full", true)]
    [InlineData("Stock", false)]
    [InlineData("Stock", true)]
    public void After_a_power_cut_or_the_watchdog_within_a_write_the_recording_resumes(string profile, bool hangs)
    {
        foreach (int sector in new[] { 5, 38, 100, 230, 235, 236, 237, 238 })
        {
            using BoardBench bench = Bench(profile).Boot();
            Strike strike = StrikeAt(bench, sector, hangs ? bench.HangLoop : bench.CutPower);
            double began = bench.Seconds;
            bench.Begin("POST", "recording");

            Assert.Equal(hangs, bench.RunUntilHalt() != HaltCause.PowerCut);
            AssertKept(bench, strike.Seconds - began);
            Assert.True(bench.Boot().Run(2).Device is { Activity.Resumed: true, Recorder.Fault: CardFault.None });
        }
    }

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void A_full_card_is_called_full_keeps_whole_records_and_is_used_again_after_a_delete(string profile)
    {
        var card = new CardModel(new CardOptions { CapacityBytes = 1 << 20 });
        using BoardBench bench = Bench(profile, card).Boot().HoldButton().Run(30).HoldButton().HoldButton().Run(70);

        Assert.Equal(("full", true), ((string)bench.Status["card"]["state"], bench.IsRecording));
        Assert.InRange(new StrictBdf(card.Get("eeg-0002-01.bdf")).Records, 35, 50);
        Assert.DoesNotContain(card.Store.Names, name => name.EndsWith(".tmp", StringComparison.Ordinal));

        bench.Ask("DELETE", $"recordings/{First}");
        Assert.Equal("eeg-0002-02.bdf", (string)bench.Run(8).Status["file"]);
        Assert.InRange(new StrictBdf(bench.HoldButton().Card.Get("eeg-0002-02.bdf")).Records, 4, 15);
    }

    [Fact]
    public void A_large_full_card_is_rested_so_that_staging_goes_on_and_another_card_is_used_at_once()
    {
        var card = new CardModel(new CardOptions { ClusterBytes = 4096, OccupiedBytes = 7_999_500_000 });
        using BoardBench bench = Bench("Full", card).Boot().HoldButton().Run(900);

        Assert.Equal("full", (string)bench.Status["card"]["state"]);
        Assert.InRange(bench.Device.Recorder.LostFrames, 1, 900 * 250 / 20);

        bench.Card.IsInserted = false;
        bench.Run(8).Card.Options = card.Options with { OccupiedBytes = 0 };
        bench.Card.IsInserted = true;
        Assert.Equal(Second, (string)bench.Run(8).Status["file"]);
    }

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void A_card_that_has_gone_is_called_missing_and_not_empty(string profile)
    {
        using BoardBench bench = Bench(profile).Boot().HoldButton().Run(2).HoldButton();
        Assert.Single(bench.Ask("GET", "recordings")["recordings"].AsArray());

        bench.Card.IsInserted = false;
        Assert.All(
            new[] { ("GET", "recordings"), ("GET", $"recordings/{First}"), ("DELETE", $"recordings/{First}") },
            request => Assert.Contains(
                "card is missing", bench.Finish(bench.Begin(request.Item1, request.Item2)).Text));
        Assert.Equal("missing", (string)bench.Status["card"]["state"]);

        bench.Card.IsInserted = true;
        Assert.Equal("eeg-0002-01.bdf", (string)bench.Ask("POST", "recording")["file"]);
    }

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void Eight_clients_and_failing_opens_cannot_upset_the_recording(string profile)
    {
        using BoardBench bench = Bench(profile).Boot().HoldButton().Run(20).HoldButton().HoldButton();
        string[] routes =
        [
            $"recordings/{First}", "recordings/eeg-0002-01.bdf", $"recordings/{First}", "recordings", "recordings",
            "recordings/eeg-0009-01.bdf", "/absent.js", "status",
        ];
        int mostOpen = 0;
        bench.Card.BeforeCall = () => mostOpen = Math.Max(mostOpen, bench.Card.OpenFiles);
        for (int round = 0; round < 20; round++)
        {
            HttpCall[] calls = [.. routes.Select(route => bench.Begin("GET", route))];
            Array.ForEach(calls, call => call.Connection.BytesPerSecond = 100_000);
            Assert.All(calls, call => Assert.Contains(bench.Finish(call).Status, new[] { 200, 404, 429 }));
            Assert.All(
                calls.Take(3).Where(call => call.Status == 200),
                call => Assert.NotEqual(0, new StrictBdf(call.Body).Records));
        }

        Assert.InRange(mostOpen, 3, CardModel.Handles - 1);
        Assert.Equal(("eeg-0002-01.bdf", 0), (bench.Device.Recorder.FileName, bench.Device.Recorder.UnsavedFrames));
        Assert.Equal(profile == "Full", bench.Device.Recorder.LostFrames == 0);
    }

    [Fact]
    public void A_download_that_a_pulled_card_broke_off_cannot_touch_the_next_part()
    {
        using BoardBench bench = Bench("Full").Boot().HoldButton().Run(20);
        HttpCall slow = bench.Begin("GET", $"recordings/{First}");
        slow.Connection.BytesPerSecond = 300;

        bench.Run(3).Card.IsInserted = false;
        bench.Run(2).Card.IsInserted = true;
        bench.Finish(slow);
        bench.Run(20).HoldButton();

        Assert.Equal([First, Second], bench.Card.Store.Names.Where(RecordingNames.IsRecording));
        Assert.InRange(new StrictBdf(bench.Card.Get(Second)).Records, 15, 60);
    }

    [Fact]
    public void A_file_cannot_be_deleted_during_its_download()
    {
        using BoardBench bench = Bench("Full").Boot().HoldButton().Run(20).HoldButton();
        HttpCall download = bench.Begin("GET", $"recordings/{First}");
        download.Connection.BytesPerSecond = 50_000;

        Assert.Equal(409, bench.Finish(bench.Run(1).Begin("DELETE", $"recordings/{First}")).Status);
        Assert.Equal(bench.Card.Get(First), bench.Finish(download).Body);
    }

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void A_board_that_booted_without_its_card_restarts_when_it_comes_and_resumes(string profile)
    {
        using BoardBench bench = Bench(profile).Boot().HoldButton().Run(5);
        bench.CutPower();
        bench.Card.IsInserted = false;
        Assert.False(bench.Boot().Run(10).IsRecording);

        bench.Card.IsInserted = true;
        Assert.Equal(HaltCause.Reboot, bench.RunUntilHalt(withinSeconds: 5));
        Assert.Equal(Second, (string)bench.Boot().Run(1).Status["file"]);
    }

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void A_stop_while_the_card_is_out_is_kept_in_flash_once_the_recording_has_ended(string profile)
    {
        using BoardBench bench = Bench(profile).Boot().HoldButton().Run(5);
        bench.Card.IsInserted = false;
        bench.HoldButton().Run(1).CutPower();
        bench.Card.IsInserted = true;

        Assert.False(bench.Boot().Run(5).IsRecording);
        Assert.True(new StrictBdf(bench.Card.Get(First)).IsEnded);
        Assert.DoesNotContain(bench.Module.FlashWrites, write => write.WhileRecording);
    }

    private static BoardBench Bench(string profile, CardModel card = null) => new(Enum.Parse<Profile>(profile), card);

    private static Strike StrikeAt(BoardBench bench, int sector, Action action)
    {
        var strike = new Strike();
        int written = 0;
        bench.Card.BeforeWrite += () =>
        {
            if (++written == sector)
            {
                strike.Seconds = bench.Seconds;
                action();
            }
        };
        return strike;
    }

    private static void AssertKept(BoardBench bench, double recordedSeconds)
    {
        long length = bench.Card.Get(First)?.Length ?? 0;
        Assert.Equal(length == 0 ? 0 : BdfShape.FormatOne.Position(BdfShape.FormatOne.WholeRecords(length)), length);
        Assert.InRange(recordedSeconds - BdfShape.FormatOne.WholeRecords(length), -1, 10);
    }

    private sealed class Strike
    {
        public double Seconds { get; set; }
    }
}
