using static System.FormattableString;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>Passes on each frame that the chips gave, once, and announces each that is missing.</summary>
internal sealed class SignalRelay(IOutlets outlets, IRunLog log)
{
    // While the chips give nothing, that is announced every five seconds.
    private const int LongestGapFrames = 1250;

    // After the clock has stepped back, stamps still rise.
    private const double LeastIntervalSeconds = 1e-6;

    private TimeLine _time = new();
    private int[] _inputs = [];
    private float[] _sample = [];
    private double? _latestStamp;
    private double? _restartGapBegan;
    private int _lostFrames;
    private bool _hasStepped;

    /// <summary>The frame to ask for.</summary>
    public long Next { get; private set; }

    public long Samples { get; private set; }

    public int Gaps { get; private set; }

    /// <summary>Goes on with a new boot of the device.</summary>
    public void Begin(DeviceDescription device, TimeLine time, long first)
    {
        EndGap();
        _restartGapBegan = _latestStamp + _time.PeriodSeconds;
        (_time, Next) = (time, first);
        _inputs = [.. device.Channels.Select(channel => channel.Input - 1)];
        _sample = new float[_inputs.Length];
    }

    public void Pass(FrameBatch batch)
    {
        if (batch.First > Next)
        {
            EndGap();
            AnnounceGap("connection", Next, batch.First - Next, "the connection was away for too long");
            Next = batch.First;
        }

        while (Next < batch.Next)
        {
            int frame = (int)(Next - batch.First);
            if (batch.IsLost(frame))
            {
                _lostFrames++;
            }
            else
            {
                EndGap();
                Push(batch, frame);
            }

            Next++;
            if (_lostFrames == LongestGapFrames)
            {
                EndGap();
            }
        }
    }

    /// <summary>Announces the lost frames that came last, if there are any.</summary>
    public void EndGap()
    {
        if (_lostFrames > 0)
        {
            AnnounceGap("lost", Next - _lostFrames, _lostFrames, "the device did not get them from its chips");
            _lostFrames = 0;
        }
    }

    private void Push(FrameBatch batch, int frame)
    {
        double stamp = Math.Max(_time.Stamp(Next), _latestStamp + LeastIntervalSeconds ?? double.MinValue);
        if (_restartGapBegan is double began)
        {
            _restartGapBegan = null;
            AnnounceGap("restart", began, Math.Max(0, stamp - began), null, "the device started anew");
        }

        if (_time.StepSeconds != 0)
        {
            AnnounceStep(stamp);
        }

        for (int channel = 0; channel < _sample.Length; channel++)
        {
            _sample[channel] = batch.Microvolts(frame, _inputs[channel]);
        }

        outlets.Push(_sample, stamp);
        _latestStamp = stamp;
        Samples++;
    }

    private void AnnounceGap(string cause, long first, long frames, string reason) =>
        AnnounceGap(cause, _time.TimeOf(first), frames * _time.PeriodSeconds, frames, reason);

    private void AnnounceGap(string cause, double stamp, double seconds, long? frames, string reason)
    {
        Gaps++;
        outlets.Announce(
            stamp, new { Type = "gap", Cause = cause, Frames = frames, DurationS = Math.Round(seconds, 3) });
        log.Warn(Invariant($"Samples are missing for {seconds:0.000} s: {reason}."));
    }

    private void AnnounceStep(double stamp)
    {
        outlets.Announce(stamp, new { Type = "clock", StepS = Math.Round(_time.StepSeconds, 3) });
        if (!_hasStepped)
        {
            _hasStepped = true;
            log.Warn(
                "The device's clock and this computer's have jumped apart, as after a sleep or with 'serve --speed'. "
                + "Time stamps near a \"clock\" marker are not to be trusted.");
        }
    }
}
