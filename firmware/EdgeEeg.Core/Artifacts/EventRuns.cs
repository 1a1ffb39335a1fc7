using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Joins the consecutive ticks in which an input is marked into one event.</summary>
internal sealed class EventRuns(EventKind kind, IEventSink sink)
{
    private const int TickMilliseconds = 1000 / Tick.PerSecond;

    /// <summary>Every so often, runs of at least this length are cut, so that none is reported too late.</summary>
    private const int PieceTicks = 25 * Tick.PerSecond;

    private readonly EegEvent _event = new() { Kind = kind };
    private readonly int[] _onsets = new int[Montage.Count];
    private int _running;

    public void Add(Screening screening, int tickIndex) => Add(screening.Marked(kind, tickIndex), tickIndex);

    /// <summary>Ends every run where the signal does.</summary>
    public void Finish(int ticks) => Add(0, ticks);

    private void Add(int marked, int tickIndex)
    {
        int due = tickIndex % PieceTicks == 0 ? _running | marked : _running ^ marked;
        for (int input = 0; due >> input != 0; input++)
        {
            int bit = due & (1 << input);
            if ((_running & bit) != 0)
            {
                int ticks = tickIndex - _onsets[input];
                if ((marked & bit) != 0 && ticks < PieceTicks)
                {
                    continue;
                }

                _event.Channel = input;
                _event.OnsetMilliseconds = (long)_onsets[input] * TickMilliseconds;
                _event.DurationMilliseconds = ticks * TickMilliseconds;
                sink.EventFound(_event);
            }

            if (bit != 0)
            {
                _onsets[input] = tickIndex;
            }
        }

        _running = marked;
    }
}
