using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device.Ports;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Archive;

/// <summary>Where everything lies in a results file. docs/results.md describes it.</summary>
/// <remarks>
/// After the head, and any totals, come blocks that each hold some stages, gaps and markers. So all three can grow, and
/// each entry's place follows from its number.
/// </remarks>
internal static class ResultsFile
{
    public const int SectorBytes = 512, LabelsAt = 256, LabelBytes = 16;
    public const int StagesInBlock = SectorBytes;

    private const int BlockBytes = 8 * SectorBytes, EntriesInBlock = 16;
    private const int GapsInBlockAt = SectorBytes, MarkersInBlockAt = 2 * SectorBytes;

    public static long TotalsAt(int copy) => SectorBytes + (copy * Totals.Bytes);

    public static long StageAt(Summary summary, int epoch) =>
        BlockAt(summary, epoch / StagesInBlock) + (epoch % StagesInBlock);

    public static long GapAt(Summary summary, int gap) =>
        BlockAt(summary, gap / EntriesInBlock) + GapsInBlockAt + (gap % EntriesInBlock * Gap.Bytes);

    public static long MarkerAt(Summary summary, int marker) =>
        BlockAt(summary, marker / EntriesInBlock) + MarkersInBlockAt + (marker % EntriesInBlock * KeptMarker.Bytes);

    /// <summary>The length that has room for so many of each, and for one gap more.</summary>
    public static long LengthFor(Summary summary, int epochs, int markers, int gaps)
    {
        int forStages = epochs / StagesInBlock, forEntries = (markers > gaps ? markers : gaps) / EntriesInBlock;
        return BlockAt(summary, 1 + (forStages > forEntries ? forStages : forEntries));
    }

    public static byte LetterOf(SleepStage stage) => stage switch
    {
        SleepStage.Wake => (byte)'W',
        SleepStage.Rem => (byte)'R',
        SleepStage.Unknown => (byte)'?',
        _ => (byte)('1' + (stage - SleepStage.N1)),
    };

    public static SleepStage StageOf(int letter) =>
        letter == 'W' ? SleepStage.Wake
        : letter == 'R' ? SleepStage.Rem
        : letter is >= '1' and <= '3' ? SleepStage.N1 + (letter - '1')
        : SleepStage.Unknown;

    /// <returns>Null if the file is of another format, has no head yet, or counts more than it can hold.</returns>
    public static Summary? ReadSummary(ICardFile file, int number)
    {
        Summary? summary = Summary.Unpack(Read(file, 0, Summary.Bytes), 0, number);

        // A writer may have added a block since this reader opened the file.
        return summary != null && (summary.Epochs | summary.Markers | summary.Gaps) >= 0
            && LengthFor(summary, summary.Epochs, summary.Markers, summary.Gaps) <= file.Length + BlockBytes
            ? summary
            : null;
    }

    /// <summary>What lies beyond the end reads as zeros.</summary>
    public static byte[] Read(ICardFile file, long position, int count)
    {
        byte[] bytes = new byte[count];
        file.Read(position, bytes, 0, count);
        return bytes;
    }

    /// <summary>Lengthens a file with zeros, by whole sectors, so that it shows nothing of deleted ones.</summary>
    public static void Lengthen(ICardFile file, long length)
    {
        byte[]? zeros = null;
        for (long at = file.Length / SectorBytes * SectorBytes; at < length; at += SectorBytes)
        {
            file.Write(at, zeros ??= new byte[SectorBytes], 0, SectorBytes);
        }
    }

    public static byte[] PackLabels(ChannelLayout layout)
    {
        byte[] bytes = new byte[SectorBytes - LabelsAt];
        for (int channel = 0; channel < layout.Count; channel++)
        {
            Texts.PutUtf8(layout[channel].Label, bytes, channel * LabelBytes, LabelBytes);
        }

        return bytes;
    }

    public static string[] UnpackLabels(byte[] bytes)
    {
        int count = 0;
        while (count < ChannelLayout.MostInputs && bytes[count * LabelBytes] != 0)
        {
            count++;
        }

        string[] labels = new string[count];
        for (int channel = 0; channel < count; channel++)
        {
            int first = channel * LabelBytes, length = 0;
            while (length < LabelBytes && bytes[first + length] != 0)
            {
                length++;
            }

            labels[channel] = Texts.FromUtf8(bytes, first, length);
        }

        return labels;
    }

    private static long BlockAt(Summary summary, int block) =>
        TotalsAt(summary.Mode == AnalysisMode.Sleep ? 0 : 2) + ((long)block * BlockBytes);
}
