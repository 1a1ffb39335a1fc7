using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Which columns of a text hypnogram hold its stages and times. Each is -1 where there is none.</summary>
internal sealed class ScoringColumns
{
    /// <summary>No convention numbers a stage higher, and SpiSOP's artifact flags go up to 3.</summary>
    private const int HighestStage = 9, HighestFlag = 3;

    private const double ToleranceSeconds = 1;

    private readonly string _path;
    private readonly ScoringLines _lines;
    private readonly List<ColumnTally> _tallies;
    private readonly string[] _headings, _keys;

    public ScoringColumns(string path, ScoringLines lines, double? recordingSeconds, Action<string> warn)
    {
        (_path, _lines, _tallies) = (path, lines, ColumnTally.Of(lines));

        // R gives its row names no heading.
        bool hasRowNames = lines.Headings is [not "", ..] && _tallies.Count == lines.Headings.Length + 1
            && _tallies[0] is { IsCounter: true, Numbers: > 1 } && _tallies[^1].Filled == _tallies[0].Filled
            && (_tallies[^1].Named > 0 || !ScoringHeadings.Epoch.Contains(ScoringHeadings.Key(lines.Headings[0])));
        _headings = hasRowNames ? ["", .. lines.Headings] : lines.Headings;
        _keys = [.. _headings.Select(ScoringHeadings.Key).Take(_tallies.Count)];
        Group = _keys.Contains("name") ? Array.IndexOf(_keys, "group") : -1;
        if (_tallies.Count > 0)
        {
            FindStage(warn);
            FindTimes(recordingSeconds);
        }
    }

    public int Stage { get; private set; } = -1;

    /// <summary>Whether other events are to be expected among the stages.</summary>
    public bool HasEvents { get; private set; }

    /// <summary>Events in a column of their own, beside the stages.</summary>
    public int Note { get; private set; } = -1;

    /// <summary>Snooz's, which says "stage" in the rows that are one.</summary>
    public int Group { get; }

    public int Epoch { get; private set; } = -1;

    /// <summary>Whether the epoch numbers are a guess, which holds only if they go up one by one.</summary>
    public bool MustCount { get; private set; }

    public (int Column, double UnitSeconds) Onset { get; private set; } = (-1, 1);

    public (int Column, double UnitSeconds) End { get; private set; } = (-1, 1);

    public (int Column, double UnitSeconds) Duration { get; private set; } = (-1, 1);

    /// <summary>What the layout says of times such as 0:02:00.</summary>
    public HypnogramTimes? Times =>
        KeyOf(Onset.Column).Contains("elapsed", StringComparison.Ordinal) ? HypnogramTimes.Elapsed
        : IsLunas || _lines.Preamble.Exists(line => line.Contains("RemLogic", StringComparison.OrdinalIgnoreCase))
            ? HypnogramTimes.Clock
            : null;

    private bool IsLunas => _path.EndsWith(".annot", StringComparison.OrdinalIgnoreCase) || KeyOf(0) == "class";

    private string KeyOf(int column) => _keys.ElementAtOrDefault(column) ?? "";

    private int[] Where(Func<ColumnTally, bool> test) =>
        [.. Enumerable.Range(0, _tallies.Count).Where(i => i != Stage && test(_tallies[i]))];

    private int[] Headed(string[] names) => [.. names.SelectMany(
        name => Enumerable.Range(0, _keys.Length).Where(i => _keys[i] == name))];

    private void FindStage(Action<string> warn)
    {
        int[] staged = [.. Headed(ScoringHeadings.Stage)
            .Union(Enumerable.Range(0, _keys.Length).Where(i => ScoringHeadings.IsStage(_keys[i])))
            .Where(i => _tallies[i].Named > 0 || _tallies[i].IsNumeric)];
        int[] events = [.. Headed(ScoringHeadings.Event).OrderByDescending(i => _tallies[i].Named)];
        int[] named = [.. Where(tally => tally.Named > 0).OrderByDescending(i => _tallies[i].Named)];

        // RemLogic's column of stages only says in which stage each event fell.
        if (Group >= 0 || (events is [var best, ..] && _tallies[best] is { Named: > 0 } tally
            && (staged.Length == 0 || (ScoringHeadings.Find(_keys, ScoringHeadings.Onset).Column >= 0
                && (tally.NamedKinds > 1 || tally.Named * 2 > _tallies[staged[0]].Filled)))))
        {
            (Stage, HasEvents) = (Group >= 0 ? Array.IndexOf(_keys, "name") : events[0], true);
            return;
        }

        if (staged.Length > 0)
        {
            (Stage, Note) = (staged[0], events.FirstOrDefault(i => !_tallies[i].IsNumeric, -1));
            if (staged.Length > 1 && _keys[Stage] != "finalstage")
            {
                warn($"{Path.GetFileName(_path)} has {staged.Length} columns of stages; "
                    + $"{FileText.Quote(_headings[Stage])} is read, and not {FileText.Quote(_headings[staged[1]])}.");
            }

            return;
        }

        int[] small = Where(one => one is { IsNumeric: true, Most: <= HighestStage });
        int[] unordered = [.. small.Where(i => !_tallies[i].Rises)];
        int[] choices = named.Length > 0 ? [.. named.Where(i => _tallies[i].Named * 2 > _tallies[named[0]].Named)]
            : events.Intersect(small).Any() ? [.. events.Intersect(small)]
            : unordered;
        Stage = choices.FirstOrDefault(_tallies.Count - 1);
        if (choices.Skip(1).Any(i => _tallies[i].Named > 0 || _tallies[i].Most > HighestFlag)
            || (choices.Length > 1 && _tallies[choices[1]].Most > _tallies[Stage].Most))
        {
            warn($"{Path.GetFileName(_path)} has several columns that may be stages; column {Stage + 1} is read.");
        }
    }

