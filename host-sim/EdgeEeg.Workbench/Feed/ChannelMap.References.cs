using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Decides what is subtracted from the EEG: the channels of --reference, or else the opposite ear.</summary>
public sealed partial class ChannelMap
{
    /// <summary>The references are compared with so many of the EEG channels.</summary>
    private const int ComparedChannels = 5;

    /// <summary>A device stages against its own reference, and a board with an ear's input keeps that apart.</summary>
    private bool KeepsEarsApart => _recording.Device != null
        || Enumerable.Range(0, Layout.Count).Any(input => ChannelLabel.Parse(Layout[input].Label).Ear != null);

    private MappedChannel[] ReadGivenReferences()
    {
        int[] channels = [.. (_options.Reference ?? []).Select(name =>
            MapRule.Find(_recording, name, "--reference") ?? FindEar(name) ?? throw new InputException(
                _recording.Path,
                $"has no channel {FileText.Quote(name)} for --reference; use none, a number from 1 to "
                + $"{_recording.Channels.Count} or one of {ListLabels(_recording)}"))];
        foreach (int channel in channels)
        {
            if (Obstacle(channel) is { } obstacle)
            {
                throw Refusal(Problem(channel, (obstacle.Reason, "give --reference another")));
            }
        }

        return channels.Distinct().Count() == channels.Length
            ? Array.ConvertAll(channels, AsReference)
            : throw Refusal("--reference names a channel twice; name each once");
    }

    /// <summary>"M2" also finds "EEG A2-REF" and "MISC M2".</summary>
    private int? FindEar(string name) =>
        ChannelLabel.Parse(name) is { Ear: { } ear, Against: null }
        && _labels.Index().Where(label => label.Item.Ear == ear && label.Item.IsRaw).ToArray() is [var only]
            ? only.Index
            : null;

    private MappedChannel AsReference(int channel) => Mapped(
        channel, ChannelKind.Eeg, _labels[channel].Name is [_, ..] name ? name : $"#{channel + 1}", isBipolar: false);

    /// <summary>Less itself, a channel would be flat.</summary>
    private bool IsSoleReference(int channel) => _given is [var only] && only.Channel == channel;

    private InputException LessItself(string name) =>
        Refusal($"{name} less itself would be flat; give --reference another channel");

    private void ChooseReferences()
    {
        if (_options.Reference is [])
        {
            _warnings.Add("The EEG is read as it is stored, as --reference asks.");
        }
        else if (_given.Length > 0)
        {
            SubtractGiven();
        }
        else if (_recording.Device == null)
        {
            SubtractEars();
        }

        foreach (MappedChannel reference in Eeg().SelectMany(mapped => mapped.Reference?.Channels ?? []))
        {
            if (_reasons[reference.Channel] != null && _waiting[reference.Channel] == null)
            {
                Dismiss(reference.Channel, "a reference electrode, subtracted from the EEG");
            }
        }
    }

    private void SubtractGiven()
    {
        var reference = new Reference(_given);
        bool Fits(MappedChannel mapped) => _labels[mapped.Channel] is var label
            && (label.IsRaw || Array.TrueForAll(_given, given => _labels[given.Channel].Against == label.Against));

        string kept = string.Join(", ", Eeg().Where(mapped => !Fits(mapped)).Select(mapped => mapped.Label));
        if (!Eeg().Any(Fits))
        {
            throw Refusal($"--reference cannot be subtracted from {kept}: the label names another; leave it out");
        }

        if (Eeg().Any(mapped => IsSoleReference(mapped.Channel)))
        {
            throw LessItself(reference.Name);
        }

        _warnings.Add($"The EEG is read less {reference.Name}, as --reference asks.");
        if (kept.Length > 0)
        {
            _warnings.Add($"Nothing is subtracted from {kept}: the label names a reference already.");
        }

        var check = new ReferenceCheck(_recording, _given, [.. Eeg().Take(ComparedChannels)]);
        _warnings.AddRange(_given.Where(given => check.Fault(given) != null)
            .Select(given => $"The reference {FileText.Quote(given.Label)} {check.Fault(given)}."));
        Subtract((mapped, _) => Fits(mapped) ? reference : null);
    }

