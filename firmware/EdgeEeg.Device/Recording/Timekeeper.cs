using EdgeEeg.Ads1299;

namespace EdgeEeg.Device.Recording;

/// <summary>Holds a recording's frames to the board's crystal.</summary>
/// <remarks>
/// A BDF file has one rate, which is the one measured as the recording begins. Where the chips then wander from it,
/// single frames are dropped or repeated: none within the slack, and more the further beyond it.
/// </remarks>
internal sealed class Timekeeper(FrameClock frameClock)
{
    private const int SlackMicroseconds = 200_000, MicrosecondsPerSlip = 100_000;

    private int _recordMicroseconds;
    private long _nextCheck;
    private long _latestStamp;
    private long _latestFrame;

    /// <summary>The board's time at the first frame.</summary>
    public long Origin { get; private set; }

    /// <summary>How long 250 frames take. It follows the measurement until <see cref="Fix"/>.</summary>
    public int RecordMicroseconds =>
        _recordMicroseconds != 0 ? _recordMicroseconds : (int)(((frameClock.Period * Bdf.RecordFrames) + 0x8000) >> 16);

    public void Reset()
    {
        _recordMicroseconds = 0;
        _nextCheck = 2 * Bdf.RecordFrames;
    }

    public int Fix() => _recordMicroseconds = RecordMicroseconds;

    /// <summary>The board's time on the analyses' scale, in milliseconds.</summary>
    public long Place(long stamp) =>
        (_latestFrame * Bdf.FrameMilliseconds) + ((stamp - _latestStamp) * 1000 / RecordMicroseconds);

    /// <summary>
    /// Takes note of the frames that have just come, and returns how many to repeat or, if negative, drop.
    /// </summary>
    public int Slip(long framesBefore, int count)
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

        _nextCheck = ((framesBefore / Bdf.RecordFrames) + 1) * Bdf.RecordFrames;
        long behind = _latestStamp - Origin - (_latestFrame * Fix() / Bdf.RecordFrames);
        long excess = (behind < 0 ? -behind : behind) - SlackMicroseconds;
        int slip = excess < 0 ? 0 : 1 + (int)(excess / MicrosecondsPerSlip);
        slip = behind > 0 ? slip : -(slip < count ? slip : count);
        _latestFrame += slip;
        return slip;
    }
}
