namespace EdgeEeg.Workbench.Ward;

/// <summary>What the ward knows of one device, and how fresh that is.</summary>
internal sealed class Bed(string name)
{
    /// <summary>A device reports at least every 20 s, so this forgives one lost report.</summary>
    public const int SilentAfterSeconds = 45;

    /// <summary>Three epochs.</summary>
    private const int StuckAfterSeconds = 90;

    private const int SharedNameSeconds = 120;

    private bool _isHeard;
    private Moment? _heardAt;
    private Moment _advancedAt;
    private long? _earlierId;
    private Moment? _earlierIdReturnedAt;

    public string Name => name;

    /// <summary>The latest, however old; null if only "online" has come.</summary>
    public BedStatus? Status { get; private set; }

    /// <summary>The broker has said that its connection ended.</summary>
    public bool IsOffline { get; private set; }

    public BedHypnogram Hypnogram { get; } = new();

    /// <param name="isRetained">The broker had stored it, so it says nothing about now.</param>
    public void Take(BedStatus status, bool isRetained, Moment now)
    {
        if (isRetained && _isHeard)
        {
            return;
        }

        if (!_isHeard || status.ElapsedS == null || status.ElapsedS != Status?.ElapsedS || Status?.Recording != true)
        {
            _advancedAt = now;
        }

        FollowRecording(status, now);
        Status = status with { Hypnogram = null };
        if (!isRetained)
        {
            (_isHeard, IsOffline, _heardAt) = (true, false, now);
        }
    }

    /// <summary>Being online is no sign of life by itself: a status must follow.</summary>
    public void TakeOnline(bool isOnline, bool isRetained)
    {
        if (!(isRetained && _isHeard))
        {
            IsOffline = !isOnline;
            _isHeard &= isOnline;
        }
    }

    /// <summary>The bed's last will may now be missed, so it counts as silent until it speaks again.</summary>
    public void LoseTouch() => _isHeard = false;

    /// <summary>Why nothing is known of the bed now; null while it reports.</summary>
    public string? Silence(Moment now) =>
        IsOffline ? "Offline: it was switched off, or has lost its power or its network."
        : _heardAt == null && Status != null ? "Not heard yet: the broker had stored this status, which may be old."
        : _heardAt == null ? "Not heard yet: no status has come."
        : !_isHeard ? "Not heard since the connection came back."
        : SecondsSilent(now) > SilentAfterSeconds ? "Silent: it has stopped reporting."
        : null;

    /// <summary>Null if it was never heard.</summary>
    public double? SecondsSilent(Moment now) => _heardAt is Moment heard ? now.SecondsSince(heard) : null;

    /// <summary>Its reports go on, but its recording gets no longer.</summary>
    public bool IsStuck => _heardAt?.SecondsSince(_advancedAt) > StuckAfterSeconds && Status is { Recording: true };

    /// <summary>Two recordings take turns under this name, so one bed could hide the other's silence.</summary>
    public bool SharesName(Moment now) =>
        _earlierIdReturnedAt is Moment returned && now.SecondsSince(returned) < SharedNameSeconds;

    private void FollowRecording(BedStatus status, Moment now)
    {
        BedStatus.HypnogramPart? latest = status.LatestEpochs;
        int? epochs = latest?.From + latest?.Stages.Length ?? status.Epochs;
        if (status.Id != Status?.Id)
        {
            _earlierIdReturnedAt = status.Id != null && status.Id == _earlierId ? now : _earlierIdReturnedAt;
            _earlierId = Status?.Id;
            Hypnogram.Clear();
        }
        else if (epochs == 0 || (status.Id == null && epochs < Hypnogram.End))
        {
            Hypnogram.Clear();
        }

        if (latest != null)
        {
            Hypnogram.Take(latest.From, latest.Stages);
        }
    }
}
