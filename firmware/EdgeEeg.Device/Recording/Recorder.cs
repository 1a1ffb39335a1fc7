using System;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device.Ports;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// Writes the driver's frames and the analyses' results to the card. docs/recording.md describes the file.
/// </summary>
/// <remarks>
/// It passes the frames on to the analyses, so that they see just what the file holds. A card fault is never thrown:
/// it shows in <see cref="Fault"/>, and a new file is begun when the card works again. One thread at a time may use it,
/// and others read its <see cref="Snapshot"/>.
/// </remarks>
internal sealed class Recorder : AnalysisObserver, ISampleSink
{
    public const int BytesPerSecond = Bdf.RecordBytes;
    public const int MostMarkerBytes = AnnotationTexts.MostMarkerBytes;

    /// <summary>
    /// A power cut loses these seconds, and the one that is being filled. Each commit costs a seek to the file's end.
    /// </summary>
    public const int RecordsPerCommit = 8;

    /// <summary>A file whose end takes longer than this to find, twice in a row, gives way to the next part.</summary>
    private const int LongestSeekMicroseconds = 1_000_000;

    /// <summary>A marker is committed early, as long as seeking then takes no more than this of each second.</summary>
    private const int SeekingMicrosecondsPerRecord = 250_000;

    private readonly byte[] _record = new byte[Bdf.RecordBytes];
    private readonly IClock _clock;
    private readonly IPackKernel _kernels;
    private readonly BoardProfile _board;
    private readonly RecordingFiles _files;
    private readonly Timekeeper _time;
    private readonly CardWatch _card;
    private readonly Annotations _annotations;
    private ISampleSink? _analyses;
    private long _recordFrame;
    private int _filled;
    private bool _writing;
    private bool _mustFinish;
    private int _resumeNote;
    private int _uncommittedFrames;
    private long _seekMicroseconds;
    private bool _seeksAreTooLong;

    public Recorder(
        ICard card, IClock clock, WallClock wallClock, FrameClock frameClock, IPackKernel kernels, BoardProfile board)
    {
        _clock = clock;
        _kernels = kernels;
        _board = board;
        _files = new RecordingFiles(card, wallClock);
        _time = new Timekeeper(frameClock);
        _card = new CardWatch(clock);
        _annotations = new Annotations(_record);
        for (int input = 0; input < Montage.Count; input++)
        {
            Labels[input] = Montage.Name(input);
        }
    }

    /// <summary>For the header: up to 16 ASCII characters each.</summary>
    public string[] Labels { get; } = new string[Montage.Count];

    /// <summary>For the header: the inputs that failed the self-test.</summary>
    public int BrokenInputs { get; set; }

    /// <summary>
    /// A day, and 1.06 GB. FAT32 allows 4 GB, but some readers stop at 2, and seeking slows as a file grows.
    /// </summary>
    public int RecordsPerFile { get; set; } = 86_400;

    /// <summary>While this is set the card counts as missing, and is left alone.</summary>
    public bool LeavesCardAlone { get; set; }

    public RecorderSnapshot Snapshot { get; private set; } = new(false, null, CardFault.None, 0);

    /// <summary>The number of the recording on the card; zero until it has a file.</summary>
    public int Number => _files.Recording;

    /// <summary>Whether the card still shows as under way a recording that has been stopped.</summary>
    public bool IsYetToFinish => _mustFinish;

    /// <summary>From start to stop, whatever the card does.</summary>
    public bool IsRecording => _analyses != null;

    /// <summary>Null while nothing is being saved.</summary>
    public string? FileName => Fault == CardFault.None || _files.Records > 0 ? _files.Name : null;

    public CardFault Fault => _card.Fault;

    /// <summary>The length of the recording, lost and unsaved frames included.</summary>
    public long Frames => _recordFrame + _filled;

    public long Milliseconds => TrueMilliseconds(Frames * Bdf.FrameMilliseconds);

    /// <summary>The frames that never came from the chips.</summary>
    public long LostFrames { get; private set; }

