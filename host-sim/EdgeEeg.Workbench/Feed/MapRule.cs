using System.Globalization;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>
/// One entry of --map: a channel, by label or by number from 1, and its electrode or "-" to leave it out.
/// </summary>
public sealed record MapRule(string Channel, string Electrode)
{
    public const string LeaveOut = "-";

    /// <summary>Reads "LABEL=C3,2=C4", or "C3,-,C4" for the channels in order. A label may hold commas.</summary>
    /// <param name="text">As typed.</param>
    /// <param name="anyLabel">Whether the board may have inputs off the scalp, whose labels are not known yet.</param>
    /// <exception cref="FormatException">With a sentence for the user.</exception>
    public static List<MapRule> Parse(string text, bool anyLabel = false)
    {
        var rules = new List<MapRule>();
        string pending = "";
        foreach (string piece in text.Split(','))
        {
            int split = piece.LastIndexOf('=');
            if (!text.Contains('='))
            {
                rules.Add(
                    new MapRule($"#{rules.Count + 1}", string.IsNullOrWhiteSpace(piece) ? LeaveOut : piece.Trim()));
            }
            else if (split < 0)
            {
                pending += piece + ",";
            }
            else
            {
                rules.Add(new MapRule((pending + piece[..split]).Trim(), piece[(split + 1)..].Trim()));
                pending = "";
            }
        }

        string? wrong = pending.Trim(',', ' ') is { Length: > 0 } rest ? rest
            : rules.Find(rule => !anyLabel && !IsTarget(rule.Electrode) && !IsTarget(rule.Channel))?.Electrode;
        return wrong == null ? rules : throw new FormatException(
            $"--map takes CHANNEL=ELECTRODE, as in \"EEG 1=C3,2=C4\", and {FileText.Quote(wrong)} does not fit.");
    }

    /// <summary>Finds the channel. A rule written the other way round is taken too, if only that way fits.</summary>
    public (int Channel, string Electrode) Resolve(Recording recording, ChannelLayout layout)
    {
        bool Fits(string text) => IsTarget(text) || layout.Find(text) >= 0;
        foreach (var (name, electrode) in new[] { (Channel, Electrode), (Electrode, Channel) })
        {
            if (Fits(electrode) && Find(recording, name, "--map") is int channel)
            {
                return (channel, electrode);
            }
        }

        if (!Fits(Electrode) && !Fits(Channel))
        {
            throw new InputException(
                recording.Path,
                $"cannot be replayed: --map names {FileText.Quote(Electrode)}, which is no input of the board");
        }

        throw new InputException(
            recording.Path,
            $"has no channel {FileText.Quote(Fits(Electrode) ? Channel : Electrode)} for --map; " +
            $"use a number from 1 to {recording.Channels.Count} or one of {ChannelMap.ListLabels(recording)}");
    }

    private static bool IsTarget(string text) => text == LeaveOut || ChannelLabel.Parse(text).Position != null;

    /// <summary>The channel that an option names, by label or by number.</summary>
    internal static int? Find(Recording recording, string name, string option)
    {
        int[] Where(Func<string, bool> fits) =>
            [.. recording.Channels.Index().Where(channel => fits(channel.Item.Label)).Select(channel => channel.Index)];

        int[] found = Where(label => label == name) is { Length: > 0 } exact ? exact
            : Where(label => label.Equals(name, StringComparison.OrdinalIgnoreCase)
                || ChannelLabel.Parse(label).Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found.Length > 1)
        {
            throw new InputException(
                recording.Path,
                $"has {found.Length} channels called {FileText.Quote(name)}; " +
                $"in {option}, give the number instead: {string.Join(" or ", found.Select(index => index + 1))}");
        }

        return found.Length == 1 ? found[0]
            : int.TryParse(name.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                && number >= 1 && number <= recording.Channels.Count ? number - 1
            : null;
    }
}
