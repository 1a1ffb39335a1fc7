using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Core.Recordings;

public sealed class CardFaultTests
{
    private const string First = "eeg-0001-01.bdf", Second = "eeg-0001-02.bdf";

    private readonly MemoryCard _card = new();

    [Theory]
    [InlineData("full-card", "Full", 4)]
    [InlineData("removed-card", "Missing", 1)]
    public void The_analyses_go_on_and_a_new_file_begins_when_the_card_is_back(string kind, string reason, int kept)
    {
        var bench = new RecorderBench(_card, $"{kind}:at=4.5,for=20").Start().RunUntil(20 * 250);
        Assert.Equal(
            (Enum.Parse<CardFault>(reason), null, true),
            (bench.Recorder.Fault, bench.Recorder.FileName, bench.Recorder.IsRecording));
        Assert.False(bench.Recorder.Mark("unsaved"));
        Assert.Equal(kept, new StrictBdf(_card[First]).Records);

        bench.RunUntil(40 * 250);
        Assert.Equal((CardFault.None, Second), (bench.Recorder.Fault, bench.Recorder.FileName));
        bench.Stop();

        StrictBdf before = new(_card[First]), after = new(_card[Second]);
        Assert.Equal([First, Second], _card.List());
        Assert.Equal((40 * 250, 0), bench.Passed);
        Assert.Equal(40 * 250, (250 * (before.Records + after.Records)) + bench.Recorder.UnsavedFrames);
        Assert.InRange(after.Microvolts(0, 0) / 100, 23.9, 30.5);
        Assert.Equal([new Note(0, 0, "Resumed after a card fault")], after.Notes);
        Assert.True(before.IsEnded && after.IsEnded);
    }

    [Fact]
    public void Stalls_of_two_seconds_lose_nothing_and_are_named()
    {
        var bench = new RecorderBench(_card, "slow-card:at=0.5,for=2,every=5,until=20").Start()
            .RunUntil(25 * 250, batch: 125);
        Assert.Equal((CardFault.Slow, First), (bench.Recorder.Fault, bench.Recorder.FileName));
        bench.RunUntil(90 * 250);
        Assert.Equal(CardFault.None, bench.Recorder.Fault);
        bench.Stop();

        var file = new StrictBdf(_card[First]);
        Assert.Equal((90 * 250, 0), bench.Passed);
        Assert.All(file.Frames, frame => Assert.Equal(0.4 * frame, file.Microvolts(frame, 0), 0.03));
    }

    [Theory]
    [InlineData("Stock", 2, 498, 501)]
    [InlineData("Full", 8, 740, 760)]
    public void A_stall_that_the_capture_cannot_ride_out_is_a_gap(string profile, int seconds, int least, int most)
    {
        var bench = new RecorderBench(_card, $"slow-card:at=3.5,for={seconds}", Enum.Parse<Profile>(profile)).Start()
            .RunUntil(5000).Stop();

        var file = new StrictBdf(_card[First]);
        int[] kept = [.. file.Frames.Where(frame => file.Code(frame, 0) != StrictBdf.Filler)];
        Assert.InRange(bench.Recorder.LostFrames, least, most);
        Assert.Equal(5000 - bench.Recorder.LostFrames, kept.Length);
        Assert.All(kept, frame => Assert.Equal(0.4 * frame, file.Microvolts(frame, 0), 0.03));
    }

    [Fact]
    public void A_card_that_is_slower_than_the_signal_does_not_starve_the_analyses()
    {
        var bench = new RecorderBench(_card, "slow-card:at=5,for=1,every=0.5,until=200").Start().RunUntil(190 * 250);
        Assert.Equal(CardFault.Slow, bench.Recorder.Fault);
        Assert.InRange(bench.Passed.Skipped, 0, 5 * 250);

        bench.RunUntil(330 * 250);
        Assert.Equal(CardFault.None, bench.Recorder.Fault);
    }

