using System.Globalization;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Exports;
using static EdgeEeg.Workbench.Bids.Sidecars;

namespace EdgeEeg.Workbench.Bids;

/// <summary>Writes one recording's signal, channels, events and sidecars.</summary>
internal sealed class SessionFiles(StagedFiles files, Recording recording, Findings findings, Anonymity anonymity)
{
    private readonly BidsChannel[] _all = BidsChannel.Of(recording, findings.Summary);

    /// <summary>The signal's file has no place for a channel without samples.</summary>
    private IEnumerable<BidsChannel> Channels => _all.Where(channel => channel.Source.Samples > 0);

    /// <returns>What the signal's file could not keep.</returns>
    public IReadOnlyList<string> Write(Session session, string task, Action<double> progress)
    {
        // EDF is copied exactly in its own 16 bits. All else gets 24.
        bool isBdf = !recording.Format.Split(", ").All(part => part.StartsWith("EDF", StringComparison.Ordinal));
        string inSession = $"eeg/{session.Prefix}_task-{task}", stem = $"{session.Folder}/{inSession}";
        string signal = isBdf ? "_eeg.bdf" : "_eeg.edf";
        var writer = new EdfWriter(Anonymous(), isBdf, GapForm.Marked);
        if (writer.Warnings.Any(warning => warning.Contains("DF+D", StringComparison.Ordinal)))
        {
            throw new InputException(recording.Path, "has gaps that are too long to fill, as BIDS needs; split it");
        }

        writer.Write(files.Create(stem + signal), progress);
        files.WriteJson(stem + "_eeg.json", DescribeSignal(task));
        WriteChannels(files.CreateText(stem + "_channels.tsv"));
        WriteEvents(files.CreateText(stem + "_events.tsv"));
        files.WriteJson(stem + "_events.json", DescribeEvents());
        TextWriter scans = files.CreateText($"{session.Folder}/{session.Prefix}_scans.tsv");
        scans.WriteRow("filename", "acq_time");
        scans.WriteRow(inSession + signal, recording.Start?.ToString("s", CultureInfo.InvariantCulture));
        return writer.Warnings;
    }

    private Recording Anonymous() => recording with
    {
        Subject = null,
        Channels = [.. _all.Select(channel => channel.Source with { Label = channel.Name })],
        Markers = [.. recording.Markers.Select(marker => marker with { Text = anonymity.Hide(marker.Text) })],
    };

    private JsonObject DescribeSignal(string task) => new()
    {
        ["TaskName"] = task,
        ["SamplingFrequency"] = Channels.Max(channel => channel.Source.RateHz),
        ["PowerLineFrequency"] = findings.Summary.MainsHz is int hertz ? hertz : (JsonNode)Unknown,
        ["EEGReference"] = Unknown,
        ["SoftwareFilters"] = Unknown,
        ["RecordingType"] = "continuous",
        ["RecordingDuration"] = Math.Round(recording.DurationSeconds, 3),
        ["EEGChannelCount"] = Count("EEG"),
        ["EOGChannelCount"] = Count("EOG"),
        ["ECGChannelCount"] = Count("ECG"),
        ["EMGChannelCount"] = Count("EMG"),
        ["MiscChannelCount"] = Count("MISC"),
        ["TriggerChannelCount"] = Count("TRIG"),
    };

    private int Count(string type) => Channels.Count(channel => channel.Type == type);

    private void WriteChannels(TextWriter table)
    {
        string[] bad = findings.BadChannels();
        if (Array.Find(bad, name => !Channels.Any(channel => channel.IsCalled(name))) is string unknown)
        {
            throw new InputException(
                Path.Combine(findings.Folder, ExportFiles.BadChannels),
                $"names \"{unknown}\", which is no channel of {recording.Path}; give one label a line");
        }

        table.WriteRow("name", "type", "units", "sampling_frequency", "low_cutoff", "high_cutoff", "status");
        foreach (BidsChannel channel in Channels)
        {
            var filters = Prefilter.Parse(channel.Source.Prefiltering);

            // The results cannot name a channel that shares its label.
            bool isJudged = !findings.Summary.LeftOut.Contains(channel.Source.Label)
                && _all.Count(other => other.IsCalled(AnnotationFile.LabelInCopy(channel.Source.Label).Trim())) == 1;
            table.WriteRow(
                channel.Name, channel.Type, Formats.Units.Standard(channel.Source.Unit), Number(channel.Source.RateHz),
                Number(filters.HighPassHz), Number(filters.LowPassHz),
                bad.Any(channel.IsCalled) ? "bad" : isJudged ? "good" : Unknown);
        }
    }

    private void WriteEvents(TextWriter table)
    {
        table.WriteRow("onset", "duration", "trial_type", "channel", "note");
        var names = new Dictionary<string, string?>();
        string? NameOf(string label) => names.TryGetValue(label, out string? name) ? name
            : names[label] = Channels.FirstOrDefault(channel => channel.IsCalled(label))?.Name;
        foreach (Annotation one in findings.Annotations())
        {
            table.WriteRow(
                Number(one.OnsetSeconds), Number(one.DurationSeconds),
                one.Channel == null ? anonymity.Hide(one.Text) : one.Text,
                one.Channel == null ? null : NameOf(one.Channel), one.IsUnvalidated ? "unvalidated" : null);
        }
    }

    private JsonObject DescribeEvents()
    {
        static JsonObject Column(string description) => new() { ["Description"] = description };
        string whose = findings.ReviewedEpochs > 0
            ? $"A person set or confirmed {findings.ReviewedEpochs} of the {findings.Review!.Epochs.Count} stages, "
                + "and the others are automatic."
            : "The stages are automatic, unless the replay was given a person's.";
        return new JsonObject
        {
            ["trial_type"] = Column(
                $"A sleep stage, an event that EdgeEeg {DataSet.ProductVersion} found, or a marker of the recording. "
                + $"What starts with BAD_ is to be left out: BAD_manual is a person's mark. {whose}"),
            ["channel"] = Column("The channel that an event was found on; n/a for all."),
            ["note"] = Column("unvalidated where no marked recordings could check the detector."),
        };
    }
}
