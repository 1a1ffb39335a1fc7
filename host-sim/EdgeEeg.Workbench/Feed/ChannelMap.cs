using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Decides which channel of a recording goes to which input.</summary>
/// <remarks>The default electrodes, in any order, are assigned by place. Any other layout goes by label.</remarks>
public sealed partial class ChannelMap
{
    private const double LowestRateHz = 50;
    private const int ListedLabels = 24;
    private const string LeftOutByMap = "left out by --map", AsMapAsks = "as --map asks";

    private static readonly string[] DefaultLabels = ChannelLayout.DefaultInputs.Split(' ');

    private readonly Recording _recording;
    private readonly FeedOptions _options;
    private readonly ChannelLabel[] _labels;
    private readonly MappedChannel[] _given;
    private readonly MappedChannel?[] _inputs;

    /// <summary>For each channel of the file, why it is left out; null if it is on an input.</summary>
    private readonly string?[] _reasons;

    /// <summary>For each channel that is on an input, why it is there.</summary>
    private readonly Dictionary<int, string> _grounds = [];

    /// <summary>The channels that are left out on purpose, and that nobody misses.</summary>
    private readonly HashSet<int> _dismissed = [];
    private readonly MappedChannel?[] _waiting;
    private readonly List<string> _warnings = [];

    public ChannelMap(Recording recording, FeedOptions options)
    {
        (_recording, _options) = (recording, options);
        Layout = options.Plan?.Layout ?? options.Layout ?? DeviceCodes.LayoutOf(recording)
            ?? ChannelLayout.Parse(ChannelLayout.DefaultInputs);
        _inputs = new MappedChannel?[Layout.Count];
        _reasons = new string?[recording.Channels.Count];
        _waiting = new MappedChannel?[recording.Channels.Count];
        if (recording.Channels.Count == 0)
        {
            throw new InputException(
                recording.Path,
                "has annotations but no signal to replay; if it is a hypnogram, give it to --hypnogram");
        }

        _labels = Montage.Of(recording);
        _given = ReadGivenReferences();
        if (options.Plan is { } plan)
        {
            _inputs = [.. plan.Inputs];
            return;
        }

        if (Layout.Count == DefaultLabels.Length && Enumerable.Range(0, Layout.Count).All(
            input => Layout[input].Kind == ChannelKind.Eeg && DefaultLabels.Contains(Layout[input].Label)))
        {
            AssignByPlace();
        }
        else
        {
            AssignByLabel();
        }

        ChooseReferences();
    }

    private enum Rank
    {
        Chosen,
        Placed,
        Unplaced,
    }

    public ChannelLayout Layout { get; }

    /// <summary>For each input that the layout uses, the file's channel or null.</summary>
    public IReadOnlyList<MappedChannel?> Inputs => _inputs;

    public IReadOnlyList<LeftOutChannel> LeftOut =>
    [
        .. from channel in _recording.Channels.Index()
           where _reasons[channel.Index] != null
           select new LeftOutChannel(channel.Item.Label, _reasons[channel.Index]!)
           {
               IsEeg = _waiting[channel.Index] != null || (!_dismissed.Contains(channel.Index)
                   && channel.Item.IsEeg != false && _labels[channel.Index].Kind == LabelKind.Eeg
                   && channel.Item.UsualElectrode == null),
               Waiting = _waiting[channel.Index],
           },
    ];

    /// <summary>The labels of the inputs that found no channel.</summary>
    public IReadOnlyList<string> Absent =>
        [.. Enumerable.Range(0, Layout.Count).Where(at => _inputs[at] == null).Select(at => Layout[at].Label)];

    public IReadOnlyList<string> Warnings => _warnings;

    public static string ListLabels(Recording recording) =>
        string.Join(", ", recording.Channels.Take(ListedLabels).Select(channel => FileText.Quote(channel.Label)))
        + (recording.Channels.Count > ListedLabels ? $" and {recording.Channels.Count - ListedLabels} more" : "");

