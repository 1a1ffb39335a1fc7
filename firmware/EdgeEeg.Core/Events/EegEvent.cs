namespace EdgeEeg.Core.Events;

/// <summary>
/// A wave, an artifact or a signal fault on one input. Its detector fills it anew: copy what you keep.
/// </summary>
internal sealed class EegEvent
{
    /// <summary>An event is reported within this time of its onset, so a longer one comes in pieces.</summary>
    public const int LongestDelayMilliseconds = 60_000;

    public EventKind Kind { get; set; } = EventKinds.Spindle;

    public int Channel { get; set; }

    /// <summary>From the first frame, corrected for filter delay.</summary>
    public long OnsetMilliseconds { get; set; }

    public int DurationMilliseconds { get; set; }

    /// <summary>From peak to peak, in samples; zero where it does not apply.</summary>
    public int Amplitude { get; set; }

    /// <summary>In Q16 Hz; zero where it does not apply.</summary>
    public int Frequency { get; set; }
}

internal interface IEventSink
{
    void EventFound(EegEvent found);
}