    /// <summary>The frames that are in no file, for a card fault.</summary>
    public long UnsavedFrames { get; private set; }

    /// <summary>
    /// Corrects a time of the analyses, which count 250 frames as a second, for the chips' true rate.
    /// </summary>
    public long TrueMilliseconds(long analysisMilliseconds) =>
        analysisMilliseconds * _time.RecordMicroseconds / 1_000_000;

    public bool CardAnswers() => _files.CardAnswers();

    /// <summary>
    /// At boot: repairs the newest file, and tells whether a recording was under way. If so, start or stop it.
    /// </summary>
    public bool Recover()
    {
        try
        {
            return _files.Repair();
        }
        catch (CardException failure)
        {
            _card.Failed(failure.Fault);
            return false;
        }
    }

    /// <param name="analyses">Gets every frame of the recording, from the first that arrives.</param>
    /// <param name="resume">Whether this goes on with the recording that <see cref="Recover"/> found.</param>
    public void Start(ISampleSink analyses, bool resume = false)
    {
        if (IsRecording)
        {
            throw new InvalidOperationException("A recording is under way.");
        }

        _analyses = analyses;
        _recordFrame = LostFrames = UnsavedFrames = _filled = 0;
        _mustFinish = false;
        _resumeNote = resume ? AnnotationTexts.AfterPowerCut : 0;
        _time.Reset();
        _card.Reset();
        _annotations.Clear();
        _files.BeginRecording(continuesUnfinished: resume);
        BeginRecord();
        Publish();
    }

    /// <summary>Writes all that is left, and ends the file. Finish the analyses first.</summary>
    public void Stop()
    {
        UnsavedFrames += IsRecording && !_writing ? _filled : 0;
        WriteLastRecords();
        _analyses = null;
        _mustFinish = true;
        _files.EndRecording();
        Tend();
        Publish();
    }

    /// <summary>
    /// Call it often. It dates files once the wall clock is set, ends one whose card was away at the stop, and renews
    /// the snapshot.
    /// </summary>
    public void Poll()
    {
        if ((IsRecording ? _writing && _files.HasDatesToWrite : HasWorkAfterStop()) && _card.MayTry)
        {
            Tend();
        }
        else if (_card.IsTimeToLook() && !_files.CardAnswers())
        {
            _card.Failed(CardFault.Missing);
        }

        Publish();
    }

    /// <summary>A file has been deleted, so a full card is worth another try.</summary>
    public void NoteRoom() => _card.EndRest();

    /// <summary>Makes all whole records readable, and safe from a power cut.</summary>
    public void Commit()
    {
        try
        {
            if (_files.UncommittedRecords > 0)
            {
                CommitRecords();
            }
        }
        catch (CardException failure)
        {
            Fail(failure.Fault);
        }
    }

    /// <summary>Notes a text at the present time, or some milliseconds ago.</summary>
    /// <returns>False if nothing is being saved, eight markers are waiting, or the text is empty or too long.</returns>
    public bool Mark(string text, int ageMilliseconds = 0, int durationMilliseconds = 0)
    {
        long onset = Frames == 0 ? 0 : _time.Place(_clock.Microseconds - (1000L * ageMilliseconds));
        int duration = (int)(durationMilliseconds * 1_000_000L / _time.RecordMicroseconds);
        return FileName != null && _annotations.Mark(text, onset > 0 ? onset : 0, duration);
    }

    public void Add(SampleBlock block, int first, int count)
    {
        if (_analyses == null || count == 0)
        {
            return;
        }

        int slip = _time.Slip(_recordFrame + _filled, count);
        if (slip != 0)
        {
            int text = slip > 0 ? AnnotationTexts.Repeated : AnnotationTexts.Dropped;
            _annotations.Note(text, Frames * Bdf.FrameMilliseconds, (slip > 0 ? slip : -slip) * Bdf.FrameMilliseconds);
        }

        for (; slip > 0; slip--)
        {
            Pass((FrameBlock)block, first, 1);
        }

        Pass((FrameBlock)block, first - slip, count + slip);
    }

