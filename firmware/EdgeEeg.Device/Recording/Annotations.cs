using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// Collects a recording's annotations, and gives each record its gaps, then stages and markers, then events.
/// </summary>
/// <remarks>Times are milliseconds on the analyses' scale, on which a record lasts 1000.</remarks>
internal sealed class Annotations
{
    private const int EpochMilliseconds = 1000 * SleepStages.EpochSeconds;

    // Of any more in a record, the two nearest share an annotation. No tick fits between them.
    private const int MostGaps = 3;

    // More than the epochs that may wait for their revision.
    private const int KeptStages = 32;

    private readonly AnnotationTexts _texts;
    private readonly AnnotationQueue _notes = new();
    private readonly AnnotationQueue _events = new();
    private readonly AnnotationWriter _writer;
    private readonly long[] _gaps = new long[2 * (MostGaps + 1)];
    private readonly byte[] _stages = new byte[KeptStages];
    private readonly long[] _markerOnsets = new long[AnnotationTexts.Markers];
    private readonly int[] _markerDurations = new int[AnnotationTexts.Markers];

    // Masks of the markers' slots. A marker is held from when it is accepted until its record is committed.
    private int _heldMarkers;
    private int _appendedMarkers;
    private int _gapEdges;
    private bool _eventsLeftOut;

    // How far the latest stage or revision has got.
    private bool _stageWaits, _stageIsAppended;

    public Annotations(byte[] record, BdfShape shape, ChannelLayout layout)
    {
        _texts = new AnnotationTexts(layout);
        _writer = new AnnotationWriter(record, shape, layout, _texts);
    }

    public bool AreWritten => _notes.IsEmpty && _events.IsEmpty;

    /// <summary>The markers that no committed record has yet.</summary>
    public int HeldMarkers => ChannelMask.CountOf(_heldMarkers);

    public bool HasAppendedMarkers => _appendedMarkers != 0;

    public bool StagesAreCommitted => !_stageWaits && !_stageIsAppended;

    public void Clear()
    {
        _texts.ForgetMarkers(_heldMarkers);
        _heldMarkers = 0;
        KeepOnlyMarkers();
    }

    /// <summary>The latest records are lost. Their markers wait for the next file.</summary>
    public void KeepOnlyMarkers()
    {
        _notes.Clear();
        _events.Clear();
        _gapEdges = _appendedMarkers = 0;
        _eventsLeftOut = _stageWaits = _stageIsAppended = false;
        for (int slot = 0; _heldMarkers >> slot != 0; slot++)
        {
            if (IsHeld(slot))
            {
                _notes.Add(AnnotationTexts.FirstMarker + slot, _markerOnsets[slot], _markerDurations[slot]);
            }
        }
    }

    /// <summary>The record that was last written has gone to the file.</summary>
    public void RecordWasAppended()
    {
        if (_stageWaits && _notes.IsEmpty)
        {
            _stageIsAppended = true;
            _stageWaits = false;
        }

        for (int slot = 0; _heldMarkers >> slot != 0; slot++)
        {
            _appendedMarkers |= IsHeld(slot) && !_notes.Holds(AnnotationTexts.FirstMarker + slot) ? 1 << slot : 0;
        }
    }

    public void RecordsWereCommitted()
    {
        _texts.ForgetMarkers(_appendedMarkers);
        _heldMarkers &= ~_appendedMarkers;
        _appendedMarkers = 0;
        _stageIsAppended = false;
    }

    public void Note(int text, long onset, int duration = 0) => _notes.Add(text, onset, duration);

    /// <summary>It must lie within the record that is being filled.</summary>
    public void Gap(long onset, int duration)
    {
        if (_gapEdges == 0 || onset > _gaps[_gapEdges - 1])
        {
            _gaps[_gapEdges] = onset;
            _gapEdges += 2;
        }

        _gaps[_gapEdges - 1] = onset + duration;
        if (_gapEdges == _gaps.Length)
        {
            JoinNearestGaps();
        }
    }

    public void Stage(int epoch, SleepStage stage)
    {
        _stages[epoch % KeptStages] = (byte)stage;
        _stageWaits = true;
        Note(AnnotationTexts.FirstStage + (int)stage, (long)epoch * EpochMilliseconds, EpochMilliseconds);
    }

    public void Revise(int epoch, SleepStage stage)
    {
        if (_stages[epoch % KeptStages] != (int)stage)
        {
            _stageWaits = true;
            Note(AnnotationTexts.FirstRevision + (int)stage, (long)epoch * EpochMilliseconds, EpochMilliseconds);
        }
    }

    public void Event(EegEvent found) => _eventsLeftOut |= !_events.Join(
        AnnotationTexts.FirstEvent + found.Kind.Index, found.OnsetMilliseconds, found.DurationMilliseconds,
        1 << found.Channel);

    public bool Mark(string text, long onset, int duration)
    {
        int slot = 0;
        while (IsHeld(slot))
        {
            slot++;
        }

        int marker = AnnotationTexts.FirstMarker + slot;
        if (slot == AnnotationTexts.Markers || !_texts.SetMarker(marker, text) || !_notes.Add(marker, onset, duration))
        {
            return false;
        }

        _heldMarkers |= 1 << slot;
        _markerOnsets[slot] = onset;
        _markerDurations[slot] = duration;
        return true;
    }

    /// <param name="index">Of the record in its file.</param>
    /// <param name="recordMicroseconds">Its true duration.</param>
    /// <param name="onset">Of the record.</param>
    /// <param name="recordingEnd">Zero while the recording goes on.</param>
    public void Write(int index, int recordMicroseconds, long onset, long recordingEnd)
    {
        _writer.Begin(index, recordMicroseconds, onset - (1000L * index));
        for (int edge = 0; edge < _gapEdges; edge += 2)
        {
            _writer.Write(AnnotationTexts.Gap, _gaps[edge], (int)(_gaps[edge + 1] - _gaps[edge]), 0);
        }

        bool ended = recordingEnd > 0;
        long end = ended ? recordingEnd : onset + 1000;
        if (ended && end >= onset && end < onset + 1000)
        {
            _writer.Write(AnnotationTexts.End, end, 0, 0);
        }

        _gapEdges = 0;
        _notes.Drain(_writer, end, ended);
        _eventsLeftOut = _eventsLeftOut
            && !_writer.Write(AnnotationTexts.EventsLeftOut, onset < end ? onset : end, 0, 0);
        _events.Drain(_writer, end, ended);
    }

    private bool IsHeld(int slot) => ((_heldMarkers >> slot) & 1) != 0;

    private void JoinNearestGaps()
    {
        int nearest = 1;
        for (int end = 3; end < _gapEdges - 1; end += 2)
        {
            nearest = _gaps[end + 1] - _gaps[end] < _gaps[nearest + 1] - _gaps[nearest] ? end : nearest;
        }

        _gapEdges -= 2;
        System.Array.Copy(_gaps, nearest + 2, _gaps, nearest, _gapEdges - nearest);
    }
}
