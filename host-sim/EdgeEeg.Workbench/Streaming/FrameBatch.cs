using System.Buffers.Binary;
using EdgeEeg.Ads1299;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>A reply to GET /api/stream, whose head docs/http.md describes.</summary>
internal sealed class FrameBatch
{
    /// <summary>The device counts frames modulo this.</summary>
    public const long Numbers = 1 << 30;

    /// <summary>A reply with so many frames leaves more to fetch.</summary>
    public const int MostFrames = 500;

    private const int HeadValues = 18;

    private readonly byte[] _body;
    private readonly int _framesAt;

    /// <param name="asked">The frame that was asked for. Numbers go on from it where the device's begin again.</param>
    /// <exception cref="DeviceException">It is no such reply.</exception>
    public FrameBatch(byte[] body, long? asked)
    {
        _body = body;
        if (body.Length < HeadValues * sizeof(long) || Head(0) < HeadValues || Head(0) > body.Length / sizeof(long))
        {
            throw DeviceException.Stranger();
        }

        _framesAt = (int)Head(0) * sizeof(long);
        Count = Math.DivRem(body.Length - _framesAt, Frame.Bytes, out int rest);
        First = Nearest(Head(2), asked ?? Head(2));
        if (rest != 0 || PeriodSeconds <= 0 || RecordMicroseconds <= 0)
        {
            throw DeviceException.Stranger();
        }
    }

    /// <summary>When the request left, on the outlets' clock.</summary>
    public double Sent { get; init; }

    /// <summary>When the reply began to arrive.</summary>
    public double Received { get; init; }

    public long First { get; }

    public int Count { get; }

    public long Next => First + Count;

    public long Boot => Head(1);

    public double BoardSeconds => Head(4) / 1e6;

    /// <summary>The latest frame that the device received, and its time on the board's clock.</summary>
    public (long Frame, double Seconds) Stamp =>
        Head(6) < 0 ? (Next - 1, BoardSeconds) : (Nearest(Head(5), First), Head(6) / 1e6);

    public double PeriodSeconds => Head(7) / 1e9;

    public bool IsRecording => Head(8) != 0;

    public bool IsChecking => Head(9) != 0;

    public long Run => Head(10);

    public long RecordMicroseconds => Head(11);

    public double EarlierSeconds => Head(12) / 1e3;

    public long EarlierEpochs => Head(13);

    public long Epochs => Head(14);

    public long Markers => Head(15);

    public long Events => Head(16);

    /// <summary>The frame at which the present analysis began; null while that changes.</summary>
    public long? Origin => Head(17) < 0 ? null : Nearest(Head(17), First);

    public bool IsLost(int frame) => _body[_framesAt + (frame * Frame.Bytes)] >> 4 != Frame.StatusMark;

    /// <param name="frame">Counts from <see cref="First"/>.</param>
    /// <param name="input">Counts from 0.</param>
    public float Microvolts(int frame, int input)
    {
        int at = _framesAt + (frame * Frame.Bytes) + Frame.OffsetOf(input);
        int code = ((sbyte)_body[at] << 16) | (_body[at + 1] << 8) | _body[at + 2];
        return (float)((double)code * Head(3) / (1 << 23));
    }

    private static long Nearest(long number, long near) =>
        near + ((number - near + (Numbers / 2)) & (Numbers - 1)) - (Numbers / 2);

    private long Head(int index) => BinaryPrimitives.ReadInt64LittleEndian(_body.AsSpan(index * sizeof(long)));
}
