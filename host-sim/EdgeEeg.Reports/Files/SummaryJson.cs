using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Files;

/// <summary>summary.json. Its names are a contract (docs/outputs.md): add to them, and change none.</summary>
internal static class SummaryJson
{
    public const int FormatVersion = 1;

    // The file is never part of a page, so "EDF+" and "µV" may stay legible.
    private static readonly JsonWriterOptions Layout =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The members that every mode has. A mode adds its own.</summary>
    public static JsonObject Common(RecordingDescription recording, RunSummary run)
    {
        JsonObject summary = Basics(recording, run, RecordingVerdict.Of(recording, run));
        if (run.AddedEvents.Count > 0)
        {
            summary["added_events"] = List(run.AddedEvents, Total);
        }

        return summary;
    }

    private static JsonObject Total(EventTotal total) => new()
    {
        ["type"] = total.Kind.Name,
        ["title"] = total.Kind.Title,
        ["group"] = total.Kind.Group.ToString().ToLowerInvariant(),
        ["validated"] = total.Kind.IsValidated,
        ["count"] = total.Count,
        ["by_channel"] = new JsonObject(
            total.ByChannel.Select(channel => KeyValuePair.Create(channel.Name, (JsonNode?)channel.Count))),
    };

    private static JsonObject Basics(RecordingDescription recording, RunSummary run, RecordingVerdict verdict) => new()
    {
        ["format_version"] = FormatVersion,
        ["product_version"] = recording.ProductVersion,
        ["subject"] = recording.Subject,
        ["verdict"] = verdict.Word,
        ["verdict_reason"] = verdict.Reason,
        ["clean_percent"] = Rounded(100 * verdict.CleanShare, 2),
        ["recording"] = Recording(recording),
        ["settings"] = Settings(recording.Settings),
        ["models"] = List(recording.Models, model => new JsonObject { ["kind"] = model.Kind, ["id"] = model.Id }),
        ["channel_mapping"] = new JsonArray(
        [
            .. Enumerable.Range(0, recording.Layout.Count).Select(input => Mapping(input, recording)),
            .. recording.FurtherBoards.SelectMany(board => board).Select(FurtherMapping),
        ]),
        ["channels_left_out"] = List(
            recording.LeftOut, left => new JsonObject { ["label"] = left.Label, ["reason"] = left.Reason }),
        ["signal_quality"] = List(run.Channels, Quality),
        ["unvalidated_causes"] =
            List(ChannelVerdict.Faults.Where(cause => !cause.IsValidated), cause => cause.Name),
        ["frames"] = run.Totals.Frames,
        ["lost_frames"] = run.Totals.LostFrames,
        ["corrupt_frames"] = run.Totals.CorruptFrames,
        ["restarts"] = run.Totals.Restarts,
        ["warnings"] = List(recording.Warnings, warning => warning),
    };

    public static void Write(Stream stream, JsonObject summary)
    {
        using (var writer = new Utf8JsonWriter(stream, Layout))
        {
            summary.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    private static JsonObject Recording(RecordingDescription recording) => new()
    {
        ["file"] = recording.FileName,
        ["parts"] = List(recording.Parts, part => part),
        ["format"] = recording.Format,
        ["synthetic"] = recording.Synthetic,
        ["start"] = recording.Start?.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
        ["duration_s"] = Rounded(recording.DurationSeconds),
        ["gaps"] = List(recording.Gaps, gap => new JsonObject
        {
            ["onset_s"] = Rounded(gap.OnsetSeconds),
            ["duration_s"] = Rounded(gap.DurationSeconds),
        }),
    };

    private static JsonObject Settings(ReplaySettings settings) => new()
    {
        ["mode"] = settings.Mode,
        ["scheme"] = settings.Scheme,
        ["mains_hz"] = settings.MainsHz == 0 ? null : settings.MainsHz,
        ["profile"] = settings.Profile,
        ["gain"] = settings.Gain,
    };

    private static JsonObject Mapping(int input, RecordingDescription recording)
    {
        ConnectedChannel? channel = recording.Channels.FirstOrDefault(channel => channel.Index == input);
        InputChannel wired = recording.Layout[input];
        JsonObject mapping = new() { ["input"] = wired.Label, ["label"] = channel?.Label, ["channel"] = channel?.Name };
        if (wired.Kind != ChannelKind.Eeg)
        {
            mapping["kind"] = wired.Kind.ToString().ToLowerInvariant();
        }

        return WithReference(channel, mapping);
    }

    private static JsonObject WithReference(ConnectedChannel? channel, JsonObject mapping)
    {
        if (channel?.Reference != null)
        {
            mapping["reference"] = channel.Reference;
        }

        return mapping;
    }

    private static JsonObject FurtherMapping(ConnectedChannel channel) => WithReference(channel, new()
    {
        ["input"] = channel.Input.Label,
        ["label"] = channel.Label,
        ["channel"] = channel.Name,
        ["board"] = channel.Board,
    });

    private static JsonObject Quality(ChannelSummary channel) => new()
    {
        ["input"] = channel.Channel.Input.Label,
        ["channel"] = channel.Channel.Name,
        ["usable_percent"] = Rounded(100 * channel.UsableShare, 2),
        ["verdict"] = channel.Screened?.Verdict.Name(),
        ["cause"] = channel.Screened?.Cause.Name,
        ["clean_percent"] = Rounded(100 * channel.Screened?.Share(EventKinds.None), 2),
        ["lost_percent"] = channel.Screened is not { } screened ? null : new JsonObject(ChannelVerdict.Faults.Select(
            cause => KeyValuePair.Create(cause.Name, (JsonNode?)Rounded(100 * screened.Share(cause), 2)))),
    };

    public static double? Rounded(double? value, int decimals = 4) =>
        value is { } number ? Math.Round(number, decimals) : null;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> describe) => [.. items.Select(describe)];
}
