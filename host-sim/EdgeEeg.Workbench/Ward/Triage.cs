using System.Text.Json.Serialization;
using EdgeEeg.Device;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Ward;

/// <summary>In the order of the page: those that need someone come first.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Condition>))]
internal enum Condition
{
    /// <summary>Nothing is known of it now, and it may be recording.</summary>
    Silent,

    /// <summary>It reports a trouble.</summary>
    Trouble,

    /// <summary>Offline, after it said that it was not recording.</summary>
    Off,

    /// <summary>It reports, and is not recording.</summary>
    Idle,

    /// <summary>It reports that it records, and no trouble.</summary>
    Recording,
}

/// <summary>Decides whether a bed needs someone, and says why.</summary>
internal sealed class Triage
{
    private const double LeastCardHours = 1;

    /// <summary>Five minutes.</summary>
    private const int MostUnstagedEpochs = 10;

    private readonly HashSet<string?> _warned = [];

    /// <param name="stages">Its hypnogram.</param>
    public Triage(Bed bed, bool hasBroker, string stages, Moment now)
    {
        if (bed.Status is { } status)
        {
            AddWarnings(status);
            AddUnwarned(status);
            AddOverTime(bed, status, stages, now);
        }

        Silence = hasBroker ? bed.Silence(now) : "Unknown: the ward has lost its broker.";
        Condition = (Silence, bed.Status) switch
        {
            (not null, { Recording: false }) when hasBroker && bed.IsOffline && Troubles.Count == 0 => Condition.Off,
            (not null, _) => Condition.Silent,
            _ when Troubles.Count > 0 => Condition.Trouble,
            (_, { Recording: true }) => Condition.Recording,
            _ => Condition.Idle,
        };
    }

    public Condition Condition { get; }

    /// <summary>Why nothing is known of the bed now; null while it reports.</summary>
    public string? Silence { get; }

    /// <summary>What someone should see to now.</summary>
    public List<string> Troubles { get; } = [];

    /// <summary>What can wait until the morning.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A code that is not known here is a trouble. A device on the shelf has its electrodes off.</summary>
    private static bool CanWait(string? code, bool isRecording) =>
        code is "resumed" or "clock" or "token" || (code is "lead-off" or "quality" && !isRecording);

    private void AddWarnings(BedStatus status)
    {
        foreach (BedStatus.Warning warning in status.Warnings ?? [])
        {
            _warned.Add(warning.Code);
            (CanWait(warning.Code, status.Recording) ? Notes : Troubles).Add(warning.Text);
        }
    }

    /// <summary>What the figures show, in case the device's own warning of it is absent.</summary>
    private void AddUnwarned(BedStatus status)
    {
        void Add(string code, bool applies, string text)
        {
            if (applies && !_warned.Contains(code))
            {
                Troubles.Add(text);
            }
        }

        string[] off = status.Signal?.LeadOff ?? [];
        bool isStoppedAtWill = status.Signal?.State == "stopped" && !status.Recording;
        Add("signal", status.Signal?.State is not (null or "running") && !isStoppedAtWill, "No signal.");
        Add("lead-off", status.Recording && off.Length > 0, $"Off the skin: {string.Join(", ", off)}.");
        Add("battery", status.Battery?.Percent <= Charge.LowPercent, "The battery is low.");
        Add("card", status.Card?.State is not (null or "ok"), "The card does not work as it should.");
        Add("card", status is { Recording: true, Card: { State: "ok", HoursLeft: < LeastCardHours } },
            "The card has room for less than an hour.");
        Add("stopped", status is { Recording: false, Ended: "battery" }, "An empty battery ended the recording.");
        Add("not-resumed", status is { Recording: false, Ended: "power" }, "A power cut ended the recording.");
    }

    private void AddOverTime(Bed bed, BedStatus status, string stages, Moment now)
    {
        if (bed.IsStuck)
        {
            Troubles.Add("It reports, but its recording gets no longer. Restart the device.");
        }

        if (bed.SharesName(now))
        {
            Troubles.Add("Two devices seem to have this name. Give each its own in settings.txt.");
        }

        if (status is { Recording: true, Mode: null or "sleep" }
            && stages.Length - stages.AsSpan().TrimEnd('?').Length >= MostUnstagedEpochs)
        {
            Troubles.Add("No stage could be told for five minutes or more. Check the electrodes.");
        }

        if (status.LostFrames > 0)
        {
            Notes.Add(Invariant($"Frames lost: {status.LostFrames:N0}."));
        }

        if (stages.AsSpan().Count(BedHypnogram.NotReceived) is int missing and > 0)
        {
            Notes.Add(Invariant($"Epochs that have not reached the ward: {missing:N0}."));
        }
    }
}
