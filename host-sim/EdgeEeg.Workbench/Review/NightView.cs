using System.Globalization;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports;

namespace EdgeEeg.Workbench.Review;

/// <summary>All that the page shows and cannot change: the night at a glance, and any epoch at once.</summary>
internal sealed class NightView : IDisposable
{
    private readonly Recording _recording;
    private readonly RecordingDescription _description;
    private readonly StagedResults _results;
    private readonly SignalCache _signal;
    private readonly EpochNotes _notes;
    private readonly NightSpectrogram _spectrogram;

    public NightView(
        string folder, Recording recording, RecordingDescription description, Trace[] traces, StagedResults results)
    {
        (_recording, _description, _results) = (recording, description, results);
        EpochSeconds = Hypnogram.EpochSeconds * description.TimeScale;

        // What follows the last whole epoch has no stage, but can be seen and marked.
        Pages = Math.Max(results.Epochs.Length, (int)Math.Ceiling((description.DurationSeconds - 1) / EpochSeconds));
        _spectrogram = new NightSpectrogram(Trace.MostCentral(traces), Pages, EpochSeconds);
        _signal = new SignalCache(folder, traces, EpochSeconds);
        _notes = new EpochNotes(folder, Pages, EpochSeconds);
    }

    public double EpochSeconds { get; }

    public int Pages { get; }

    private IEnumerable<Note> Gaps =>
        _description.Gaps.Select(gap => new Note(gap.OnsetSeconds, gap.DurationSeconds, ""));

    /// <summary>Without stages, and without what a device wrote of its own results, which events.csv has.</summary>
    private IEnumerable<Note> Markers =>
        (_recording.Device == null ? _recording.Markers : DeviceFile.UsersMarkers(_recording.Markers))
            .Where(marker => !StageNames.SaysStage(marker.Text) || StageNames.Parse(marker.Text) == null)
            .Select(marker => new Note(marker.OnsetSeconds, marker.DurationSeconds, marker.Text));

    /// <summary>Reads the recording and its events, once.</summary>
    public NightView Fill(Action<double> progress)
    {
        _notes.Fill(_results.Events.Where(found => found.Text != EventKinds.Gap.Name), Markers, Gaps);
        _signal.Fill(_recording, _spectrogram, progress);
        return this;
    }

    /// <summary>For the page's type Night, in night.js.</summary>
    public object Describe(string id, string command) => new
    {
        id,
        command,
        name = _description.FileName,
        start = _description.Start?.ToString("yyyy-MM-ddTHH:mm:ss.fff", CultureInfo.InvariantCulture),
        seconds = _description.DurationSeconds,
        epochSeconds = EpochSeconds,
        pages = Pages,
        scheme = _results.Setting("scheme"),
        mainsHz = _results.Setting("mains_hz"),
        stages = _results.Epochs.Select(epoch => ReviewFile.NameOf(epoch.Stage)),
        confidences = _results.Epochs.Select(epoch => epoch.Confidence),
        markedEpochs = Markers.Select(marker => (int)(marker.Onset / EpochSeconds)).Distinct(),
        gaps = Gaps,
        kinds = EventKinds.All.Select(kind => new { kind.Name, kind.Label, isWave = kind.Group == EventGroup.Wave }),
        blocksPerEpoch = SignalCache.BlocksPerEpoch,
        blockBytes = _signal.BlockBytes,
        traces = _signal.Slots.Select(slot => new
        {
            slot.Trace.Name,
            kind = slot.Trace.Kind.ToString().ToLowerInvariant(),
            slot.Trace.Unit,
            slot.Trace.RateHz,
            slot.Trace.IsAnalysed,
            slot.Offset,
            slot.SamplesPerBlock,
        }),
        spectrogram = new
        {
            _spectrogram.Trace.Name,
            _spectrogram.Seconds,
            highestHz = NightSpectrogram.HighestHz,
            rows = NightSpectrogram.Rows,
            levels = _spectrogram.Levels(),
        },
    };

    public int BytesOf(int page) => _signal.ViewBytes + _notes.BytesOf(page);

    /// <summary>The blocks of the signal, and then the notes as JSON.</summary>
    public void Read(int page, Span<byte> bytes)
    {
        _signal.Read(page, bytes);
        _notes.Read(page, bytes[_signal.ViewBytes..]);
    }

    public void Dispose()
    {
        _signal.Dispose();
        _notes.Dispose();
    }
}
