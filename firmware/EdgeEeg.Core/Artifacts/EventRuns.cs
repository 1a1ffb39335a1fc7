using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Joins the consecutive ticks in which one of the watched columns is marked into one event.</summary>
internal sealed class EventRuns(EventKind kind, int watched, DetectorContext context)
{
    public readonly EventKind Kind = kind;

    /// <summary>Every so often, runs of at least this length are cut, so that none is reported too late.</summary>
    private const int PieceTicks = 25 * Tick.PerSecond;

    private readonly int[] _onsets = new int[context.Order.Channels.Length];

    /// <summary>The columns on which a run is under way.</summary>
    public int Running;

    public void Add(int marked, int tickIndex)
    {
        marked &= watched;
        int due = tickIndex % PieceTicks == 0 ? Running | marked : Running ^ marked;
        for (int column = 0; due >> column != 0; column++)
        {
            int bit = due & (1 << column);
            if ((Running & bit) != 0)
            {
                int ticks = tickIndex - _onsets[column];
                if ((marked & bit) != 0 && ticks < PieceTicks)
                {
                    continue;
                }

                context.Report(Kind, column, (long)_onsets[column] * Tick.Milliseconds, ticks * Tick.Milliseconds);
            }

            if (bit != 0)
            {
                _onsets[column] = tickIndex;
            }
        }

        Running = marked;
    }
}
