using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Archive;

/// <summary>Brings one recording's results file up to date. Card faults are thrown.</summary>
/// <remarks>
/// What is new goes to its place and is committed, and only then does the head count it. The head is one sector, so a
/// power cut leaves the results either as they were or as they are.
/// </remarks>
internal sealed class ResultsWriter(ICard card, Results results, ChannelLayout layout)
{
    private const int StagesAtOnce = 24;

    // The head, and behind it room for stages.
    private readonly byte[] _bytes = new byte[Summary.Bytes + StagesAtOnce];
    private ICardFile? _file;

    /// <summary>The card may have been changed, so the file must be looked for anew.</summary>
    public void Forget()
    {
        _file?.Dispose();
        _file = null;
    }

    /// <summary>Only the first, and one that has a marker, a gap or a new block to write, allocates.</summary>
    /// <param name="withStages">False leaves the stages as the card has them.</param>
    public void Write(bool withStages)
    {
        Summary summary = results.Summary;
        int epochs = withStages ? results.Epochs : summary.Epochs, markers = results.Markers;
        bool isNew = _file == null;
        ICardFile file = _file ??= Open();
        ResultsFile.Lengthen(file, ResultsFile.LengthFor(summary, epochs, markers, summary.Gaps));
        if (withStages)
        {
            WriteStages(file, epochs);
        }

        int first = results.FirstKeptMarker;
        for (int number = summary.Markers > first ? summary.Markers : first; number < markers; number++)
        {
            file.Write(ResultsFile.MarkerAt(summary, number), results.Marker(number).Pack(), 0, KeptMarker.Bytes);
        }

        WriteGap(file, results.PowerCut);
        WriteGap(file, results.CardFault);
        if (results.Totals != null)
        {
            file.Write(ResultsFile.TotalsAt(1 - summary.TotalsCopy), results.Totals.Pack(), 0, Totals.Bytes);
        }

        file.Commit();
        summary.TotalsCopy = results.Totals == null ? 0 : 1 - summary.TotalsCopy;
        summary.Epochs = epochs;
        summary.FinalEpochs = withStages ? results.FinalEpochs : summary.FinalEpochs;
        summary.Markers = markers;
        WriteHead(file, isNew);
        file.Rest();
        NoteSaved(results.PowerCut);
        NoteSaved(results.CardFault);
    }

    private static void NoteSaved(Gap? gap)
    {
        if (gap != null)
        {
            gap.IsSaved = true;
        }
    }

    private ICardFile Open()
    {
        Summary summary = results.Summary;
        string name = RecordingNames.ResultsName(summary.Number);
        if (!card.Exists(name))
        {
            return card.Create(name);
        }

        // One of another version, or of another card's recording, is left as it is.
        ICardFile file = _file = card.Open(name);
        byte[] head = ResultsFile.Read(file, 0, Summary.Bytes);
        return head[0] == 0 || (Summary.Unpack(head, 0, summary.Number) is Summary found && found.Id == summary.Id)
            ? file
            : throw new CardException(CardFault.Failed);
    }

    private void WriteHead(ICardFile file, bool withNames)
    {
        if (!withNames)
        {
            results.Summary.PackNumbers(_bytes, 0);
            file.Write(0, _bytes, 0, Summary.Bytes);
            return;
        }

        // A recording that is only being closed keeps the labels that its totals were taken with.
        byte[] sector = ResultsFile.Read(file, 0, ResultsFile.SectorBytes);
        if (results.Run > 0)
        {
            byte[] labels = ResultsFile.PackLabels(layout);
            System.Array.Copy(labels, 0, sector, ResultsFile.LabelsAt, labels.Length);
        }

        results.Summary.Pack(_bytes, 0);
        System.Array.Copy(_bytes, 0, sector, 0, Summary.Bytes);
        file.Write(0, sector, 0, sector.Length);
    }

    // Those that were not final when they were last written may have been revised.
    private void WriteStages(ICardFile file, int end)
    {
        int kept = results.FirstKeptEpoch, epoch = results.Summary.FinalEpochs;
        for (epoch = epoch > kept ? epoch : kept; epoch < end;)
        {
            long position = ResultsFile.StageAt(results.Summary, epoch);
            int count = 0;
            do
            {
                _bytes[Summary.Bytes + count++] = ResultsFile.LetterOf(results.StageOf(epoch++));
            }
            while (epoch < end && count < StagesAtOnce && epoch % ResultsFile.StagesInBlock != 0);
            file.Write(position, _bytes, Summary.Bytes, count);
        }
    }

    private void WriteGap(ICardFile file, Gap? gap)
    {
        if (gap is { IsSaved: false })
        {
            file.Write(ResultsFile.GapAt(results.Summary, gap.Index), gap.Pack(), 0, Gap.Bytes);
        }
    }
}
