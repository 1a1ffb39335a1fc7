using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Inference;
using static System.FormattableString;

namespace EdgeEeg.Training.Artifacts;

/// <summary>Compares the device's events with the marks. An event on any channel counts.</summary>
public sealed class ArtifactScore
{
    private const double DistanceSeconds = 1;

    // Rows sort by their section, then by name.
    private readonly SortedDictionary<(int Section, string Name), Tally> _rows = new(
        Comparer<(int Section, string Name)>.Create(
            (a, b) => a.Section != b.Section ? a.Section - b.Section : string.CompareOrdinal(a.Name, b.Name)));

    private readonly SortedDictionary<string, PersonScore> _people = new(StringComparer.Ordinal);

    public void Add(MarkedRecording recording, Model model, ScreenReplay replay)
    {
        var found = new Findings();
        replay(recording.Path, model, found);
        int count = found.Eyes.Count;
        foreach (Mark mark in recording.Marks.Where(mark => mark.Kind != MarkKind.Clean))
        {
            int[] ticks = [.. mark.Ticks(count, 0.001)];
            bool eye = ticks.Any(found.Eye.Contains), muscle = ticks.Any(found.Muscle.Contains);
            var tally = new Tally(1, eye || muscle ? 1 : 0,
                mark.Kind == MarkKind.Other ? null : (mark.Kind == MarkKind.Eye ? eye : muscle) ? 1 : 0);
            if (ticks.Length > 0)
            {
                Count(2, $"{recording.Source}: {mark.Label}", tally);
                if (mark.Kind != MarkKind.Other)
                {
                    Count(0, mark.Kind == MarkKind.Eye ? "All eye marks" : "All muscle marks", tally);
                    Share share = new(1, tally.Flagged);
                    Count(recording.Person, mark.Kind == MarkKind.Eye ? new(Eye: share) : new(Muscle: share));
                }
            }
        }

        foreach (Mark mark in recording.Marks.Where(mark => mark.Eyes != Eyes.Unknown))
        {
            CountEyes(mark.Eyes, [.. mark.Ticks(count, 0.25)], found);
        }

        int[] clean = [.. recording.CleanTicks(count, DistanceSeconds).Index().Where(tick => tick.Item)
            .Select(tick => tick.Index)];
        string what = recording.MarksCleanTime ? "clean" : "over 1 s from a mark";
        Share time = new(Seconds(clean.Length), Seconds(clean.Count(found.Spoiled.Contains)));
        Count(1, $"{recording.Source}: {what} (s)", new Tally(time.Count, time.Flagged, null));
        Count(recording.Person, new(Unmarked: time));
    }

    /// <summary>
    /// For a recording in which the eyes are open, or closed, throughout. No answer counts as a wrong one.
    /// </summary>
    public void Add(string path, Eyes truth, Model model, ScreenReplay replay)
    {
        var found = new Findings();
        replay(path, model, found);
        CountEyes(truth, [.. Enumerable.Range(0, found.Eyes.Count)], found);
    }

    public void Add(ArtifactScore other)
    {
        foreach (var ((section, name), tally) in other._rows)
        {
            Count(section, name, tally);
        }

        foreach (var (person, score) in other._people)
        {
            Count(person, score);
        }
    }

    /// <summary>Null unless there are marked or clean recordings of two people or more.</summary>
    public TextTable? ByPerson() => _people.Count < 2 ? null : PersonScore.Table(_people);

    /// <summary>With the share flagged in each of the folds that were added up to this score.</summary>
    public TextTable Table(params IReadOnlyList<ArtifactScore> folds) => new(
        ["Marks or time", "Count", "Flagged", "Named right", .. folds.Select((_, fold) => $"Fold {fold + 1}")],
        [.. _rows.Select(row => (string[])
        [
            row.Key.Name,
            Invariant($"{row.Value.Count:0}"),
            Percent(row.Value.Flagged / row.Value.Count),
            Percent(row.Value.Named / row.Value.Count),
            .. folds.Select(
                fold => Percent(fold._rows.TryGetValue(row.Key, out Tally part) ? part.Flagged / part.Count : null)),
        ])]);

    private static double Seconds(int ticks) => (double)ticks / Tick.PerSecond;

    public static string Percent(double? share) =>
        share is { } value && double.IsFinite(value) ? Invariant($"{100 * value:0.0} %") : "–";

    private void CountEyes(Eyes truth, int[] ticks, Findings found) => Count(
        3,
        truth == Eyes.Open ? "Eyes open (s)" : "Eyes closed (s)",
        new Tally(
            Seconds(ticks.Length),
            Seconds(ticks.Count(found.Spoiled.Contains)),
            Seconds(ticks.Count(tick => found.Eyes[tick] == truth))));

    private void Count(int section, string name, Tally more) =>
        _rows[(section, name)] = _rows.TryGetValue((section, name), out Tally sum)
        ? new Tally(sum.Count + more.Count, sum.Flagged + more.Flagged, sum.Named + more.Named)
        : more;

    private void Count(string person, PersonScore more) =>
        _people[person] = more.Plus(_people.GetValueOrDefault(person));

    private readonly record struct Tally(double Count, double Flagged, double? Named);

    /// <summary>The ticks that events cover.</summary>
    private sealed class Findings : AnalysisObserver
    {
        public HashSet<int> Eye { get; } = [];

        public HashSet<int> Muscle { get; } = [];

        /// <summary>By eye, muscle or a pop.</summary>
        public HashSet<int> Spoiled { get; } = [];

        public List<Eyes> Eyes { get; } = [];

        public override void TickScreened(Tick tick, Screening screening) => Eyes.Add(screening.Eyes);

        public override void EventFound(EegEvent found)
        {
            if (found.Kind == EventKinds.Eye || found.Kind == EventKinds.Muscle || found.Kind == EventKinds.Pop)
            {
                IEnumerable<int> ticks = Enumerable.Range(
                    (int)(found.OnsetMilliseconds * Tick.PerSecond / 1000),
                    found.DurationMilliseconds * Tick.PerSecond / 1000);
                Spoiled.UnionWith(ticks);
                (found.Kind == EventKinds.Eye ? Eye : found.Kind == EventKinds.Muscle ? Muscle : null)
                ?.UnionWith(ticks);
            }
        }
    }
}
