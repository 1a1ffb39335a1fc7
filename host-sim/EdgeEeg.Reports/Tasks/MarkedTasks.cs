using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;

namespace EdgeEeg.Reports.Tasks;

/// <summary>
/// Plays a file's markers to the firmware's per-task sums and hand trials, as a person at the bedside would.
/// </summary>
/// <remarks>
/// Markers with the same text, in any case, are one task. One without a duration lasts until the next begins. A second
/// counts only if it lies wholly within a marker.
/// </remarks>
public sealed class MarkedTasks
{
    public const int MostTasks = 32;

    /// <summary>Onsets that were rounded, or fall a sample late, do not cost a second.</summary>
    private const double SlackSeconds = 0.05;

    private readonly Queue<Stretch> _coming = new();
    private readonly List<Stretch> _open = [];
    private readonly HandTrials _hands;
    private Stretch? _trial;

    /// <param name="hands">Takes the trials. Several recordings of one person may share it.</param>
    public MarkedTasks(IEnumerable<Marker> markers, HandLabels labels, HandTrials hands)
    {
        Marker[] sorted = [.. markers.OrderBy(marker => marker.OnsetSeconds)];
        string[] texts = [.. sorted.Select(marker => marker.Text).Distinct(StringComparer.OrdinalIgnoreCase)];
        Names = [.. texts.Take(MostTasks)];
        LeftOut = texts.Length - Names.Length;
        Powers = new TaskPowers(Names.Length);
        _hands = hands;
        var stretches = new Stretch[sorted.Length];
        double next = double.PositiveInfinity;
        for (int index = sorted.Length - 1; index >= 0; index--)
        {
            var (onset, duration, text) = sorted[index];
            next = index + 1 < sorted.Length && sorted[index + 1].OnsetSeconds > onset
                ? sorted[index + 1].OnsetSeconds
                : next;
            int task = Array.FindIndex(Names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
            double end = duration > 0 ? onset + duration : next;
            stretches[index] = new Stretch(task, labels.Of(text), onset, end);
        }

        Stretches = stretches;
        Array.ForEach(stretches, _coming.Enqueue);
    }

    /// <summary>The tasks, in the order of their first markers.</summary>
    public string[] Names { get; }

    /// <summary>How many more texts there were.</summary>
    public int LeftOut { get; }

    public IReadOnlyList<Stretch> Stretches { get; }

    public TaskPowers Powers { get; }

    public bool NamesHands => Stretches.Any(stretch => stretch.Hand != Hand.Unknown);

    public void Add(TaskSecond second)
    {
        while (_coming.TryPeek(out Stretch? next) && next.From <= second.Index + SlackSeconds)
        {
            _open.Add(_coming.Dequeue());
        }

        _open.RemoveAll(stretch => stretch.To < second.Index + 1 - SlackSeconds);
        foreach (int task in _open.Select(stretch => stretch.Task).Where(task => task >= 0).Distinct())
        {
            Powers.Add(task, second);
        }

        Stretch? trial = _open.FindLast(stretch => stretch.Hand != Hand.Unknown);
        if (trial != _trial)
        {
            Finish();
            _trial = trial;
        }

        if (trial != null)
        {
            _hands.Add(second);
        }
    }

    /// <summary>Ends the trial under way.</summary>
    public void Finish()
    {
        _hands.EndTrial(_trial?.Hand ?? Hand.Unknown);
        _trial = null;
    }

    /// <param name="Task">Its index in <see cref="Names"/>, or -1.</param>
    /// <param name="Hand">The hand that its text names.</param>
    /// <param name="From">In the firmware's seconds.</param>
    /// <param name="To">Infinite for a last marker without a duration.</param>
    public sealed record Stretch(int Task, Hand Hand, double From, double To);
}
