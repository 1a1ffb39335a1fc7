using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using static EdgeEeg.Device.Archive.Packing;

namespace EdgeEeg.Device.Archive;

/// <summary>One recording in the <see cref="Catalog"/>: which parts the card has, and what they are.</summary>
internal sealed class CatalogEntry(int number)
{
    public const int Bytes = 256;

    private const int SummaryAt = 32, PartBits = 20, PartMask = (1 << PartBits) - 1, MarkedParts = 62;

    // A bit for each part that has been sent whole, with the first as the lowest.
    private long _downloaded;

    public int Number => number;

    /// <summary>The first part, the last and the count, in 20 bits each. Zero if the card has none.</summary>
    public long Parts { get; private set; }

    public int FirstPart => (int)(Parts >> (2 * PartBits));

    public int LastPart => (int)((Parts >> PartBits) & PartMask);

    public int PartCount => (int)(Parts & PartMask);

    public long FileBytes { get; private set; }

    /// <summary>Null until it is described.</summary>
    public Summary? Summary { get; private set; }

    public bool IsDownloaded
    {
        get
        {
            int count = 0;
            for (int part = FirstPart; part <= LastPart && part <= MarkedParts; part++)
            {
                count += (_downloaded & BitOf(part)) == 0 ? 0 : 1;
            }

            return count == PartCount;
        }
    }

    /// <summary>What <see cref="Parts"/> is with one part more.</summary>
    public static long With(long parts, int part)
    {
        long first = parts >> (2 * PartBits), last = (parts >> PartBits) & PartMask;
        first = parts == 0 || part < first ? part : first;
        return (first << (2 * PartBits)) + ((part > last ? part : last) << PartBits) + (parts & PartMask) + 1;
    }

    /// <param name="withSummary">False where only the parts matter.</param>
    public static CatalogEntry Unpack(byte[] bytes, int number, bool withSummary)
    {
        var entry = new CatalogEntry(number);
        int at = 0;
        if (Get(bytes, ref at, 8) == number)
        {
            entry.Parts = Get(bytes, ref at, 8);
            entry.FileBytes = Get(bytes, ref at, 8);
            entry._downloaded = Get(bytes, ref at, 8);
            entry.Summary = withSummary ? Summary.Unpack(bytes, SummaryAt, number) : null;
        }

        return entry;
    }

    public byte[] Pack()
    {
        byte[] bytes = new byte[Bytes];
        int at = 0;
        Put(bytes, ref at, 8, number);
        Put(bytes, ref at, 8, Parts);
        Put(bytes, ref at, 8, FileBytes);
        Put(bytes, ref at, 8, _downloaded);
        Summary?.Pack(bytes, SummaryAt);
        return bytes;
    }

    /// <returns>Whether that is news, in which case it must be described anew.</returns>
    public bool SetParts(long parts)
    {
        bool differs = parts != Parts;
        Summary = differs ? null : Summary;
        _downloaded = parts == 0 ? 0 : _downloaded;
        Parts = parts;
        return differs;
    }

    public void NoteDownload(int part) => _downloaded |= BitOf(part);

    public string NameOf(int part) => RecordingNames.Name(RecordingNames.Key(number, part));

    /// <summary>Reads the parts' headers for the size, and for whatever the results do not tell.</summary>
    public void Describe(ICard card, Summary results)
    {
        Summary summary = results.Copy();
        long seconds = 0;
        FileBytes = 0;
        for (int part = FirstPart; part <= LastPart; part++)
        {
            if (PartCount > LastPart - FirstPart || card.Exists(NameOf(part)))
            {
                using ICardFile file = card.Open(NameOf(part));
                byte[] head = ResultsFile.Read(file, 0, BdfHeader.FirstPartBytes);
                bool isOurs = BdfHeader.ShapeOf(head) != null;
                FileBytes += file.Length;
                seconds = isOurs && seconds >= 0 ? seconds + BdfHeader.Seconds(head) : Summary.Unknown;
                if (isOurs && summary.StartDate < 0 && (part == 1 || (part == FirstPart && summary.Id == 0)))
                {
                    long start = BdfHeader.StartDate(head);
                    summary.StartDate = start < 0 ? start : start - (summary.UtcOffsetMinutes * 60_000L);
                }
            }
            else
            {
                _downloaded &= ~BitOf(part);
            }
        }

        summary.Milliseconds = summary.Id == 0 ? 1000 * seconds : summary.Milliseconds;
        Summary = summary;
    }

    private static long BitOf(int part) => part is < 1 or > MarkedParts ? 0 : 1L << (part - 1);
}
