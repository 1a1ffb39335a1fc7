using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Reports.Warnings;

/// <summary>Sees in the staged signal what was done to a whole recording: a filter, a swap of sign, a cut.</summary>
internal sealed class StagingWarnings(IReadOnlyList<ConnectedChannel> channels)
{
    /// <summary>The stager leans on the minutes before and after an epoch.</summary>
    private const int ShortestMinutes = 15;

    /// <summary>At 0.5 Hz, against the most in 1-4 Hz. Real recordings have 0 to -4.</summary>
    private const double HighPassDecibels = -5.5;

    /// <summary>At 28-30 Hz, against 18-20 Hz. Real recordings have up to -7.</summary>
    private const double LowPassDecibels = -12;

    /// <summary>A lower filter leaves noise in both. It shows against 4-8 Hz, or as a cliff within 4 Hz.</summary>
    private const double DeepLowPassDecibels = -40, CliffDecibels = -22;

    /// <summary>So many more of the epochs of N2 and N3 must lean up than down: a share, and standard errors.</summary>
    private const double LeaningShare = 0.3, LeaningErrors = 3.5;

    private const int CentralRow = 5;

    private readonly double[] _decibels = new double[Epoch.SpectrumBins];

    /// <summary>Further back, or between two scalp electrodes, slow waves may point either way.</summary>
    private readonly int _signed = channels
        .Where(channel => !channel.IsBipolar && channel.Input.Place is not { Row: > CentralRow })
        .Sum(channel => 1 << channel.Index);

    private int _epochs;
    private int _staged;
    private int _slowEpochs;
    private int _leaningUp;

    public void Add(Epoch epoch)
    {
        _epochs++;
        if (epoch.Stage == SleepStage.Unknown || epoch.StagedTicks < Epoch.Ticks - 1)
        {
            return;
        }

        _staged++;
        for (int bin = 0; bin < _decibels.Length; bin++)
        {
            _decibels[bin] += 10 * Math.Log10(epoch.Spectrum[bin] + 0.5);
        }

        bool hasSlowWaves = epoch.Stage.Name() is "N2" or "N3" or "S2" or "S3" or "S4";
        if (hasSlowWaves && epoch.Derivation.Minus == 0 && (epoch.Derivation.Plus & _signed) != 0)
        {
            _slowEpochs++;
            _leaningUp += Math.Sign(SlowSkew(epoch.Trace));
        }
    }

    public IEnumerable<string> Sentences()
    {
        if (_staged > 0 && (_decibels[1] - _decibels[2..9].Max()) / _staged < HighPassDecibels)
        {
            yield return $"{Doubts.HighPassed} Without its slow waves, deep sleep is staged too light. "
                + "Export it again with a high-pass of 0.5 Hz or less.";
        }

        if (_staged > 0 && IsLowPassed())
        {
            yield return $"{Doubts.LowPassed} Wake can then pass for sleep. "
                + "Export it again with a low-pass of 30 Hz or more.";
        }

        if (_leaningUp > Math.Max(LeaningShare * _slowEpochs, LeaningErrors * Math.Sqrt(_slowEpochs)))
        {
            yield return "The signal looks upside down: its slow waves point up, where a scalp's point down. "
                + "K-complexes and other waves are then missed. Give --invert, or leave it out if you gave it.";
        }

        if (_epochs * SleepStages.EpochSeconds < ShortestMinutes * 60)
        {
            yield return $"{Doubts.ShortNight}: under {ShortestMinutes} minutes. The stager "
                + "leans on the minutes around each epoch, and the statistics are meant for a night.";
        }
    }

    /// <summary>The third moment of about 0.3-4 Hz, filtered by centred means, which shift no phase.</summary>
    private static double SlowSkew(int[] trace)
    {
        const int Near = Epoch.TraceRateHz / 20, Far = Epoch.TraceRateHz;
        Span<long> sums = stackalloc long[trace.Length + 1];
        for (int at = 0; at < trace.Length; at++)
        {
            sums[at + 1] = sums[at] + trace[at];
        }

        double moment = 0;
        for (int at = Far; at <= trace.Length - Far; at += Near)
        {
            double slow = ((sums[at + Near] - sums[at - Near]) / (2.0 * Near))
                - ((sums[at + Far] - sums[at - Far]) / (2.0 * Far));
            moment += slow * slow * slow;
        }

        return moment;
    }

    private bool IsLowPassed() =>
        Level(28, 30) - Level(18, 20) < LowPassDecibels
        || Level(28, 30) - Level(4, 8) < DeepLowPassDecibels
        || Enumerable.Range(12, 8).Any(hertz => Level(hertz + 4, hertz + 5) - Level(hertz, hertz + 1) < CliffDecibels);

    private double Level(double fromHz, double toHz) =>
        _decibels[(int)(2 * fromHz)..((int)(2 * toHz) + 1)].Average() / _staged;
}
