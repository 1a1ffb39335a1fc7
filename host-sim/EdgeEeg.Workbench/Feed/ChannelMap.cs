using System.Text.RegularExpressions;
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
    private const string LeftOutByMap = "left out by --map";

    private static readonly string[] DefaultLabels = ChannelLayout.DefaultInputs.Split(' ');

    private readonly Recording _recording;
    private readonly FeedOptions _options;
    private readonly MappedChannel?[] _inputs;
    private readonly string?[] _reasons;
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

        if (options.Plan is { } plan)
        {
            _inputs = [.. plan.Inputs];
        }
        else if (Layout.Count == DefaultLabels.Length && Enumerable.Range(0, Layout.Count).All(
            input => Layout[input].Kind == ChannelKind.Eeg && DefaultLabels.Contains(Layout[input].Label)))
        {
            AssignByPlace();
        }
        else
        {
            AssignByLabel();
        }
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
               IsEeg = _waiting[channel.Index] != null || (_reasons[channel.Index] != LeftOutByMap
                   && channel.Item.IsEeg != false && ChannelLabel.Parse(channel.Item.Label).Kind == LabelKind.Eeg),
               Waiting = _waiting[channel.Index],
           },
    ];

    public IReadOnlyList<string> Warnings => _warnings;

    public static string ListLabels(Recording recording) =>
        string.Join(", ", recording.Channels.Take(ListedLabels).Select(channel => FileText.Quote(channel.Label)))
        + (recording.Channels.Count > ListedLabels ? $" and {recording.Channels.Count - ListedLabels} more" : "");

    /// <summary>What becomes of a channel, in a few words.</summary>
    public string Describe(int channel) => _reasons[channel] is string reason
        ? $"left out: {reason}{(_waiting[channel] == null ? "" : "; screen mode takes it")}"
        : $"on {Layout[Array.FindIndex(_inputs, input => input?.Channel == channel)].Label}";

    [GeneratedRegex(@"^(\d-)?[A-H]\d\d?$")]
    private static partial Regex CapHole();

    private InputException Refusal(string problem) => new(_recording.Path, $"cannot be replayed: {problem}");

    private string Problem(int channel, (string Reason, string Advice) obstacle) =>
        $"channel {FileText.Quote(_recording.Channels[channel].Label)} {obstacle.Reason}; {obstacle.Advice}";

    /// <summary>BioSemi caps number their holes A1 to H32, and their C3 is not the C3 of the 10-20 system.</summary>
    private bool IsCapHole(Channel channel) =>
        CapHole().IsMatch(channel.Label) && _recording.Channels.Any(other => other.Label is "A3" or "1-A3");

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

    private void Connect(int index, int input, string name, bool isBipolar, ScalpPlace? place = null)
    {
        _reasons[index] = null;
        _inputs[input] = Mapped(index, Layout[input].Kind, name, isBipolar) with { Place = place };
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
