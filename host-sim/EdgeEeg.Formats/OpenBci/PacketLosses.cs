using EdgeEeg.Formats.Tables;
using static System.FormattableString;

namespace EdgeEeg.Formats.OpenBci;

/// <summary>Finds lost packets from a board's counter and the times of arrival, either of which may be wrong.</summary>
/// <remarks>
/// A row's delay is its time less its place among the rows. Packets that were only held up catch up again, while a loss
/// raises the least delay for good. So each run of jumps, in the counter or the times, is judged by the least delay
/// before and after it. Where that is too coarse to tell, the counter is believed. Delays are in samples.
/// </remarks>
internal sealed class PacketLosses(string path, PacketCounter counter, double rateHz)
{
    /// <summary>A lasting delay above this means that the stream was stopped, whatever the counter says.</summary>
    private const double StoppedSeconds = 5;

    /// <summary>A smaller jump in the times alone is not looked into.</summary>
    private const double NotableSeconds = 0.25;

    private const double LongestCatchUpSeconds = 30;

    /// <summary>How far a board's clock may run from the computer's, as a share.</summary>
    private const double Drift = 0.005;

    /// <summary>A counter that is back in step within so many rows was garbled.</summary>
    private const int LongestGarbleRows = 64;

    /// <summary>The delays of the last second.</summary>
    private readonly double[] _recent = [.. Enumerable.Repeat(double.NaN, (int)Math.Clamp(rateHz, 16, 4096))];
    private readonly List<Jump> _jumps = [];
    private (double Index, double Delay) _last = (double.NaN, double.NaN);
    private Delays _before;
    private Delays _after;
    private bool _timesAdvance;
    private long _judgedAtRow;
    private long _repeats;
    private long _wrongCounts;
    private long _wrongTimes;

    public RowGaps Gaps { get; } = new(path);

    /// <summary>Takes a row's counter and its time of arrival; either may be NaN.</summary>
    public void Add(long row, double index, double seconds)
    {
        double delay = (seconds * rateHz) - row, late = delay - _last.Delay;
        double lost = Math.Max(0, counter.Between(_last.Index, index) - (counter.RowsInPacket == 1 ? _repeats : 0));
        if (lost > 0 || (late > NotableSeconds * rateHz && delay > Recent().Most + (NotableSeconds * rateHz)))
        {
            _before = _jumps.Count == 0 ? Recent() : _before;
            _jumps.Add(new Jump(row, _last.Index, lost, double.IsNaN(late) ? 0 : late));
            Limits.CheckSegments(path, _jumps.Count);
            double catchUp = Math.Clamp(_jumps[^1].Late - lost, 0, LongestCatchUpSeconds * rateHz);
            _judgedAtRow = Math.Max(_judgedAtRow, row + _recent.Length + (long)catchUp);
            (_after, _timesAdvance) = (Delays.None, false);
        }
        else
        {
            _timesAdvance |= late > -0.5;
        }

        if (_jumps.Count > 0)
        {
            _after = _after.With(delay);
            WithdrawGarble(row, index);
            if (row >= _judgedAtRow)
            {
                Judge();
            }
        }

        _repeats = index == _last.Index ? _repeats + 1 : 0;
        (_last, _recent[row % _recent.Length]) = ((index, delay), delay);
    }

    /// <summary>Ends the rows, and says what was lost and which witness was wrong.</summary>
    public void Finish(List<string> warnings)
    {
        if (_jumps.Count > 0)
        {
            Judge();
        }

        if (Gaps.Count > 0)
        {
            warnings.Add(
                Invariant($"Packets were lost ({Gaps.Count} gaps, {Gaps.Seconds:G4} s in all); the gaps are kept."));
        }

        if (_wrongCounts > 0)
        {
            warnings.Add(
                $"The packet counter is wrong in places ({_wrongCounts}): it comes back into step, or the time " +
                "stamps show no such loss. Its jumps there are not taken for gaps.");
        }

        if (_wrongTimes > 0)
        {
            warnings.Add(
                $"The time stamps jump in places ({_wrongTimes}) where the packet counter shows no such loss; " +
                "the counter is followed.");
        }
    }

