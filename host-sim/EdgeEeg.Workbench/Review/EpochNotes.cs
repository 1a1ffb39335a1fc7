using System.Text.Json;

namespace EdgeEeg.Workbench.Review;

/// <summary>An event of the analyses, a marker or a gap.</summary>
/// <param name="Channel">Empty for all of them.</param>
internal sealed record Note(double Onset, double Duration, string Text, string Channel = "");

/// <summary>The notes that touch each epoch, as JSON on disk: a long recording has millions of events.</summary>
internal sealed class EpochNotes(string folder, int epochs, double epochSeconds) : IDisposable
{
    /// <summary>More than a page can show, and a bound for a noisy trigger line.</summary>
    private const int MostPerEpoch = 2000;

    private readonly ScratchFile _file = new(folder);
    private readonly long[] _offsets = new long[epochs + 1];

    /// <summary>Each list is in order of onset.</summary>
    public void Fill(IEnumerable<Note> events, IEnumerable<Note> markers, IEnumerable<Note> gaps)
    {
        int epoch = 0;
        foreach (var (found, marked, lost) in ByEpoch(events).Zip(ByEpoch(markers), ByEpoch(gaps)))
        {
            byte[] json = JsonSerializer.SerializeToUtf8Bytes(
                new { events = found, markers = marked, gaps = lost }, JsonSerializerOptions.Web);
            _file.Write(_offsets[epoch], json);
            _offsets[epoch + 1] = _offsets[epoch++] + json.Length;
        }
    }

    public int BytesOf(int epoch) => (int)(_offsets[epoch + 1] - _offsets[epoch]);

    public void Read(int epoch, Span<byte> json) => _file.Read(_offsets[epoch], json[..BytesOf(epoch)]);

    public void Dispose() => _file.Dispose();

    private IEnumerable<List<Note>> ByEpoch(IEnumerable<Note> notes)
    {
        var touching = new List<Note>();
        using IEnumerator<Note> next = notes.GetEnumerator();
        bool hasNext = next.MoveNext();
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            double start = epoch * epochSeconds;
            for (; hasNext && next.Current.Onset < start + epochSeconds; hasNext = next.MoveNext())
            {
                if (touching.Count < MostPerEpoch)
                {
                    touching.Add(next.Current);
                }
            }

            yield return touching;
            touching.RemoveAll(note => note.Onset + note.Duration <= start + epochSeconds);
        }
    }
}
