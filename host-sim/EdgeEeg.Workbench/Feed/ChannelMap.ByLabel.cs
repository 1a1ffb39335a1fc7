using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>For a board with inputs of its own choosing, on which no channel stands in for another.</summary>
public sealed partial class ChannelMap
{
    private void AssignByLabel()
    {
        Array.Fill(_reasons, "no input has this label");
        var taken = new HashSet<int>();
        foreach (var (channel, electrode) in (_options.Map ?? []).Select(rule => rule.Resolve(_recording, Layout)))
        {
            if (!taken.Add(channel))
            {
                throw Refusal($"--map uses {electrode} or its channel twice; name each once");
            }

            if (electrode == MapRule.LeaveOut)
            {
                Dismiss(channel, LeftOutByMap);
            }
            else
            {
                ConnectAsTold(channel, electrode);
            }
        }

        // An assumed layout gives way to --map as a whole.
        bool assumes = Array.TrueForAll(_inputs, input => input == null);

        // A header may have cut a label short, and the device's own file has it whole as well.
        ChannelLayout? own = DeviceCodes.LayoutOf(_recording);
        var pairs =
            from channel in _recording.Channels.Index()
            where !taken.Contains(channel.Index) && !_labels[channel.Index].IsHole
            from input in Enumerable.Range(0, Layout.Count)
            let label = own?[channel.Index].Label
                ?? (assumes ? channel.Item.UsualElectrode : null) ?? channel.Item.Label
            let parsed = _labels[channel.Index]
            let isEeg = Layout[input].Kind == ChannelKind.Eeg
            let stated = LabelMatch.Of(label, Layout[input])
            let isInferred = stated == LabelMatch.Likeness.None && own == null && channel.Item.UsualElectrode == null
            let likeness = isInferred ? LabelMatch.Of(parsed, Layout[input]) : stated
            where likeness != LabelMatch.Likeness.None
                && !(isEeg && (parsed.Kind == LabelKind.Computed || IsSoleReference(channel.Index)))
            let wantsEar = _given.Length == 0 && (!KeepsEarsApart || Layout[input].Reference != null)
            orderby isEeg && own == null && parsed.IsAgainstEar != wantsEar, likeness, channel.Index,
                Layout[input].Label
            select (channel.Index, input, (likeness == LabelMatch.Likeness.Turned) != (isInferred && parsed.IsTurned));
        foreach (var (channel, input, turns) in pairs.ToList().Where(pair => _reasons[pair.Index] != null))
        {
            Offer(channel, input, turns);
        }

        RequireEeg();
        string[] absent = [.. Absent.Order(StringComparer.Ordinal)];
        if (absent.Length > 0)
        {
            _warnings.Add($"No channel of the file was found for {string.Join(", ", absent)}; --map can name one.");
        }

        var eeg = _inputs.Where((_, input) => Layout[input].Kind == ChannelKind.Eeg).OfType<MappedChannel>();
        WarnOfAssumptions([.. eeg.Select(mapped => new Candidate(
            mapped.Channel,
            ChannelLabel.Parse(mapped.Label),
            taken.Contains(mapped.Channel) ? Rank.Chosen : Rank.Placed))]);
    }

    private void ConnectAsTold(int channel, string electrode)
    {
        int input = Enumerable.Range(0, Layout.Count).MinBy(input => LabelMatch.Of(electrode, Layout[input]));
        string? problem = LabelMatch.Of(electrode, Layout[input]) == LabelMatch.Likeness.None
            ? $"--map names {electrode}, and the board's inputs are {ListInputs()}; name one of those"
            : _inputs[input] != null ? $"--map uses {electrode} or its channel twice; name each once"
            : Obstacle(channel, Layout[input].Kind) is { } obstacle ? Problem(channel, obstacle)
            : null;
        if (problem != null)
        {
            throw Refusal(problem);
        }

        bool turns = LabelMatch.Of(electrode, Layout[input]) == LabelMatch.Likeness.Turned;
        ConnectByLabel(channel, input, AsMapAsks, turns);
    }

    private void ConnectByLabel(int channel, int input, string ground, bool turns)
    {
        InputChannel wired = Layout[input];
        Connect(input, Mapped(channel, wired.Kind, wired.Label, wired.IsBipolar), ground, turns);
    }

    private void Offer(int channel, int input, bool turns)
    {
        if (_inputs[input] is { } rival)
        {
            _reasons[channel] = $"{Layout[input].Label} is taken by {FileText.Quote(rival.Label)}";
        }
        else if (Obstacle(channel, Layout[input].Kind) is { } obstacle)
        {
            _reasons[channel] = obstacle.Reason;
            _warnings.Add($"The {Problem(channel, obstacle)}.");
        }
        else
        {
            ConnectByLabel(channel, input, "the input has its label", turns);
        }
    }

    private void RequireEeg()
    {
        int[] eeg = [.. Enumerable.Range(0, Layout.Count).Where(input => Layout[input].Kind == ChannelKind.Eeg)];
        if (Array.TrueForAll(eeg, input => _inputs[input] == null))
        {
            throw _warnings is [string obstacle, ..]
                ? Refusal(obstacle["The ".Length..^1])
                : new InputException(
                    _recording.Path,
                    $"has no EEG channel for the inputs {ListInputs()} among {ListLabels(_recording)}; name one "
                    + $"with --map, as in --map \"{_recording.Channels[0].Label}={Layout[eeg[0]].Label}\"");
        }
    }

    private string ListInputs() => string.Join(' ', Enumerable.Range(0, Layout.Count).Select(at => Layout[at].Label));
}
