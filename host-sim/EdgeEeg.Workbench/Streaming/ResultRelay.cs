using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>Passes on a device's stages, events and markers, each stamped as the frame at which it began.</summary>
/// <remarks>They are fetched in the background, since the device may have to read its card for them.</remarks>
internal sealed class ResultRelay(DeviceClient client, IOutlets outlets, IRunLog log)
{
    private const int EpochFrames = SleepStages.EpochSeconds * Samples.RateHz;

    // Each request costs the device, so events wait for a second, or until they fill a page.
    private const double EventSeconds = 1;
    private const int EventsInPage = 16;

    private TimeLine _time = new();
    private ListCounts _read = new(0, 0, 0);
    private FrameBatch? _latest;

    // The last batch that could tell where the latest recording lies among the frames.
    private FrameBatch? _recording;
    private (FrameBatch Batch, Task<NewResults?> Results)? _fetch;
    private double _eventsDue;

    public Task Fetching => _fetch?.Results ?? Task.CompletedTask;

    /// <summary>Goes on with a new boot. At the first, what the device has found before is left out.</summary>
    public void Begin(TimeLine time, FrameBatch batch)
    {
        (_time, _fetch, _eventsDue) = (time, null, 0);
        if (_latest == null)
        {
            _read = new ListCounts(batch.Events, batch.Markers, batch.Epochs);
            _recording = batch is { IsRecording: true, Origin: not null } ? batch : null;
        }
        else
        {
            Miss("events", _latest.Events - _read.Events);
            _read = _read with { Events = 0 };
            BeginRun(batch, _latest);
        }

        _latest = batch;
    }

    /// <summary>After the batch's frames have been stamped.</summary>
    public void Pass(FrameBatch batch, CancellationToken stop)
    {
        // Until the signal has caught up, the time line does not reach the latest results.
        if (batch.Count == FrameBatch.MostFrames || batch.Origin == null)
        {
            return;
        }

        FrameBatch before = _latest!;
        _latest = batch;
        if (_fetch is { Results.IsCompleted: true } fetch)
        {
            _fetch = null;
            Announce(fetch.Batch, fetch.Results.GetAwaiter().GetResult());
        }

        AnnounceChanges(batch, before);
        if (_fetch == null)
        {
            Fetch(batch, stop);
        }
    }

    private static double FrameOf(double onsetSeconds, FrameBatch batch) => batch.Origin!.Value + (Samples.RateHz
        * (batch.IsRecording ? (onsetSeconds - batch.EarlierSeconds) * 1e6 / batch.RecordMicroseconds : onsetSeconds));

    private void AnnounceChanges(FrameBatch batch, FrameBatch before)
    {
        double origin = _time.TimeOf(batch.Origin!.Value);
        if (_recording != null && before.IsRecording && (!batch.IsRecording || batch.Run != before.Run))
        {
            outlets.Announce(origin, new { Type = "recording", State = "stopped" });
        }

        if (batch.IsChecking != before.IsChecking)
        {
            outlets.Announce(origin, new { Type = "impedance", State = batch.IsChecking ? "started" : "stopped" });
        }

        if (batch.Run != before.Run)
        {
            BeginRun(batch, before);
        }

        if (batch.IsRecording)
        {
            if (_recording == null)
            {
                string state = batch.EarlierSeconds > 0 ? "resumed" : "started";
                outlets.Announce(origin, new { Type = "recording", State = state });
            }

            _recording = batch;
        }
        else if (_recording == null)
        {
            // A recording has come and gone unseen.
            MissRest(batch);
        }
    }

    private void BeginRun(FrameBatch batch, FrameBatch before)
    {
        MissRest(before);
        _recording = null;
        _read = _read with
        {
            Epochs = batch.EarlierEpochs,
            Markers = batch.Run == 0 ? batch.Markers
                : batch.EarlierSeconds > 0 ? Math.Min(_read.Markers, batch.Markers) : 0,
        };
    }

