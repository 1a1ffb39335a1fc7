using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Reads a scorer's text: a list of stages, or a table of stages and events with times.</summary>
internal sealed class HypnogramText(string path, HypnogramReadOptions options, Action<string> warn)
{
    private const string OwnSignature = "# Written by EdgeEeg.";

    public Scoring Read(Recording? scored)
    {
        var lines = new ScoringLines(path);
        var columns = new ScoringColumns(path, lines, scored?.DurationSeconds, warn);
        var rows = new List<ScoringRow>();
        long characters = 0;
        foreach (ScoringRow row in lines.Rows().SelectMany(line => RowsOf(line.Line, line.Cells, columns)))
        {
            rows.Add(row);
            if ((characters += row.Text.Length) > Limits.MarkerCharacters)
            {
                throw new InputException(path, "has more text in its events than the limit; export fewer");
            }
        }

        if (!rows.Exists(row => !row.IsEvent && StageCodes.IsStage(row.Text)))
        {
            return new Scoring([], [], AlignedBy.Order);
        }

        CheckThousands(lines, columns);
        StageNumbers? numbers = options.Numbers
            ?? (columns.Group >= 0 ? StageNumbers.Parse("rk") : StatedNumbers.Of(path, lines.Preamble));
        var codes = new StageCodes(path, numbers, warn);
        bool isTimed = columns.Onset.Column >= 0 || columns.End.Column >= 0 || columns.Duration.Column >= 0;
        CheckTitles(lines, isTimed);
        if (!isTimed)
        {
            int blanksAbove = lines.Headings.Length == 0 && lines.Preamble.TrueForAll(line => line.Length == 0)
                ? lines.Preamble.Count
                : 0;
            return new ListedStages(path, codes, options.EpochSeconds ?? numbers?.EpochSeconds, warn)
                .Read(rows, columns, blanksAbove, scored);
        }

        var (spans, markers, by) = new TimedStages(path, codes, columns, warn).Read(rows, scored, options.Times);
        if (columns.Group >= 0 && Array.Find(markers, marker => IsStrayStage(marker, spans)) is { Text: string stray })
        {
            warn($"{Path.GetFileName(path)} has {FileText.Quote(stray)} for an epoch without a stage, but not in the "
                + "group \"stage\". It is taken for an event.");
        }

        return new Scoring(spans, markers, by)
        {
            IsExported = lines.Preamble.Exists(line => line.StartsWith(OwnSignature, StringComparison.Ordinal)),
        };
    }

    private static bool IsStrayStage(Marker marker, StageSpan[] spans) =>
        marker.DurationSeconds == Hypnogram.EpochSeconds && StageCodes.IsStage(marker.Text)
        && !spans.Any(span => span.OnsetSeconds <= marker.OnsetSeconds && marker.OnsetSeconds < span.EndSeconds);

    private void CheckThousands(ScoringLines lines, ScoringColumns columns)
    {
        var check = new ThousandsCheck(path);
        int[] times = [columns.Epoch, columns.Onset.Column, columns.End.Column, columns.Duration.Column];
        foreach (var (line, cells) in lines.Rows())
        {
            Array.ForEach(times, column => check.Add(line, cells.ElementAtOrDefault(column) ?? ""));
        }

        check.Complete();
    }

    private void CheckTitles(ScoringLines lines, bool isTimed)
    {
        string[] titles = [.. lines.Titles.Where(title => !title.Contains("hypno", StringComparison.OrdinalIgnoreCase)
            && !(isTimed && (lines.Headings.Length > 0 || title.Contains(": ") || title.EndsWith(':'))))];
        if (titles.Length == 0 || lines.Preamble.Contains(StatedNumbers.ElanList))
        {
            return;
        }

        if (titles.CountBy(title => title).FirstOrDefault(count => count.Value > 1).Key is string repeated)
        {
            int line = lines.Preamble.IndexOf(repeated, lines.Preamble.IndexOf(repeated) + 1) + 1;
            throw new InputException(
                path, $"has {FileText.Quote(repeated)} in line {line}, which is no stage; use W, N1, N2, N3, R or ?");
        }

        warn($"{Path.GetFileName(path)} starts with {FileText.Quote(titles[0])}, "
            + "which is no stage and is taken for a title.");
    }

    /// <summary>A line's stage or event, after any note in another of its cells.</summary>
    private static IEnumerable<ScoringRow> RowsOf(long line, string[] cells, ScoringColumns columns)
    {
        string Cell(int column) => cells.ElementAtOrDefault(column) ?? "";
        ScoringTime? Time((int Column, double UnitSeconds) place) =>
            ScoringTime.Parse(Cell(place.Column)) is not { } time ? null
            : time.Kind == TimeKind.Number ? time with { Seconds = time.Seconds * place.UnitSeconds }
            : time;

        var row = new ScoringRow(
            line, Cell(columns.Stage), Time(columns.Epoch >= 0 ? (columns.Epoch, 1) : columns.Onset),
            Time(columns.End), Time(columns.Duration)?.Seconds);
        if (LunaEpoch(Cell(columns.Onset.Column)) is var (onset, seconds))
        {
            var (lastOnset, lastSeconds) = LunaEpoch(Cell(columns.End.Column)) ?? (onset, seconds);
            row = new ScoringRow(
                line, row.Text, new ScoringTime(onset, TimeKind.Elapsed), null, lastOnset + lastSeconds - onset);
        }
        else if (Cell(columns.End.Column).StartsWith('+'))
        {
            row = row with { End = null, DurationSeconds = row.End?.Seconds };
        }

        string note = Array.Find(cells, LightsMarkers.IsEither) ?? Cell(columns.Note);
        bool isStage = StageCodes.IsStage(row.Text);
        if (note.Any(char.IsLetter) && StageNames.Parse(note) == null)
        {
            yield return row with { Text = note, IsEvent = true };
            if (!isStage)
            {
                yield break;
            }
        }

        yield return row with
        {
            IsEvent = columns.Group >= 0 && !Cell(columns.Group).Equals("stage", StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>Luna's e:N counts from 1. A length and a step in seconds may follow, as in e:2:20:10.</summary>
    private static (double Onset, double Seconds)? LunaEpoch(string cell)
    {
        if (cell.Split(':') is not ["e", var number, .. var rest] || StageNumbers.Number(number) is not int epoch)
        {
            return null;
        }

        double seconds = Numbers.Parse(rest.FirstOrDefault()) ?? Hypnogram.EpochSeconds;
        return ((epoch - 1) * (Numbers.Parse(rest.ElementAtOrDefault(1)) ?? seconds), seconds);
    }
}
