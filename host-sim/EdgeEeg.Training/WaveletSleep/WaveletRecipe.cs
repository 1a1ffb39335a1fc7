using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training.Networks;
using EdgeEeg.Training.Sleep;
using static System.FormattableString;

namespace EdgeEeg.Training.WaveletSleep;

/// <summary>
/// A sigmoid network trained as Kim and others (2003, 2008) did: by back-propagation of the squared error.
/// </summary>
/// <param name="File">The model.</param>
/// <param name="Passes">How many it took.</param>
/// <param name="Error">The mean square error of the outputs during the last.</param>
public sealed record WaveletRecipe(byte[] File, int Passes, double Error)
{
    /// <summary>The published stopping rule: this error, or <see cref="MostPasses"/>.</summary>
    public const double GoalError = 0.001;

    public const int MostPasses = 2500;

    private const int HiddenUnits = 16;
    private const int BatchRows = 64;
    private const float Rate = 0.003f;

    public string Stop =>
        Invariant($"Training stopped after {Passes} passes at a mean square error of {Error:0.0000}, ")
        + Invariant($"{(Error <= GoalError ? "within" : "short of")} the goal of {GoalError}.");

    public static WaveletRecipe Train(IEnumerable<WaveletNight> nights, int mostPasses, int seed)
    {
        WaveletEpoch[] epochs = [.. nights.SelectMany(night => night.Epochs).Where(epoch => epoch.Teaches)];
        var random = new Random(seed);
        var scaling = new InputScaling([.. epochs.Select(epoch => epoch.Bands!)]);
        var network = new FloatNetwork(
            [WaveletStager.Inputs, HiddenUnits, SleepStages.Count], Activation.Sigmoid, Activation.Sigmoid, random);
        var batch = new Matrix(Math.Min(BatchRows, epochs.Length), WaveletStager.Inputs);
        int batches = epochs.Length / batch.Rows, passes = 0;
        double error;
        do
        {
            // The few epochs that fill no batch differ from pass to pass.
            random.Shuffle(epochs);
            error = Enumerable.Range(0, batches)
                .Average(index => Learn(network, scaling, batch, epochs.AsSpan(index * batch.Rows)));
        }
        while (++passes < mostPasses && error > GoalError);

        return new WaveletRecipe(ModelWriter.Write(WaveletStager.Features, scaling, [network]), passes, error);
    }

    /// <summary>Gives each recording a model trained without its person. Empty for one person, or no folds.</summary>
    public static (WaveletNight Night, Model Model)[] CrossValidate(
        IReadOnlyList<WaveletNight> nights, int folds, int mostPasses, int seed) =>
    [
        .. from fold in People.Folds(nights, night => night.Person, folds)
           let model = Model.Parse(Train(fold.Training, mostPasses, seed).File)
           from night in fold.Test
           select (night, model),
    ];

    /// <summary>The recipe beside the built-in stager, on the same epochs.</summary>
    public static TextTable Figures(IReadOnlyList<(WaveletNight Night, Model Model)> tests) => SleepScore.Compare(
        "Stager",
        ("db6 × 8, sigmoid", tests.Aggregate(new SleepScore(), (score, test) => test.Night.AddTo(score, test.Model))),
        ("Built-in", tests.Aggregate(new SleepScore(), (score, test) => test.Night.AddBuiltInTo(score))));

    private static double Learn(
        FloatNetwork network, InputScaling scaling, Matrix batch, ReadOnlySpan<WaveletEpoch> epochs)
    {
        for (int row = 0; row < batch.Rows; row++)
        {
            scaling.Apply(epochs[row].Bands, batch[row]);
        }

        Matrix outputs = network.Forward(batch);
        var gradient = new Matrix(outputs.Rows, outputs.Columns);
        double squares = 0;
        for (int row = 0; row < batch.Rows; row++)
        {
            Span<float> misses = gradient[row];
            outputs[row].CopyTo(misses);
            misses[(int)epochs[row].Scored] -= 1;
            foreach (float miss in misses)
            {
                squares += miss * miss;
            }
        }

        network.Backward(gradient);
        network.Step(Rate, 0);
        return squares / (outputs.Rows * outputs.Columns);
    }
}
