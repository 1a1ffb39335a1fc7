using System.Threading;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Device.Flow;

namespace EdgeEeg.Device;

/// <summary>The latest events, numbered from boot, for other threads to read without a lock.</summary>
public sealed class EventLog : AnalysisObserver
{
    private const int Slots = 64;

    private readonly long[] _onsets = new long[Slots];
    private readonly int[] _durations = new int[Slots];
    private readonly short[] _kinds = new short[Slots];
    private Timekeeper? _time;
    private long _earlierMilliseconds;
    private int _next;
    private int _first;

    public int Next => Fenced.Read(ref _next);

    /// <summary>The slot before it may be being written.</summary>
    public int Oldest
    {
        get
        {
            int first = Fenced.Read(ref _first), next = Next;
            return next - first < Slots ? first : next - Slots + 1;
        }
    }

    /// <summary>Forgets all, since a new analysis counts its time anew.</summary>
    /// <param name="time">Corrects the onsets during a recording; null between recordings.</param>
    /// <param name="earlierMilliseconds">What was recorded before a power cut.</param>
    public void Begin(Timekeeper? time, long earlierMilliseconds = 0)
    {
        _earlierMilliseconds = earlierMilliseconds;
        _time = time;
        Interlocked.Exchange(ref _first, _next);
    }

    public override void EventFound(EegEvent found)
    {
        int slot = _next % Slots;
        _onsets[slot] = _time == null
            ? found.OnsetMilliseconds
            : _earlierMilliseconds + _time.TrueMilliseconds(found.OnsetMilliseconds);
        _durations[slot] = found.DurationMilliseconds;
        _kinds[slot] = (short)((found.Kind.Index << 8) | found.Channel);
        Interlocked.Increment(ref _next);
    }

    /// <returns>False if the event is no longer kept.</returns>
    public bool TryRead(int number, EegEvent found)
    {
        int slot = number % Slots, kind = _kinds[slot];
        found.Restore(EventKinds.All[kind >> 8], kind & 0xFF, _onsets[slot], _durations[slot]);
        return number >= Oldest;
    }
}
