using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Tests.Simulator.Board;

namespace EdgeEeg.Tests.Bedside;

/// <summary>Whatever befalls the card and the power, the device does what its user last asked.</summary>
public sealed class LastRequestTests
{
    [Fact]
    public void A_recording_whose_card_was_out_at_the_boot_resumes_when_it_is_back()
    {
        using DeviceBench bench = new DeviceBench("removed-card:at=40,for=20", "power-cut:at=45,for=2").Boot();
        bench.Ask("POST", "recording", """{"mode":"screen"}""");

        Assert.Equal(["card", "no-card-at-start"], bench.RunThroughRestart().Run(3).Warnings);
        var status = bench.RunThroughRestart().Run(3).Status;

        Assert.InRange(bench.Rig.Board.Seconds, 60, 70);
        Assert.Equal(
            (true, "screen", "eeg-0001-02.bdf"),
            ((bool)status["resumed"], (string)status["mode"], (string)status["file"]));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(30)]
    public void A_recording_stopped_while_its_card_was_out_stays_stopped(int cardIsOutSeconds)
    {
        using DeviceBench bench =
            new DeviceBench($"removed-card:at=5,for={cardIsOutSeconds}", "power-cut:at=12,for=8").Boot();
        bench.Ask("POST", "recording");
        bench.Run(10).Ask("DELETE", "recording");

        bench.RunThroughRestart();
        if (bench.Device.AwaitsCard)
        {
            bench.RunThroughRestart();
        }

        Assert.False((bool)bench.Run(3).Status["recording"]);
        Assert.True(new StrictBdf(File.ReadAllBytes(Assert.Single(bench.Recordings))).IsEnded);
        Assert.Equal(0, bench.Board.Memo.Read());
    }

    [Fact]
    public void A_recording_started_while_the_card_was_out_is_resumed_and_is_no_part_of_the_one_before()
    {
        using DeviceBench bench = new DeviceBench("removed-card:at=5,for=10", "power-cut:at=12,for=8").Boot();
        bench.Ask("POST", "recording");
        bench.Run(10).Ask("DELETE", "recording");
        bench.Ask("POST", "recording", """{"mode":"screen"}""");

        var status = bench.RunThroughRestart().Run(3).Status;

        Assert.Equal(("screen", "eeg-0002-01.bdf"), ((string)status["mode"], (string)status["file"]));
        Assert.True(new StrictBdf(File.ReadAllBytes(bench.Recordings[0])).IsEnded);
    }

    [Fact]
    public void A_task_recording_resumes_with_the_baseline_that_was_taken_at_rest()
    {
        using DeviceBench uncut = TaskRecording(), cut = TaskRecording("power-cut:at=45,for=2");

        Assert.Equal("task", (string)uncut.Run(70).Status["mental_state"]);
        Assert.Equal("task", (string)cut.RunThroughRestart().Run(20).Status["mental_state"]);
        Assert.DoesNotContain("baseline", cut.Warnings);
        cut.Ask("DELETE", "recording");
        Assert.False(File.Exists(cut.Card["baseline.bin"]));
    }

    [Fact]
    public void A_task_recording_that_was_cut_within_its_baseline_says_so_and_calls_nothing_rest()
    {
        using DeviceBench bench = TaskRecording("power-cut:at=10,for=25").RunThroughRestart();

        Assert.Null(bench.Run(5).Status["mental_state"]);
        Assert.Null(bench.Run(40).Status["mental_state"]);
        Assert.Contains("baseline", bench.Warnings);
    }

    [Fact]
    public void The_file_that_is_being_recorded_cannot_be_deleted_at_any_step_of_its_beginning()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        bench.Ask("POST", "recording");
        for (int step = 0; step < 15; step++)
        {
            Assert.Equal(409, bench.Run(0.1).Send("DELETE", "recordings/eeg-0001-01.bdf").Status);
        }
    }

    /// <summary>Synthetic: noise with an alpha rhythm that goes when the task begins, after 30 s.</summary>
    private static DeviceBench TaskRecording(params string[] faults)
    {
        var random = new Random(1);
        var source = new FormulaSource((frame, _) =>
            ((frame < 30 * 250 ? 25 : 2) * float.SinPi(2 * 10 * (frame % 25) / 250f)) + (8 * random.NextSingle()));
        DeviceBench bench = new DeviceBench(faults) { Source = source }.Boot();
        bench.Ask("POST", "recording", """{"mode":"task","baseline_s":20}""");
        return bench;
    }
}
