namespace EdgeEeg.Formats.Hypnograms;

/// <summary>A stretch of time that a scorer gave one stage. With no duration it lasts until the next.</summary>
internal readonly record struct StageSpan(double OnsetSeconds, double DurationSeconds, ScoredStage Stage)
{
    /// <summary>An event that is called "N2" or "R" and lasts less than this is a wave or a response.</summary>
    public const double ShortestSeconds = 15;

    public double EndSeconds => OnsetSeconds + (DurationSeconds > 0 ? DurationSeconds : Hypnogram.EpochSeconds);

    /// <summary>Gives each 30 s the stage that covers most of it, if at least half of it is scored at all.</summary>
    public static ScoredStage[] ToEpochs(IEnumerable<StageSpan> unordered)
    {
        const double Epoch = Hypnogram.EpochSeconds;
        StageSpan[] spans = [.. unordered.OrderBy(span => span.OnsetSeconds)];
        var epochs = new List<ScoredStage>();
        double[] seconds = new double[(int)ScoredStage.Unscored + 1];
        void CloseEpoch()
        {
            epochs.Add(
                seconds.Sum() >= Epoch / 2 ? (ScoredStage)Array.IndexOf(seconds, seconds.Max()) : ScoredStage.Unscored);
            Array.Clear(seconds);
        }

        double now = 0;
        foreach (var (index, span) in spans.Index())
        {
            double end = span.DurationSeconds > 0 ? span.OnsetSeconds + span.DurationSeconds
                : index + 1 < spans.Length ? spans[index + 1].OnsetSeconds
                : span.OnsetSeconds + Epoch;
            end = Math.Min(end, Limits.Seconds);
            for (now = Math.Max(now, span.OnsetSeconds); now < end;)
            {
                while (now >= (epochs.Count + 1) * Epoch)
                {
                    CloseEpoch();
                }

                double until = Math.Min(end, (epochs.Count + 1) * Epoch);
                seconds[(int)span.Stage] += until - now;
                now = until;
            }
        }

        if (seconds.Sum() >= Epoch / 2)
        {
            CloseEpoch();
        }

        return [.. epochs];
    }
}
