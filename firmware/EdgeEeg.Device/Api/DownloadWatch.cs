using System.Threading;
using EdgeEeg.Ads1299;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>Follows downloads that come in ranges, between which their files are not open.</summary>
internal sealed class DownloadWatch(IClock clock)
{
    private const int Followed = 4;

    /// <summary>A download that has had no piece for this long has been given up.</summary>
    private const long PatienceMicroseconds = 30_000_000;

    private const int EndingPatienceMilliseconds = 1000, PauseMilliseconds = 10;

    // For each: the file's key, how far it has been sent from its start without a hole, and when last.
    private const int Key = 0, Reached = 1, Stamp = 2, Fields = 3;

    private readonly long[] _downloads = new long[Followed * Fields];
    private int _ending;

    /// <summary>Bytes have been sent.</summary>
    /// <returns>Whether that completes the file.</returns>
    public bool NoteSent(long key, long first, long end, long length)
    {
        lock (_downloads)
        {
            long[] all = _downloads;
            int at = 0;
            for (int other = Fields; other < all.Length && all[at + Key] != key; other += Fields)
            {
                at = all[other + Key] == key || all[other + Stamp] < all[at + Stamp] ? other : at;
            }

            long reached = all[at + Key] == key ? all[at + Reached] : 0;
            bool isOver = end >= length;
            all[at + Key] = isOver ? RecordingNames.None : key;
            all[at + Reached] = first <= reached && end > reached ? end : reached;
            all[at + Stamp] = isOver ? 0 : clock.Microseconds;
            return isOver && first <= reached;
        }
    }

    public bool IsUnderWay(int recording)
    {
        AwaitEndings();
        lock (_downloads)
        {
            bool found = false;
            for (int at = 0; at < _downloads.Length; at += Fields)
            {
                found |= RecordingNames.RecordingOf(_downloads[at + Key]) == recording
                    && clock.Microseconds - _downloads[at + Stamp] < PatienceMicroseconds;
            }

            return found;
        }
    }

    /// <summary>Before a reply's last piece, since the client's next request may overtake the notes of it.</summary>
    public void BeginEnding() => Interlocked.Increment(ref _ending);

    public void EndEnding() => Interlocked.Decrement(ref _ending);

    public void AwaitEndings()
    {
        for (int waited = 0; Fenced.Read(ref _ending) > 0 && waited < EndingPatienceMilliseconds;)
        {
            Pause.For(PauseMilliseconds);
            waited += PauseMilliseconds;
        }
    }
}
