using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports.Page;

/// <summary>Which channel went to which input, how good it was, and what was lost on the way.</summary>
internal static class SignalSection
{
    /// <summary>A longer list ends with a count; summary.json has it whole.</summary>
    private const int MostListed = 12;

    public static void Write(Html html, RecordingDescription recording, TimeAxis axis, RunSummary summary)
    {
        using var section = html.Open("section");
        html.Add($"""<h2 id="signal">Signal quality and channels</h2>""");
        if (summary is not ScreenSummary)
        {
            QualityMap.Write(html, axis, summary.Channels);
        }

        if (summary is NightSummary)
        {
            html.Add($"""<p class="caption">In sleep, the marks of eye and muscle activity are unvalidated.</p>""");
        }

        using var columns = html.Open("div", "columns");
        WriteChannels(html, summary.Channels);
        WriteFacts(html, recording, axis, summary);
    }

    private static void WriteChannels(Html html, IReadOnlyList<ChannelSummary> channels)
    {
        using var table = html.Open("table", "channels");
        html.Add($"""
            <tr class="heads"><th>Channel</th><th>In the file</th><th>Input</th><th>Verdict</th><th>Clean</th></tr>
            """);
        foreach (ChannelSummary summary in channels)
        {
            ConnectedChannel channel = summary.Channel;
            using var row = html.Open("tr");
            string input = channel.Board == 1 ? channel.Input.Label : $"board {channel.Board}";
            string source = channel.Reference == null ? channel.Label : $"{channel.Label} less {channel.Reference}";
            html.Add($"<th>{channel.Name}</th><td>{source}</td><td>{input}</td>");
            if (summary.Screened is { } screened)
            {
                double clean = screened.Share(EventKinds.None);
                string cause = screened.Verdict == Verdict.Good ? "" : $": {screened.Cause.Name}";
                html.Add($"""
                    <td class="{screened.Verdict.Name()}">{screened.Verdict.Name()}{cause}</td>
                    <td><i class="meter" style="--share:{clean}"></i>{Words.Percent(clean)}</td>
                    """);
            }
            else
            {
                html.Add($"<td>not analysed</td><td></td>");
            }
        }
    }

    private static void WriteFacts(Html html, RecordingDescription recording, TimeAxis axis, RunSummary summary)
    {
        AcquisitionTotals totals = summary.Totals;
        using var list = html.Open("dl", "facts");
        html.Add($"""
            <dt>Clean</dt><dd>The time with no fault or artifact. A good channel has
            {100 * ChannelVerdict.GoodShare} % or more.</dd>
            <dt>Frames</dt><dd>{totals.LostFrames:N0} lost and {totals.CorruptFrames:N0} corrupt of {totals.Frames:N0}</dd>
            <dt>Chip restarts</dt><dd>{totals.Restarts:N0}</dd>
            """);
        List(
            "Staged from", ((summary as NightSummary)?.Derivations ?? []).Select(
                use => $"{use.Name}: {Words.Counted(use.Epochs, "epoch")}"));
        List("Gaps", recording.Gaps.Select(
            gap => $"{Words.Duration(gap.DurationSeconds)} at {axis.Moment(gap.OnsetSeconds)}"));
        List("Left out", recording.LeftOut.GroupBy(
            channel => channel.Reason, channel => channel.Label,
            (why, labels) => $"{string.Join(", ", labels)}: {why}"));

        string absent = string.Join(", ", Enumerable.Range(0, recording.Layout.Count)
            .Where(input => recording.Channels.All(channel => channel.Index != input))
            .Select(input => recording.Layout[input].Label));
        List("Absent inputs", absent == "" ? [] : [absent]);

        void List(string name, IEnumerable<string> facts)
        {
            string[] all = [.. facts];
            if (all.Length == 0)
            {
                return;
            }

            html.Add($"<dt>{name}</dt>");
            foreach (string fact in all.Take(MostListed))
            {
                html.Add($"<dd>{fact}</dd>");
            }

            if (all.Length > MostListed)
            {
                html.Add($"<dd>and {all.Length - MostListed:N0} more, in summary.json</dd>");
            }
        }
    }
}
