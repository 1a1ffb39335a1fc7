using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;

namespace EdgeEeg.Reports.Screen;

/// <summary>The words of the screening report.</summary>
internal static class ScreenSections
{
    public static void WriteVerdicts(Html html, ScreenSummary summary, double? clean)
    {
        ChannelVerdict[] verdicts = [.. summary.Channels.Select(channel => channel.Screened).OfType<ChannelVerdict>()];
        using (html.Open("dl", "headlines"))
        {
            foreach (Verdict verdict in Enum.GetValues<Verdict>())
            {
                int count = verdicts.Count(channel => channel.Verdict == verdict);
                html.Add($"<div><dt>{verdict.ToString()} channels</dt><dd>{count}</dd></div>");
            }

            bool seen = summary.OpenSeconds + summary.ClosedSeconds > 0;
            html.Add($"""
                <div><dt>Clean signal</dt><dd>{Words.Percent(clean)}</dd></div>
                <div><dt>Eyes open</dt><dd>{(seen ? Words.Duration(summary.OpenSeconds) : Words.Absent)}</dd></div>
                <div><dt>Eyes closed</dt><dd>{(seen ? Words.Duration(summary.ClosedSeconds) : Words.Absent)}</dd></div>
                """);
        }

        using var section = html.Open("section");
        html.Add($"<h2>Verdict on each channel</h2>");
        if (summary.Listed.Count > 0)
        {
            WriteTable(html, summary.Listed);
        }

        if (summary.Unlisted.Count > 0)
        {
            html.Add($"<p><b>Good:</b> {string.Join(", ", summary.Unlisted)}.</p>");
        }
    }

    private static void WriteTable(Html html, IReadOnlyList<ChannelSummary> channels)
    {
        using var table = html.Open("table", "verdicts");
        html.Add($"""<tr class="heads"><th>Channel</th><th>Verdict</th><th>Clean</th><th>Main cause</th></tr>""");
        foreach (ChannelSummary channel in channels)
        {
            if (channel.Screened is { } screened)
            {
                html.Add($"""
                    <tr><th>{channel.Channel.Name}</th>
                    <td class="{screened.Verdict.Name()}">{screened.Verdict.Name()}</td>
                    <td>{Words.Percent(screened.Share(EventKinds.None))}</td>
                    <td><i class="swatch {screened.Cause.Name}"></i>{screened.Advice}</td></tr>
                    """);
            }
        }
    }

    public static void WriteMethod(Html html)
    {
        using var section = html.Open("section");
        html.Add($"""
            <h2>Method and limits</h2>
            <dl class="facts">
            <dt>Screening</dt><dd>The signal was played through emulated ADS1299 chips into the EdgeEeg firmware, which
            judges each half second. A small neural network and a few rules find eye and muscle artifacts. Rules find
            the rest; those that no marked recording could check are called unvalidated.</dd>
            <dt>Verdict</dt><dd>Good: clean for {100 * ChannelVerdict.GoodShare} % of the time or more. Bad: off, flat,
            railed, missing or only noise for half of it or more. Spoiled: all others. The recording is unusable if it
            is noise, if over {100 * RecordingVerdict.MostBadChannelShare} % of its channels are bad, or if under
            {100 * RecordingVerdict.LeastReadableShare} % of it can be read. It is doubtful if under
            {100 * RecordingVerdict.UsableCleanShare} % is clean, or if an electrode is at fault; hum, bridges and ECG
            are borne on {100 * RecordingVerdict.MostTaintedChannelShare} % of the channels.</dd>
            <dt>Limits</dt><dd>It is made for people who are awake. Slow waves of sleep, pathological slowing, spikes
            and seizures can all be marked as artifacts, and slight steady muscle tension is let through.
            <b>EdgeEeg is a research instrument, not a medical device. Do not use it for diagnosis or
            treatment.</b></dd>
            </dl>
            """);
    }
}