    public void Skip(long count)
    {
        if (_analyses != null && Frames > 0)
        {
            LostFrames += count;
            Pass(null, 0, count);
        }
    }

    public override void EpochEnded(Epoch epoch) => _annotations.Stage(epoch.Index, epoch.Stage);

    public override void EpochRevised(int index, SleepStage finalStage) => _annotations.Revise(index, finalStage);

    public override void EventFound(EegEvent found) => _annotations.Event(found);

    // A full record waits for the next frame, so that a recording that ends with it still has room for its last notes.
    private void Pass(FrameBlock? block, int first, long count)
    {
        while (count > 0)
        {
            if (_filled == Bdf.RecordFrames)
            {
                EndRecord(0);
                BeginRecord();
            }

            int room = Bdf.RecordFrames - _filled, taken = count < room ? (int)count : room;
            if (block == null)
            {
                _annotations.Gap(Frames * Bdf.FrameMilliseconds, taken * Bdf.FrameMilliseconds);
                _analyses!.Skip(taken);
            }
            else
            {
                _kernels.Pack(block.Bytes, first, _writing ? taken : 0, block.Offsets, _record, _filled);
                _analyses!.Add(block, first, taken);
                first += taken;
            }

            _filled += taken;
            count -= taken;
        }
    }

    private void BeginRecord()
    {
        try
        {
            if (_writing ? _files.Records >= RecordsPerFile || _seeksAreTooLong : _card.MayTry)
            {
                BeginPart();
            }
        }
        catch (CardException failure)
        {
            Fail(failure.Fault);
        }

        Blank();
    }

    private void BeginPart()
    {
        if (LeavesCardAlone)
        {
            throw new CardException(CardFault.Missing);
        }

        _card.NoteTry();
        if (_writing)
        {
            CommitRecords();
        }

        BdfHeader.Fill(_record, _board, Labels, BrokenInputs);
        _files.BeginPart(_record);
        if (_card.IsStillSlow)
        {
            throw new CardException(CardFault.Slow);
        }

        _writing = true;
        _seeksAreTooLong = false;
        _seekMicroseconds = 0;
        if (_resumeNote != 0)
        {
            _annotations.Note(_resumeNote, _recordFrame * Bdf.FrameMilliseconds);
        }
    }

    // Every sample starts as the lowest code, and stays so if its frame is lost.
    private void Blank()
    {
        _record[0] = _record[1] = 0;
        _record[2] = 0x80;
        Bdf.Repeat(_record, 3, Bdf.SignalBytes);
    }

    // The last record is padded, and more follow until every annotation has found room.
    private void WriteLastRecords()
    {
        long frames = Frames;
        bool hasContent = frames > 0 || _annotations.HeldMarkers > 0;
        for (bool more = hasContent; more && _writing; more = !_annotations.AreWritten)
        {
            if (_filled < Bdf.RecordFrames)
            {
                _annotations.Gap(Frames * Bdf.FrameMilliseconds, (Bdf.RecordFrames - _filled) * Bdf.FrameMilliseconds);
            }

            EndRecord(frames * Bdf.FrameMilliseconds);
            Blank();
        }

        Commit();
        _recordFrame = frames;
        _filled = 0;
        _writing = false;
    }

    private void EndRecord(long recordingEnd)
    {
        int microseconds = _time.Fix();
        if (_writing)
        {
            Save(microseconds, recordingEnd);
        }
        else
        {
            UnsavedFrames += _filled;
            _annotations.KeepOnlyMarkers();
        }

        _recordFrame += Bdf.RecordFrames;
        _filled = 0;
    }

