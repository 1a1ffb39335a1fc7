using System.Globalization;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Sleep;

namespace EdgeEeg.Tests.Reports;

public sealed class BoundedNightTests
{
    /// <summary>The values are those of YASA 0.8.0's Hypnogram.sleep_statistics on epochs 2 to 21.</summary>
    [Fact]
    public void Statistics_between_the_lights_are_YASAs()
    {
        const string Night = "WWWW1122W2233?22RRW2RWWW";
        using var night = new ReportedNight(Night, ReportedNight.ScoredAs(Night) with
        {
            Start = new DateTime(2027, 1, 31, 23, 55, 0),
            DurationSeconds = 720,
            Bounds = new SleepBounds(new Bound(50, BoundSource.Marker), new Bound(670, BoundSource.Option)),
        });

        JsonNode sleep = night.Json["sleep_statistics"], period = night.Json["sleep_period"];
        Assert.Equal(
            [10, 7, 70, 1, 7 - 1, 3, 8.5, 1],
            "recording_min total_sleep_min efficiency_in_bed_percent sleep_latency_min rem_latency_min awakenings"
                .Split(' ').Select(key => sleep[key]).Concat([period["duration_min"], period["wake_min"]])
                .Select(value => (double)value));
        Assert.Equal("""{"W":2.5,"N1":1,"N2":3.5,"N3":1,"R":1.5}""", sleep["stage_min"].ToJsonString());
        Assert.Equal((1.5, 73.68), ((double)sleep["wake_after_sleep_onset_min"], (double)sleep["efficiency_percent"]));
        Assert.Equal("2027-01-31T23:57:00", (string)period["sleep_onset_time"]);
        Assert.Equal("2027-02-01T00:05:30", (string)period["final_awakening_time"]);
        Assert.Equal(sleep.ToJsonString(), night.Json["agreement"]["scorer_statistics"].ToJsonString());
        Assert.Contains("lights off at 23:55:50 (a marker) to lights on at 00:06:10 (--lights-on)", night.Prose);
    }

    [Theory]
    [InlineData("2:29", "")]
    [InlineData("W:5 2:30 R:1 W:5", "5-36")]
    [InlineData("2:30 R:1 2:29 R:1 2:30", "0-61 61-91?")]
    [InlineData("2:30 R:1 2:30 R:9 2:30 R:10 2:29", "0-31 31-110")]
    [InlineData("R:20 2:15 W:40 2:15 R:2 W:60 R:2 W:3 3:30 R:10", "0-154 157-197")]
    public void Cycles_follow_the_rule(string runs, string expected)
    {
        var stages = Stages.Of(string.Concat(runs.Split(' ')
            .Select(run => new string(run[0], int.Parse(run[2..], CultureInfo.InvariantCulture)))));

        IEnumerable<string> cycles = SleepCourse.Of(epoch => stages[epoch], (0, stages.Length)).Cycles
            .Select(cycle => $"{cycle.FirstEpoch}-{cycle.EndEpoch}{(cycle.IsComplete ? "" : "?")}");

        Assert.Equal(expected, string.Join(' ', cycles));
    }

    [Theory]
    [InlineData(true, false, "Lights off|LIGHTS OUT|LightsOff|Light_Off|LOFF|Lights off@@EEG F4-A1|Marker: lights off")]
    [InlineData(true, false, "Licht aus|Lumière éteinte|Comment/lights-off|lights off, café")]
    [InlineData(false, true, "Lights On|lights_on|LON|Licht an|Marker: Lights on (nurse)")]
    [InlineData(false, false, "asked for lights off|light on face|long|Lights|LAN|Sleep stage W")]
    public void The_lights_have_many_spellings(bool off, bool on, string texts) => Assert.All(
        texts.Split('|'), text => Assert.Equal((off, on), (LightsMarkers.IsOff(text), LightsMarkers.IsOn(text))));

    [Fact]
    public void Densities_follow_the_given_stages_and_leave_out_bad_spans()
    {
        RecordingDescription description = ReportedNight.OneChannel with
        {
            Given = new GivenStages(new ScorerHypnogram("<b>.csv", Stages.Of("2223")), 30) { Scorer = "Ann" },
            BadSpans = [new Marker(30, 30, "bad")],
        };
        using var night = new ReportedNight("WWW3", description, adjust: epoch =>
        {
            (epoch.Evidence.Input, epoch.Evidence.AlphaInput) = (Usual.C3, Usual.C3);
            epoch.Evidence.CleanTicks = Epoch.Ticks;
            epoch.Evidence.Counts[EventKinds.Spindle.Index] = 1 << epoch.Index;
        });

        JsonNode waves = night.Json["waves"]["by_stage"]["N2"];
        Assert.Equal((1.0, 5), ((double)waves["clean_min"], (int)waves["count"]["spindle"]));
        Assert.Equal(2, (double)night.Json["sleep_statistics"]["total_sleep_min"]);
        Assert.Contains("the stages of Ann, from <b>.csv. They differ from the final stages in 3 of 4", night.Prose);
    }

    [Fact]
    public void A_wave_of_a_bad_span_that_is_recognised_after_it_does_not_count()
    {
        var filter = new BadSpanFilter([new Marker(20, 10, "bad")], 1);
        var wave = new EegEvent();
        foreach (int onset in new[] { 29_500, 30_000 })
        {
            wave.Restore(EventKinds.Spindle, Usual.C3, onset, 1000);
            filter.Add(wave);
        }

        Assert.Equal((true, false), (filter.Touches(0), filter.Touches(1)));
        Assert.Equal([EventKinds.Spindle], filter.TakeEvents(Usual.C3));
    }

    [Fact]
    public void A_devices_annotations_take_no_row_from_a_persons()
    {
        using var night = new ReportedNight("W2", ReportedNight.OneChannel with
        {
            Annotations =
            [
                .. Enumerable.Range(0, 50).Select(i => new Marker(i, 1, $"spindle C3 E{i}")),
                new Marker(55, 0, "Marker: pill taken"),
            ],
        });

        Assert.Contains(
            "Marker: pill taken 0:00:55 1 spindle (by the device) 0:00:00, 0:00:01, 0:00:02, … 50", night.Prose);
    }
}
