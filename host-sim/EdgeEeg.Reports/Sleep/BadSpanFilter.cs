using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;

namespace EdgeEeg.Reports.Sleep;

/// <summary>Keeps what a person marked as bad out of the densities.</summary>
/// <remarks>
/// Evidence comes by the epoch, so one that a span touches is left out whole. A wave counts for the epoch in which it
/// was recognised, which may be the next: such waves are taken off that epoch's count.
/// </remarks>
internal sealed class BadSpanFilter(IReadOnlyList<Marker> spans, double timeScale)
{
    /// <summary>
    /// Spans are stored to the millisecond, so one that ends with an epoch may seem to touch the next.
    /// </summary>
    private const double SlackSeconds = 0.002;

    private readonly List<(EventKind Kind, int Input)> _waves = [];

    public bool Touches(int epoch) => Overlaps(epoch * SleepStages.EpochSeconds, SleepStages.EpochSeconds);

    public void Add(EegEvent found)
    {
        if (Overlaps(found.OnsetMilliseconds / 1000.0, found.DurationMilliseconds / 1000.0))
        {
            _waves.Add((found.Kind, found.Channel));
        }
    }

    /// <summary>The events in bad spans that were recognised on an input since the last call.</summary>
    public EventKind[] TakeEvents(int input)
    {
        EventKind[] kinds = [.. _waves.Where(wave => wave.Input == input).Select(wave => wave.Kind)];
        _waves.Clear();
        return kinds;
    }

    private bool Overlaps(double onset, double duration) => spans.Any(span =>
        span.OnsetSeconds < ((onset + duration) * timeScale) - SlackSeconds
        && span.OnsetSeconds + span.DurationSeconds > (onset * timeScale) + SlackSeconds);
}