    [Fact]
    public void A_recording_started_without_a_card_begins_when_one_is_put_in()
    {
        var bench = new RecorderBench(_card, "removed-card:at=0,for=8").RunUntil(10).Start();
        Assert.Equal(CardFault.Missing, bench.Recorder.Fault);

        bench.RunUntil(20 * 250).Stop();

        Assert.InRange(new StrictBdf(_card[First]).Records, 7, 12);
    }

    [Fact]
    public void A_recording_stopped_while_its_card_was_away_is_not_resumed_at_the_next_boot()
    {
        var bench = new RecorderBench(_card, "removed-card:at=3,for=4").Start().RunUntil(5 * 250).Stop();
        Assert.False(new StrictBdf(_card[First]).IsEnded);

        bench.RunUntil(12 * 250);

        Assert.Equal(CardFault.None, bench.Recorder.Fault);
        Assert.False(new RecorderBench(_card).Recorder.Recover());
    }

    [Theory]
    [InlineData("removed-card", false)]
    [InlineData("removed-card", true)]
    [InlineData("full-card", false)]
    [InlineData("full-card", true)]
    public void A_marker_that_was_accepted_just_before_a_card_fault_is_written_once(string kind, bool stopMeanwhile)
    {
        var bench = new RecorderBench(_card, $"{kind}:at=4.7,for=10").Start().RunUntil(500);
        Assert.True(bench.Recorder.Mark("early"));
        Assert.True(bench.RunUntil(1150).Recorder.Mark("late"));
        Assert.Equal(1, bench.RunUntil(2000).Recorder.Snapshot.WaitingMarkers);
        if (stopMeanwhile)
        {
            bench.Stop();
        }

        Assert.Equal(0, bench.RunUntil(25 * 250).Recorder.Snapshot.WaitingMarkers);
        bench.Stop();

        Assert.Equal([First, Second], _card.List());
        StrictBdf before = new(_card[First]), after = new(_card[Second]);
        Assert.Equal("Marker: early", Assert.Single(before.Notes).Text);
        Note late = Assert.Single(after.Notes, note => note.Text.StartsWith("Marker", StringComparison.Ordinal));
        Assert.Equal("Marker: late", late.Text);
        Assert.Equal(4.6, late.Onset + (stopMeanwhile ? 8 : after.Microvolts(0, 0) / 100), 0.01);
        Assert.True(before.IsEnded && after.IsEnded);
    }

    [Fact]
    public void A_marker_outlasts_a_power_cut_once_its_second_has_ended()
    {
        var bench = new RecorderBench(_card, "power-cut:at=4.2").Start().RunUntil(760);
        Assert.True(bench.Recorder.Mark("lights off"));

        Assert.Throws<PowerCutException>(() => bench.RunUntil(2000));
        Assert.Equal("Marker: lights off", Assert.Single(new StrictBdf(_card[First]).Notes).Text);
    }

    [Fact]
    public void A_file_whose_end_takes_over_a_second_to_find_gives_way_to_the_next_part_with_no_frame_lost()
    {
        var bench = new RecorderBench(_card, "sector-time:ms=20,cluster=1").Start().RunUntil(600 * 250, 125).Stop();

        Assert.Equal([First, Second], _card.List());
        Assert.InRange(new StrictBdf(_card[First]).Records, 530, 570);
        Assert.Equal(600, _card.List().Sum(name => new StrictBdf(_card[name]).Records));
        Assert.Equal((0, 0), (bench.Recorder.LostFrames, bench.Recorder.UnsavedFrames));
    }

    [Fact]
    public void A_folder_is_a_card_that_can_be_taken_away()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["card"]);
        var model = new CardModel(Rig.InstantCard, new FolderStore(folder["card"]));
        var bench = new RecorderBench(model).Start().RunUntil(1000);
        bench.Recorder.Commit();
        Directory.Move(folder["card"], folder["away"]);
        Assert.Equal(CardFault.Missing, bench.RunUntil(3000).Recorder.Fault);
        Directory.Move(folder["away"], folder["card"]);
        bench.RunUntil(5000).Stop();

        Assert.Equal([First, Second], model.Store.Names);
        Assert.Equal(3, new StrictBdf(File.ReadAllBytes(folder[$"card/{First}"])).Records);
    }
}
