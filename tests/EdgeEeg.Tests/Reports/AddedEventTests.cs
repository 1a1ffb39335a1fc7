using System.Text.Json.Nodes;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;

namespace EdgeEeg.Tests.Reports;

public sealed class AddedEventTests
{
    [Theory]
    [InlineData("sleep")]
    [InlineData("screen")]
    [InlineData("task")]
    public void A_kind_that_no_report_names_reaches_every_output(string mode)
    {
        var kind = new EventKind("theta-run", "Theta <runs>", EventGroup.Wave, isValidated: false);
        RecordingDescription description = ReportedNight.OneChannel with { AddedKinds = [kind] };
        using var folder = new TempFolder();
        using var files = new StagedFiles(folder.Root);
        Report report = mode switch
        {
            "sleep" => new NightReport(files, description),
            "screen" => new ScreenReport(files, description),
            _ => new TaskReport(files, description, baselineSeconds: 30),
        };

        foreach (int channel in new[] { Usual.C3, Usual.C4 })
        {
            report.EventFound(
                new EegEvent { Kind = kind, Channel = channel, OnsetMilliseconds = 1500, DurationMilliseconds = 250 });
        }

        report.Complete(new AcquisitionTotals(0, 0, 0, 0));
        files.Commit();

        Assert.Matches(@"^1\.50*,0\.250*,theta-run,C3,,,unvalidated,$", File.ReadAllLines(folder["events.csv"])[1]);
        JsonNode total = JsonNode.Parse(File.ReadAllText(folder["summary.json"]))["added_events"][0];
        Assert.Equal(("theta-run", 1, 1), ((string)total["type"], (int)total["count"], (int)total["by_channel"]["C3"]));
        Assert.Contains("Theta &lt;runs&gt; <small>theta-run (unvalidated)", File.ReadAllText(folder["report.html"]));
    }
}
