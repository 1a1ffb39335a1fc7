using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Recording;
using EdgeEeg.Device.Storage;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Bedside;

/// <summary>A recording is one thing, whatever befalls the device.</summary>
public sealed class KeptResultsTests
{
    private const long Bedtime = 1_801_436_400_000;

    [Theory]
    [InlineData(Profile.Full)]
    [InlineData(Profile.Stock)]
    public void The_statistics_of_a_recording_in_three_parts_are_those_of_its_files_annotations(Profile profile)
    {
        using var bench = new DeviceBench("power-cut:at=752,for=20", "power-cut:at=1300,for=100") { Profile = profile };
        bench.Boot().Ask("POST", "recording");
        bench.RunThroughRestart(800).RunThroughRestart(800).Run(700).Ask("DELETE", "recording");

        string[] annotated = [.. bench.Recordings.SelectMany(AnnotatedStages)];
        Assert.Equal(3, bench.Recordings.Length);
        Assert.True(annotated.Length > 60 && annotated.Distinct().Count() > 1);
        foreach (JsonNode night in new[] { bench.Ask("GET", "statistics"), bench.Boot().Ask("GET", "statistics") })
        {
            Assert.Equal(string.Concat(annotated.Select(name => name[^1])), Stages(bench));
            Assert.Equal(30 * annotated.Length, (int)night["recording_s"]);
            Assert.Equal(30 * annotated.Count(stage => stage is not ("W" or "?")), (int)night["sleep_s"]);
            Assert.All(
                night["stage_s"].AsObject(),
                stage => Assert.Equal(30 * annotated.Count(name => name == stage.Key), (int)stage.Value));
        }
    }

    [Fact]
    public void After_a_cut_all_goes_on_and_its_length_is_unknown_until_the_clock_is_set()
    {
        using DeviceBench bench = new DeviceBench("lost-frames:at=20,frames=50", "power-cut:at=100,for=600").Boot();
        SetClock(bench, 0);
        int id = (int)bench.Ask("POST", "recording", """{"subject":"Zo\u00eb 7"}""")["id"];
        bench.Run(10).Ask("POST", "markers", """{"text":"before \ud83d\ude34"}""");
        bench.RunThroughRestart().Run(35).Ask("POST", "markers", $$"""{"text":"after","id":{{id}}}""");

        JsonNode status = bench.Status, gap = bench.Ask("GET", "results/1")["gaps"].AsArray().Single();
        Assert.Equal((id, "Zo\u00eb 7", 4), ((int)status["id"], (string)status["subject"], (int)status["epochs"]));
        Assert.InRange((int)status["lost_frames"], 50, 52);
        Assert.InRange((double)status["elapsed_s"], 125, 135);
        Assert.Equal(["before \U0001F634", "after"], Texts(bench.Ask("GET", "markers")));
        Assert.Equal(("power", 3), ((string)gap["cause"], (int)gap["epoch"]));
        Assert.Equal((null, null), (gap["duration_s"], gap["until"]));

        SetClock(bench, 735);
        bench.Ask("DELETE", "recording");
        JsonNode result = bench.Boot().Ask("GET", "results/1");
        Assert.InRange((int)result["gaps"][0]["duration_s"], 595, 615);
        Assert.Equal(("2027-01-31T23:00:00", "stopped"), ((string)result["start"], (string)result["ended"]));
        Assert.Equal(2, result["files"].AsArray().Count);
    }

    [Theory]
    [InlineData("sleep")]
    [InlineData("screen")]
    public void A_cut_before_any_sector_leaves_results_that_open_and_are_less_than_a_minute_behind(string mode)
    {
        using var bench = new DeviceBench { Model = new CardModel(Rig.InstantCard) };
        bench.Boot().Run(1);
        long began = bench.Board.Clock.Microseconds;
        var cuts = new CardCuts(bench.Model, () => (bench.Board.Clock.Microseconds - began) / 1e6);
        bench.Ask("POST", "recording", $$"""{"mode":"{{mode}}"}""");
        const int Markers = 18;
        for (int marker = 0; marker < Markers; marker++)
        {
            bench.Run(2).Ask("POST", "markers", $$"""{"text":"m{{marker}}"}""");
        }

        bench.Run(130).Ask("DELETE", "recording");

        int mostMarkers = 0, id = (int)bench.Status["id"];
        foreach (CardState state in cuts.States.Where(state => state.LastSeconds > 1))
        {
            var card = new FatCard(new ModelFileSystem(new CardModel(Rig.InstantCard, state.Store)), "settings.txt");
            using var results = new ResultsReader(card, 1);
            double kept = mode == "sleep" ? 30 * results.Epochs
                : EventKinds.Causes.Sum(cause => results.ReadTotals().Ticks(0, cause.Severity)) / 2.0;
            Assert.Equal(id, results.Summary.Id);
            Assert.InRange(state.LastSeconds - (results.Summary.Milliseconds / 1000.0), -1, 45);
            Assert.InRange(state.LastSeconds - kept, -1, 45);
            Assert.InRange(results.Markers, mostMarkers, Markers);
            mostMarkers = results.Markers;
            Assert.All(Enumerable.Range(0, mostMarkers), at => Assert.Equal($"m{at}", results.Marker(at).Text));
            Assert.All(Enumerable.Range(0, results.Epochs), at => Assert.True((int)results.StageOf(at) < 5));
        }

        Assert.Equal(Markers, mostMarkers);
    }

