using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats;

namespace EdgeEeg.Training.Waves;

/// <summary>Compares one replay's waves of one kind with a scorer's marks, which name no channel.</summary>
public sealed class WaveTrial(string path, EventKind kind, IEnumerable<Marker> marks) : AnalysisObserver
{
    private readonly List<Stretch> _found = [];

    public string Path => path;

    /// <summary>The marks whose label names the kind, in any case and with or without its hyphen.</summary>
    public List<Stretch> Marked { get; } =
    [
        .. marks.Where(mark => Letters(mark.Text).Contains(Letters(kind.Name), StringComparison.OrdinalIgnoreCase))
            .Select(mark => new Stretch(mark.OnsetSeconds, mark.OnsetSeconds + mark.DurationSeconds)),
    ];

    /// <summary>A wave that is found on several channels counts once.</summary>
    private EventScore Score => EventScore.Of(Marked, Stretch.Join(_found));

    public static TextTable Table(IReadOnlyList<WaveTrial> trials) => new(
        ["Recording", .. EventScore.Headings],
        [
            .. trials.Select(trial =>
                (string[])[System.IO.Path.GetFileNameWithoutExtension(trial.Path), .. trial.Score.Cells()]),
            ["All", .. EventScore.Pool(trials.Select(trial => trial.Score)).Cells()],
        ]);

    public override void EventFound(EegEvent found)
    {
        if (found.Kind == kind)
        {
            long onset = found.OnsetMilliseconds;
            _found.Add(new Stretch(onset / 1000.0, (onset + found.DurationMilliseconds) / 1000.0));
        }
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetter));
}
