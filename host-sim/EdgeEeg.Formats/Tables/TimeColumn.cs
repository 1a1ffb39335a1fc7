using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Tables;

/// <summary>
/// Finds the rate and the gaps of a table from its times, which may be rounded or stamped on arrival.
/// </summary>
/// <param name="path">The file, for errors.</param>
/// <param name="unitSeconds">Seconds in the column's unit, if it is stated.</param>
/// <param name="knownRateHz">The rate, if the user or the file gives it.</param>
/// <param name="isClock">The times start again at midnight, unless they have dates.</param>
internal sealed class TimeColumn(string path, double? unitSeconds, double? knownRateHz, bool isClock)
{
    private const int LearningRows = 4096;

    /// <summary>Below this, times in milliseconds have been taken for seconds.</summary>
    private const double LowestGuessHz = 20;

    /// <summary>From here on, a multiple of 60 may be a usual rate with times in minutes.</summary>
    private const double MinutesGuessHz = 3000;

    /// <summary>Times of arrival that average within this share of a device's rate mean that rate.</summary>
    private const double DeviceRateShare = 0.05;

    private static readonly double[] UsualUnits = [1, 1e-3, 1e-6, 1e-9, 60];

    private List<(long Row, double Time)>? _early = [];
    private (long Row, double Time) _last;
    private double _step;
    private double _slack;
    private double _unit;
    private double _span;
    private double _jitter;
    private long _steps;
    private long _stepsBack;
    private bool _isEven;

    public RowGaps Gaps { get; } = new(path);

    /// <summary>The first time, in seconds.</summary>
    public double FirstSeconds { get; private set; }

    /// <summary>At the end: the rate that the times alone give, if they advance.</summary>
    public double? TimedRateHz => _span > 0 ? _steps / (_span * _unit) : null;

    /// <summary>The rates that the recorder has, if it is known.</summary>
    public double[] DeviceRatesHz { get; init; } = [];

    /// <summary>Whether times rise by about one step from each to the next, apart from a few gaps.</summary>
    public static bool AreEven(IReadOnlyList<double> steps, out double step)
    {
        double median = steps.Order().ElementAtOrDefault((steps.Count - 1) / 2);
        double[] usual = [.. steps.Where(other => Math.Abs(other - median) <= 0.501 * median)];
        step = usual.DefaultIfEmpty().Average();
        bool comeInBursts = steps.Count - usual.Length > 3 && steps.Sum() > 4 * usual.Sum();
        return median > 0 && usual.Length >= 0.8 * steps.Count && !comeInBursts
            && !steps.Any(other => other >= 0 && other < median / 4);
    }

    public void Add(long row, double time)
    {
        if (double.IsNaN(time))
        {
            return;
        }

        if (_early == null)
        {
            Follow(row, time);
            return;
        }

        _early.Add((row, time));
        if (_early.Count == LearningRows)
        {
            Learn();
        }
    }

    /// <summary>Ends the column, and returns the rate.</summary>
    public double Finish(List<string> warnings)
    {
        if (_early != null)
        {
            Learn();
        }

        if (_stepsBack > 0)
        {
            warnings.Add($"The times step back ({_stepsBack}); the rows are laid end to end there.");
        }

        if (Gaps.Count > 0)
        {
            warnings.Add(Invariant($"The times have gaps ({Gaps.Count}, {Gaps.Seconds:G4} s in all), which are kept."));
        }

        if (!(_span > 0))
        {
            return knownRateHz ?? throw Ask("has times that do not advance");
        }

        double doubt = 1e-9 + (2 * _jitter * Math.Sqrt(1 + Gaps.Count + _stepsBack) / _span);
        double rateHz = Rates.Simplest(_steps / (_span * _unit), doubt);
        if (knownRateHz is double known)
        {
            if (Math.Abs(rateHz - known) > known * (0.01 + doubt))
            {
                warnings.Add(
                    Invariant($"The times suggest {rateHz:G6} Hz, but the given rate of {known:G6} Hz is used."));
            }

            return known;
        }

        if (Array.Find(DeviceRatesHz, hz => Math.Abs(rateHz - hz) <= hz * DeviceRateShare) is > 0 and var deviceHz)
        {
            if (Math.Abs(rateHz - deviceHz) > deviceHz * (0.01 + doubt))
            {
                warnings.Add(Invariant(
                    $"The times suggest {rateHz:G4} Hz, but the device's {deviceHz} Hz is used; samples may be lost."));
            }

            return deviceHz;
        }

        if (!_isEven)
        {
            warnings.Add(Invariant(
                $"The times are uneven, so their average of {rateHz:G6} Hz is used; --rate gives the true rate."));
        }
        else if (Math.Abs((_span / _steps) - _step) > 0.02 * _step)
        {
            throw Ask("has times whose step changes on the way");
        }

        return rateHz;
    }

