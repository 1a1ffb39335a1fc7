using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Training.Sleep;

/// <summary>What a stager made of each row of a table.</summary>
public sealed class Staging(int rows)
{
    /// <summary>How a file of predictions starts, whichever version wrote it.</summary>
    public const string Header = "epoch,stage,confidence,final_stage";

    public SleepStage[] Live { get; } = [.. Enumerable.Repeat(SleepStage.Unknown, rows)];

    public SleepStage[] Final { get; } = [.. Enumerable.Repeat(SleepStage.Unknown, rows)];

    /// <summary>Of the live stage, in Q16.</summary>
    public int[] Confidence { get; } = new int[rows];

    public int[] FinalConfidence { get; } = new int[rows];

    /// <summary>Runs the device's stager. Epochs that the table skips reach it as epochs without signal.</summary>
    public static Staging Of(FeatureTable night, Model model)
    {
        var staging = new Staging(night.Rows.Count);
        var stager = new SleepStager(model, new ManagedKernels());
        var rowOfEpoch = new List<int?>();
        for (int row = 0; row < night.Rows.Count; row++)
        {
            long skipped = row == 0 ? 0 : (long)night.Rows[row].Epoch - night.Rows[row - 1].Epoch - 1;
            for (int epoch = 0; epoch < Math.Min(skipped, SleepStager.LookAheadEpochs); epoch++)
            {
                Add(null);
            }

            Add(row);
            staging.Live[row] = stager.Stage;
            staging.Confidence[row] = stager.Confidence;
        }

        stager.Finish();
        TakeFinals();
        return staging;

        void Add(int? row)
        {
            rowOfEpoch.Add(row);
            stager.Add(row == null ? null : night.Rows[row.Value].Features);
            TakeFinals();
        }

        void TakeFinals()
        {
            while (stager.TryTakeFinal(out int epoch, out SleepStage stage))
            {
                if (rowOfEpoch[epoch] is int row)
                {
                    staging.Final[row] = stage;
                    staging.FinalConfidence[row] = stager.FinalConfidence;
                }
            }
        }
    }

    public void Write(TextWriter writer, FeatureTable night)
    {
        writer.WriteLine($"{Header},final_confidence");
        for (int row = 0; row < Live.Length; row++)
        {
            double live = (double)Confidence[row] / FixedPoint.One;
            double final = (double)FinalConfidence[row] / FixedPoint.One;
            writer.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"{night.Rows[row].Epoch},{Live[row].Name()},{live:F3},{Final[row].Name()},{final:F3}"));
        }
    }
}
