using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Reads one stage a line, alone or in a table with epoch numbers, onsets or clock times.</summary>
internal sealed class HypnogramText(string path, HypnogramReadOptions options, Action<string> warn)
{
    private const int MostTitleLines = 50;
    private const int MostLines = 1_000_000;

    private static readonly string[] StageHeadings =
        ["finalstage", "stage", "sleepstage", "stages", "hypnogram", "hypno", "score", "stade", "stadium", "label",
            "description", "annotation", "event"];

    private static readonly string[] OnsetHeadings =
        ["onset", "onsets", "onsetsec", "start", "starts", "times", "timesec", "seconds"];
    private static readonly string[] DurationHeadings = ["duration", "durations", "durationsec"];
    private static readonly double[] OtherEpochSeconds = [1, 2, 4, 5, 10, 15, 20, 60];

    private readonly List<Row> _rows = [];
    private readonly List<string> _titles = [];
    private readonly List<(string Text, string? Time, int RowsBefore)> _lights = [];
    private string[] _headings = [];
    private int _stageColumn = -1;

    /// <summary>The stages, lights off and on, and how long after the recording they start by the clock.</summary>
    public (List<StageSpan> Spans, IReadOnlyList<Marker> Markers, double LateSeconds) Read(Recording? scored)
    {
        using (var lines = new LineReader(path))
        {
            while (lines.ReadText() is string line)
            {
                Take(line, lines.Number);
            }
        }

        if (_rows.Count == 0)
        {
            return ([], [], 0);
        }

        if (_titles.Find(title => !title.Contains("hypno", StringComparison.OrdinalIgnoreCase)) is string skipped)
        {
            warn($"{Path.GetFileName(path)} starts with {FileText.Quote(skipped)}, "
                + "which is no stage and is taken for a title.");
        }

        StageNumbers? numbers = options.Numbers ?? ImpliedNumbers();
        ScoredStage[] stages = [.. _rows.Select(row => StageOf(row, numbers))];
        double[]? onsets = Onsets();
        double seconds = onsets != null
            ? 0
            : options.EpochSeconds ?? numbers?.EpochSeconds ?? UsualEpoch(scored?.DurationSeconds);
        long firstEpoch = onsets == null ? FirstEpoch() : 0;
        List<StageSpan> spans = [.. _rows.Select((row, i) => new StageSpan(
            onsets?[i] ?? ((firstEpoch + i) * seconds), row.DurationSeconds ?? seconds, stages[i]))];

        // Without a time of its own, a marker lies between the stages around it.
        double lastSeconds = spans[^1].DurationSeconds > 0 ? spans[^1].DurationSeconds : Hypnogram.EpochSeconds;
        double Place(int row) => row < spans.Count ? spans[row].OnsetSeconds : spans[^1].OnsetSeconds + lastSeconds;
        Marker[] lights = [.. _lights.Select(light => new Marker(
            (onsets == null ? null : TimeOf(light.Time, Place(light.RowsBefore))) ?? Place(light.RowsBefore),
            0,
            light.Text))];

        // Times from 00:00:00 count from the start; any others are times of day.
        return (spans, lights, ClockTime.Seconds(_rows[0].Lead) is > 0 and var first && scored?.Start is { } start
            ? Math.IEEERemainder(first - start.TimeOfDay.TotalSeconds, ClockTime.DaySeconds)
            : 0);
    }

    private static string Key(string heading) => string.Concat(heading.Where(char.IsLetter)).ToLowerInvariant();

    private static bool IsStage(string cell) => StageNames.Parse(cell) != null || StageNumbers.Number(cell) != null;

