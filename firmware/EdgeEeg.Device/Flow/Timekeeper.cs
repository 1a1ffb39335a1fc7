using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Flow;

/// <summary>The stage of the pipeline that holds a recording's frames to the board's crystal.</summary>
/// <remarks>
/// A BDF file has one rate, which is the one measured as the recording begins. Where the chips then wander from it,
/// single frames are dropped or repeated: none within the slack, and more the further beyond it. No block that it
/// passes on crosses the end of a record, so a result goes into the same record however the driver batches frames.
/// </remarks>
public sealed class Timekeeper(FrameClock frameClock, ISampleSink next) : ISampleSink
{
    /// <summary>The analyses count every frame as this long, whatever the chips' true rate.</summary>
    public const int FrameMilliseconds = 1000 / Samples.RateHz;

    private const int SlackMicroseconds = 200_000, MicrosecondsPerSlip = 100_000;

    private int _recordMicroseconds;
    private long _nextCheck;
    private long _latestStamp;
    private long _latestFrame;
    private long _frames;

    /// <summary>So many frames are about to be repeated or, if it is negative, dropped.</summary>
    public delegate void SlipHandler(int frames);

    public SlipHandler? Slipping { get; set; }

    /// <summary>The board's time at the first frame.</summary>
    public long Origin { get; private set; }

    /// <summary>How long 250 frames take. It follows the measurement until <see cref="Fix"/>.</summary>
    public int RecordMicroseconds =>
        _recordMicroseconds != 0 ? _recordMicroseconds : (int)(((frameClock.Period * Samples.RateHz) + 0x8000) >> 16);

    public void Reset()
    {
        _frames = _recordMicroseconds = 0;
        _nextCheck = 2 * Samples.RateHz;
    }

    public int Fix() => _recordMicroseconds = RecordMicroseconds;

    /// <summary>The board's time on the analyses' scale, in milliseconds.</summary>
    public long Place(long stamp) =>
        (_latestFrame * FrameMilliseconds) + ((stamp - _latestStamp) * 1000 / RecordMicroseconds);

    /// <summary>Corrects a time on the analyses' scale for the chips' true rate.</summary>
    public long TrueMilliseconds(long analysisMilliseconds) => analysisMilliseconds * RecordMicroseconds / 1_000_000;

    public void Add(SampleBlock block, int first, int count)
    {
        int slip = count == 0 ? 0 : Slip(_frames, count);
        if (slip != 0)
        {
            Slipping?.Invoke(slip);
        }

        for (; slip > 0; slip--)
        {
            Pass(block, first, 1);
        }

        Pass(block, first - slip, count + slip);
    }

    /// <summary>A recording begins with the first frame that arrives.</summary>
    public void Skip(long count) => Pass(null, 0, _frames > 0 ? count : 0);

    private void Pass(SampleBlock? block, int first, long count)
    {
        while (count > 0)
        {
            int room = Samples.RateHz - (int)(_frames % Samples.RateHz), taken = count < room ? (int)count : room;
            if (block == null)
            {
                next.Skip(taken);
            }
            else
            {
                next.Add(block, first, taken);
                first += taken;
            }

            _frames += taken;
            count -= taken;
        }
    }

    // Takes note of the frames that have just come, and returns how many to repeat or, if negative, drop.
    private int Slip(long framesBefore, int count)
    {
        _latestStamp = frameClock.Stamp;
        _latestFrame = framesBefore + count - 1;
        if (framesBefore == 0)
        {
            Origin = _latestStamp - ((_latestFrame * frameClock.Period) >> 16);
        }

        if (framesBefore < _nextCheck)
        {
            return 0;
        }

        _nextCheck = ((framesBefore / Samples.RateHz) + 1) * Samples.RateHz;
        long behind = _latestStamp - Origin - (_latestFrame * Fix() / Samples.RateHz);
        long excess = (behind < 0 ? -behind : behind) - SlackMicroseconds;
        int slip = excess < 0 ? 0 : 1 + (int)(excess / MicrosecondsPerSlip);
        slip = behind > 0 ? slip : -(slip < count ? slip : count);
        _latestFrame += slip;
        return slip;
    }
}
