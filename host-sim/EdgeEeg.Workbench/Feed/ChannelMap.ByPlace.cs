using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>For the default electrodes, which take any EEG.</summary>
/// <remarks>
/// Channels named in --map choose first, then those with a known place, then the rest. Within each rank the
/// closest pair of channel and free input is joined, again and again, so an electrode of the board gets its own.
/// </remarks>
public sealed partial class ChannelMap
{
    private const string NotNamed = "not named as EEG";

    private void AssignByPlace()
    {
        List<Candidate> chosen = ReadRules();
        List<Candidate> found = FindEeg([.. chosen.Select(candidate => candidate.Channel)]);
        List<Candidate> usable = [.. chosen.Concat(found).Where(other => Obstacle(other.Channel) == null)];
        foreach (Candidate candidate in chosen.Concat(found).Except(usable))
        {
            var obstacle = Obstacle(candidate.Channel)!.Value;
            if (usable.Count == 0 || candidate.Rank == Rank.Chosen)
            {
                throw Refusal(Problem(candidate.Channel, obstacle));
            }

            _reasons[candidate.Channel] = obstacle.Reason;
            _warnings.Add($"The {Problem(candidate.Channel, obstacle)}.");
        }

        if (usable.Count == 0)
        {
            throw new InputException(
                _recording.Path,
                $"has no EEG channel among {ListLabels(_recording)}; " +
                $"name one with --map, as in --map \"{_recording.Channels[0].Label}=C3\"");
        }

        Assign(usable);
        KeepForFurtherBoards(usable);
        WarnOfAssumptions(usable);
    }

    private List<Candidate> ReadRules()
    {
        var chosen = new List<Candidate>();
        foreach (var (channel, electrode) in (_options.Map ?? []).Select(rule => rule.Resolve(_recording, Layout)))
        {
            var label = ChannelLabel.Parse(electrode);
            if (electrode == MapRule.LeaveOut)
            {
                _reasons[channel] = LeftOutByMap;
            }
            else if (chosen.Exists(other => other.Channel == channel
                || (other.Label.Position == label.Position && !other.Label.IsBipolar && !label.IsBipolar)))
            {
                throw Refusal($"--map uses {electrode} or its channel twice; name each once");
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
        List<Candidate> found = [], nameless = [];
        foreach (var (index, channel) in _recording.Channels.Index())
        {
            if (chosen.Contains(index) || _reasons[index] != null)
            {
                continue;
            }

            ChannelLabel label = IsCapHole(channel)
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
                _ => NotNamed,
            };
            if (kind is LabelKind.Eeg or LabelKind.Nameless)
            {
                var candidate = new Candidate(index, label, label.Position == null ? Rank.Unplaced : Rank.Placed);
                (kind == LabelKind.Eeg ? found : nameless).Add(candidate);
            }
        }

        return found.Count + chosen.Count > 0 ? found : nameless;
    }

    private void Assign(List<Candidate> candidates)
    {
        candidates.ForEach(candidate => _reasons[candidate.Channel] = "no input is free");
        var pairs =
            from candidate in candidates
            from input in Enumerable.Range(0, Layout.Count)
            let place = ScalpPosition.Of(Layout[input].Label)!.Value
            let distance = (candidate.Label.Position ?? ScalpPosition.Vertex).DistanceTo(place)
            orderby candidate.Rank, distance, candidate.Label.IsBipolar, candidate.Channel,
                Array.IndexOf(DefaultLabels, Layout[input].Label)
            select (candidate, input, IsOwn: distance == 0 && !candidate.Label.IsBipolar);
        var settled = new HashSet<int>();
        foreach (var (candidate, input, isOwn) in pairs)
        {
            if (_inputs[input] is { } rival)
            {
                // On a neighbour's input, a second C3 would pass for a signal from somewhere else.
                if (isOwn && settled.Add(candidate.Channel))
                {
                    _reasons[candidate.Channel] = $"{Layout[input].Label} is taken by {FileText.Quote(rival.Label)}";
                }
            }
            else if (settled.Add(candidate.Channel))
            {
                string name = Unique(isOwn ? Layout[input].Label : candidate.Label.Name, input);
                ScalpPlace? place = candidate.Label.Position?.NearestPlace();
                Connect(candidate.Channel, input, name, candidate.Label.IsBipolar, place);
            }
        }
    }

    /// <summary>Notes the EEG that got no input, and that of dense caps, whose 10-5 names give no place.</summary>
    private void KeepForFurtherBoards(List<Candidate> usable)
    {
        IEnumerable<Candidate> dense =
            from channel in _recording.Channels.Index()
            let label = ChannelLabel.Parse(channel.Item.Label)
            where _reasons[channel.Index] == NotNamed && TenFiveName().IsMatch(label.Name)
                && Obstacle(channel.Index) == null
            select new Candidate(channel.Index, label, Rank.Unplaced);
        foreach (var (index, label, _) in usable.Where(other => _reasons[other.Channel] != null).Concat(dense))
        {
            bool isTaken = label.Name.Length == 0 || _inputs.Concat(_waiting).Any(other => other?.Name == label.Name);
            string name = isTaken ? Invariant($"{label.Name} (#{index + 1})").TrimStart() : label.Name;
            _waiting[index] =
                Mapped(index, ChannelKind.Eeg, name, label.IsBipolar) with { Place = label.Position?.NearestPlace() };
        }
    }

    [GeneratedRegex(
        @"^(afp|aff?|ff[ct]|fcc|ftt|ccp|ttp|cpp|tpp|ppo|poo?|oi|fp|[fct][cpt]?|[noip])(z|\d\d?h?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TenFiveName();

    private string Unique(string name, int input) =>
        name.Length == 0 ? Layout[input].Label
        : _inputs.Any(other => other?.Name == name) ? $"{name} ({Layout[input].Label})"
        : name;
}
