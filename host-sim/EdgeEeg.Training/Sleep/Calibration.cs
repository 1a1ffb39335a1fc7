using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Training.Sleep;

/// <summary>How far a stager's confidence can be trusted, and what a review of its least sure epochs gains.</summary>
internal sealed class Calibration
{
    private const int Bins = 10;

    /// <summary>A review takes one epoch in this many.</summary>
    private const int ReviewedOneIn = 5;

    private readonly int[] _right = new int[Bins];
    private readonly double[] _confidences = new double[Bins];

    /// <summary>The agreement once the least sure fifth of each night has the scorer's stages.</summary>
    public Agreement Reviewed { get; } = new();

    /// <summary>The same for a fifth in the <see cref="ReviewOrder"/>, where the scorer gives the answers.</summary>
    public Agreement ReviewedInOrder { get; } = new();

    /// <summary>How many epochs would be right if the confidence were a true probability.</summary>
    public double Expected => _confidences.Sum();

    /// <summary>
    /// How far that is off, summed over bins of 0.1. As a share of the epochs it is the expected calibration error.
    /// </summary>
    public double Miscounted => _confidences.Zip(_right, (expected, right) => Math.Abs(expected - right)).Sum();

    /// <param name="confidences">In Q16.</param>
    public void Add(FeatureTable night, SleepStage[] stages, int[] confidences)
    {
        int[] rows = [.. Enumerable.Range(0, stages.Length)
            .Where(row => night.Rows[row].Stage != SleepStage.Unknown).OrderBy(row => confidences[row])];

        // The page has the three decimals of hypnogram.csv.
        double[] probabilities = Array.ConvertAll(confidences, value => Math.Round((double)value / FixedPoint.One, 3));
        HashSet<int> shown = [.. ReviewOrder
            .Of(stages, probabilities, rows.Order(), row => stages[row] == night.Rows[row].Stage)
            .Take(rows.Length / ReviewedOneIn)];
        foreach (var (rank, row) in rows.Index())
        {
            SleepStage scored = night.Rows[row].Stage;
            double confidence = (double)confidences[row] / FixedPoint.One;
            int bin = Math.Min((int)(confidence * Bins), Bins - 1);
            _right[bin] += stages[row] == scored ? 1 : 0;
            _confidences[bin] += confidence;
            Reviewed.Add(scored, rank < rows.Length / ReviewedOneIn ? scored : stages[row]);
            ReviewedInOrder.Add(scored, shown.Contains(row) ? scored : stages[row]);
        }
    }
}
