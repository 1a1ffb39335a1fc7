using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Decides which channel of a recording goes to which input.</summary>
/// <remarks>
/// Channels named in --map choose first, then those with a known place, then the rest. Within each rank the
/// closest pair of channel and free input is joined, again and again, so an electrode of the montage gets its own.
/// </remarks>
internal sealed partial class ChannelMap
{
    private const double LowestRateHz = 50;
    private const int ListedLabels = 24;

    private static readonly ScalpPosition[] Places =
        [.. Enumerable.Range(0, Montage.Count).Select(input => ScalpPosition.Of(Montage.Name(input))!.Value)];

    private readonly Recording _recording;
    private readonly FeedOptions _options;
    private readonly MappedChannel?[] _inputs = new MappedChannel?[Montage.Count];
    private readonly string?[] _reasons;
    private readonly List<string> _warnings = [];

    public ChannelMap(Recording recording, FeedOptions options)
    {
        (_recording, _options) = (recording, options);
        _reasons = new string?[recording.Channels.Count];
        if (recording.Channels.Count == 0)
        {
            throw new InputException(
                recording.Path,
                "has annotations but no signal to replay; if it is a hypnogram, give it to --hypnogram");
        }

        List<Candidate> chosen = ReadRules();
        List<Candidate> found = FindEeg([.. chosen.Select(candidate => candidate.Channel)]);
        List<Candidate> usable = [.. chosen.Concat(found).Where(candidate => Obstacle(candidate) == null)];
        foreach (Candidate candidate in chosen.Concat(found).Except(usable))
        {
            var (reason, advice) = Obstacle(candidate)!.Value;
            string problem =
                $"channel {FileText.Quote(recording.Channels[candidate.Channel].Label)} {reason}; {advice}";
            if (usable.Count == 0 || candidate.Rank == Rank.Chosen)
            {
                throw new InputException(recording.Path, $"cannot be replayed: {problem}");
            }

            _reasons[candidate.Channel] = reason;
            _warnings.Add($"The {problem}.");
        }

        if (usable.Count == 0)
        {
            throw new InputException(
                recording.Path,
                $"has no EEG channel among {ListLabels(recording)}; " +
                $"name one with --map, as in --map \"{recording.Channels[0].Label}=C3\"");
        }

        Assign(usable);
        WarnOfAssumptions(usable);
    }

    private enum Rank
    {
        Chosen,
        Placed,
        Unplaced,
    }

    /// <summary>For each input in montage order, its channel or null.</summary>
    public IReadOnlyList<MappedChannel?> Inputs => _inputs;

    public IReadOnlyList<LeftOutChannel> LeftOut =>
        [.. _recording.Channels.Zip(_reasons).Where(c => c.Second != null)
            .Select(c => new LeftOutChannel(c.First.Label, c.Second!))];

    public IReadOnlyList<string> Warnings => _warnings;

    public static string ListLabels(Recording recording) =>
        string.Join(", ", recording.Channels.Take(ListedLabels).Select(channel => FileText.Quote(channel.Label)))
        + (recording.Channels.Count > ListedLabels ? $" and {recording.Channels.Count - ListedLabels} more" : "");

    /// <summary>What becomes of a channel, in a few words.</summary>
    public string Describe(int channel) => _reasons[channel] is string reason
        ? $"left out: {reason}"
        : $"on {Montage.Name(Array.FindIndex(_inputs, input => input?.Channel == channel))}";

    [GeneratedRegex(@"^(\d-)?[A-H]\d\d?$")]
    private static partial Regex CapHole();

    private List<Candidate> ReadRules()
    {
        var chosen = new List<Candidate>();
        foreach (var (channel, electrode) in (_options.Map ?? []).Select(rule => rule.Resolve(_recording)))
        {
            var label = ChannelLabel.Parse(electrode);
            if (electrode == MapRule.LeaveOut)
            {
                _reasons[channel] = "left out by --map";
            }
            else if (chosen.Exists(other => other.Channel == channel
                || (other.Label.Position == label.Position && !other.Label.IsBipolar && !label.IsBipolar)))
            {
                throw new InputException(
                    _recording.Path,
                    $"cannot be replayed: --map uses {electrode} or its channel twice; name each once");
            }
            else
            {
                chosen.Add(new Candidate(channel, label, Rank.Chosen));
            }
        }

        return chosen;
    }

