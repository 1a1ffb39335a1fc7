using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Sleep;

namespace EdgeEeg.Reports.Page;

/// <summary>A row for each sleep cycle.</summary>
internal static class CycleSection
{
    public static void Write(Html html, Night night)
    {
        if (night.Summary.Course is not { Cycles: { Count: > 0 } cycles })
        {
            return;
        }

        static double? Minutes(int epochs) => Units.Minutes(epochs * SleepStages.EpochSeconds);

        using var section = html.Open("section");
        html.Add($"<h2>Sleep cycles <small>after {SleepCycle.Rule}</small></h2>");
        using var scroller = html.Open("div", "scrolls");
        using var table = html.Open("table");
        html.Add($"""
            <tr class="heads"><th>Cycle</th><th>From</th><th>To</th><th>Minutes</th><th>Non-REM</th><th>REM</th></tr>
            """);
        foreach (var (index, (first, end, nonRem, rem, isComplete)) in cycles.Index())
        {
            html.Add($"""
                <tr><th>{index + 1} <small>{(isComplete ? "" : "incomplete")}</small></th>
                <td>{night.Wording.StartOf(first)}</td><td>{night.Wording.StartOf(end)}</td>
                <td>{Minutes(end - first):0.0}</td><td>{Minutes(nonRem):0.0}</td><td>{Minutes(rem):0.0}</td></tr>
                """);
        }
    }
}
