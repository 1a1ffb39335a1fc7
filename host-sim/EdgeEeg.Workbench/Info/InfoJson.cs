using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Info;

/// <summary>Describes a recording for programs.</summary>
internal static class InfoJson
{
    public static void Write(TextWriter output, RecordingInfo info)
    {
        var (recording, statistics) = (info.Recording, info.Statistics);
        using var json = new JsonPrinter(output);
        json.Writer.WriteStartObject();
        json.Writer.WriteString("format", recording.Format);
        json.Writer.WriteString("start", info.Start);
        json.Number("duration_s", recording.DurationSeconds);
        json.Writer.WriteString("subject", recording.Subject);
        json.Objects("parts", recording.Placed, part =>
        {
            json.Writer.WriteString("file", Path.GetFileName(part.Path));
            json.Number("onset_s", part.OnsetSeconds);
            json.Number("duration_s", part.DurationSeconds);
            json.Writer.WriteBoolean("follows_unknown_gap", part.FollowsUnknownGap);
        });
        json.Objects("channels", recording.Channels.Zip(statistics), pair =>
        {
            json.Writer.WriteString("label", pair.First.Label);
            json.Writer.WriteString("unit", pair.First.Unit);
            json.Number("rate_hz", pair.First.RateHz);
            json.Number("samples", pair.First.Samples);
            json.Number("min", pair.Second.Min);
            json.Number("max", pair.Second.Max);
            json.Number("mean", pair.Second.Mean);
        });
        json.Objects("segments", recording.Segments, segment =>
        {
            json.Number("onset_s", segment.OnsetSeconds);
            json.Number("duration_s", segment.DurationSeconds);
            json.Writer.WriteBoolean("calibration", segment.IsCalibration);
        });
        json.Objects("markers", recording.Markers, marker =>
        {
            json.Number("onset_s", marker.OnsetSeconds);
            json.Number("duration_s", marker.DurationSeconds);
            json.Writer.WriteString("text", marker.Text);
        });
        json.Texts("warnings", recording.Warnings);
        WriteReplay(json, info);
        json.Writer.WriteEndObject();
    }

    private static void WriteReplay(JsonPrinter json, RecordingInfo info)
    {
        json.Writer.WriteStartObject("replay");
        json.Writer.WriteString("obstacle", info.Obstacle);
        json.Objects("channels", info.Recording.Channels.Zip(info.Choices), pair =>
        {
            ChannelChoice choice = pair.Second;
            json.Writer.WriteString("label", pair.First.Label);
            json.Writer.WriteString("input", choice.Input);
            json.Writer.WriteString("channel", choice.Mapped?.Name);
            json.Texts("reference", (choice.Mapped?.Reference?.Channels ?? []).Select(one => one.Label));
            json.Writer.WriteString("reason", choice.Reason);
        });
        json.Texts("warnings", info.Notes);
        json.Writer.WriteEndObject();
    }
}