    /// <summary>
    /// How far a time can be off if it was printed with six digits, as Biopac does, or held in a single.
    /// </summary>
    private static double Rounding(double time, double before)
    {
        double grain = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(time))) - 5);
        bool IsOnGrain(double value) => Math.Abs((value / grain) - Math.Round(value / grain)) < 1e-6;
        return IsOnGrain(time) && IsOnGrain(before)
            ? grain
            : Math.Abs(time) * (Math.Abs(time) < 1e6 ? 1.2e-7 : 4.5e-16);
    }

    private double Between(double before, double time) =>
        time - before + (isClock && time < before - (ClockTime.DaySeconds / 2) && before < ClockTime.DaySeconds
            ? ClockTime.DaySeconds
            : 0);

    private void Learn()
    {
        List<(long Row, double Time)> early = _early!;
        _early = null;
        double[] steps = [.. early.Zip(early.Skip(1), (a, b) => Between(a.Time, b.Time) / (b.Row - a.Row))];
        if (steps.Count(step => step < 0) > steps.Count(step => step > 0))
        {
            throw new InputException(path, "has times that run backwards; sort its rows from the earliest");
        }

        _isEven = AreEven(steps, out _step);
        _step = _isEven ? _step : steps.Where(step => step >= 0).DefaultIfEmpty().Average();
        _last = early.FirstOrDefault();
        _unit = unitSeconds ?? ClockTime.UnixUnit(_last.Time) ?? GuessUnit();
        FirstSeconds = _last.Time * _unit;

        // Rows that are stamped on arrival come in bursts, and only a long silence is a gap.
        _slack = _isEven ? 0.501 * _step : Math.Max(1.5 / _unit, 2 * _step);
        early.Skip(1).ToList().ForEach(next => Follow(next.Row, next.Time));
    }

    private double GuessUnit()
    {
        if (knownRateHz is double known)
        {
            double fitting = _step > 0 ? 1 / (_step * known) : 1;
            return fitting is > 0.5 and < 2
                ? 1
                : UsualUnits.FirstOrDefault(unit => Math.Abs((unit / fitting) - 1) < 0.2, fitting);
        }

        double rateHz = 1 / _step;
        return !(_step > 0) || rateHz is >= LowestGuessHz and < MinutesGuessHz * 0.99
            || (rateHz is >= LowestGuessHz and <= 50_000 && Math.Abs(Math.IEEERemainder(rateHz, 60)) > 5)
            ? 1
            : throw Ask(Invariant($"has times in steps of {_step:G6} but no unit for them"));
    }

    private void Follow(long row, double time)
    {
        long rows = row - _last.Row;
        double elapsed = Between(_last.Time, time), excess = elapsed - (rows * _step);
        bool jumps = (excess > _slack || elapsed < -_slack) && Math.Abs(excess) > _slack + Rounding(time, _last.Time);
        if (!jumps)
        {
            (_span, _steps, _jitter) = (_span + elapsed, _steps + rows, Math.Max(_jitter, Math.Abs(excess)));
        }
        else if (excess > 0)
        {
            Gaps.Add(row, excess * _unit);
        }
        else
        {
            _stepsBack++;
        }

        _last = (row, time);
    }

    private InputException Ask(string problem) =>
        new(path, $"{problem}, so its sampling rate is unknown; give it with --rate");
}