    public ChannelChoice Choice(int channel) =>
        Array.FindIndex(_inputs, mapped => mapped?.Channel == channel) is >= 0 and int input
            ? new ChannelChoice(Layout[input].Label, _inputs[input], _grounds[channel])
            : new ChannelChoice(null, _waiting[channel], _reasons[channel]!);

    private void Dismiss(int channel, string reason)
    {
        _reasons[channel] = reason;
        _dismissed.Add(channel);
    }

    private InputException Refusal(string problem) => new(_recording.Path, $"cannot be replayed: {problem}");

    private string Problem(int channel, (string Reason, string Advice) obstacle) =>
        $"channel {FileText.Quote(_recording.Channels[channel].Label)} {obstacle.Reason}; {obstacle.Advice}";

    private (string Reason, string Advice)? Obstacle(int index, ChannelKind kind = ChannelKind.Eeg)
    {
        Channel channel = _recording.Channels[index];
        const string GiveUnit = "if it is EEG, give --unit uV, mV or V";
        return channel.Samples == 0 ? ("has no samples", "choose another with --map")
            : channel.RateHz < LowestRateHz * 0.999
                ? (Invariant($"is sampled at {channel.RateHz:G6} Hz"),
                    $"{(kind == ChannelKind.Eeg ? "EEG" : "an input")} needs {LowestRateHz} Hz or more")
            : MicrovoltsPerUnit(channel, kind) != null ? null
            : channel.Unit.Length == 0 ? ("has no unit", GiveUnit)
            : ($"has the unit {FileText.Quote(channel.Unit)}, which is not a known voltage", GiveUnit);
    }

    private void Connect(int input, MappedChannel mapped, string ground, bool turns)
    {
        _reasons[mapped.Channel] = null;
        _grounds[mapped.Channel] = turns ? $"{ground}; turned over, as its pair is stored backwards" : ground;
        _inputs[input] = turns ? mapped with { MicrovoltsPerUnit = -mapped.MicrovoltsPerUnit } : mapped;
    }

    private MappedChannel Mapped(int index, ChannelKind kind, string name, bool isBipolar)
    {
        Channel channel = _recording.Channels[index];
        double microvolts = MicrovoltsPerUnit(channel, kind)!.Value;
        bool inverts = channel.IsInverted != (_options.Invert && kind == ChannelKind.Eeg);
        return new MappedChannel(index, channel.Label, name, isBipolar, inverts ? -microvolts : microvolts);
    }

    /// <summary>--unit is that of the EEG. Another signal takes it only if it states no voltage itself.</summary>
    private double? MicrovoltsPerUnit(Channel channel, ChannelKind kind) =>
        (kind == ChannelKind.Eeg ? null : Units.Microvolts(channel.Unit))
        ?? Units.Microvolts(_options.Unit ?? channel.Unit);

    private void WarnOfAssumptions(List<Candidate> candidates)
    {
        if (_options.Invert)
        {
            _warnings.Add("The EEG was turned over, as --invert asked.");
        }

        candidates.RemoveAll(candidate => _reasons[candidate.Channel] != null);
        if (candidates.Exists(c => c.Rank != Rank.Chosen && _recording.Channels[c.Channel].UsualElectrode != null))
        {
            _warnings.Add("The file names no electrodes, so its maker's usual layout is assumed; --map gives another.");
        }

        if (candidates.Count > 1 && candidates.Exists(candidate => candidate.Rank == Rank.Unplaced))
        {
            _warnings.Add(
                "Channels that name no electrode were put on the most central free inputs; --map places them.");
        }

        if (candidates.Exists(candidate => candidate.Label.IsHeadband))
        {
            _warnings.Add("Channels that name only a side are taken for a headband's, on the forehead; "
                + "--map gives another place.");
        }

        string? stated = candidates.Select(candidate => _recording.Channels[candidate.Channel].Unit).FirstOrDefault(
            unit => Units.Microvolts(unit) is double microvolts
                && microvolts != Units.Microvolts(_options.Unit ?? unit));
        if (stated != null)
        {
            _warnings.Add($"The file says {stated}, but it is read as {_options.Unit}, as --unit asks.");
        }
    }

    private sealed record Candidate(int Channel, ChannelLabel Label, Rank Rank);
}
