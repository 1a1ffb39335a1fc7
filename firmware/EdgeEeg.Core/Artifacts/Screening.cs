using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

internal enum Eyes
{
    Unknown,
    Open,
    Closed,
}

/// <summary>
/// What befell each input in the last few ticks, and so its present verdict. Reading it allocates nothing.
/// </summary>
internal sealed class Screening
{
    /// <summary>
    /// For this long a tick's marks may be revised, and stay in the verdict so that they can be read.
    /// </summary>
    public const int HoldTicks = 5;

    private readonly int[] _marks = new int[HoldTicks * EventKinds.Causes.Length];

    /// <summary>The inputs that have a verdict: none before the first tick, and four in the stock profile.</summary>
    public int Inputs { get; set; }

    /// <summary>Unknown in sleep mode, and without an electrode at the back of the head.</summary>
    public Eyes Eyes { get; set; }

    /// <summary>The gravest thing that befell an input in the last 2.5 s.</summary>
    public EventKind CauseOf(int input)
    {
        int[] marks = _marks;
        int at = marks.Length - 1;
        while (at >= HoldTicks && ((marks[at] >> input) & 1) == 0)
        {
            at--;
        }

        return EventKinds.Causes[at / HoldTicks];
    }

    /// <summary>The gravest cause in one of the last <see cref="HoldTicks"/> ticks.</summary>
    public EventKind CauseOf(int input, int tickIndex)
    {
        EventKind[] causes = EventKinds.Causes;
        int severity = causes.Length - 1;
        while (severity > 0 && !ChannelMask.Contains(Marked(causes[severity], tickIndex), input))
        {
            severity--;
        }

        return causes[severity];
    }

    /// <summary>The inputs that a cause befell in one of the last <see cref="HoldTicks"/> ticks.</summary>
    public int Marked(EventKind cause, int tickIndex) => _marks[(cause.Severity * HoldTicks) + (tickIndex % HoldTicks)];

    public void Mark(EventKind cause, int tickIndex, int inputs) =>
        _marks[(cause.Severity * HoldTicks) + (tickIndex % HoldTicks)] = inputs;
}