    /// <summary>
    /// The channels that are EEG by their own account. Nameless ones count only if nothing else does.
    /// </summary>
    private List<Candidate> FindEeg(HashSet<int> chosen)
    {
        // BioSemi caps number their holes A1 to H32, and their C3 is not the C3 of the 10-20 system.
        bool numbersHoles = _recording.Channels.Any(channel => channel.Label is "A3" or "1-A3");
        List<Candidate> found = [], nameless = [];
        foreach (var (index, channel) in _recording.Channels.Index())
        {
            if (chosen.Contains(index) || _reasons[index] != null)
            {
                continue;
            }

            ChannelLabel label = numbersHoles && CapHole().IsMatch(channel.Label)
                ? new ChannelLabel(LabelKind.Nameless, channel.Label)
                : ChannelLabel.Parse(channel.UsualElectrode ?? channel.Label);
            LabelKind kind = (channel.IsEeg, label.Kind) switch
            {
                (false, _) => LabelKind.NotEeg,
                (true, LabelKind.Unknown) => LabelKind.Nameless,
                _ => channel.UsualElectrode != null && chosen.Count > 0 ? LabelKind.Unknown : label.Kind,
            };
            _reasons[index] = kind switch
            {
                LabelKind.Eeg => null,
                LabelKind.Reference => "a reference electrode",
                LabelKind.Computed => "computed from other channels",
                LabelKind.NotEeg => "not EEG",
                _ => "not named as EEG",
            };
            if (kind is LabelKind.Eeg or LabelKind.Nameless)
            {
                var candidate = new Candidate(index, label, label.Position == null ? Rank.Unplaced : Rank.Placed);
                (kind == LabelKind.Eeg ? found : nameless).Add(candidate);
            }
        }

        return found.Count + chosen.Count > 0 ? found : nameless;
    }

    private (string Reason, string Advice)? Obstacle(Candidate candidate)
    {
        Channel channel = _recording.Channels[candidate.Channel];
        const string GiveUnit = "if it is EEG, give --unit uV, mV or V";
        return channel.Samples == 0 ? ("has no samples", "choose another with --map")
            : channel.RateHz < LowestRateHz * 0.999
                ? (Invariant($"is sampled at {channel.RateHz:G6} Hz"), $"EEG needs {LowestRateHz} Hz or more")
            : Units.Microvolts(_options.Unit ?? channel.Unit) != null ? null
            : channel.Unit.Length == 0 ? ("has no unit", GiveUnit)
            : ($"has the unit {FileText.Quote(channel.Unit)}, which is not a known voltage", GiveUnit);
    }

    private void Assign(List<Candidate> candidates)
    {
        candidates.ForEach(candidate => _reasons[candidate.Channel] = "no input is free");
        var pairs =
            from candidate in candidates
            from input in Enumerable.Range(0, Montage.Count)
            let distance = (candidate.Label.Position ?? ScalpPosition.Vertex).DistanceTo(Places[input])
            orderby candidate.Rank, distance, candidate.Label.IsBipolar, candidate.Channel, input
            select (candidate, input, IsOwn: distance == 0 && !candidate.Label.IsBipolar);
        var settled = new HashSet<int>();
        foreach (var (candidate, input, isOwn) in pairs)
        {
            if (_inputs[input] is { } rival)
            {
                // On a neighbour's input, a second C3 would pass for a signal from somewhere else.
                if (isOwn && settled.Add(candidate.Channel))
                {
                    _reasons[candidate.Channel] = $"{Montage.Name(input)} is taken by {FileText.Quote(rival.Label)}";
                }
            }
            else if (settled.Add(candidate.Channel))
            {
                Channel channel = _recording.Channels[candidate.Channel];
                double microvolts = Units.Microvolts(_options.Unit ?? channel.Unit)!.Value;
                _reasons[candidate.Channel] = null;
                _inputs[input] = new MappedChannel(
                    candidate.Channel,
                    channel.Label,
                    Unique(isOwn ? Montage.Name(input) : candidate.Label.Name, input),
                    candidate.Label.IsBipolar,
                    channel.IsInverted != _options.Invert ? -microvolts : microvolts);
            }
        }
    }

    private string Unique(string name, int input) =>
        name.Length == 0 ? Montage.Name(input)
        : _inputs.Any(other => other?.Name == name) ? $"{name} ({Montage.Name(input)})"
        : name;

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
