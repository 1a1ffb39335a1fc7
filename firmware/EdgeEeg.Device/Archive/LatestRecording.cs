using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Archive;

/// <summary>The recording that is under way, or else the last one, across power cuts and restarts.</summary>
/// <remarks>On the loop's thread only. Other threads read <see cref="Results"/>.</remarks>
internal sealed class LatestRecording(Controller device)
{
    /// <summary>Stages in memory bridge a card that is away: for 24 hours, or in the stock profile for 8.</summary>
    private const int KeptEpochs = 2880, KeptEpochsInStock = 960;

    /// <summary>After this long without power, switching on is no longer meant to go on with the recording.</summary>
    private const long LongestCutMilliseconds = 3 * 3_600_000;

    /// <summary>A part that has run for longer may be all that there is of a new night, so it is kept.</summary>
    private const long LongestUnwantedMilliseconds = 5 * 60_000;

    public Results Results = new(new Summary(), null, 0, 0);

    private ResultsKeeper? _keeper;
    private Summary? _beforeCut;
    private byte[]? _totalsBeforeCut;
    private long _firstKey;
    private int _runs;
    private int _patienceMilliseconds;
    private long _heardAt;

    // The sender's count of the last marker that had one, and that marker's number.
    private int _lastCount, _lastCounted;

    /// <summary>Whether it is a test whose client has been silent for too long.</summary>
    public bool IsAbandoned =>
        _patienceMilliseconds > 0 && device.Board.Clock.Microseconds - _heardAt > 1000L * _patienceMilliseconds;

    /// <summary>At boot: takes up the results of the card's newest recording, if it has any.</summary>
    public Summary Load()
    {
        try
        {
            using var reader = new ResultsReader(device.Board.Card, device.Recorder.NewestAtBoot);
            if (reader.Summary.Id != 0)
            {
                Results = new Results(reader.Summary, reader.ReadTotals(), 0, 0);
                Results.LatestStage = reader.Epochs > 0 ? reader.StageOf(reader.Epochs - 1) : Results.LatestStage;
            }
        }
        catch (CardException)
        {
            // The status tells of the card.
        }

        return Results.Summary;
    }

    /// <param name="resume">Whether it goes on with the card's newest recording.</param>
    public void Begin(Order start, AnalysisMode mode, bool resume)
    {
        Results earlier = Results;
        bool goesOn = resume && earlier.Summary.Id != 0 && earlier.Summary.Mode == mode;
        Summary summary = goesOn ? earlier.Summary.Copy() : NewSummary(start, mode);
        summary.Id = resume && earlier.Summary.Id != 0 ? earlier.Summary.Id : summary.Id;
        summary.Eeg = device.Settings.Board.Layout.Eeg;
        _beforeCut = goesOn ? earlier.Summary : null;
        _totalsBeforeCut = goesOn ? earlier.Totals?.Pack() : null;
        Totals? totals = _totalsBeforeCut != null && HasSameChannels(earlier) ? Totals.Unpack(_totalsBeforeCut) : null;
        Results = new Results(summary, totals, ++_runs, device.IsFull ? KeptEpochs : KeptEpochsInStock)
        {
            LatestStage = earlier.LatestStage,
        };
        _keeper = new ResultsKeeper(device, Results);
        if (resume)
        {
            _keeper.NotePowerCut();
        }

        _patienceMilliseconds = start.DurationMilliseconds;
        _lastCount = 0;
        NoteClient();
    }

    /// <summary>The recorder has started.</summary>
    public void NoteFirstPart()
    {
        _firstKey = RecordingNames.Key(device.Recorder.FileName ?? "");
        Poll();
    }

    public void NoteClient() => _heardAt = device.Board.Clock.Microseconds;

    public void Poll() => _keeper?.Poll(device.Board.Clock.Microseconds);

    /// <summary>Whether the marker is the last one over again. If so, the order gets that one's place.</summary>
    public bool IsRepeat(Order order)
    {
        bool isRepeat = order.Number == _lastCount && _lastCounted >= Results.FirstKeptMarker;
        if (isRepeat)
        {
            order.Number = _lastCounted;
            order.Marker = Results.Marker(_lastCounted);
        }

        return isRepeat;
    }

    public void AddMarker(Order order)
    {
        if (order.Number != 0)
        {
            _lastCount = order.Number;
            _lastCounted = Results.Markers;
        }

        order.Number = Results.Markers;
        Results.AddMarker(order.Marker!);
        Poll();
    }

    /// <summary>One that has ended already keeps its reason.</summary>
    public void End(Ending ending)
    {
        if (Results.Summary is { Id: not 0, Ending: Ending.None })
        {
            _keeper ??= new ResultsKeeper(device, Results);
            _keeper.End(ending);
        }
    }

    /// <summary>Whether the clock shows, while little has been added yet, that the power was off for hours.</summary>
    public bool IsLongOver()
    {
        if (_beforeCut is not Summary before || Results.PowerCut is not { EndDate: >= 0 } cut)
        {
            return false;
        }

        // Where an earlier cut's length is unknown, all of them together count.
        long end = before.EndDate >= 0 ? before.EndDate : before.StartDate + before.Milliseconds;
        return (before.EndDate >= 0 || before.StartDate >= 0) && cut.EndDate - end > LongestCutMilliseconds
            && device.Recorder.Milliseconds < LongestUnwantedMilliseconds && !Results.HasNewMarkers
            && RecordingNames.RecordingOf(_firstKey) == device.Recorder.Number;
    }

    /// <summary>After the stop: removes what was recorded since boot, and leaves the results as of the cut.</summary>
    public void TakeBack()
    {
        Summary before = _beforeCut!;
        before.TotalsCopy = Results.Summary.TotalsCopy;
        Results = new Results(before, _totalsBeforeCut == null ? null : Totals.Unpack(_totalsBeforeCut), 0, 0);
        _beforeCut = null;
        _keeper = null;
        End(Ending.Power);
        try
        {
            Remover.Delete(device.Board.Card, _firstKey, RecordingNames.LastKey(before.Number));
        }
        catch (CardException)
        {
            // The part stays, as a whole file.
        }

        Load();
    }

    public void NoteDeleted(int number)
    {
        if (Results.Summary.Number == number && !device.Recorder.IsRecording)
        {
            Results = new Results(new Summary(), null, Results.Run, 0);
            _keeper = null;
        }
    }

    private Summary NewSummary(Order start, AnalysisMode mode)
    {
        byte[] lot = new byte[4];
        device.Board.Random.Fill(lot);
        int at = 0;
        return new Summary
        {
            Id = 1 + (int)(Packing.Get(lot, ref at, lot.Length) & 0x3FFFFFFF),
            Mode = mode,
            IsTest = start.DurationMilliseconds > 0,
            Subject = start.Text.Length == 0 ? null : start.Text,
            Device = device.Settings.Name,
        };
    }

    // Totals of other inputs cannot be added to.
    private bool HasSameChannels(Results earlier)
    {
        try
        {
            using var reader = new ResultsReader(device.Board.Card, earlier);
            string[] now = ResultsFile.UnpackLabels(ResultsFile.PackLabels(device.Settings.Board.Layout));
            return Texts.Join(reader.Labels(device.Settings.Board.Layout)) == Texts.Join(now);
        }
        catch (CardException)
        {
            return false;
        }
    }
}