    private void Fetch(FrameBatch batch, CancellationToken stop)
    {
        // During an electrode check the origin is the check's, and no event's.
        bool wantsEvents = !batch.IsChecking
            && (batch.BoardSeconds >= _eventsDue || batch.Events - _read.Events >= EventsInPage);
        var until = new ListCounts(wantsEvents ? batch.Events : _read.Events, batch.Markers, batch.Epochs);
        if (until.Events > _read.Events || until.Markers > _read.Markers || until.Epochs > _read.Epochs)
        {
            _eventsDue = until.Events > _read.Events ? batch.BoardSeconds + EventSeconds : _eventsDue;
            _fetch = (batch, NewResults.Fetch(client, _read, until, stop));
        }
    }

    /// <param name="asked">The batch that had told of them.</param>
    private void Announce(FrameBatch asked, NewResults? results)
    {
        if (results?.Events != null)
        {
            AnnounceEvents(asked, results.Events);
        }

        // The lists are those of whichever recording was the latest as the device answered.
        if (_recording != null && _recording.Run == asked.Run && asked.Run == _latest!.Run)
        {
            if (results?.Markers != null)
            {
                AnnounceMarkers(_recording, results.Markers);
            }

            if (results?.Stages != null)
            {
                AnnounceStages(_recording, results.Stages);
            }
        }
    }

    private void AnnounceEvents(FrameBatch asked, NewResults.EventPage page)
    {
        // Later ones may belong to another analysis, with another origin.
        NewResults.Event[] events = [.. page.Events.Where(found => found.Number < asked.Events)];
        foreach (NewResults.Event found in events)
        {
            outlets.Announce(
                _time.TimeOf(FrameOf(found.OnsetS, asked)),
                new { Type = "event", Name = found.Type, found.Channel, found.DurationS, found.Unvalidated });
        }

        long next = Math.Clamp(page.Next, _read.Events, asked.Events);
        Miss("events", next - _read.Events - events.Length);
        _read = _read with { Events = next };
    }

    private void AnnounceMarkers(FrameBatch recording, NewResults.MarkerPage page)
    {
        // One from before a power cut has no place among this boot's frames.
        NewResults.Marker[] markers = [.. page.Markers.Where(marker => marker.OnsetS >= recording.EarlierSeconds)];
        foreach (NewResults.Marker it in markers)
        {
            outlets.Announce(
                _time.TimeOf(FrameOf(it.OnsetS, recording)),
                new { Type = "marker", it.Text, it.DurationS, it.Task, it.Answer, it.Right, it.AnswerMs });
        }

        Miss("markers", page.Next - _read.Markers - markers.Length);
        _read = _read with { Markers = page.Next };
    }

    private void AnnounceStages(FrameBatch recording, NewResults.StagePage page)
    {
        long epoch = page.From;
        double seconds = Math.Round(SleepStages.EpochSeconds * recording.RecordMicroseconds / 1e6, 3);
        foreach (char letter in page.Stages)
        {
            string stage = char.IsAsciiDigit(letter) ? $"N{letter}" : $"{letter}";
            outlets.Announce(
                _time.TimeOf(recording.Origin!.Value + ((epoch - recording.EarlierEpochs) * EpochFrames)),
                new { Type = "stage", Stage = stage, Epoch = epoch++, DurationS = seconds });
        }

        _read = _read with { Epochs = epoch };
    }

    private void MissRest(FrameBatch batch)
    {
        Miss("markers", batch.Markers - _read.Markers);
        Miss("stages", batch.Epochs - _read.Epochs);
        _read = _read with
        {
            Markers = Math.Max(batch.Markers, _read.Markers),
            Epochs = Math.Max(batch.Epochs, _read.Epochs),
        };
    }

    private void Miss(string list, long count)
    {
        if (count > 0)
        {
            outlets.Announce(outlets.Now, new { Type = "missed", List = list, Count = count });
            log.Warn($"The stream lacks {count} of the device's {list}, which could not be fetched in time.");
        }
    }
}
