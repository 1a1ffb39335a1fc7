using System.Threading;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Ports;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device;

public enum OrderKind
{
    Start,
    Stop,
    Choose,
    SetClock,
    Mark,
    CheckImpedance,

    /// <summary>Makes all that was recorded readable.</summary>
    Commit,

    /// <summary>Deletes the file that the order's text names or, without one, all of a recording.</summary>
    Delete,

    /// <summary>Tells that a test's client is still there.</summary>
    KeepAlive,
}

/// <summary>Something that another thread wants the signal loop to do. Each kind reads only what it needs.</summary>
public sealed class Order(OrderKind kind)
{
    /// <summary>A marker that neither starts nor ends a task.</summary>
    public const int SameTask = -2;

    private int _settled;

    public OrderKind Kind => kind;

    /// <summary>When it was given, by the board's clock.</summary>
    public long Stamp { get; set; }

    /// <summary>The id of the recording that it means; zero for whichever is under way.</summary>
    public int Id { get; set; }

    /// <summary>The recording to delete. For a marker, its sender's count; once carried out, its number.</summary>
    public int Number { get; set; }

    public AnalysisMode Mode { get; set; }

    public Mains Mains { get; set; }

    public int BaselineSeconds { get; set; } = Baseline.DefaultSeconds;

    /// <summary>For the clock, UTC since 1970. For a marker, how long before <see cref="Stamp"/> it belongs.</summary>
    public long Milliseconds { get; set; }

    /// <summary>Of a marker. For a start, the silence that ends a test; zero for any other recording.</summary>
    public int DurationMilliseconds { get; set; }

    public int UtcOffsetMinutes { get; set; }

    /// <summary>Such a time never replaces one that the clock has.</summary>
    public bool IsFromTimeServer { get; set; }

    /// <summary>A marker's text, a file's name, or the subject of a start.</summary>
    public string Text { get; set; } = "";

    /// <summary>The task that the marker starts, or <see cref="TaskPowers.None"/>.</summary>
    public int Task { get; set; } = SameTask;

    /// <summary>For a marker of a test, "paused" or "done".</summary>
    public string? TestNews { get; set; }

    /// <summary>A marker's answer, if it has one. Once carried out, the whole of it.</summary>
    internal KeptMarker? Marker { get; set; }

    /// <summary>Why it was not carried out, as a sentence.</summary>
    public string? Reason { get; set; }

    /// <summary>How the card failed, if that was why.</summary>
    public CardException? Failure { get; set; }

    /// <summary>Answered by the loop, or given up by whoever gave it.</summary>
    public bool IsSettled
    {
        get => Fenced.Read(ref _settled) != 0;
        set => Interlocked.Exchange(ref _settled, value ? 1 : 0);
    }
}