    private static string[] Split(string line)
    {
        char separator = "\t;,".FirstOrDefault(line.Contains, ' ');
        string[] cells = separator == ' ' && IsStage(line.Trim().Trim('"'))
            ? [line.Trim().Trim('"')]
            : Cells.Split(line, separator);
        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    /// <summary>On the clock of the rows. Of the days that a time of day may mean, the nearest is taken.</summary>
    private double? TimeOf(string? cell, double near) =>
        ClockTime.Seconds(cell) - ClockTime.Seconds(_rows[0].Lead) is double seconds
            ? near + Math.IEEERemainder(seconds - near, ClockTime.DaySeconds)
            : Numbers.Parse(cell);

    private void Take(string line, long number)
    {
        string[] cells = Split(line);
        if (cells.Length == 0 || cells[0].StartsWith('#') || cells[0].StartsWith("sep=", StringComparison.Ordinal))
        {
            return;
        }

        string? Under(string[] headings) => cells.ElementAtOrDefault(Array.FindIndex(_headings, headings.Contains));

        int column = _stageColumn >= 0 ? _stageColumn : StageColumn(cells);
        bool hasStage = column >= 0 && column < cells.Length && IsStage(cells[column]);
        string? lights = Array.Find([.. cells, string.Join(' ', cells.TakeLast(2))], LightsMarkers.IsEither);
        if (lights != null && (hasStage || cells.Count(LightsMarkers.IsEither) < 2))
        {
            string? time = Under(OnsetHeadings)
                ?? Array.Find(cells, cell => (ClockTime.Seconds(cell) ?? Numbers.Parse(cell)) != null);
            _lights.Add((lights, time, _rows.Count));
            if (!hasStage)
            {
                return;
            }
        }

        if (hasStage)
        {
            string? lead = Under(OnsetHeadings) ?? (cells.Length > 1 ? cells[column == 0 ? 1 : 0] : null);
            _rows.Add(new Row(number, string.Intern(cells[column]), lead, Numbers.Parse(Under(DurationHeadings))));
            _stageColumn = column;
        }
        else if (_rows.Count > 0 || _titles.Count == MostTitleLines || _titles.Contains(line))
        {
            throw new InputException(
                path, $"has {FileText.Quote(line)} in line {number}, which is no stage; use W, N1, N2, N3, R or ?");
        }
        else if (StageHeadings.Select(name => Array.FindIndex(cells, cell => Key(cell) == name))
            .FirstOrDefault(i => i >= 0, -1)
            is >= 0 and var heading && (cells.Length == 1 || line.AsSpan().ContainsAny("\t;,") || cells.Length <= 3))
        {
            (_headings, _stageColumn) = ([.. cells.Select(Key)], cells.Length > 1 && line.AsSpan()
                .ContainsAny("\t;,") ? heading : -1);
        }
        else
        {
            _titles.Add(line);
        }

        if (_rows.Count > MostLines)
        {
            throw new InputException(path, $"has more than the limit of {MostLines} stages; write one for each 30 s");
        }
    }

    /// <summary>Without a heading: the one cell that names a stage, or the last of one or two numbers.</summary>
    private static int StageColumn(string[] cells)
    {
        int named = Array.FindIndex(cells, cell => StageNames.Parse(cell) != null);
        bool restAreTimes = cells.Where((_, i) => i != named)
            .All(cell => Numbers.Parse(cell) != null || ClockTime.Seconds(cell) != null);
        return !restAreTimes ? -1 : named >= 0 ? named : cells.Length <= 2 ? cells.Length - 1 : -1;
    }

    /// <summary>Beside the letters W and R, the numbers 1 to 4 can only be the stages of those names.</summary>
    private StageNumbers? ImpliedNumbers()
    {
        string[] words = [.. _rows.Select(row => row.Stage).Distinct()];
        bool Names(ScoredStage stage) => words.Any(word => StageNames.Parse(word) == stage);
        return !Names(ScoredStage.Wake) ? null
            : StageNumbers.Parse(Names(ScoredStage.Rem) ? "1=S1,2=S2,3=S3,4=S4" : "1=S1,2=S2,3=S3");
    }

    private ScoredStage StageOf(Row row, StageNumbers? numbers) =>
        StageNumbers.Number(row.Stage) is not int number ? StageNames.Parse(row.Stage)!.Value
        : numbers != null && numbers.Stages.TryGetValue(number, out ScoredStage stage) ? stage
        : throw new InputException(path, options.Numbers == null
            ? $"has the stage {number} in line {row.Line}, and laboratories number stages differently; " +
              $"give --stage-numbers {StageNumbers.Choices}"
            : $"has the stage {number} in line {row.Line}, which --stage-numbers does not name; " +
              $"give {StageNumbers.Choices}");

    /// <summary>The times of the rows, or null where they just follow each other.</summary>
    private double[]? Onsets()
    {
        if (_rows.TrueForAll(row => row.Lead == null))
        {
            return null;
        }

        bool isClock = ClockTime.Seconds(_rows[0].Lead) != null;
        double[] values =
            [.. _rows.Select(row => (isClock ? ClockTime.Seconds(row.Lead) : Numbers.Parse(row.Lead)) ?? double.NaN)];
        if (isClock)
        {
            values = [.. values.Select(value => value - values[0] + (value < values[0] ? ClockTime.DaySeconds : 0))];
        }

        double step = values.Length > 1 ? values[1] - values[0] : 1;
        bool isStated = isClock || _headings.Intersect(OnsetHeadings).Any();
        int broken = Enumerable.Range(0, values.Length).FirstOrDefault(
            i => double.IsNaN(values[i])
                || (i > 0 && (isStated ? values[i] <= values[i - 1] : values[i] - values[i - 1] != step)), -1);
        if (broken >= 0 || !(isStated || step is 1 or Hypnogram.EpochSeconds))
        {
            throw new InputException(
                path,
                $"has neither the next epoch number nor a later time in line {_rows[broken < 0 ? 1 : broken].Line}; " +
                "write one stage a line, or head the columns onset_s, duration_s and stage");
        }

        return isStated || step != 1 ? values : null;
    }

    /// <summary>Epochs are counted from 0 or 1; a table that starts later leaves the earlier ones unscored.</summary>
    private long FirstEpoch() => (long)Math.Clamp((Numbers.Parse(_rows[0].Lead) ?? 0) - 1, 0, MostLines);

    private double UsualEpoch(double? recordingSeconds)
    {
        bool Fits(double seconds) =>
            Math.Abs((_rows.Count * seconds) - recordingSeconds!.Value) <= Math.Max(seconds, 2);
        return recordingSeconds == null
            || Math.Abs((_rows.Count * Hypnogram.EpochSeconds) - recordingSeconds.Value) <= 60
            || OtherEpochSeconds.FirstOrDefault(Fits) is not (> 0 and var other)
            ? Hypnogram.EpochSeconds
            : throw new InputException(
                path,
                Invariant($"has {_rows.Count} stages, which fit the recording at {other} s each and not at 30 s; ") +
                Invariant($"give --hypnogram-epoch {other} or 30"));
    }

    /// <summary>A line with a stage. Its lead is the cell that may number or time it.</summary>
    private readonly record struct Row(long Line, string Stage, string? Lead, double? DurationSeconds);
}
