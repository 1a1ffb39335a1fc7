using System;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Ports;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// Writes the driver's frames and the analyses' results to the card. docs/recording.md describes the file.
/// </summary>
/// <remarks>
/// A card fault is never thrown: it shows in <see cref="Fault"/>, and a new file is begun when the card works again.
/// One thread at a time may use it, and others read its <see cref="Snapshot"/>.
/// </remarks>
public sealed partial class Recorder : AnalysisObserver, ISampleSink
{
    public const int MostMarkerBytes = AnnotationTexts.MostMarkerBytes;

    /// <summary>
    /// A power cut loses these seconds, and the one that is being filled. Each commit costs a seek to the file's end.
    /// </summary>
    public const int RecordsPerCommit = 8;

    private const int FrameMilliseconds = Timekeeper.FrameMilliseconds;

    private readonly byte[] _record;
    private readonly int _signalBytes;
    private readonly BdfShape _shape;
    private readonly IClock _clock;
    private readonly IPackKernel _kernels;
    private readonly BoardProfile _board;
    private readonly RecordingFiles _files;
    private readonly Timekeeper _time;
    private readonly CardWatch _card;
    private readonly Annotations _annotations;
    private readonly RecordSaver _saver;
    private long _recordFrame;
    private int _filled;

    /// <param name="time">The stage that the frames come through.</param>
    public Recorder(
        ICard card, IClock clock, WallClock wallClock, Timekeeper time, IPackKernel kernels, BoardProfile board)
    {
        _shape = BdfShape.Of(board.Layout);
        _record = new byte[_shape.RecordBytes];
        _signalBytes = board.Layout.Count * Bdf.ChannelBytes;
        _clock = clock;
        _kernels = kernels;
        _board = board;
        _files = new RecordingFiles(card, wallClock, _shape);
        _time = time;
        _card = new CardWatch(clock);
        _annotations = new Annotations(_record, _shape, board.Layout);
        _saver = new RecordSaver(_files, _card, clock, _annotations);
        time.Slipping = NoteSlip;
    }

    public int BytesPerSecond => _record.Length;

    /// <summary>For the header, where a channel is not what its label says: up to 16 ASCII characters.</summary>
    public string?[]? Labels { get; set; }

    /// <summary>For the header, and so for a download's name.</summary>
    public string? Subject { get; set; }

    public string? DeviceName { get; set; }

    /// <summary>For the header: the channels that failed the self-test.</summary>
    public int BrokenChannels { get; set; }

    /// <summary>
    /// A day, and 1.06 GB. FAT32 allows 4 GB, but some readers stop at 2, and seeking slows as a file grows.
    /// </summary>
    public int RecordsPerFile { get; set; } = 86_400;

    /// <summary>While this is set the card counts as missing, and is left alone.</summary>
    public bool LeavesCardAlone
    {
        get => _saver.LeavesCardAlone;
        set => _saver.LeavesCardAlone = value;
    }

    /// <summary>The number of the recording on the card; zero until it has a file.</summary>
    public int Number => _files.Recording;

    /// <summary>The number of the newest recording that <see cref="Recover"/> found, ended or not.</summary>
    public int NewestAtBoot => _files.NewestAtBoot;

    /// <summary>Whether no stage or revision is on its way to the card.</summary>
    public bool StagesAreCommitted => _annotations.StagesAreCommitted;

    /// <summary>From start to stop, whatever the card does.</summary>
    public bool IsRecording { get; private set; }

    /// <summary>Null while nothing is being saved.</summary>
    public string? FileName => _card.Fault == CardFault.None || _files.Records > 0 ? _files.Name : null;

    public CardFault Fault => _card.Fault;

    /// <summary>The length of the recording, lost and unsaved frames included.</summary>
    public long Frames => _recordFrame + _filled;

    public long Milliseconds => _time.TrueMilliseconds(Frames * FrameMilliseconds);

    /// <summary>The frames that never came from the chips.</summary>
    public long LostFrames { get; private set; }

    /// <summary>The frames that are in no file, for a card fault.</summary>
    public long UnsavedFrames => _saver.UnsavedFrames;

    public bool CardAnswers() => _files.CardAnswers();

    /// <summary>New recordings get higher numbers than this one, whatever the card holds.</summary>
    public void NoteUsedNumber(int number) =>
        _files.LastNumber = number > _files.LastNumber ? number : _files.LastNumber;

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

