using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Sleep;

/// <summary>Trains a stager by back-propagation through time.</summary>
/// <remarks>
/// Each pass joins a night's ends and cuts the ring at random into recordings, so that the start of one says nothing
/// about the stage. It distorts each recording in its own way.
/// </remarks>
public sealed class SleepTrainer
{
    public const int DefaultPasses = 80;

    private const int RunEpochs = 256;
    private const int RunsPerBatch = 4;

    /// <summary>The share of recordings that are one run long. They teach how to start, and naps.</summary>
    private const float ShortShare = 0.5f;

    /// <summary>How often a pass goes through each central table.</summary>
    private const int CentralRepeats = 3;

    private const float PeakRate = 0.008f;
    private const float WeightDecay = 0.1f;

    /// <summary>
    /// In standard deviations, drawn for each input once a recording. It keeps a person from being recognised.
    /// </summary>
    private const float InputOffset = 0.1f;

    /// <summary>The noise of the inputs is read from a table of this many draws, as drawing them is slow.</summary>
    private const int NoiseDraws = 1 << 16;

    private readonly (FeatureRow[] Rows, bool IsCentral)[] _nights;
    private readonly Random _random;
    private readonly Dropout _dropout;
    private readonly float _inputNoise;
    private readonly float[] _noise;
    private readonly FloatStager _stager;
    private readonly (FloatLayer Layer, OrthogonalStep? Step)[] _layers;
    private readonly Matrix _inputs;
    private readonly int[] _labels;

    private SleepTrainer(SleepData data, Profile profile, int seed)
    {
        static FeatureRow[] Usable(FeatureTable night) => [.. night.Rows.Where(row => row.Features != null)];

        _nights =
        [
            .. data.Nights.Select(night => (Usable(night), false)),
            .. data.Central.SelectMany(table => Enumerable.Repeat((Usable(table), true), CentralRepeats)),
        ];
        _random = new Random(seed);

        // The wider networks learn their people by heart more easily.
        (float droppedShare, _inputNoise) = profile == Profile.Full ? (0.2f, 0.15f) : (0.12f, 0.1f);
        _dropout = new Dropout(droppedShare, _random);
        _noise = [.. Enumerable.Range(0, NoiseDraws + StagerInputs.Count).Select(_ => _random.Bell())];
        _stager = new FloatStager(
            new InputScaling([.. _nights.SelectMany(night => Describe(night.Rows))]), profile, _random);

        // The layers that give the scores learn by AdamW, as do all biases.
        _layers = [.. _stager.Networks.SelectMany(network => network.Layers).Select(layer =>
            (layer, layer.Weights.Value.Columns > SleepStages.Count ? new OrthogonalStep(layer.Weights) : null))];
        _labels = new int[_nights.Sum(night => night.Rows.Length)];
        _inputs = new Matrix(_labels.Length, StagerInputs.Count);
    }

    /// <param name="progress">Is told the share done.</param>
    public static FloatStager Train(SleepData data, Profile profile, int passes, int seed, Action<double> progress)
    {
        var trainer = new SleepTrainer(data, profile, seed);
        for (int pass = 0; pass < passes; pass++)
        {
            trainer.Learn(trainer.DrawRuns(), pass, passes);
            progress((pass + 1.0) / passes);
        }

        return trainer._stager;
    }

    private static IEnumerable<int[]> Describe(FeatureRow[] night)
    {
        var describer = new StagerInputs();
        foreach (FeatureRow row in night)
        {
            int[] inputs = new int[StagerInputs.Count];
            describer.Next(row.Features!, inputs);
            yield return inputs;
        }
    }

    /// <summary>Fills the inputs and labels anew, and returns runs of their rows in random order.</summary>
    private (int First, int Count)[] DrawRuns()
    {
        var runs = new List<(int, int)>();
        int[] features = new int[EpochFeatures.Count], inputs = new int[StagerInputs.Count];
        int row = 0;
        foreach (var (whole, isCentral) in _nights)
        {
            int turn = _random.Next(whole.Length);
            FeatureRow[] night = [.. whole.AsSpan(turn..), .. whole.AsSpan(..turn)];
            for (int start = 0, end; start < night.Length; start = end)
            {
                int length = _random.NextSingle() < ShortShare ? RunEpochs : 1 + _random.Next(2 * night.Length);
                end = Math.Min(night.Length, start + length);
                var distortion = new Distortion(_random, isCentral);
                ReadOnlySpan<float> offsets = DrawNoise();
                var describer = new StagerInputs();
                for (int first = start; first < end; first += RunEpochs)
                {
                    runs.Add((row + first - start, Math.Min(RunEpochs, end - first)));
                }

                for (int epoch = start; epoch < end; epoch++)
                {
                    distortion.Apply(night, epoch, features);
                    describer.Next(features, inputs);
                    _stager.Scaling.Apply(inputs, _inputs[row]);
                    Blur(_inputs[row], offsets);
                    _labels[row++] = (int)night[epoch].Stage;
                }
            }
        }

        (int, int)[] order = [.. runs];
        _random.Shuffle(order);
        return order;
    }

    private ReadOnlySpan<float> DrawNoise() => _noise.AsSpan(_random.Next(NoiseDraws), StagerInputs.Count);

    private void Blur(Span<float> inputs, ReadOnlySpan<float> offsets)
    {
        ReadOnlySpan<float> noise = DrawNoise();
        for (int input = 0; input < inputs.Length; input++)
        {
            inputs[input] += (InputOffset * offsets[input]) + (_inputNoise * noise[input]);
        }
    }

    private void Learn((int First, int Count)[] runs, int pass, int passes)
    {
        var batch = new Matrix(RunsPerBatch * RunEpochs, StagerInputs.Count);
        int[] labels = new int[batch.Rows];
        for (int next = 0; next < runs.Length; next += RunsPerBatch)
        {
            for (int row = 0; row < batch.Rows; row++)
            {
                var (first, count) = runs[(next + (row / RunEpochs)) % runs.Length];
                int step = row % RunEpochs, source = first + Math.Min(step, count - 1);
                _inputs[source].CopyTo(batch[row]);
                labels[row] = step < count ? _labels[source] : (int)SleepStage.Unknown;
            }

            var (live, final) = _stager.Forward(batch, RunEpochs, _dropout);
            _stager.Backward(CrossEntropy.ToGradient(live, labels), CrossEntropy.ToGradient(final, labels));
            float done = (pass + ((float)(next + 1) / runs.Length)) / passes;
            Step(PeakRate * Math.Min(20 * done, 1 - done));
        }
    }

    private void Step(float rate)
    {
        foreach (var (layer, orthogonal) in _layers)
        {
            layer.Biases.Step(rate, 0);
            if (orthogonal == null)
            {
                layer.Weights.Step(rate, WeightDecay);
            }
            else
            {
                orthogonal.Take(rate, WeightDecay);
            }
        }
    }
}