    private Delays Recent() => _recent.Aggregate(Delays.None, (delays, delay) => delays.With(delay));

    private void WithdrawGarble(long row, double index)
    {
        for (int i = _jumps.Count - 1; i >= 0 && row - _jumps[i].Row < LongestGarbleRows; i--)
        {
            Jump first = _jumps[i];
            if (counter.RowsInPacket == 1 && first.Lost > 0 && row > first.Row
                && counter.Between(first.IndexBefore, index) == row - first.Row)
            {
                // The times may still show that a whole round was lost. One wrong count is not worth a warning.
                _jumps[i] = first with { Lost = 0, Late = _jumps.Skip(i).Sum(jump => jump.Late) };
                _jumps.RemoveRange(i + 1, _jumps.Count - i - 1);
                _wrongCounts += row - first.Row > 1 ? 1 : 0;
                return;
            }
        }
    }

    private void Judge()
    {
        double counted = _jumps.Sum(jump => jump.Lost), timed = _after.Least - _before.Least;
        double doubt = 0.5 + Math.Max(_before.Spread, _after.Spread)
            + (Drift * (_jumps[^1].Row - _jumps[0].Row + _recent.Length));
        if (_timesAdvance && timed > -doubt && counted > timed + doubt)
        {
            FollowTimes(counted, timed, doubt);
        }
        else if (timed > counted)
        {
            AddUncounted(timed - counted, doubt);
        }

        foreach (Jump jump in _jumps.Where(jump => jump.Lost > 0))
        {
            Gaps.Add(jump.Row, jump.Lost / rateHz);
        }

        _jumps.Clear();
        _judgedAtRow = 0;
    }

    /// <summary>The counter claims more than the time that went by.</summary>
    private void FollowTimes(double counted, double timed, double doubt)
    {
        _wrongCounts++;
        Jump latest = _jumps.MaxBy(jump => jump.Late);
        _jumps.RemoveAll(jump => jump.Late < jump.Lost / 2);
        if (Math.Abs(_jumps.Sum(jump => jump.Lost) - timed) > doubt)
        {
            // Wrong counts add whole rounds, so the rest may still be exact.
            double rest = counted % counter.Round;
            _jumps.Clear();
            _jumps.Add(latest with { Lost = Math.Abs(rest - timed) <= doubt ? rest : timed > doubt ? timed : 0 });
        }
    }

    /// <summary>More time went by than the counter shows: it went round, or the stream was stopped.</summary>
    private void AddUncounted(double samples, double doubt)
    {
        foreach (int i in Enumerable.Range(0, _jumps.Count).OrderBy(i => _jumps[i].Lost - _jumps[i].Late).ToArray())
        {
            Jump jump = _jumps[i];
            double surplus = Math.Min(samples, jump.Late - jump.Lost + _before.Spread);
            if (!(surplus > NotableSeconds * rateHz))
            {
                return;
            }

            double rounds = Math.Floor((surplus / counter.Round) + 0.25) * counter.Round;
            double added = surplus > StoppedSeconds * rateHz || (!counter.IsCounting && surplus > doubt) ? surplus
                : counter.IsCounting && (jump.Lost > 0 || Math.Abs(surplus - rounds) <= doubt) ? rounds
                : 0;
            _wrongTimes += surplus - added > Math.Max(doubt, NotableSeconds * rateHz) ? 1 : 0;
            _jumps[i] = jump with { Lost = jump.Lost + added };
            samples -= surplus;
        }
    }

    /// <summary>The samples that are missing before a row: Lost by the counter, and Late by its time.</summary>
    private readonly record struct Jump(long Row, double IndexBefore, double Lost, double Late);

    private readonly record struct Delays(double Least, double Most)
    {
        public static Delays None => new(double.NaN, double.NaN);

        public double Spread => Most - Least;

        public Delays With(double delay) => new(double.MinNumber(Least, delay), double.MaxNumber(Most, delay));
    }
}
