namespace EdgeEeg.Formats.Joining;

/// <summary>
/// The gaps in the results file beside the parts, which knows a card fault's length without a date.
/// docs/results.md describes it.
/// </summary>
internal static class ResultGaps
{
    private const int Version = 1, KindAt = 12, GapCountAt = 72, SleepKind = 0;
    private const int SleepBlocksAt = 512, OtherBlocksAt = 11_776, BlockBytes = 4096;
    private const int GapsInBlockAt = 512, GapsPerBlock = 16, GapBytes = 32;

    /// <summary>A part may be 42 s longer than the results have it, and a card fault a few seconds off.</summary>
    private const double OnsetSlackSeconds = 45;

    /// <summary>The seconds before each part, for as long as the results and the parts tell the same story.</summary>
    public static double?[] Before(Part[] parts)
    {
        double?[] seconds = new double?[parts.Length];
        if (parts[0].Name is not { Part: 1 } name || !File.Exists(name.ResultsPath))
        {
            return seconds;
        }

        var gaps = new Queue<Gap>(Read(name.ResultsPath, parts.Length));
        double recorded = 0;
        for (int index = 1; index < parts.Length; index++)
        {
            var (earlier, later) = (parts[index - 1], parts[index]);
            recorded += earlier.Recording.DurationSeconds;
            if (later.Name?.Number != name.Number || later.SkipsPartsAfter(earlier)
                || earlier.Recording.Device!.IsCutShort)
            {
                break;
            }

            if (later.Follows == Interruption.None)
            {
                continue;
            }

            if (!gaps.TryDequeue(out Gap gap) || gap.Cause != later.Follows
                || Math.Abs(gap.OnsetSeconds - recorded) > OnsetSlackSeconds)
            {
                break;
            }

            seconds[index] = gap.Seconds is > 0 and < Limits.Seconds ? gap.Seconds : null;

            // A power cut takes no recorded time.
            recorded = gap.OnsetSeconds + (gap.Cause == Interruption.CardFault ? gap.Seconds : 0);
        }

        return seconds;
    }

    private static List<Gap> Read(string path, int most)
    {
        var gaps = new List<Gap>();
        try
        {
            using FileStream file = InputFile.Open(path);
            var bytes = new ByteCursor(file);
            if (!bytes.Bytes(4).AsSpan().SequenceEqual("EEGR"u8) || bytes.I32() != Version)
            {
                return gaps;
            }

            long blocksAt = bytes.At(KindAt).U8() == SleepKind ? SleepBlocksAt : OtherBlocksAt;
            for (int gap = 0, count = Math.Min(bytes.At(GapCountAt).I32(), most); gap < count; gap++)
            {
                long blockAt = blocksAt + (gap / GapsPerBlock * BlockBytes);
                bytes.At(blockAt + GapsInBlockAt + (gap % GapsPerBlock * GapBytes));
                var cause = (Interruption)bytes.I32();
                bytes.Skip(sizeof(int));
                gaps.Add(new Gap(cause, bytes.I64() / 1000.0, bytes.I64() / 1000.0));
            }
        }
        catch (Exception failure) when (failure is InputException or InvalidDataException)
        {
            // The parts join without it, and the gaps that it would have measured are said to be unknown.
        }

        return gaps;
    }

    private readonly record struct Gap(Interruption Cause, double OnsetSeconds, double Seconds);
}
