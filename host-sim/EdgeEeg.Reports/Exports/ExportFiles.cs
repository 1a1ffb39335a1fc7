using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Reports.Exports;

/// <summary>The results that other programs open: annotations for MNE and EDFbrowser, and the bad channels.</summary>
public static class ExportFiles
{
    public const string Text = "annotations.txt", Edf = "annotations.edf", BadChannels = "bad_channels.txt";

    /// <returns>Warnings about what MNE will not see as it is meant.</returns>
    internal static List<string> Write(
        StagedFiles files, RecordingDescription recording, IReadOnlyList<ChannelSummary> channels,
        IReadOnlyList<SleepStage> stages, IEnumerable<LoggedEvent> events)
    {
        var rejection = new Rejection(channels);
        Dictionary<ConnectedChannel, string?> names =
            ChannelNames.Of(recording, [.. channels.Select(channel => channel.Channel)]);
        Annotation Describe(LoggedEvent found)
        {
            SleepStage? stage = found.Epoch < stages.Count ? stages[found.Epoch] : null;
            string? channel = names[found.Channel];
            string text = (rejection.LeavesOut(found.Kind, found.Channel, stage) ? Annotation.BadPrefix : "")
                + found.Kind.Name + (channel == null ? $" ({Annotation.Clean(found.Channel.Name)})" : "");
            return new Annotation(found.OnsetSeconds, found.DurationSeconds, text, channel)
            {
                IsUnvalidated = !found.Kind.IsValidated,
            };
        }

        IEnumerable<Annotation> all =
            Annotation.Merge(OfAllChannels(recording, stages), events.Select(Describe), StoredSeconds(recording));
        MneText.Write(files.CreateText(Text), all);
        AnnotationFile.Write(files.Create(Edf), recording.Start, all.Select(one => one.ToMarker()));
        TextWriter list = files.CreateText(BadChannels);
        rejection.BadChannels.Select(channel => names[channel]).OfType<string>().ToList().ForEach(list.WriteLine);

        List<string> warnings = [.. rejection.BadChannels.Where(channel => names[channel] == null)
            .Select(channel => $"{channel.Name} is missing from {BadChannels}, since it has no label of its own.")];
        if (recording.Format.EndsWith("+D", StringComparison.Ordinal) && recording.Gaps.Count > 0)
        {
            warnings.Add($"MNE closes up the gaps of {recording.Format}, so use {Text} on a copy from 'convert'.");
        }

        return warnings;
    }

    /// <summary>MNE also reads what fills a file's last record, which must stay marked as no signal.</summary>
    private static double StoredSeconds(RecordingDescription recording)
    {
        const double RoundingSeconds = 0.001, LongestRecordSeconds = 10;
        return recording.Annotations.Where(marker => marker.Text == EdfWriter.FillingText && recording.Parts.Count == 0)
            .Select(marker => marker.OnsetSeconds + marker.DurationSeconds - RoundingSeconds)
            .Where(end => end < recording.DurationSeconds + LongestRecordSeconds)
            .Append(recording.DurationSeconds).Max();
    }

    private static IEnumerable<Annotation> OfAllChannels(
        RecordingDescription recording, IReadOnlyList<SleepStage> stages) =>
        Annotation.Stages([.. stages.Select(stage => stage.Name())], SleepStages.EpochSeconds * recording.TimeScale)
            .Concat(recording.Gaps.Select(
                gap => new Annotation(gap.OnsetSeconds, gap.DurationSeconds, EdfWriter.FillingText)))
            .Concat(recording.BadSpans.Select(
                span => new Annotation(span.OnsetSeconds, span.DurationSeconds, Annotation.ManualText)))
            .Concat(FileMarkers.Of(recording, withStages: stages.Count == 0));
}
