using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports.Collecting;

/// <summary>The events of one kind: how many there were on each channel, and when.</summary>
public sealed class EventTotal(EventKind kind, ConnectedChannel[] channels, double durationSeconds)
{
    private readonly int[] _counts = new int[channels.Length];

    public EventKind Kind => kind;

    /// <summary>The onsets on all channels, as its one state.</summary>
    public Strip Onsets { get; } = new(1, durationSeconds);

    public int Count => _counts.Sum();

    /// <summary>The channels that had any.</summary>
    public IEnumerable<(string Name, int Count)> ByChannel =>
        channels.Select((channel, row) => (channel.Name, Count: _counts[row])).Where(total => total.Count > 0);

    public void Add(EegEvent found)
    {
        int row = found.Kind == kind ? Array.FindIndex(channels, channel => channel.Index == found.Channel) : -1;
        if (row >= 0)
        {
            _counts[row]++;
            Onsets.Add((int)(Math.Max(0, found.OnsetMilliseconds) * Tick.PerSecond / 1000), 0);
        }
    }
}
