using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

[Experimental("EDGEEEG001")]
public enum Eyes
{
    Unknown,
    Open,
    Closed,
}

/// <summary>
/// What befell each channel in the last few ticks, and so its present verdict. Reading it allocates nothing.
/// </summary>
/// <remarks>The analyses mark columns. Everyone else asks about the layout's channels.</remarks>
[Experimental("EDGEEEG001")]
public sealed class Screening(ChannelOrder order)
{
    /// <summary>
    /// For this long a tick's marks may be revised, and stay in the verdict so that they can be read.
    /// </summary>
    public const int HoldTicks = 5;

    private readonly int[] _marks = new int[HoldTicks * EventKinds.Causes.Length];

    /// <summary>The columns that have a verdict.</summary>
    public int Columns;

    /// <summary>
    /// The channels that have a verdict: none before the first tick, and of the EEG only four in the stock profile.
    /// </summary>
    public int Inputs => order.ToChannels(Columns);

    /// <summary>Unknown in sleep mode, and without an electrode at the back of the head.</summary>
    public Eyes Eyes;

    /// <summary>The gravest thing that befell a channel in the last 2.5 s.</summary>
    public EventKind CauseOf(int channel)
    {
        int[] marks = _marks;
        int at = marks.Length - 1, column = order.ColumnOf(channel);
        while (at >= HoldTicks && ((marks[at] >> column) & 1) == 0)
        {
            at--;
        }

        return EventKinds.Causes[at / HoldTicks];
    }

    /// <summary>The channels that a cause befell in the last 2.5 s, whatever else did.</summary>
    public int ChannelsWith(EventKind cause)
    {
        int columns = 0;
        for (int tick = 0; tick < HoldTicks; tick++)
        {
            columns |= Marked(cause, tick);
        }

        return order.ToChannels(columns);
    }

    /// <summary>The gravest cause in one of the last <see cref="HoldTicks"/> ticks.</summary>
    public EventKind CauseOf(int channel, int tickIndex)
    {
        EventKind[] causes = EventKinds.Causes;
        int severity = causes.Length - 1, column = order.ColumnOf(channel);
        while (severity > 0 && !ChannelMask.Contains(Marked(causes[severity], tickIndex), column))
        {
            severity--;
        }

        return causes[severity];
    }

    /// <summary>The columns that a cause befell in one of the last <see cref="HoldTicks"/> ticks.</summary>
    public int Marked(EventKind cause, int tickIndex) => _marks[(cause.Severity * HoldTicks) + (tickIndex % HoldTicks)];

    public void Mark(EventKind cause, int tickIndex, int columns) =>
        _marks[(cause.Severity * HoldTicks) + (tickIndex % HoldTicks)] = columns;
}
