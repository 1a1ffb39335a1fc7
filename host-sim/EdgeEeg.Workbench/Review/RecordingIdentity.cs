using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Review;

/// <summary>What tells the files of one recording from those of another.</summary>
/// <param name="SignalChecksum">Empty if unknown.</param>
internal sealed record RecordingIdentity(string Name, double Seconds, DateTime? Start, string SignalChecksum = "")
{
    private const double ToleranceSeconds = 1;
    private const int ChecksumBytes = 1 << 16;

    public static RecordingIdentity Of(RecordingDescription recording) =>
        new(recording.FileName, recording.DurationSeconds, recording.Start);

    public static RecordingIdentity Of(ReviewFile review) =>
        new(review.RecordingName, review.DurationSeconds, review.Start, review.SignalChecksum);

    /// <summary>
    /// Of bytes in the middle of a file, which stay as they are when its header is made anonymous or a reader is
    /// improved. The prefix keeps a spreadsheet from taking it for a number.
    /// </summary>
    public static string ChecksumOf(string path)
    {
        using FileStream file = InputFile.Open(path);
        file.Position = file.Length / 2;
        byte[] bytes = new byte[Math.Min(ChecksumBytes, file.Length - file.Position)];
        file.ReadExactly(bytes);
        using var middle = new MemoryStream(bytes);
        return $"crc32c-{Checksum.Of(middle)}";
    }

    /// <summary>A phrase that says how this differs from the recording at hand, or null if it is the same.</summary>
    public string? Difference(RecordingIdentity atHand)
    {
        bool bothHaveChecksums = SignalChecksum.Length > 0 && atHand.SignalChecksum.Length > 0;
        bool isAsLong = Math.Abs(Seconds - atHand.Seconds) < ToleranceSeconds;
        return bothHaveChecksums && SignalChecksum == atHand.SignalChecksum && isAsLong ? null
            : Name != atHand.Name ? $"{Name}, not {atHand.Name}"
            : !isAsLong ? Invariant($"{Name} with {Seconds:0} s, not {atHand.Seconds:0} s")
            : Math.Abs((Start - atHand.Start)?.TotalSeconds ?? 0) >= ToleranceSeconds
                ? Invariant($"{Name} from {Start:yyyy-MM-dd HH:mm:ss}, not {atHand.Start:yyyy-MM-dd HH:mm:ss}")
            : bothHaveChecksums ? $"also called {Name}, but with other samples"
            : null;
    }
}