    /// <summary>A time outranks epoch numbers, and those a nameless index.</summary>
    private void FindTimes(double? recordingSeconds)
    {
        (int, double) Find(string[] names) =>
            ScoringHeadings.Find(_keys, names) is { Column: >= 0 } found
            && (_tallies[found.Column].IsTimes || _tallies[found.Column].IsNumeric) ? found : (-1, 1);

        (Onset, End, Duration) =
            (Find(ScoringHeadings.Onset), Find(ScoringHeadings.End), Find(ScoringHeadings.Duration));
        if (KeyOf(Onset.Column) == "time" && End.Column < 0 && Duration.Column < 0
            && _tallies[Onset.Column] is { Step: 1, Times: 0 } counted && !(counted.Last * 2 > recordingSeconds))
        {
            (Epoch, Onset) = (Onset.Column, (-1, 1));
            return;
        }

        if (Onset.Column >= 0)
        {
            return;
        }

        // Times without a heading that is known.
        int[] times = [.. Where(tally => tally.IsTimes).Except([End.Column, Duration.Column])];
        int[] numbers = [.. Where(tally => tally is { IsNumeric: true, IsTimes: false })
            .Except([End.Column, Duration.Column])];
        int[] measures = [.. numbers.Where(i => _tallies[i] is { Step: not 1, Most: > HighestFlag })];
        int epochs = Headed(ScoringHeadings.Epoch).Intersect(numbers).FirstOrDefault(-1);
        if (_keys.Length == 0 && (IsLunas || (Stage == 0 && _tallies.Count >= 6 && _tallies[0].Named > 0)))
        {
            int start = _tallies.Count >= 5 ? 3 : _tallies.Count == 4 ? 2 : 1;
            (Onset, End, HasEvents) = ((start, 1), (start + 1, 1), true);
        }
        else if (times.Length > 0 || (epochs < 0 && _keys.Length == 0 && measures.Length >= 2))
        {
            int[] all = times.Length == 0 ? measures
                : Stage == 0 ? [.. times.Union(measures).Order()]
                : [.. times, .. measures.Where(i => i > times[0] && _keys.Length == 0)];
            Onset = (all[0], 1);
            FindSecondTime(all.ElementAtOrDefault(1));
        }
        else if (epochs >= 0)
        {
            Epoch = epochs;
        }
        else if (End.Column < 0 && Duration.Column < 0)
        {
            FindLead(measures.FirstOrDefault(numbers.FirstOrDefault(i => _tallies[i].Rises, -1)), recordingSeconds);
        }
    }

    /// <summary>Whichever of an end and a duration leads to the next row's start more often.</summary>
    private void FindSecondTime(int column)
    {
        if (column == 0 || End.Column >= 0 || Duration.Column >= 0)
        {
            return;
        }

        int ends = 0, durations = 0;
        (ScoringTime? Onset, ScoringTime? Second) before = default;
        foreach (var (_, cells) in _lines.Rows().Where(
            row => StageCodes.IsStage(row.Cells.ElementAtOrDefault(Stage) ?? "")))
        {
            var onset = ScoringTime.Parse(cells.ElementAtOrDefault(Onset.Column));
            ends += (onset?.Seconds - before.Second?.Seconds) is >= 0 and <= ToleranceSeconds ? 1 : 0;
            durations += (onset?.Seconds - before.Onset?.Seconds - before.Second?.Seconds)
                is >= -ToleranceSeconds and <= ToleranceSeconds ? 1 : 0;
            before = (onset, ScoringTime.Parse(cells.ElementAtOrDefault(column)));
        }

        HasEvents = true;
        bool keepsRising = ends > 0 && _tallies[column] is { Rises: true, Numbers: > 2 };
        if ((durations > ends && !keepsRising) || _path.EndsWith(".ids", StringComparison.OrdinalIgnoreCase)
            || (durations == ends && !_tallies[column].Rises && !_tallies[Onset.Column].IsTimes))
        {
            Duration = (column, 1);
        }
        else if (ends > durations || keepsRising || _tallies[column].IsTimes)
        {
            End = (column, 1);
        }
        else if (!_tallies[Onset.Column].IsTimes)
        {
            throw new InputException(
                _path, $"has ends or durations in column {column + 1}; head the columns onset_s, duration_s and stage");
        }
    }

    /// <summary>One column of numbers: Visbrain's ends, onsets 30 s apart, or else epoch numbers.</summary>
    private void FindLead(int column, double? recordingSeconds)
    {
        if (column < 0)
        {
            return;
        }

        ColumnTally tally = _tallies[column];
        if (_lines.Preamble.Exists(line => line.TrimStart('"').StartsWith("*D", StringComparison.Ordinal))
            || (Stage == 0 && tally is { Rises: true, First: > 0, Step: not 1 }
                && (tally.Last - recordingSeconds) is >= -ToleranceSeconds and <= ToleranceSeconds))
        {
            End = (column, 1);
        }
        else if (tally.Step == Hypnogram.EpochSeconds)
        {
            Onset = (column, 1);
        }
        else if (_keys.Length == 0 || tally.Rises)
        {
            (Epoch, MustCount) = (column, true);
        }
    }
}
