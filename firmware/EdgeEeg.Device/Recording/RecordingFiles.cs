using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// The recordings on the card. It orders the writes so that a power cut at any of them leaves files that open.
/// </summary>
/// <remarks>
/// A recording is under way if the newest file is not marked as ended, or is still empty. No file is ever renamed, and
/// none is made shorter than it was committed, unless a failed write left part of a record there: a cut within either
/// can leave FAT's tables wrong. Card faults are thrown.
/// </remarks>
internal sealed class RecordingFiles(ICard card, WallClock wallClock, BdfShape shape)
{
    /// <summary>On a card of format 1, a part that has no whole record yet may have this name.</summary>
    private const string OldEmptyPart = "eeg-next.tmp";

    private readonly byte[] _head = new byte[BdfHeader.FirstSectorBytes];
    private readonly PartDates _dates = new(wallClock);
    private ICardFile? _file;
    private long _key;
    private bool _continuesUnfinished;
    private long _repairedKey;
    private long _stamp;
    private int _recordMicroseconds;

    // The setting of the wall clock that the open file's date comes from.
    private int _datedBy;

    private enum PartState
    {
        /// <summary>Ended, or not written by this version, or not there.</summary>
        Closed,
        Empty,
        Unfinished,
    }

    /// <summary>Null while no file is open.</summary>
    public string? Name { get; private set; }

    /// <summary>The number of the recording that was last written or found; zero for none.</summary>
    public int Recording => RecordingNames.RecordingOf(_key);

    /// <summary>No new recording gets this number, or a lower one.</summary>
    public int LastNumber { get; set; }

    /// <summary>The number of the newest recording that <see cref="Repair"/> found, ended or not.</summary>
    public int NewestAtBoot { get; private set; }

    /// <summary>In the open file.</summary>
    public int Records { get; private set; }

    /// <summary>Those of the open file that a power cut would lose.</summary>
    public int UncommittedRecords { get; private set; }

    public bool HasDatesToWrite => _dates.Due != RecordingNames.None;

    public bool CardAnswers()
    {
        try
        {
            _ = card.FreeBytes;
            return true;
        }
        catch (CardException)
        {
            return false;
        }
    }

    /// <summary>Repairs the newest file, and tells whether a recording was under way.</summary>
    public bool Repair()
    {
        long newest = Newest();
        NewestAtBoot = RecordingNames.RecordingOf(newest);
        bool underWay = Settle(newest, end: false) != PartState.Closed | card.Exists(OldEmptyPart);
        _key = underWay ? newest : RecordingNames.None;
        return underWay;
    }

    /// <summary>Leaves the card with no recording under way.</summary>
    public void Finish()
    {
        Close();
        long newest = Newest();
        if (Settle(newest, end: true) == PartState.Empty)
        {
            card.Delete(RecordingNames.Name(newest));
        }

        DeleteOldEmptyPart();
    }

    /// <summary>The next file is to be a recording's first, or to go on with one that was left unfinished.</summary>
    public void BeginRecording(bool continuesUnfinished)
    {
        _continuesUnfinished = continuesUnfinished;
        _key = continuesUnfinished ? _key : RecordingNames.None;
    }

    /// <summary>From now on, its parts keep the dates that they have.</summary>
    public void EndRecording() => _dates.EndRecording();

    /// <summary>Begins the next part, or a new recording if the card's newest is another.</summary>
    public void BeginPart(byte[] header)
    {
        Close();
        long newest = Newest();
        PartState state = Settle(newest, end: false);
        bool continues = (newest != RecordingNames.None && RecordingNames.RecordingOf(newest) == Recording)
            || (_continuesUnfinished && state != PartState.Closed);
        if (state == PartState.Empty && !continues)
        {
            Finish();
            BeginPart(header);
            return;
        }

        _key = state == PartState.Empty ? newest
            : continues ? newest + 1
            : RecordingNames.Key(Higher(RecordingNames.RecordingOf(newest), LastNumber) + 1, 1);
        _continuesUnfinished = false;
        string name = RecordingNames.Name(_key);

        // From here on the empty file shows that a recording is under way, so the one before may be marked as ended.
        _file = state == PartState.Empty ? card.Open(name) : card.Create(name);
        Name = name;
        if (state == PartState.Unfinished)
        {
            Settle(newest, end: true);
        }

        DeleteOldEmptyPart();
        if (_file.Length >= shape.Position(1))
        {
            // What a larger layout left of a first record would otherwise pass for this one's records.
            _file.Truncate(0);
        }

        _file.Write(0, header, 0, shape.HeaderBytes);
    }

