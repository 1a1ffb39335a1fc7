namespace EdgeEeg.Workbench.Ward;

/// <summary>All that the page shows at one moment.</summary>
/// <param name="BrokerTrouble">Why no bed can be heard; null while they can.</param>
/// <param name="Beds">Those that need someone first, and then by name.</param>
internal sealed record WardView(string? BrokerTrouble, bool IsFull, MessageCounts Counts, BedView[] Beds);

/// <param name="Taken">Messages that were used.</param>
/// <param name="Ignored">The others, by their fault.</param>
internal sealed record MessageCounts(long Taken, IgnoredCount[] Ignored);

/// <param name="Latest">The topic or client of the latest.</param>
internal sealed record IgnoredCount(string Reason, long Count, string Latest);

/// <summary>One bed on the page. Null stands for what the bed does not tell.</summary>
internal sealed record BedView
{
    public BedView(Bed bed, bool hasBroker, Moment now)
    {
        BedStatus? status = bed.Status;
        Name = bed.Name;
        (FirstEpoch, Stages) = (bed.Hypnogram.First, bed.Hypnogram.ToString());
        var triage = new Triage(bed, hasBroker, Stages, now);
        (Condition, Silence, Troubles, Notes) = (triage.Condition, triage.Silence, triage.Troubles, triage.Notes);
        SilentSeconds = Silence == null ? null : (long?)bed.SecondsSilent(now);
        (Mode, Subject, Source) = (status?.Mode, status?.Subject, status?.Source);
        (Stage, Confidence, ElapsedSeconds) = (status?.Stage, status?.Confidence, status?.ElapsedS);
        (Signal, Battery, Card) = (status?.Signal, status?.Battery, status?.Card);
        IsRecording = status?.Recording ?? false;
        OtherName = status?.Name == Name ? null : status?.Name;
    }

    /// <summary>From its topic.</summary>
    public string Name { get; }

    /// <summary>From its status, if that differs.</summary>
    public string? OtherName { get; }

    public Condition Condition { get; }

    /// <summary>Why all else may be out of date; null while the bed reports.</summary>
    public string? Silence { get; }

    public long? SilentSeconds { get; }

    public IReadOnlyList<string> Troubles { get; }

    public IReadOnlyList<string> Notes { get; }

    public bool IsRecording { get; }

    public string? Mode { get; }

    public string? Subject { get; }

    public string? Source { get; }

    public string? Stage { get; }

    public double? Confidence { get; }

    public double? ElapsedSeconds { get; }

    public BedStatus.SignalPart? Signal { get; }

    public BedStatus.BatteryPart? Battery { get; }

    public BedStatus.CardPart? Card { get; }

    public int FirstEpoch { get; }

    public string Stages { get; }
}
