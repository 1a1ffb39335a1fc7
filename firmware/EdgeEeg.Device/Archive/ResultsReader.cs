using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Archive;

/// <summary>One recording's results as a whole: from memory as far as that has them, and else from the card.</summary>
/// <remarks>It opens the file only when it must, and holds one handle until it is disposed of.</remarks>
internal sealed class ResultsReader : IDisposable
{
    private readonly ICard _card;
    private readonly Results? _latest;
    private ICardFile? _file;
    private bool _hasLooked;
    private byte[]? _letters;
    private int _lettersBlock;

    /// <summary>For the latest recording.</summary>
    public ResultsReader(ICard card, Results latest)
    {
        _card = card;
        _latest = latest;
        Summary = latest.Summary;
        FinalEpochs = latest.FinalEpochs;
        Epochs = latest.Epochs;
        Markers = latest.Markers;
    }

    /// <summary>For any other. Without a results file that this version can read, its id is zero.</summary>
    public ResultsReader(ICard card, int number)
    {
        _card = card;
        Summary = new Summary { Number = number };
        Summary = (File == null ? null : ResultsFile.ReadSummary(File, number)) ?? Summary;
        FinalEpochs = Epochs = Summary.Epochs;
        Markers = Summary.Markers;
    }

    public Summary Summary { get; }

    public int Epochs { get; }

    public int FinalEpochs { get; }

    public int Markers { get; }

    public bool IsLatest => _latest != null;

    private ICardFile? File
    {
        get
        {
            if (!_hasLooked && Summary.Number > 0)
            {
                string name = RecordingNames.ResultsName(Summary.Number);
                _file = _card.Exists(name) ? _card.Open(name) : null;
                _hasLooked = true;
            }

            return _file;
        }
    }

    /// <summary>For the card's recording of that number. On another card, the latest's number is another's.</summary>
    public static ResultsReader Of(ICard card, Results latest, int number)
    {
        bool mayBeLatest = number == latest.Summary.Number;
        if (!mayBeLatest || latest.Summary.Ending != Ending.None)
        {
            var stored = new ResultsReader(card, number);
            if (!mayBeLatest || (stored.Summary.Id != 0 && stored.Summary.Id != latest.Summary.Id))
            {
                return stored;
            }

            stored.Dispose();
        }

        return new ResultsReader(card, latest);
    }

    public SleepStage StageOf(int epoch)
    {
        if (_latest != null && epoch >= _latest.FirstKeptEpoch)
        {
            return _latest.StageOf(epoch);
        }

        int block = epoch / ResultsFile.StagesInBlock, within = epoch % ResultsFile.StagesInBlock;
        if (_letters == null || block != _lettersBlock)
        {
            _letters = Read(ResultsFile.StageAt(Summary, epoch - within), ResultsFile.StagesInBlock);
            _lettersBlock = block;
        }

        return ResultsFile.StageOf(_letters[within]);
    }

    /// <summary>Over the final stages between lights off and lights on.</summary>
    public SleepStatistics Statistics()
    {
        var night = new SleepStatistics();
        int on = Summary.LightsOnEpoch, off = Summary.LightsOffEpoch;
        for (int epoch = off < 0 ? 0 : off, end = on >= 0 && on < FinalEpochs ? on : FinalEpochs; epoch < end; epoch++)
        {
            night.Add(StageOf(epoch));
        }

        return night;
    }

    /// <returns>Null for one that is on another card.</returns>
    public KeptMarker? Marker(int number) => _latest != null && number >= _latest.FirstKeptMarker
        ? _latest.Marker(number)
        : KeptMarker.Unpack(Read(ResultsFile.MarkerAt(Summary, number), KeptMarker.Bytes));

    /// <returns>Null for one that is on another card.</returns>
    public Gap? GapAt(int index) =>
        _latest?.PowerCut is Gap cut && cut.Index == index ? cut
        : _latest?.CardFault is Gap fault && fault.Index == index ? fault
        : Gap.Unpack(Read(ResultsFile.GapAt(Summary, index), Gap.Bytes));

    /// <returns>Null in sleep mode.</returns>
    public Totals? ReadTotals() =>
        _latest != null ? _latest.Totals
        : Summary.Mode == AnalysisMode.Sleep ? null
        : Totals.Unpack(Read(ResultsFile.TotalsAt(Summary.TotalsCopy), Totals.Bytes));

    /// <param name="layout">The device's, which a recording made since boot has.</param>
    public string[] Labels(ChannelLayout layout) => ResultsFile.UnpackLabels(_latest is { Run: > 0 }
        ? ResultsFile.PackLabels(layout)
        : Read(ResultsFile.LabelsAt, ResultsFile.SectorBytes - ResultsFile.LabelsAt));

    public void Dispose() => _file?.Dispose();

    private byte[] Read(long position, int count) =>
        File is ICardFile file ? ResultsFile.Read(file, position, count) : new byte[count];
}
