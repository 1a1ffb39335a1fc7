using static System.FormattableString;

namespace EdgeEeg.Training.Waves;

/// <summary>In seconds.</summary>
public readonly record struct Stretch(double From, double To)
{
    /// <summary>In order of time, with those that overlap made one.</summary>
    public static List<Stretch> Join(IEnumerable<Stretch> stretches)
    {
        var joined = new List<Stretch>();
        foreach (Stretch next in stretches.OrderBy(stretch => stretch.From))
        {
            if (joined.Count > 0 && next.From <= joined[^1].To)
            {
                joined[^1] = joined[^1] with { To = Math.Max(joined[^1].To, next.To) };
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    /// <summary>Intersection over union; negative where they do not meet.</summary>
    public double Overlap(Stretch other) =>
        (Math.Min(To, other.To) - Math.Max(From, other.From)) / (Math.Max(To, other.To) - Math.Min(From, other.From));
}

/// <summary>Found events against marked ones, matched one to one.</summary>
public readonly record struct EventScore(int Marked, int Found, int Matched)
{
    public const double LeastOverlap = 0.2;

    public static readonly string[] Headings = ["Marked", "Found", "Matched", "Precision", "Recall", "F1"];

    public double F1 => Matched == 0 ? 0 : 2.0 * Matched / (Marked + Found);

    /// <summary>The pairs that overlap most are matched first.</summary>
    public static EventScore Of(IReadOnlyList<Stretch> marked, IReadOnlyList<Stretch> found)
    {
        bool[] markTaken = new bool[marked.Count], findTaken = new bool[found.Count];
        var pairs = marked.Index()
            .SelectMany(mark => found.Index()
                .Select(find => (Mark: mark.Index, Find: find.Index, Overlap: mark.Item.Overlap(find.Item))))
            .Where(pair => pair.Overlap > LeastOverlap)
            .OrderByDescending(pair => pair.Overlap);
        foreach (var (mark, find, _) in pairs)
        {
            if (!markTaken[mark] && !findTaken[find])
            {
                markTaken[mark] = findTaken[find] = true;
            }
        }

        return new EventScore(marked.Count, found.Count, markTaken.Count(taken => taken));
    }

    public static EventScore Pool(IEnumerable<EventScore> scores) => scores.Aggregate(
        default(EventScore), (sum, score) =>
            new(sum.Marked + score.Marked, sum.Found + score.Found, sum.Matched + score.Matched));

    public string[] Cells() =>
        [$"{Marked}", $"{Found}", $"{Matched}", Share(Found), Share(Marked), Invariant($"{F1:0.000}")];

    private string Share(int whole) => whole == 0 ? "–" : Invariant($"{(double)Matched / whole:0.00}");
}
