using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Collecting;

namespace EdgeEeg.Reports.Files;

/// <summary>hypnogram.csv: a row for each whole epoch.</summary>
internal static class HypnogramCsv
{
    private static readonly string[] Columns = ["epoch", "onset_s", "stage", "confidence", "final_stage", "derivation"];

    private static readonly string[] LaterColumns =
        ["alpha_share", "slow_wave_share", "ripple_share", "spindles", "k_complexes", "evidence_channel",
            "alpha_channel", "final_confidence"];

    public static void Write(TextWriter writer, Hypnogram hypnogram, ScorerHypnogram? scorer, double timeScale)
    {
        var csv = new CsvWriter(writer);
        csv.Header(
            scorer == null ? [.. Columns, .. LaterColumns] : [.. Columns, "scorer_stage", .. LaterColumns]);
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
            csv.Number(epoch.FinalConfidence, decimals: 3).EndRow();
        }
    }
}
