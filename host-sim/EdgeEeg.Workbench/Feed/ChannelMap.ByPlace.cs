using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>For the default electrodes, which take any EEG.</summary>
/// <remarks>
/// Channels named in --map choose first. Then each electrode of the board gets its own channel, each bipolar pair the
/// input at one of its ends, and the other named channels the closest that is left. Channels of unknown place get an
/// input only where no channel is named, since the firmware would take them for that input's electrode.
/// </remarks>
public sealed partial class ChannelMap
{
    private const string NotNamed = "not named as EEG";

    /// <summary>A channel stands in on an input at most so far away, in steps of 10 %: from Fz to C3.</summary>
    private const double FarthestSteps = 3;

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

        if (usable.Count == 0 && _given is [var only] && _labels[only.Channel].Kind == LabelKind.Eeg)
        {
            throw LessItself(only.Name);
        }

        if (usable.Count == 0)
        {
            throw new InputException(
                _recording.Path,
                $"has no EEG channel among {ListLabels(_recording)}; " +
                $"name one with --map, as in --map \"{_recording.Channels[0].Label}=C3\"");
        }

        usable = WithoutRawTwins(usable);
        if (_recording.Device != null && _options is { Map: null or [], Layout: null }
            && _labels.Length == Layout.Count)
        {
            AssignAsRecorded(usable);
        }
        else
        {
            Assign(usable);
        }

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
                Dismiss(channel, LeftOutByMap);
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

            if (IsSoleReference(index))
            {
                Dismiss(index, "a reference electrode");
                continue;
            }

            ChannelLabel label = _labels[index];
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
                LabelKind.NotEeg => label.IsEye ? "not EEG, but an eye's EOG" : "not EEG",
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

    /// <summary>Of "C3" and "C3-M2" only the second is read, or with --reference only the first.</summary>
    private List<Candidate> WithoutRawTwins(List<Candidate> usable)
    {
        bool IsWanted(ChannelLabel label) => _given.Length == 0 ? label.IsAgainstEar : label.IsRaw;
        foreach (var (channel, label, _) in usable.Where(one => one is { Rank: Rank.Placed, Label.IsBipolar: false }))
        {
            if (!IsWanted(label) && _recording.Device == null
                && usable.Find(other => other.Label.Position == label.Position && IsWanted(other.Label)) is { } twin)
            {
                Dismiss(channel, $"{FileText.Quote(_recording.Channels[twin.Channel].Label)} is the same electrode, "
                    + (_given.Length == 0 ? "against an ear" : "without a reference"));
            }
        }

        return usable.FindAll(candidate => !_dismissed.Contains(candidate.Channel));
    }

    /// <summary>The device's own channels go back to the inputs that they came from.</summary>
    private void AssignAsRecorded(List<Candidate> candidates)
    {
        int unused = DeviceCodes.UnusedChannels(_recording);
        foreach (Candidate candidate in candidates)
        {
            if (ChannelMask.Contains(unused, candidate.Channel))
            {
                Dismiss(candidate.Channel, "an unused input, never on the skin");
            }
            else
            {
                Connect(candidate, candidate.Channel, "the input that recorded it");
            }
        }

        candidates.RemoveAll(candidate => _dismissed.Contains(candidate.Channel));
    }

    private void Assign(List<Candidate> candidates)
    {
        bool isAnyNamed = candidates.Exists(candidate => candidate.Rank != Rank.Unplaced);
        candidates.ForEach(candidate => _reasons[candidate.Channel] =
            candidate.Rank == Rank.Unplaced && isAnyNamed ? "its place is unknown, and others are named"
            : candidates.Count > Layout.Count ? "no input is free"
            : "no input near it is free");
        var offers =
            from candidate in candidates
            where candidate.Rank != Rank.Unplaced || !isAnyNamed
            from offer in candidate.Label.IsBipolar ? OffersToPair(candidate) : OffersToElectrode(candidate)
            orderby candidate.Rank, offer.Turn, offer.Distance, candidate.Channel,
                Array.IndexOf(DefaultLabels, Layout[offer.Input].Label)
            select (candidate, offer.Input, offer.Ground);
        var settled = new HashSet<int>();
        foreach (var (candidate, input, ground) in offers)
        {
            if (_inputs[input] is { } rival)
            {
                // On a neighbour's input, a second C3 would pass for a signal from somewhere else.
                if (IsOwn(candidate, input) && settled.Add(candidate.Channel))
                {
                    _reasons[candidate.Channel] = $"{Layout[input].Label} is taken by {FileText.Quote(rival.Label)}";
                }
            }
            else if (settled.Add(candidate.Channel))
            {
                Connect(candidate, input, candidate.Rank == Rank.Chosen ? AsMapAsks : ground);
            }
        }
    }

