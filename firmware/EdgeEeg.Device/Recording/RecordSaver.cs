using EdgeEeg.Ads1299;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

/// <summary>Gets records onto a card that may fail: decides when to commit, begin a part, rest and try again.</summary>
/// <remarks>
/// A card fault is never thrown. It ends the open part, and shows in the <see cref="CardWatch"/>. What every step reads
/// is a field, since the interpreter pays for a property as for any call.
/// </remarks>
internal sealed class RecordSaver(RecordingFiles files, CardWatch card, IClock clock, Annotations annotations)
{
    /// <summary>A file whose end takes longer than this to find, twice in a row, gives way to the next part.</summary>
    private const int LongestSeekMicroseconds = 1_000_000;

    /// <summary>A marker is committed early, as long as seeking then takes no more than this of each second.</summary>
    private const int SeekingMicrosecondsPerRecord = 250_000;

    private int _resumeNote;
    private int _uncommittedFrames;
    private long _seekMicroseconds;
    private bool _seeksAreTooLong;

    /// <summary>Whether a part is open for the record that is being filled.</summary>
    public bool IsWriting;

    /// <summary>While this is set the card counts as missing, and is left alone.</summary>
    public bool LeavesCardAlone { get; set; }

    /// <summary>The frames that are in no file, for a card fault.</summary>
    public long UnsavedFrames;

    public void BeginRecording(bool resume)
    {
        UnsavedFrames = 0;
        _resumeNote = resume ? AnnotationTexts.AfterPowerCut : 0;
        card.Reset();
        files.BeginRecording(continuesUnfinished: resume);
    }

    public bool NeedsPart(int recordsPerFile) =>
        IsWriting ? files.Records >= recordsPerFile || _seeksAreTooLong : card.MayTry;

    /// <param name="onset">Of its first record, in milliseconds on the analyses' scale.</param>
    public void BeginPart(byte[] header, long onset)
    {
        try
        {
            OpenPart(header);
        }
        catch (CardException failure)
        {
            Fail(failure.Fault);
            return;
        }

        IsWriting = true;
        _seeksAreTooLong = false;
        _seekMicroseconds = 0;
        if (_resumeNote != 0)
        {
            annotations.Note(_resumeNote, onset);
        }
    }

    /// <param name="frames">Those of the record that are no padding.</param>
    /// <param name="microseconds">Its true duration.</param>
    /// <param name="stamp">The board's time at its first frame.</param>
    public void Save(byte[] record, int frames, int microseconds, long stamp)
    {
        card.NoteTry();
        try
        {
            if (files.UncommittedRecords == 0)
            {
                SeekEnd();
            }

            long began = clock.Microseconds;
            files.Append(record, microseconds, stamp);
            annotations.RecordWasAppended();
            _uncommittedFrames += frames;
            frames = _resumeNote = 0;
            if (IsTimeToCommit())
            {
                CommitRecords();
            }

            if (!card.KeepsUp(began))
            {
                Fail(CardFault.Slow);
            }
        }
        catch (CardException failure)
        {
            UnsavedFrames += frames;
            Fail(failure.Fault);
        }
    }

    /// <summary>Makes all whole records readable, and safe from a power cut.</summary>
    public void Commit()
    {
        try
        {
            if (files.UncommittedRecords > 0)
            {
                CommitRecords();
            }
        }
        catch (CardException failure)
        {
            Fail(failure.Fault);
        }
    }

    public void Fail(CardFault fault)
    {
        try
        {
            // A card that is only full or slow can still take what it has been given.
            if (fault is CardFault.Full or CardFault.Slow)
            {
                files.KeepWholeRecords();
                NoteWhatIsCommitted();
            }
        }
        catch (CardException failure)
        {
            fault = failure.Fault;
        }

        files.Abandon();
        UnsavedFrames += _uncommittedFrames;
        _uncommittedFrames = 0;
        annotations.KeepOnlyMarkers();
        IsWriting = false;
        _resumeNote = AnnotationTexts.AfterCardFault;
        card.Failed(fault);
    }

    private void OpenPart(byte[] header)
    {
        if (LeavesCardAlone)
        {
            throw new CardException(CardFault.Missing);
        }

        card.NoteTry();
        if (IsWriting)
        {
            CommitRecords();
        }

        files.BeginPart(header);
        if (card.IsStillSlow)
        {
            throw new CardException(CardFault.Slow);
        }
    }

    private void SeekEnd()
    {
        bool lastWasTooLong = _seekMicroseconds > LongestSeekMicroseconds;
        long began = clock.Microseconds;
        files.SeekEnd();
        _seekMicroseconds = clock.Microseconds - began;
        _seeksAreTooLong = lastWasTooLong && _seekMicroseconds > LongestSeekMicroseconds;
    }

    // Until its first record is committed, a file is empty and opens nowhere.
    private bool IsTimeToCommit() =>
        files.Records == 1
        || files.UncommittedRecords >= Recorder.RecordsPerCommit
        || (annotations.HasAppendedMarkers
            && _seekMicroseconds <= files.UncommittedRecords * SeekingMicrosecondsPerRecord);

    private void CommitRecords()
    {
        try
        {
            files.Commit();
        }
        finally
        {
            NoteWhatIsCommitted();
        }
    }

    // A commit that fails at the header has still put its records on the card.
    private void NoteWhatIsCommitted()
    {
        if (files.UncommittedRecords == 0)
        {
            _uncommittedFrames = 0;
            annotations.RecordsWereCommitted();
        }
    }
}
