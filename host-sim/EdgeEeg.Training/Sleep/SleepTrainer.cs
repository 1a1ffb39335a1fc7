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

    private const int RunEpochs = 128;
    private const int RunsPerBatch = 4;

    /// <summary>The share of recordings that are one run long. They teach how to start, and naps.</summary>
    private const float ShortShare = 0.5f;

    private const float PeakRate = 0.004f;
    private const float WeightDecay = 0.1f;
    private const float DroppedShare = 0.15f;

    private readonly FeatureRow[][] _nights;
    private readonly Random _random;
    private readonly Dropout _dropout;
    private readonly FloatStager _stager;
    private readonly Matrix _inputs;
    private readonly int[] _labels;

    private SleepTrainer(IEnumerable<FeatureTable> nights, int seed)
    {
        _nights = [.. nights.Select(night => night.Rows.Where(row => row.Features != null).ToArray())];
        _random = new Random(seed);
        _dropout = new Dropout(DroppedShare, _random);
        _stager = new FloatStager(new InputScaling([.. _nights.SelectMany(Describe)]), _random);
        _labels = new int[_nights.Sum(night => night.Length)];
        _inputs = new Matrix(_labels.Length, StagerInputs.Count);
    }

    /// <param name="progress">Is told the share done.</param>
    public static FloatStager Train(IEnumerable<FeatureTable> nights, int passes, int seed, Action<double> progress)
    {
        var trainer = new SleepTrainer(nights, seed);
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
        foreach (FeatureRow[] whole in _nights)
        {
            int turn = _random.Next(whole.Length);
            FeatureRow[] night = [.. whole.AsSpan(turn..), .. whole.AsSpan(..turn)];
            for (int start = 0, end; start < night.Length; start = end)
            {
                int length = _random.NextSingle() < ShortShare ? RunEpochs : 1 + _random.Next(2 * night.Length);
                end = Math.Min(night.Length, start + length);
                var distortion = new Distortion(_random);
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
                    _labels[row++] = (int)night[epoch].Stage;
                }
            }
        }

        (int, int)[] order = [.. runs];
        _random.Shuffle(order);
        return order;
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
            float rate = PeakRate * Math.Min(20 * done, 1 - done);
            Array.ForEach(_stager.Networks, network => network.Step(rate, WeightDecay));
        }
    }
}
