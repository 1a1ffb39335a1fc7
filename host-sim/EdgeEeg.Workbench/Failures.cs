using EdgeEeg.Formats;

namespace EdgeEeg.Workbench;

/// <summary>The failures that are no fault of the program's.</summary>
public static class Failures
{
    // ENOSPC and EDQUOT on Linux, EDQUOT on macOS, and Windows's two codes for a full disk.
    private static readonly int[] DiskFull = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    /// <summary>A sentence for the user; null for a failure that deserves its stack trace.</summary>
    public static string? Explain(Exception failure) => failure switch
    {
        _ when IsDiskFull(failure) || IsDiskFull(failure.InnerException) =>
            "The disk is full; free some space, or write somewhere else. Earlier results are as they were.",
        InputException or IOException or UnauthorizedAccessException => failure.Message,
        AggregateException { InnerException: { } inner } => Explain(inner),
        _ => null,
    };

    private static bool IsDiskFull(Exception? failure) => failure is IOException && DiskFull.Contains(failure.HResult);
}
