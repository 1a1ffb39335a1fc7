using EdgeEeg.Core.Sleep;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Archive;

/// <summary>Follows one recording's length, dates and gaps, and decides when its results go to the card.</summary>
/// <remarks>On the loop's thread only. A card fault is never thrown: the results wait in memory.</remarks>
internal sealed class ResultsKeeper(Controller device, Results results)
{
    /// <summary>In sleep mode every epoch is saved, and these come less than this far apart.</summary>
    private const long LongestUnsavedMicroseconds = 40_000_000;

    private const long RetryMicroseconds = 5_000_000;

    /// <summary>As for the recorder: finding that a card is full can take seconds.</summary>
    private const int RestsPerTry = 40;

    private readonly ResultsWriter _writer = new(device.Board.Card, results, device.Settings.Board.Layout);
    private readonly long _earlierEndDate = results.Summary.EndDate;
    private long _dueAt;
    private long _retryAt;
    private int _datedBy;
    private bool _cardIsFailing;

    /// <summary>The recording goes on after a power cut, whose length only the clock can tell.</summary>
    public void NotePowerCut()
    {
        results.PowerCut = NewGap(Gap.PowerCut, results.EarlierMilliseconds);
        results.Summary.EndDate = Summary.Unknown;
    }

    /// <summary>Something has changed that the card should know soon.</summary>
    public void Hurry() => _dueAt = _retryAt = 0;

    /// <summary>Call it every few seconds, and in each step while the results have news.</summary>
    public void Poll(long now)
    {
        Recorder recorder = device.Recorder;

        // Stages wait for their annotations, so that after a power cut the results and the parts agree.
        bool withStages = recorder.StagesAreCommitted;
        if (recorder.IsRecording && (withStages || now >= _dueAt))
        {
            Follow();
        }

        bool isDue = now >= _dueAt || (results.HasNews && (withStages || results.Markers > results.Summary.Markers));
        if (isDue && now >= _retryAt)
        {
            Save(now, withStages);
        }
    }

    /// <summary>Before the recorder stops, so that a power cut meanwhile does not resume the recording.</summary>
    public void End(Ending ending)
    {
        if (device.Recorder.IsRecording)
        {
            Follow();
        }

        results.Summary.Ending = ending;
        Save(device.Board.Clock.Microseconds, withStages: true);
    }

    /// <summary>Brings the summary up to the recorder's state.</summary>
    public void Follow()
    {
        Recorder recorder = device.Recorder;
        Summary summary = results.Summary;
        summary.Milliseconds = results.EarlierMilliseconds + recorder.Milliseconds;
        summary.LostFrames = results.EarlierLostFrames + recorder.LostFrames;
        summary.EpochMilliseconds = (int)device.Pipeline.Time.TrueMilliseconds(1000 * SleepStages.EpochSeconds);
        if (recorder.Frames > 0 && device.WallClock.IsSet)
        {
            FollowDates(device.WallClock.At(device.Pipeline.Time.Origin) - (device.UtcOffsetMinutes * 60_000L));
        }

        FollowCard(results.EarlierUnsavedFrames + recorder.UnsavedFrames);
        FollowNumber();
    }

    /// <param name="begun">The date of the first frame since the start or the power cut.</param>
    private void FollowDates(long begun)
    {
        Summary summary = results.Summary;
        summary.EndDate = begun + summary.Milliseconds - results.EarlierMilliseconds;
        if (_datedBy == device.WallClock.TimesSet)
        {
            return;
        }

        _datedBy = device.WallClock.TimesSet;
        _dueAt = 0;
        summary.UtcOffsetMinutes = results.PowerCut == null || summary.StartDate < 0
            ? device.UtcOffsetMinutes
            : summary.UtcOffsetMinutes;
        if (results.PowerCut is Gap cut)
        {
            cut.EndDate = begun;
            cut.Duration = _earlierEndDate < 0 || begun < _earlierEndDate ? Summary.Unknown : begun - _earlierEndDate;
            cut.IsSaved = false;
        }
        else
        {
            summary.StartDate = begun;
        }
    }

    private void FollowCard(long unsavedFrames)
    {
        Summary summary = results.Summary;
        long more = device.Pipeline.Time.TrueMilliseconds(
            (unsavedFrames - summary.UnsavedFrames) * Timekeeper.FrameMilliseconds);
        summary.UnsavedFrames = unsavedFrames;
        if (more > 0)
        {
            // A fault that follows one which the card has not heard of yet joins it.
            Gap? gap = results.CardFault;
            if (gap == null || (gap.IsSaved && !_cardIsFailing))
            {
                results.CardFault = gap = NewGap(Gap.CardFault, summary.Milliseconds - more);
            }

            gap.Duration += more;
            gap.EndDate = summary.EndDate;
            gap.IsSaved = false;
        }

        bool isFailing = device.Recorder.FileName == null;
        _dueAt = _cardIsFailing && !isFailing ? 0 : _dueAt;
        _cardIsFailing = isFailing && (_cardIsFailing || more > 0);
    }

    // On another card the recording gets another number, and a results file with all that is still in memory.
    private void FollowNumber()
    {
        Summary summary = results.Summary;
        int number = results.Run > 0 && device.Recorder.FileName != null ? device.Recorder.Number : 0;
        if (number != 0 && number != summary.Number)
        {
            summary.Number = number;
            summary.FinalEpochs = summary.Markers = 0;
            _writer.Forget();
            Hurry();
        }
    }

    private Gap NewGap(int cause, long onset)
    {
        Summary summary = results.Summary;
        long sinceBoot = onset > results.EarlierMilliseconds ? onset - results.EarlierMilliseconds : 0;
        return new Gap
        {
            Index = summary.Gaps++,
            Cause = cause,
            Onset = results.EarlierMilliseconds + sinceBoot,
            Epoch = results.EarlierEpochs + (sinceBoot == 0 ? 0 : (int)(sinceBoot / summary.EpochMilliseconds)),
            Duration = cause == Gap.PowerCut ? Summary.Unknown : 0,
        };
    }

    private void Save(long now, bool withStages)
    {
        Recorder recorder = device.Recorder;
        FollowNumber();

        // A full card still takes what fits into the file as it is.
        bool cardWorks = recorder.FileName != null || recorder.Fault is CardFault.None or CardFault.Full;
        if (results.Summary.Number == 0 || !cardWorks || recorder.LeavesCardAlone)
        {
            _writer.Forget();
            _dueAt = 0;
            return;
        }

        try
        {
            device.Choices.NoteNumber(results.Summary.Number);
            _writer.Write(withStages);
            results.HasNews &= !withStages;
            _dueAt = results.Summary.Ending == Ending.None ? now + LongestUnsavedMicroseconds : long.MaxValue;
        }
        catch (CardException)
        {
            _writer.Forget();
            long failedAt = device.Board.Clock.Microseconds, rest = RestsPerTry * (failedAt - now);
            _dueAt = 0;
            _retryAt = failedAt + (rest > RetryMicroseconds ? rest : RetryMicroseconds);
        }
    }
}
