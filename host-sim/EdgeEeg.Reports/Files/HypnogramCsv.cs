using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports.Collecting;
using Hypnogram = EdgeEeg.Reports.Collecting.Hypnogram;

namespace EdgeEeg.Reports.Files;

/// <summary>hypnogram.csv: a row for each whole epoch.</summary>
internal static class HypnogramCsv
{
    private static readonly string[] Columns = ["epoch", "onset_s", "stage", "confidence", "final_stage", "derivation"];

    private static readonly string[] EvidenceColumns =
        ["alpha_share", "slow_wave_share", "ripple_share", "spindles", "k_complexes", "evidence_channel",
            "alpha_channel"];

    public static void Write(TextWriter writer, Hypnogram hypnogram, RecordingDescription recording)
    {
        var (scorer, given, timeScale) = (recording.Scorer, recording.Given, recording.TimeScale);
        string[] scored = scorer == null ? [] : ["scorer_stage"], used = given == null ? [] : [OwnHypnogram.UsedColumn];
        var csv = new CsvWriter(writer);
        csv.Header([.. Columns, .. scored, .. EvidenceColumns, .. used, "final_confidence"]);
        for (int index = 0; index < hypnogram.Count; index++)
        {
            StagedEpoch epoch = hypnogram[index];
            csv.Number(index).Seconds(index * SleepStages.EpochSeconds * timeScale);
            csv.Text(epoch.Live.Name()).Number(epoch.Confidence, decimals: 3);
            csv.Text(epoch.Final.Name()).Text(epoch.Derivation);
            if (scorer != null)
            {
                csv.Text(scorer.At(index).Name());
            }

            Evidence? evidence = epoch.Evidence;
            csv.Number(evidence?.AlphaShare, decimals: 3)
                .Number(evidence?.SlowWaveShare, decimals: 3)
                .Number(evidence?.RippleShare, decimals: 3);
            csv.Number(evidence?.Count(EventKinds.Spindle)).Number(evidence?.Count(EventKinds.KComplex));
            csv.Text(evidence?.Channel ?? "").Text(evidence?.AlphaChannel ?? "");
            if (given != null)
            {
                csv.Text(given.At(index, timeScale).Name());
            }

            csv.Number(epoch.FinalConfidence, decimals: 3).EndRow();
        }
    }
}
