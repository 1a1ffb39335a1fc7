using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Training;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Tests.Training;

/// <summary>
/// Made-up features whose stages are easy to tell apart. They test the machinery and prove no accuracy.
/// </summary>
internal static class SyntheticNights
{
    private static readonly float[][] LogVariances =
    [
        [13, 10, 8, 7, 6, 6], [11, 8, 7, 6, 5, 3], [12, 10, 8, 7, 5, 1], [15, 13, 10, 7, 4, 1], [10, 9, 8, 5, 3, 2],
    ];

    private static readonly float[] Entropies = [3.7f, 3.7f, 4.3f, 5f, 5.7f, 6.5f];

    public static FeatureTable Night(string name, int epochs, int seed)
    {
        var random = new Random(seed);
        var rows = new List<FeatureRow>();
        for (int epoch = 0, stage = 0; epoch < epochs; epoch++)
        {
            stage = epoch % 8 == 0 ? random.Next(SleepStages.Count) : stage;
            rows.Add(new FeatureRow(epoch, (SleepStage)stage, Features(LogVariances[stage], random)));
        }

        return new FeatureTable(name, rows);
    }

    public static string Text(FeatureTable night)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        FeatureTable.WriteHeader(writer);
        foreach (FeatureRow row in night.Rows)
        {
            FeatureTable.WriteRow(writer, row.Epoch, row.Stage, row.Features);
        }

        return writer.ToString();
    }

    /// <summary>Writes the table into a folder, and returns its path.</summary>
    public static string Save(this FeatureTable night, string folder)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"{night.Name}.csv");
        File.WriteAllText(path, Text(night));
        return path;
    }

    private static int[] Features(float[] logVariances, Random random)
    {
        float[] variances = [.. logVariances.Select(level => level + (0.2f * random.Bell()))];
        float[] features =
        [
            .. variances.Select(level => level + 7), .. variances,
            .. Entropies.Select(entropy => entropy + (0.05f * random.Bell())),
            -0.7f, .. variances[2..].Select(level => level - variances[0] - 1), 15,
        ];
        return [.. features.Select(value => (int)(value * FixedPoint.One))];
    }
}
