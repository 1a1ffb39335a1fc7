using System.Globalization;
using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>An epoch under review.</summary>
/// <param name="OnsetSeconds">From the recording's first sample.</param>
/// <param name="DeviceStage">The final stage that the device gave it.</param>
/// <param name="PersonStage">Null until a person has set or confirmed it.</param>
[Experimental("EDGEEEG001")]
public readonly record struct ReviewedEpoch(
    double OnsetSeconds, ScoredStage DeviceStage, ScoredStage? PersonStage = null)
{
    public ScoredStage Stage => PersonStage ?? DeviceStage;

    public bool IsSetByPerson => PersonStage != null;
}

/// <summary>A stretch of all channels that a person marked as unusable.</summary>
[Experimental("EDGEEEG001")]
public readonly record struct BadSpan(double OnsetSeconds, double DurationSeconds)
{
    public double EndSeconds => OnsetSeconds + DurationSeconds;
}

/// <summary>review.csv: a person's stages and bad spans for one recording. docs/review.md has the format.</summary>
/// <param name="RecordingName">As summary.json names it.</param>
/// <param name="DurationSeconds">The recording's length, gaps included.</param>
/// <param name="Epochs">Every whole epoch, from the first on.</param>
[Experimental("EDGEEEG001")]
public sealed record ReviewFile(string RecordingName, double DurationSeconds, IReadOnlyList<ReviewedEpoch> Epochs)
{
    public const string FileName = "review.csv";
    public const int FormatVersion = 1;

    internal const string Signature = "# edgeeeg_review";
    internal const string StartFormat = "yyyy-MM-dd'T'HH:mm:ss";
    internal const string EpochRow = "epoch", BadRow = "bad", Person = "person", Device = "device";

    internal static readonly string[] Columns = ["type", "onset_s", "duration_s", "stage", "set_by", "device_stage"];

    /// <summary>Empty if the person gave no name.</summary>
    public string Scorer { get; init; } = "";

    /// <summary>The clock time of the first sample, to the second, where the recording gives it.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Tells apart recordings that share name, start and length. Empty if unknown.</summary>
    public string SignalChecksum { get; init; } = "";

    /// <summary>30 s, or slightly more or less for a device whose clock is off.</summary>
    public double EpochSeconds { get; init; } = Hypnogram.EpochSeconds;

    /// <summary>The epoch that was last on the page.</summary>
    public int CurrentEpoch { get; init; }

    /// <summary>In order of onset. None overlaps another.</summary>
    public IReadOnlyList<BadSpan> BadSpans { get; init; } = [];

    /// <summary>Whether a file calls itself a review, of any version.</summary>
    public static bool Recognises(string path) => RecordingFile.IsText(path) && ReviewReader.HasSignature(path);

    /// <summary>Reads it as written, or as a spreadsheet saved it again.</summary>
    /// <exception cref="InputException">It is damaged, or of a later version.</exception>
    public static ReviewFile Read(string path) => new ReviewReader(path).Read();

    /// <summary>Puts spans in order, and joins those that touch.</summary>
    public static BadSpan[] Joined(IEnumerable<BadSpan> spans)
    {
        var joined = new List<BadSpan>();
        foreach (BadSpan span in spans.OrderBy(span => span.OnsetSeconds))
        {
            if (joined is [.., var last] && span.OnsetSeconds <= last.EndSeconds)
            {
                double end = Math.Max(last.EndSeconds, span.EndSeconds);
                joined[^1] = last with { DurationSeconds = Math.Round(end - last.OnsetSeconds, 3) };
            }
            else
            {
                joined.Add(span);
            }
        }

        return [.. joined];
    }

    public void Write(TextWriter writer)
    {
        writer.WriteLine(Invariant($"{Signature},{FormatVersion}"));
        writer.WriteLine($"# recording,{TextCell(RecordingName)}");
        writer.WriteLine($"# start,{Start?.ToString(StartFormat, CultureInfo.InvariantCulture)}");
        writer.WriteLine(Invariant($"# duration_s,{DurationSeconds:0.###}"));
        writer.WriteLine($"# signal,{TextCell(SignalChecksum)}");
        writer.WriteLine($"# scorer,{TextCell(Scorer)}");
        writer.WriteLine(Invariant($"# epoch_s,{EpochSeconds:0.#########}"));
        writer.WriteLine(Invariant($"# epochs,{Epochs.Count}"));
        writer.WriteLine(Invariant($"# current_epoch,{CurrentEpoch}"));
        writer.WriteLine(string.Join(',', Columns));
        string duration = Invariant($"{EpochSeconds:0.###}");
        foreach (ReviewedEpoch epoch in Epochs)
        {
            writer.Write(Invariant($"{EpochRow},{epoch.OnsetSeconds:0.###},{duration},{NameOf(epoch.Stage)},"));
            writer.WriteLine($"{(epoch.IsSetByPerson ? Person : Device)},{NameOf(epoch.DeviceStage)}");
        }

        foreach (BadSpan span in BadSpans)
        {
            writer.WriteLine(Invariant($"{BadRow},{span.OnsetSeconds:0.###},{span.DurationSeconds:0.###},,{Person},"));
        }
    }

    /// <summary>A stage as this file spells it.</summary>
    public static string NameOf(ScoredStage stage) => stage switch
    {
        ScoredStage.S1 => "N1",
        ScoredStage.S2 => "N2",
        ScoredStage.S3 => "S3",
        ScoredStage.S4 => "S4",
        _ => StageNames.Of(stage),
    };

    /// <summary>
    /// Quoted, with an apostrophe wherever a spreadsheet could start a formula: in much of Europe it starts a new cell
    /// at a semicolon, whatever the quotes say.
    /// </summary>
    private static string TextCell(string text)
    {
        IEnumerable<string> pieces = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Split(';')
            .Select(piece => NeedsApostrophe(piece) ? "'" + piece : piece);
        return $"\"{string.Join(';', pieces).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>Undoes <see cref="TextCell"/>'s apostrophes.</summary>
    internal static string TextOf(string cell) => string.Join(
        ';', cell.Split(';').Select(piece => piece.StartsWith('\'') && NeedsApostrophe(piece) ? piece[1..] : piece));

    private static bool NeedsApostrophe(string text) =>
        text.AsSpan().TrimStart("'\" ").TrimStart() is ['=' or '+' or '-' or '@', ..];
}