    /// <param name="record">The whole of it.</param>
    /// <param name="microseconds">The duration of every record of the file.</param>
    /// <param name="stamp">The board's time at the record's first frame.</param>
    public void Append(byte[] record, int microseconds, long stamp)
    {
        _file!.Write(shape.Position(Records), record, 0, shape.RecordBytes);
        if (Records == 0)
        {
            _stamp = stamp;
            _datedBy = 0;
            _recordMicroseconds = microseconds;

            // The file must not get a length before its header has the true rate.
            WriteHead(1);
            _dates.Add(_key, stamp);
            LastNumber = Higher(LastNumber, Recording);
        }

        Records++;
        UncommittedRecords++;
    }

    /// <summary>
    /// Makes all records outlast a power cut. The length goes first, so the header never counts more than there is.
    /// </summary>
    public void Commit()
    {
        _file!.Commit();
        UncommittedRecords = 0;
        WriteHead(Records);
    }

    /// <summary>Takes the time that the first record after a commit would otherwise take.</summary>
    public void SeekEnd() => _file!.Seek(shape.Position(Records));

    /// <summary>On a full card: takes back what went in of a record that did not fit, and commits the others.</summary>
    public void KeepWholeRecords()
    {
        _file?.Truncate(Records == 0 ? 0 : shape.Position(Records));
        Close();
    }

    /// <summary>Commits the open file, if there is one, and lets go of it.</summary>
    public void Close()
    {
        if (_file != null && Records > 0)
        {
            Commit();
            _repairedKey = _key;
        }
        else
        {
            _file?.Truncate(0);
        }

        Abandon();
    }

    /// <summary>Lets go of the open file after a fault.</summary>
    public void Abandon()
    {
        _file?.Dispose();
        _file = null;
        Name = null;
        Records = UncommittedRecords = 0;
    }

    /// <summary>Dates the parts that were begun before the wall clock was set, or put right.</summary>
    public void WriteDates()
    {
        for (long key = _dates.Due; key != RecordingNames.None; key = _dates.Due)
        {
            string name = RecordingNames.Name(key);
            if (name == Name)
            {
                Commit();
            }
            else if (card.Exists(name))
            {
                using ICardFile file = card.Open(name);
                if (ReadHead(file) != null)
                {
                    BdfHeader.SetDate(_head, _dates.StartOfDue);
                    file.Write(0, _head, 0, _head.Length);
                }
            }

            _dates.DueIsWritten();
        }
    }

    private static int Higher(int one, int other) => one > other ? one : other;

    private void WriteHead(int records)
    {
        ICardFile file = _file!;
        file.Read(0, _head, 0, _head.Length);
        BdfHeader.SetCount(_head, records);
        BdfHeader.SetDuration(_head, _recordMicroseconds);
        if (_datedBy != wallClock.TimesSet)
        {
            _datedBy = wallClock.TimesSet;
            BdfHeader.SetDate(_head, wallClock.At(_stamp));
        }

        file.Write(0, _head, 0, _head.Length);
    }

    private BdfShape? ReadHead(ICardFile file) =>
        file.Read(0, _head, 0, _head.Length) == _head.Length ? BdfHeader.ShapeOf(_head) : null;

    private void DeleteOldEmptyPart()
    {
        if (card.Exists(OldEmptyPart))
        {
            card.Delete(OldEmptyPart);
        }
    }

    private long Newest(long before = long.MaxValue)
    {
        long newest = RecordingNames.None;
        foreach (string name in card.List())
        {
            long key = RecordingNames.Key(name);
            newest = key > newest && key < before ? key : newest;

            // Results whose parts were moved to a computer still hold their number.
            LastNumber = Higher(LastNumber, RecordingNames.RecordingOfResults(name));
        }

        return newest;
    }

    /// <summary>Makes an unfinished file's length and header agree, and tells what it found.</summary>
    private PartState Settle(long key, bool end)
    {
        PartState state = key == RecordingNames.None ? PartState.Closed : SettleFile(key, end);
        if (state == PartState.Empty)
        {
            // The power may have gone before the part before it was ended.
            Settle(Newest(before: key), end: true);
        }

        return state;
    }

    private PartState SettleFile(long key, bool end)
    {
        using ICardFile file = card.Open(RecordingNames.Name(key));
        if (file.Length == 0)
        {
            return PartState.Empty;
        }

        // The layout may have been changed since the file was written.
        BdfShape? found = ReadHead(file);
        if (found == null || BdfHeader.IsEnded(_head))
        {
            return PartState.Closed;
        }

        int records = found.WholeRecords(file.Length);
        if (records == 0)
        {
            return PartState.Empty;
        }

        if (key != _repairedKey)
        {
            file.Truncate(found.Position(records));
            file.Commit();
            _repairedKey = key;
        }

        if (end || BdfHeader.Count(_head) != records)
        {
            BdfHeader.SetCount(_head, records);
            BdfHeader.SetEnded(_head, end);
            file.Write(0, _head, 0, _head.Length);
        }

        return PartState.Unfinished;
    }
}
