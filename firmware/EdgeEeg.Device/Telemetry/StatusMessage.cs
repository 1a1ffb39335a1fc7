using EdgeEeg.Device.Api;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Telemetry;

/// <summary>The status as telemetry sends it, with those epochs that the broker may not have yet.</summary>
/// <remarks>
/// The card has a lock, which the signal loop takes. So the loop itself reads what is needed of the card, in the
/// constructor and in <see cref="NoteCard"/>. All else is for telemetry's thread.
/// </remarks>
internal sealed class StatusMessage
{
    public const int Format = 1, MostBytes = 4096, UsualEpochs = 40, MostEpochs = 2000;

    private const long CardMicroseconds = 10_000_000;

    /// <summary>An electrode that comes and goes must not cost a status at every turn.</summary>
    private const long ContactMicroseconds = 5_000_000;

    private readonly Controller _device;

    // The stages that earlier boots found in the recording with this id.
    private readonly int _earlierId;
    private readonly byte[] _earlier;

    private long _freeBytes, _cardAt;
    private CardFault _cardFault;

    // What the last message told of.
    private Results? _results;
    private RecorderSnapshot? _recorder;
    private int _epochs, _wholeAtEpoch, _state, _leadOff;

    public StatusMessage(Controller device)
    {
        _device = device;
        Results results = device.Results;
        _earlierId = results.Summary.Id;
        _earlier = new byte[results.EarlierEpochs < MostEpochs ? results.EarlierEpochs : MostEpochs];
        try
        {
            using var reader = new ResultsReader(device.Board.Card, results);
            for (int at = 0; at < _earlier.Length; at++)
            {
                _earlier[at] = ResultsFile.LetterOf(reader.StageOf(results.EarlierEpochs - _earlier.Length + at));
            }
        }
        catch (CardException)
        {
            // The status tells of the card, and the hypnogram begins with this boot.
            _earlier = new byte[0];
        }

        NoteCard(device.Board.Clock.Microseconds);
    }

    private int State => (int)_device.Board.Acquirer.State | ((int)_cardFault << 8)
        | ((int)_device.Results.Summary.Ending << 16) | (_device.Battery.IsLow ? 1 << 24 : 0);

    public void NoteCard(long now)
    {
        if (now >= _cardAt)
        {
            _cardAt = now + CardMicroseconds;
            _freeBytes = StatusReply.FreeBytes(_device.Board.Card, out CardFault fault);
            _cardFault = fault;
        }
    }

    /// <summary>Whether the last message is out of date. It allocates nothing.</summary>
    public bool HasNews(long ageMicroseconds) =>
        _results != _device.Results || _recorder != _device.Recorder.Snapshot || _epochs != _device.Results.Epochs
        || _state != State || (_leadOff != _device.Board.Acquirer.LeadOff && ageMicroseconds >= ContactMicroseconds);

    /// <summary>The broker may have lost all, so the next message has the whole hypnogram.</summary>
    public void StartOver() => _results = null;

    /// <returns>Null if an epoch or a recording ended meanwhile, so that its parts might disagree.</returns>
    public byte[]? Compose(BrokerLink link)
    {
        Results results = _device.Results;
        _recorder = _device.Recorder.Snapshot;
        _state = State;
        _leadOff = _device.Board.Acquirer.LeadOff;
        int epochs = results.Epochs;
        bool isWhole = results != _results || !_recorder.IsRecording || epochs - _wholeAtEpoch >= UsualEpochs;

        // Counted from the last message, since the epochs after that may have revised those before it.
        int wanted = isWhole ? MostEpochs : UsualEpochs + (epochs > _epochs ? epochs - _epochs - 1 : 0);
        string stages = Stages(results, epochs, wanted);
        byte[] message = link.Utf8(Text(epochs, stages, isBrief: false));
        if (message.Length > MostBytes)
        {
            message = link.Utf8(Text(epochs, stages, isBrief: true));
        }

        if (message.Length > MostBytes)
        {
            message = link.Utf8(Text(epochs, Stages(results, epochs, UsualEpochs), isBrief: true));
        }

        if (results != _device.Results || epochs != results.Epochs)
        {
            return null;
        }

        _results = results;
        _epochs = epochs;
        _wholeAtEpoch = isWhole ? epochs : _wholeAtEpoch;
        return message;
    }

    private string Text(int epochs, string stages, bool isBrief) =>
        StatusReply.Describe(_device, _freeBytes, _cardFault, isBrief).Number("format", Format).Object("hypnogram")
            .Number("from", epochs - stages.Length).Text("stages", stages).Finish();

    /// <summary>The last so many, as far as memory has them.</summary>
    private string Stages(Results results, int epochs, int wanted)
    {
        int firstKept = results.FirstKeptEpoch;
        bool followsEarlier = results.Summary.Id == _earlierId && firstKept == results.EarlierEpochs;
        int known = epochs - firstKept + (followsEarlier && firstKept >= _earlier.Length ? _earlier.Length : 0);
        char[] letters = new char[known < 0 ? 0 : known < wanted ? known : wanted];
        for (int at = 0, epoch = epochs - letters.Length; at < letters.Length; at++, epoch++)
        {
            letters[at] = (char)(epoch < firstKept
                ? _earlier[_earlier.Length + epoch - firstKept]
                : ResultsFile.LetterOf(results.StageOf(epoch)));
        }

        return new string(letters);
    }
}
