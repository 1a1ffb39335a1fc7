namespace EdgeEeg.Formats.Edf;

/// <summary>How a recording is cut into the records of an EDF file, which are all of one length.</summary>
internal sealed class RecordPlan
{
    private const double LongestSeconds = 10;
    private const int MostSamples = 1 << 20;

    /// <summary>A count of samples this near to a whole one is whole, as in <see cref="Recording"/>.</summary>
    private const double WholeSlack = 1e-3;

    /// <summary>Every record carries a time stamp, so very short ones are used for short recordings only.</summary>
    private const double ShortSeconds = 0.1;
    private const int MostShortRecords = 20_000;

    /// <param name="recording">The recording.</param>
    /// <param name="channels">Those that are written.</param>
    /// <param name="gaps">All but <see cref="GapForm.Kept"/> make one run of all.</param>
    public RecordPlan(Recording recording, int[] channels, GapForm gaps)
    {
        Segment[] segments = [.. recording.Segments.Where(segment => !segment.IsCalibration)];
        double[] rates = [.. channels.Select(channel => recording.Channels[channel].RateHz)];
        if (rates.Length == 0)
        {
            Runs.Add(new Run(0, []) { Records = 1 });
            return;
        }

        double trueSeconds = Choose(recording.Path, rates, segments);
        Seconds = EdfField.Round(trueSeconds);
        Samples = [.. rates.Select(rateHz => (int)Math.Round(rateHz * trueSeconds))];
        StatedShare = Seconds / trueSeconds;

        // The first record must start within a second of the header's time, even if the signal does not.
        if (segments is [{ OnsetSeconds: > 0 }, ..])
        {
            segments = [new Segment(0, 0), .. segments];
        }

        foreach (Segment segment in segments)
        {
            // A gap that ends within the last record cannot be stamped.
            if (Runs.Count == 0 || (gaps == GapForm.Kept
                && segment.OnsetSeconds > Runs[^1].OnsetSeconds + (Runs[^1].Records * Seconds) - 1e-6))
            {
                Runs.Add(new Run(segment.OnsetSeconds, []));
            }

            Run run = Runs[^1];
            run.Segments.Add(segment);
            run.Records = Math.Max(
                Runs.Count == 1 ? 1 : 0,
                (long)Math.Ceiling(((segment.EndSeconds - run.OnsetSeconds) / trueSeconds) - (0.01 / Samples.Max())));
        }

        // Our reader finds its way by the annotations, so for it even a part of a sample counts.
        MarksGaps = gaps == GapForm.Marked && segments.Length > 1;
        double leastSamples = MarksGaps ? WholeSlack : 0.5;
        foreach (Run run in Runs)
        {
            IEnumerable<double> resumed = run.Segments.Skip(1).Select(s => s.OnsetSeconds)
                .Append(run.OnsetSeconds + (run.Records * trueSeconds));
            Filled.AddRange(run.Segments.Zip(resumed, (s, end) => (s.EndSeconds, end - s.EndSeconds))
                .Where(f => f.Item2 * rates.Max() > leastSamples));
        }
    }

    /// <summary>The length of a record as the header states it; 0 in a file of annotations alone.</summary>
    public double Seconds { get; }

    /// <summary>A record's stated length over its true one, which differ for a measured rate.</summary>
    public double StatedShare { get; } = 1;

    /// <summary>Whether there are gaps, which our reader is to take from <see cref="Filled"/>.</summary>
    public bool MarksGaps { get; }

    /// <summary>For each channel, in each record.</summary>
    public int[] Samples { get; } = [];

    public List<Run> Runs { get; } = [];

    /// <summary>The stretches of the records for which the recording has no samples.</summary>
    public List<(double OnsetSeconds, double DurationSeconds)> Filled { get; } = [];

    public long Records => Runs.Sum(run => run.Records);

    /// <summary>Where a segment starts among a channel's samples in a run.</summary>
    public long Offset(Run run, Segment segment, double rateHz)
    {
        double exact = (segment.OnsetSeconds - run.OnsetSeconds) * rateHz;
        return (long)(MarksGaps ? Math.Ceiling(exact - WholeSlack) : Math.Round(exact));
    }

    private static bool IsWhole(double count) => Math.Abs(count - Math.Round(count)) < 1e-4;

    /// <summary>
    /// First a length that keeps the rates, then one near a second that needs no filling, or else a short one.
    /// </summary>
    private static double Choose(string path, double[] rates, Segment[] segments)
    {
        double fastest = rates.Max(), longest = MostSamples / rates.Sum();
        double total = segments.Sum(segment => segment.DurationSeconds);
        double[] distinct = [.. rates.Distinct()];
        int shortest = Enumerable.Range(1, (int)(longest * fastest))
            .FirstOrDefault(
                samples => distinct.All(rateHz => rateHz * samples / fastest is > 0.5 and var count && IsWhole(count)));
        long common = segments.Select(segment => (long)Math.Round(segment.DurationSeconds * fastest))
            .Aggregate(0L, (a, b) => (long)System.Numerics.BigInteger.GreatestCommonDivisor(a, b));
        int multiples = shortest == 0 ? 0 : Math.Max(1, (int)(Math.Min(LongestSeconds, longest) * fastest / shortest));
        var lengths = (
            from multiple in Enumerable.Range(1, multiples)
            let seconds = multiple * shortest / fastest
            let error = Math.Abs((EdfField.Round(seconds) / seconds) - 1)
            where error < 1e-4 && (seconds >= ShortSeconds || total / seconds <= MostShortRecords)
            select (Seconds: seconds, Divides: common % (multiple * shortest) == 0, Error: error)).ToList();
        if (lengths.Count == 0)
        {
            throw new InputException(path, "has sampling rates that fit no common EDF record; convert it to CSV");
        }

        // A measured rate such as 256.016 Hz has no exact length. 2 parts in a million are 0.06 s a night.
        double least = lengths.Min(length => length.Error), allowed = least < 1e-12 ? 1e-12 : Math.Max(least, 2e-6);
        return lengths.Where(length => length.Error <= allowed)
            .MinBy(length => (!length.Divides, length.Error > 2e-7,
                Math.Abs(Math.Log(length.Seconds / (length.Divides ? 1 : ShortSeconds)))))
            .Seconds;
    }

    /// <summary>Records that follow each other without a gap, and the segments in them.</summary>
    internal sealed record Run(double OnsetSeconds, List<Segment> Segments)
    {
        public long Records { get; set; }
    }
}
