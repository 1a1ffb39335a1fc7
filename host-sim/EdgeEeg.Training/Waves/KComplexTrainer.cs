using EdgeEeg.Core.Waves;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Waves;

/// <summary>
/// Trains the sigmoid network of Suresh and others (1997): 12 and 18 hidden units, and 0 for a K-complex.
/// </summary>
/// <param name="Paper">
/// Whether it reads the seven coefficients alone, and learns from the waveforms just as they are.
/// </param>
/// <param name="Passes">Steps on all examples at once.</param>
/// <param name="Seed">For the first weights and the distortions.</param>
public sealed record KComplexTrainer(bool Paper, int Passes, int Seed)
{
    public const int DefaultPasses = 1000;

    private const int DistortedCopies = 30;
    private const float Rate = 0.01f;
    private const float Decay = 0.05f;

    public byte[] Train(IReadOnlyList<PlayedWaveform> waveforms)
    {
        var random = new Random(Seed);
        var predictor = new LinearPredictor(new ManagedKernels(), KComplexNetwork.Order, KComplexNetwork.Frames);
        int copies = Paper ? 1 : 1 + DistortedCopies;
        PlayedWaveform[] examples = [.. waveforms.SelectMany(played => Enumerable.Range(0, copies)
            .Select(copy => copy == 0 ? played : played with { Samples = Distort(played.Samples, random) }))];
        int[][] features = Array.ConvertAll(examples, example => Describe(predictor, example.Samples));
        var scaling = new InputScaling(features);
        var inputs = new Matrix(examples.Length, features[0].Length);
        for (int row = 0; row < examples.Length; row++)
        {
            scaling.Apply(features[row], inputs[row]);
        }

        // Either side counts for half of the squared error, however few examples it has.
        int complexes = examples.Count(example => example.Waveform.IsKComplex);
        var network = new FloatNetwork([inputs.Columns, 12, 18, 1], Activation.Sigmoid, Activation.Sigmoid, random);
        var gradient = new Matrix(examples.Length, 1);
        for (int pass = 0; pass < Passes; pass++)
        {
            Matrix outputs = network.Forward(inputs);
            for (int row = 0; row < examples.Length; row++)
            {
                gradient[row][0] = examples[row].Waveform.IsKComplex
                    ? outputs[row][0] / complexes
                    : (outputs[row][0] - 1) / (examples.Length - complexes);
            }

            network.Backward(gradient);
            network.Step(Rate, Paper ? 0 : Decay);
        }

        return ModelWriter.Write(
            Paper ? KComplexNetwork.PaperFeatures : KComplexNetwork.SizedFeatures, scaling, [network]);
    }

    /// <summary>Scores each waveform with a model that was trained on the other folds.</summary>
    public ClassScore CrossValidate(IReadOnlyList<PlayedWaveform> waveforms, int folds)
    {
        var score = new ClassScore();
        PlayedWaveform[] dealt = [.. waveforms.OrderBy(played => played.Waveform.IsKComplex)];
        for (int fold = 0; fold < Math.Min(folds, dealt.Length); fold++)
        {
            Model model = Model.Parse(Train([.. dealt.Where((_, index) => index % folds != fold)]));
            score.Add(dealt.Where((_, index) => index % folds == fold), ClassScore.By(model));
        }

        return score;
    }

    /// <summary>
    /// Changes the size a little, and adds noise of up to 6 µV rms: a traced waveform is smoother than EEG.
    /// </summary>
    private static int[] Distort(int[] samples, Random random)
    {
        float gain = MathF.Pow(1.25f, random.Signed()), noise = 6 * WaveSignal.Microvolt * random.NextSingle();
        return Array.ConvertAll(samples, sample => (int)((gain * sample) + (noise * random.Bell())));
    }

    private int[] Describe(LinearPredictor predictor, int[] samples)
    {
        int[] inputs = new int[KComplexNetwork.SizedInputs];
        predictor.Fit(samples, 0);
        KComplexNetwork.Describe(predictor, inputs);
        return Paper ? inputs[..KComplexNetwork.Order] : inputs;
    }
}