    private void SubtractEars()
    {
        // An ear cancels the amplifier's reference only in channels that were measured against the same one.
        bool Wants(MappedChannel mapped, ChannelLabel ear) => _labels[mapped.Channel] is var label
            && label is { IsAgainstEar: false, IsHeadband: false } && label.Against == ear.Against
            && (label.Position != null || mapped.Place != null);

        int[] stored = [.. Enumerable.Range(0, _labels.Length).Where(channel => _labels[channel].Ear != null
            && !_dismissed.Contains(channel) && Eeg().All(mapped => mapped.Channel != channel)
            && Eeg().Any(mapped => Wants(mapped, _labels[channel])))];
        MappedChannel[] ears = SoundEars(stored);
        Subtract((mapped, input) =>
        {
            string? named = input?.Reference is string text ? ChannelLabel.Parse(text).Ear : null;
            if (input is { IsBipolar: true } || (KeepsEarsApart && named == null))
            {
                return null;
            }

            double side = _labels[mapped.Channel].Position?.X ?? mapped.Place?.Column ?? 0;
            string? opposite = named ?? (side < 0 ? ChannelLabel.RightEar : side > 0 ? ChannelLabel.LeftEar : null);
            MappedChannel[] fitting = [.. ears.Where(ear => Wants(mapped, _labels[ear.Channel]))
                .DistinctBy(ear => _labels[ear.Channel].Ear)];
            return Array.Find(fitting, ear => _labels[ear.Channel].Ear == opposite) is { } one ? new Reference([one])
                : fitting.Length > 0 ? new Reference(fitting)
                : null;
        });
    }

    private MappedChannel[] SoundEars(int[] stored)
    {
        MappedChannel[] ears = [.. stored.Where(channel => Obstacle(channel) == null).Select(AsReference)];
        ReferenceCheck? check =
            ears.Length == 0 ? null : new ReferenceCheck(_recording, ears, [.. Eeg().Take(ComparedChannels)]);
        var sound = new List<MappedChannel>();
        foreach (int channel in stored)
        {
            string? fault = Obstacle(channel)?.Reason ?? check!.Fault(AsReference(channel));
            if (fault == null && !check!.AreMirrored)
            {
                sound.Add(AsReference(channel));
                continue;
            }

            if (_reasons[channel] != null)
            {
                Dismiss(channel, $"a reference electrode that {fault ?? "has been subtracted already"}");
            }

            if (fault != null)
            {
                _warnings.Add($"The ear electrode {FileText.Quote(_recording.Channels[channel].Label)} {fault}, and "
                    + "is not subtracted from the EEG. "
                    + (fault == ReferenceCheck.Flat ? "That is right if it was the reference; otherwise " : "")
                    + "--reference can name another.");
            }
        }

        return [.. sound];
    }

    /// <summary>On this board and on further ones.</summary>
    private IEnumerable<MappedChannel> Eeg() =>
        _inputs.Where((_, input) => Layout[input].Kind == ChannelKind.Eeg).Concat(_waiting).OfType<MappedChannel>();

    private void Subtract(Func<MappedChannel, InputChannel?, Reference?> choose)
    {
        MappedChannel? Less(MappedChannel? mapped, InputChannel? input) =>
            mapped == null || input is { Kind: not ChannelKind.Eeg } || choose(mapped, input) is not { } reference
                ? mapped
                : mapped with
                {
                    Reference = reference,
                    IsBipolar = reference.Channels is [var only] && _labels[only.Channel].IsAboveEars,
                };

        for (int input = 0; input < _inputs.Length; input++)
        {
            _inputs[input] = Less(_inputs[input], Layout[input]);
        }

        for (int channel = 0; channel < _waiting.Length; channel++)
        {
            _waiting[channel] = Less(_waiting[channel], null);
        }
    }
}