    private IEnumerable<Bid> OffersToElectrode(Candidate candidate) =>
        from input in Enumerable.Range(0, Layout.Count)
        let distance = (candidate.Label.Position ?? ScalpPosition.Vertex).DistanceTo(PositionOf(input))
        where distance <= FarthestSteps || candidate.Rank != Rank.Placed
        select IsOwn(candidate, input) ? new Bid(input, 0, 0, "its own place") : new Bid(
            input,
            double.MaxValue,
            distance,
            candidate.Label.IsHeadband ? "a headband's, on the forehead"
                : candidate.Rank == Rank.Unplaced ? "its place is unknown"
                : "the nearest free input");

    /// <summary>
    /// The outer chains choose first, each from the front. A chain whose start is taken then moves back by one
    /// electrode as a whole, so that the 16 pairs of a double banana all lie on one of their own ends.
    /// </summary>
    private IEnumerable<Bid> OffersToPair(Candidate candidate)
    {
        const double OuterSteps = 3, ChainTurns = 100, FirstTurn = 1000;
        ScalpPosition[] ends = [candidate.Label.Position!.Value, candidate.Label.ScalpReference!.Value];
        int chain = ends.Max(end => Math.Abs(end.X)) > OuterSteps ? 0 : 1;
        double turn = FirstTurn + (chain * ChainTurns) - ends[0].Y;
        return
            from end in ends.Index()
            let nearest = Enumerable.Range(0, Layout.Count).Min(input => end.Item.DistanceTo(PositionOf(input)))
            from input in Enumerable.Range(0, Layout.Count)
            where end.Item.DistanceTo(PositionOf(input)) == nearest
            select new Bid(input, turn, end.Index, $"a pair with an end {(nearest == 0 ? "there" : "beside it")}");
    }

    private ScalpPosition PositionOf(int input) => ScalpPosition.Of(Layout[input].Label)!.Value;

    private bool IsOwn(Candidate candidate, int input) =>
        !candidate.Label.IsBipolar && candidate.Label.Position?.DistanceTo(PositionOf(input)) == 0;

    private void Connect(Candidate candidate, int input, string ground)
    {
        var (channel, label, _) = candidate;
        string name = Unique(IsOwn(candidate, input) ? Layout[input].Label : label.Name, input);
        MappedChannel mapped = Mapped(channel, ChannelKind.Eeg, name, label.IsBipolar);

        // A pair on its second electrode's input counts for that place.
        bool isOnSecond = label.ScalpReference?.DistanceTo(PositionOf(input)) == 0;
        ScalpPlace? place = (isOnSecond ? label.ScalpReference : label.Position)?.NearestPlace();
        Connect(input, mapped with { Place = place }, ground, label.IsTurned);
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
            MappedChannel mapped = Mapped(index, ChannelKind.Eeg, name, label.IsBipolar);
            _waiting[index] = mapped with
            {
                Place = label.Position?.NearestPlace(),
                MicrovoltsPerUnit = label.IsTurned ? -mapped.MicrovoltsPerUnit : mapped.MicrovoltsPerUnit,
            };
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

    /// <summary>An input that a channel would take. The lowest turn goes first, and within it the closest.</summary>
    private sealed record Bid(int Input, double Turn, double Distance, string Ground);
}