    private void Save(int microseconds, long recordingEnd)
    {
        _annotations.Write(_files.Records, microseconds, _recordFrame * Bdf.FrameMilliseconds, recordingEnd);
        int framesInHand = _filled;
        _card.NoteTry();
        try
        {
            if (_files.UncommittedRecords == 0)
            {
                SeekEnd();
            }

            long began = _clock.Microseconds;
            _files.Append(_record, microseconds, _time.Origin + (_recordFrame / Bdf.RecordFrames * microseconds));
            _annotations.RecordWasAppended();
            _uncommittedFrames += framesInHand;
            framesInHand = _resumeNote = 0;
            if (IsTimeToCommit())
            {
                CommitRecords();
            }

            if (!_card.KeepsUp(began))
            {
                Fail(CardFault.Slow);
            }
        }
        catch (CardException failure)
        {
            UnsavedFrames += framesInHand;
            Fail(failure.Fault);
        }
    }

    private void SeekEnd()
    {
        bool lastWasTooLong = _seekMicroseconds > LongestSeekMicroseconds;
        long began = _clock.Microseconds;
        _files.SeekEnd();
        _seekMicroseconds = _clock.Microseconds - began;
        _seeksAreTooLong = lastWasTooLong && _seekMicroseconds > LongestSeekMicroseconds;
    }

    // Until its first record is committed, a file is empty and opens nowhere.
    private bool IsTimeToCommit() =>
        _files.Records == 1
        || _files.UncommittedRecords >= RecordsPerCommit
        || (_annotations.HasAppendedMarkers
            && _seekMicroseconds <= _files.UncommittedRecords * SeekingMicrosecondsPerRecord);

    private void CommitRecords()
    {
        try
        {
            _files.Commit();
        }
        finally
        {
            NoteWhatIsCommitted();
        }
    }

    // A commit that fails at the header has still put its records on the card.
    private void NoteWhatIsCommitted()
    {
        if (_files.UncommittedRecords == 0)
        {
            _uncommittedFrames = 0;
            _annotations.RecordsWereCommitted();
        }
    }

    private bool HasWorkAfterStop() => _mustFinish || _annotations.HeldMarkers > 0 || _files.HasDatesToWrite;

    private void Tend()
    {
        if (!IsRecording && _annotations.HeldMarkers > 0)
        {
            // They get a part of their own, which holds no signal.
            _card.Reset();
            _mustFinish = true;
            BeginRecord();
            WriteLastRecords();
        }

        try
        {
            _card.NoteTry();
            if (_mustFinish && !LeavesCardAlone)
            {
                _files.Finish();
                _mustFinish = false;
                if (_annotations.HeldMarkers == 0)
                {
                    _card.Reset();
                }
            }

            Commit();
            _files.WriteDates();
        }
        catch (CardException failure)
        {
            Fail(failure.Fault);
        }
    }

    private void Fail(CardFault fault)
    {
        try
        {
            // A card that is only full or slow can still take what it has been given.
            if (fault is CardFault.Full or CardFault.Slow)
            {
                _files.KeepWholeRecords();
                NoteWhatIsCommitted();
            }
        }
        catch (CardException failure)
        {
            fault = failure.Fault;
        }

        _files.Abandon();
        UnsavedFrames += _uncommittedFrames;
        _uncommittedFrames = 0;
        _annotations.KeepOnlyMarkers();
        _writing = false;
        _resumeNote = AnnotationTexts.AfterCardFault;
        _card.Failed(fault);
    }

    private void Publish()
    {
        RecorderSnapshot snapshot = Snapshot;
        int waitingMarkers = _writing ? 0 : _annotations.HeldMarkers;
        if (snapshot.IsRecording != IsRecording || (object?)snapshot.FileName != FileName || snapshot.Fault != Fault
            || snapshot.WaitingMarkers != waitingMarkers)
        {
            snapshot = new RecorderSnapshot(IsRecording, FileName, Fault, waitingMarkers);
        }

        snapshot.Milliseconds = Milliseconds;
        snapshot.LostFrames = LostFrames;
        snapshot.UnsavedFrames = UnsavedFrames;
        Snapshot = snapshot;
    }
}