    /// <param name="resume">Whether this goes on with the recording that <see cref="Recover"/> found.</param>
    public void Start(bool resume = false)
    {
        if (IsRecording)
        {
            throw new InvalidOperationException("A recording is under way.");
        }

        IsRecording = true;
        IsYetToFinish = false;
        _recordFrame = LostFrames = _filled = 0;
        _annotations.Clear();
        _saver.BeginRecording(resume);
        BeginRecord();
        Publish();
    }

    /// <summary>
    /// Call it often. It dates files once the wall clock is set, ends one whose card was away at the stop, and renews
    /// the snapshot.
    /// </summary>
    public void Poll()
    {
        if ((IsRecording ? _saver.IsWriting && _files.HasDatesToWrite : HasWorkAfterStop()) && _card.MayTry)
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
    public void Commit() => _saver.Commit();

    /// <summary>Notes a text at the present time, or some milliseconds ago.</summary>
    /// <returns>False if nothing is being saved, eight markers are waiting, or the text is empty or too long.</returns>
    public bool Mark(string text, int ageMilliseconds = 0, int durationMilliseconds = 0)
    {
        long onset = Frames == 0 ? 0 : _time.Place(_clock.Microseconds - (1000L * ageMilliseconds));
        int duration = (int)(durationMilliseconds * 1_000_000L / _time.RecordMicroseconds);
        return FileName != null && _annotations.Mark(text, onset > 0 ? onset : 0, duration);
    }

    /// <summary>The frames must not cross the end of a record, which the <see cref="Timekeeper"/> sees to.</summary>
    public void Add(SampleBlock block, int first, int count)
    {
        MakeRoom();
        if (_saver.IsWriting)
        {
            var frames = (FrameBlock)block;
            _kernels.Pack(frames.Bytes, first, count, frames.Offsets, _record, _filled);
        }

        _filled += count;
    }

    public void Skip(long count)
    {
        MakeRoom();
        _annotations.Gap(Frames * FrameMilliseconds, (int)count * FrameMilliseconds);
        LostFrames += count;
        _filled += (int)count;
    }

    public override void EpochEnded(Epoch epoch) => _annotations.Stage(epoch.Index, epoch.Stage);

    public override void EpochRevised(int index, SleepStage finalStage, int confidence) =>
        _annotations.Revise(index, finalStage);

    public override void EventFound(EegEvent found) => _annotations.Event(found);

    private void NoteSlip(int frames) => _annotations.Note(
        frames > 0 ? AnnotationTexts.Repeated : AnnotationTexts.Dropped,
        Frames * FrameMilliseconds,
        (frames > 0 ? frames : -frames) * FrameMilliseconds);

    // A full record waits for the next frame, so that a recording that ends with it still has room for its last notes.
    private void MakeRoom()
    {
        if (_filled == Bdf.RecordFrames)
        {
            EndRecord(0);
            BeginRecord();
        }
    }

    private void BeginRecord()
    {
        if (_saver.NeedsPart(RecordsPerFile))
        {
            if (!LeavesCardAlone)
            {
                BdfHeader.Fill(_record, _shape, _board, Labels, BrokenChannels);
                BdfHeader.SetNames(_record, Subject, DeviceName);
            }

            _saver.BeginPart(_record, _recordFrame * FrameMilliseconds);
        }

        Blank();
    }

    // Every sample starts as the lowest code, and stays so if its frame is lost.
    private void Blank()
    {
        _record[0] = _record[1] = 0;
        _record[2] = 0x80;
        Bdf.Repeat(_record, Bdf.SampleBytes, _signalBytes);
    }

    private void EndRecord(long recordingEnd)
    {
        int microseconds = _time.Fix();
        if (_saver.IsWriting)
        {
            _annotations.Write(_files.Records, microseconds, _recordFrame * FrameMilliseconds, recordingEnd);
            long stamp = _time.Origin + (_recordFrame / Bdf.RecordFrames * microseconds);
            _saver.Save(_record, _filled, microseconds, stamp);
        }
        else
        {
            _saver.UnsavedFrames += _filled;
            _annotations.KeepOnlyMarkers();
        }

        _recordFrame += Bdf.RecordFrames;
        _filled = 0;
    }
}
