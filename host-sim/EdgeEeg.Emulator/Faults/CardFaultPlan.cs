using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Emulator.Faults;

/// <summary>Makes a <see cref="CardModel"/> slow, full or away when the faults say so.</summary>
/// <remarks>Only the thread that runs the board spends virtual time: requests to a desktop server take none.</remarks>
[Experimental("EDGEEEG001")]
public sealed class CardFaultPlan
{
    private const int LongestWaitMicroseconds = 1_000_000;

    private readonly CardModel _card;
    private readonly FaultyBoard _board;
    private readonly Action<int> _wait;
    private readonly Fault[] _removals;
    private readonly Fault[] _fillings;
    private readonly double _timedFromSeconds;
    private bool _callHasWritten;
    private double _lookedSeconds = double.NegativeInfinity;

    public CardFaultPlan(CardModel card, IReadOnlyList<Fault> faults, FaultyBoard board, Action<int> wait)
    {
        (_card, _board, _wait) = (card, board, wait);
        _removals = [.. faults.Where(fault => fault.Kind == FaultKind.RemovedCard)];
        _fillings = [.. faults.Where(fault => fault.Kind == FaultKind.FullCard)];
        if (faults.LastOrDefault(fault => fault.Kind == FaultKind.SectorTime) is Fault timing)
        {
            card.Options = card.Options with
            {
                SectorMicroseconds = (int)(timing.Size * 1000),
                ClusterBytes = timing.ClusterKilobytes << 10,
            };
            _timedFromSeconds = timing.At;
        }

        card.BeforeCall = () =>
        {
            _callHasWritten = false;
            Strike();
        };
        card.BeforeWrite += Stall;
        card.Spend = microseconds =>
            Wait(_timedFromSeconds == 0 || board.Seconds >= _timedFromSeconds ? microseconds : 0);
    }

    private void Strike()
    {
        _board.RequirePower();
        double now = _board.Seconds;
        bool wasPulled = false, isOut = false, isFull = false;
        foreach (Fault removal in _removals)
        {
            wasPulled |= removal.LatestOnset(now) > _lookedSeconds;
            isOut |= removal.IsActive(now);
        }

        foreach (Fault filling in _fillings)
        {
            isFull |= filling.IsActive(now);
        }

        _lookedSeconds = now;
        if (_removals.Length > 0)
        {
            _card.IsInserted = !wasPulled;
            _card.IsInserted = !isOut;
        }

        _card.IsFull = _fillings.Length > 0 ? isFull : _card.IsFull;
    }

    private void Stall()
    {
        if (!_callHasWritten && _board.IsRunByThisThread)
        {
            _callHasWritten = true;
            Wait((long)(_board.TakeStall() * 1e6));
        }
    }

    private void Wait(long microseconds)
    {
        for (; microseconds > 0 && _board.IsRunByThisThread; microseconds -= LongestWaitMicroseconds)
        {
            _wait((int)Math.Min(microseconds, LongestWaitMicroseconds));
            Strike();
        }
    }
}