    [Fact]
    public void Stages_found_while_the_card_is_out_reach_it_later_with_the_gap()
    {
        using DeviceBench bench = new DeviceBench("removed-card:at=40,for=70").Boot();
        bench.Ask("POST", "recording");
        Assert.Equal(3, Stages(bench.Run(100)).Length);
        bench.Run(55).Ask("DELETE", "recording");
        string stages = Stages(bench);

        JsonNode gap = bench.Boot().Ask("GET", "results/1")["gaps"].AsArray().Single();
        Assert.Equal((5, stages), (stages.Length, Stages(bench)));
        Assert.Equal("card", (string)gap["cause"]);
        Assert.InRange((double)gap["onset_s"], 31, 41);
        Assert.InRange((double)gap["onset_s"] + (int)gap["duration_s"], 109, 118);
    }

    [Fact]
    public void Lights_bound_the_statistics_and_an_earlier_recording_keeps_its_own()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        bench.Ask("POST", "recording");
        (int, string)[] presses = [(62, "Lights off"), (30, "lights on"), (30, "lights off"), (60, "lights on")];
        foreach (var (wait, text) in presses)
        {
            bench.Run(wait).Ask("POST", "markers", $$"""{"text":"{{text}}"}""");
        }

        bench.Run(70).Ask("DELETE", "recording");
        bench.Record(2);

        JsonNode night = bench.Boot().Ask("GET", "statistics?number=1");
        Assert.Equal(120, (int)night["recording_s"]);
        Assert.Equal(62, (double)night["lights_off_s"], 1.0);
        Assert.Equal(182, (double)night["lights_on_s"], 1.5);
        Assert.Equal(8, (int)bench.Ask("GET", "hypnogram?number=1")["epochs"]);
        Assert.Equal(0, (int)bench.Ask("GET", "statistics")["recording_s"]);
        Assert.Equal(404, bench.Send("GET", "statistics?number=3").Status);
    }

    [Theory]
    [InlineData(2, 10, true)]
    [InlineData(20, 10, false)]
    [InlineData(20, 310, true)]
    public void A_night_that_is_long_over_gets_no_new_part_unless_that_has_run_a_while(int hours, int wait, bool goesOn)
    {
        using DeviceBench bench = new DeviceBench("power-cut:at=70,for=1").Boot();
        SetClock(bench, 0);
        bench.Ask("POST", "recording");

        SetClock(bench.RunThroughRestart().Run(wait), 3600 * hours);

        Assert.Equal((goesOn, goesOn ? 2 : 1), ((bool)bench.Status["recording"], bench.Recordings.Length));
        Assert.Equal(!goesOn, bench.Warnings.Contains("not-resumed"));
        JsonNode result = bench.Boot().Ask("GET", "results/1");
        Assert.Equal((goesOn, goesOn ? null : "power"), ((bool)result["recording"], (string)result["ended"]));
        Assert.True(goesOn || (result["gaps"].AsArray().Count == 0 && Stages(bench).Length == 2));
    }

    [Fact]
    public void A_screening_keeps_each_channels_verdict_and_time_by_cause()
    {
        using DeviceBench bench = new DeviceBench("lead-off:at=10,on=O2").Boot();
        bench.Ask("POST", "recording", """{"mode":"screen"}""");
        bench.Run(40).Ask("DELETE", "recording");
        bench.Record(1);

        JsonNode channel = bench.Boot().Ask("GET", "results/1")["channels"][15];
        Assert.Equal(
            ("O2", "bad", "lead-off"), ((string)channel["name"], (string)channel["verdict"], (string)channel["cause"]));
        Assert.Equal(30, (double)channel["seconds"]["lead-off"], 2.0);
        Assert.InRange((double)channel["usable"], 0, 0.27);
    }

    [Fact]
    public void Every_cause_and_task_has_its_place_in_the_file()
    {
        string[] places = Totals.StoredCauses.Split(' ');

        Assert.InRange(places.Length, 1, 16);
        Assert.All(EventKinds.Causes, cause => Assert.Contains(cause.Name, places));
        Assert.Equal(["baseline", "arithmetic", "colour", "phrase"], EdgeEeg.Device.Words.Tasks);
    }

    [Fact]
    public void The_calendar_agrees_with_the_desktops_on_every_day()
    {
        for (var day = new DateTime(1985, 1, 1, 23, 59, 58); day.Year < 2085; day = day.AddDays(1))
        {
            long milliseconds = (long)(day - DateTime.UnixEpoch).TotalMilliseconds;
            Assert.Equal(day.ToString("s"), Calendar.Text(milliseconds));
            Assert.Equal(milliseconds, Calendar.Milliseconds(day.Year, day.Month, day.Day, 86_398));
        }
    }

    internal static string[] Texts(JsonNode reply) =>
        [.. reply["markers"].AsArray().Select(marker => (string)marker["text"])];

    private static void SetClock(DeviceBench bench, int seconds) =>
        bench.Ask("PUT", "clock", $$"""{"unix_ms":{{Bedtime + (1000L * (seconds - 3600))}},"utc_offset_min":60}""");

    private static string Stages(DeviceBench bench) => (string)bench.Ask("GET", "hypnogram")["stages"];

    private static IEnumerable<string> AnnotatedStages(string path) => DeviceBench.MarkersIn(path)
        .Where(marker => marker.Text.Split(' ')[0] is "Sleep" or "Revised")
        .GroupBy(marker => Math.Round(marker.OnsetSeconds / 30)).OrderBy(epoch => epoch.Key)
        .Select(epoch => epoch.MinBy(marker => marker.Text[0]).Text.Split(' ')[^1]);
}
