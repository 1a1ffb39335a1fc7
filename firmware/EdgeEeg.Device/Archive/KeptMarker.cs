using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Recording;
using static EdgeEeg.Device.Archive.Packing;

namespace EdgeEeg.Device.Archive;

/// <summary>A marker as the results hold it. Times are milliseconds.</summary>
internal sealed class KeptMarker
{
    public const int Bytes = 192;

    public long Onset;
    public int Duration;

    /// <summary>The task under way, by its place in <see cref="Words.Tasks"/>.</summary>
    public int Task = TaskPowers.None;

    /// <summary>By their places in <see cref="Words.Answers"/>; negative unless it answers a question.</summary>
    public int Answer = Summary.Unknown, Right = Summary.Unknown;

    public int AnswerTime = Summary.Unknown;
    public string? Text;

    /// <returns>Null for a place that was never filled.</returns>
    public static KeptMarker? Unpack(byte[] bytes)
    {
        int at = 0;
        var marker = new KeptMarker
        {
            Onset = Get(bytes, ref at, 8),
            Duration = (int)Get(bytes, ref at, 4),
            AnswerTime = (int)Get(bytes, ref at, 4),
            Task = (int)Get(bytes, ref at, 1),
            Answer = (int)Get(bytes, ref at, 1),
            Right = (int)Get(bytes, ref at, 1),
            Text = GetText(bytes, ref at, Recorder.MostMarkerBytes),
        };
        return marker.Text == null ? null : marker;
    }

    public byte[] Pack()
    {
        byte[] bytes = new byte[Bytes];
        int at = 0;
        Put(bytes, ref at, 8, Onset);
        Put(bytes, ref at, 4, Duration);
        Put(bytes, ref at, 4, AnswerTime);
        Put(bytes, ref at, 1, Task);
        Put(bytes, ref at, 1, Answer);
        Put(bytes, ref at, 1, Right);
        PutText(bytes, ref at, Recorder.MostMarkerBytes, Text);
        return bytes;
    }
}
