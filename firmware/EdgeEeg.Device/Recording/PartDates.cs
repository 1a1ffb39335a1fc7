namespace EdgeEeg.Device.Recording;

/// <summary>Knows when the latest parts began, so that a clock that is set late or put right can date them.</summary>
/// <remarks>
/// A part with no date gets one whenever the clock is set. One with a date gets another only while its recording is
/// under way, since over days the board's crystal drifts from any clock.
/// </remarks>
internal sealed class PartDates(WallClock wallClock)
{
    private const int MostParts = 8;

    private readonly long[] _keys = new long[MostParts];
    private readonly long[] _stamps = new long[MostParts];

    // The setting of the clock that each part's date comes from; zero for no date.
    private readonly int[] _datedBy = new int[MostParts];
    private int _count;
    private int _firstOfRecording;
    private int _settledBy;

    /// <summary>The key of a part whose date is to be written now, or none.</summary>
    public long Due => _settledBy == wallClock.TimesSet ? RecordingNames.None : FindDue();

    public long StartOfDue => wallClock.At(_stamps[IndexOfDue()]);

    public void EndRecording() => _firstOfRecording = _count;

    /// <summary>Its header has the date, if the clock is set. Of too many parts, the earliest is forgotten.</summary>
    public void Add(long key, long stamp)
    {
        int slot = _count++ % MostParts;
        _keys[slot] = key;
        _stamps[slot] = stamp;
        _datedBy[slot] = wallClock.TimesSet;
    }

    public void DueIsWritten() => _datedBy[IndexOfDue()] = wallClock.TimesSet;

    private long FindDue()
    {
        int slot = IndexOfDue();
        _settledBy = slot < 0 ? wallClock.TimesSet : _settledBy;
        return slot < 0 ? RecordingNames.None : _keys[slot];
    }

    private int IndexOfDue()
    {
        for (int part = _count > MostParts ? _count - MostParts : 0; part < _count; part++)
        {
            int datedBy = _datedBy[part % MostParts];
            if (datedBy != wallClock.TimesSet && (datedBy == 0 || part >= _firstOfRecording))
            {
                return part % MostParts;
            }
        }

        return -1;
    }
}
