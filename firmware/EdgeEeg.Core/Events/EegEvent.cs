namespace EdgeEeg.Core.Events;

/// <summary>A wave, an artifact or a signal fault on one channel. It is filled anew: copy what you keep.</summary>
public sealed class EegEvent
{
    /// <summary>An event is reported within this time of its onset, so a longer one comes in pieces.</summary>
    [Experimental("EDGEEEG001")]
    public const int LongestDelayMilliseconds = 60_000;

    [Experimental("EDGEEEG001")]
    public EegEvent()
    {
    }

    /// <summary>What was found.</summary>
    public EventKind Kind { get; internal set; } = EventKinds.Spindle;

    /// <summary>Its number in the layout.</summary>
    public int Channel { get; internal set; }

    /// <summary>From the first frame, corrected for filter delay.</summary>
    public long OnsetMilliseconds { get; internal set; }

    /// <summary>How long it lasted.</summary>
    public int DurationMilliseconds { get; internal set; }

    /// <summary>From peak to peak, in samples; zero where it does not apply.</summary>
    public int Amplitude { get; internal set; }

    /// <summary>In 1 / 65,536 Hz; zero where it does not apply.</summary>
    public int Frequency { get; internal set; }

    /// <summary>Fills it from a log, which keeps neither amplitude nor frequency.</summary>
    [Experimental("EDGEEEG001")]
    public void Restore(EventKind kind, int channel, long onsetMilliseconds, int durationMilliseconds)
    {
        Kind = kind;
        Channel = channel;
        OnsetMilliseconds = onsetMilliseconds;
        DurationMilliseconds = durationMilliseconds;
    }
}

[Experimental("EDGEEEG001")]
public interface IEventSink
{
    void EventFound(EegEvent found);
}
