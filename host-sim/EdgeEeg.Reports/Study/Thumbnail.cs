using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;
using static System.FormattableString;

namespace EdgeEeg.Reports.Study;

/// <summary>A hypnogram or a quality strip, small enough for a row of a table.</summary>
internal sealed class Thumbnail
{
    private const int MostColumns = 200;

    /// <summary>As a hypnogram has them from the top: W, R, N1, N2, N3.</summary>
    private const int Rows = 5;

    private readonly string _title;
    private readonly int _columns;
    private readonly (string Style, string Path)[] _shapes;

    private Thumbnail(string title, Bar[] columns)
    {
        (_title, _columns) = (title, columns.Length);
        _shapes = [.. columns.Distinct().GroupBy(bar => bar.Style, bar => Outline(columns, bar))
            .Select(outlines => (outlines.Key, string.Concat(outlines)))];
    }

    /// <summary>Each column shows the commonest stage of its epochs.</summary>
    public static Thumbnail OfStages(IReadOnlyList<SleepStage> stages) => new(
        "Hypnogram",
        [.. Columns(stages.Count).Select(epochs =>
            BarOf(epochs.CountBy(at => stages[at]).MaxBy(use => use.Value).Key))]);

    /// <summary>Each column is as tall as the share of the EEG that was lost, in its main cause's colour.</summary>
    public static Thumbnail? OfQuality(IReadOnlyList<ChannelSummary> channels)
    {
        Strip[] strips = [.. channels.Where(channel => channel.Channel.IsEeg)
            .Select(channel => channel.Screened?.Causes).OfType<Strip>()];
        return strips.Length == 0 ? null : new Thumbnail(
            "Signal lost over time",
            [.. Columns(strips[0].Columns).Select(columns =>
                BarOf(cause => strips.Sum(strip => columns.Sum(column => (long)strip[column, cause.Severity]))))]);
    }

    public void Write(Html html)
    {
        html.Add($"""
            <svg role="img" aria-label="{_title}" viewBox="0 0 {_columns} {Rows}" preserveAspectRatio="none">
            """);
        foreach (var (style, path) in _shapes)
        {
            html.Add($"""<path class="{style}" d="{path}"/>""");
        }

        html.Add($"</svg>");
    }

    /// <summary>For each column of the picture, the items that fall in it.</summary>
    private static IEnumerable<int[]> Columns(int items) =>
        Enumerable.Range(0, items).Chunk(Math.Max(1, (items + MostColumns - 1) / MostColumns));

    private static Bar BarOf(SleepStage stage) => stage switch
    {
        SleepStage.Unknown => new Bar(stage.Style(), 0, Rows),
        SleepStage.Wake => new Bar(stage.Style(), 0, 1),
        SleepStage.Rem => new Bar(stage.Style(), 1, 1),
        SleepStage.N1 or SleepStage.S1 => new Bar(stage.Style(), 2, 1),
        SleepStage.N2 or SleepStage.S2 => new Bar(stage.Style(), 3, 1),
        _ => new Bar(stage.Style(), 4, 1),
    };

    private static Bar BarOf(Func<EventKind, long> ticksOf)
    {
        long lost = ChannelVerdict.Faults.Sum(ticksOf);
        int height = lost == 0 ? 0 : (int)Math.Ceiling((double)Rows * lost / (lost + ticksOf(EventKinds.None)));
        return new Bar(ChannelVerdict.Faults.MaxBy(ticksOf)!.Name, Rows - height, height);
    }

    /// <summary>A box for each run of columns that have this bar.</summary>
    private static string Outline(Bar[] columns, Bar bar) => string.Concat(
        from first in Enumerable.Range(0, columns.Length)
        where bar.Height > 0 && columns[first] == bar && (first == 0 || columns[first - 1] != bar)
        let width = columns.Skip(first).TakeWhile(next => next == bar).Count()
        select Invariant($"M{first} {bar.Top}h{width}v{bar.Height}h-{width}z"));

    private readonly record struct Bar(string Style, int Top, int Height);
}
