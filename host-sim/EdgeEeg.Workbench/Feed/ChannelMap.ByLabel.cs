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

            _reasons[channel] = LeftOutByMap;
            if (electrode != MapRule.LeaveOut)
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
            where !taken.Contains(channel.Index) && !IsCapHole(channel.Item)
            from input in Enumerable.Range(0, Layout.Count)
            let label = own?[channel.Index].Label
                ?? (assumes ? channel.Item.UsualElectrode : null) ?? channel.Item.Label
            let likeness = LabelMatch.Of(label, Layout[input])
            where likeness != LabelMatch.Likeness.None
            orderby likeness, channel.Index, Layout[input].Label
            select (channel.Index, input);
        foreach (var (channel, input) in pairs.ToList().Where(pair => _reasons[pair.Index] != null))
        {
            Offer(channel, input);
        }

        RequireEeg();
        string[] absent = [.. Enumerable.Range(0, Layout.Count).Where(input => _inputs[input] == null)
            .Select(input => Layout[input].Label).Order(StringComparer.Ordinal)];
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

        Connect(channel, input, Layout[input].Label, Layout[input].IsBipolar);
    }

    private void Offer(int channel, int input)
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
            Connect(channel, input, Layout[input].Label, Layout[input].IsBipolar);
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
