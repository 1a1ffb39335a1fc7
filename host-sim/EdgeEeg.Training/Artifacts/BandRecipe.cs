using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Artifacts;

/// <summary>Trains the network of <see cref="BandDetector"/>.</summary>
public sealed class BandRecipe(IKernels kernels) : ArtifactRecipe
{
    private const int Hidden = 20;
    private const int Batch = 128;
    private const int LeastSteps = 1000;
    private const float Rate = 0.015f;
    private const float Decay = 0.02f;

    /// <summary>
    /// Deviations in octaves: of a random gain, of a further one above 30 Hz, and of each feature's own noise. With
    /// gains this wide, the network has to go by the quiet levels more than by microvolts.
    /// </summary>
    private const float GainSpread = 0.6f, FastGainSpread = 0.3f, FeatureSpread = 0.1f;

    /// <summary>A missed artifact costs more than a clean half second that is lost.</summary>
    private const double ArtifactShare = 6;

    /// <summary>Marks drawn closely round each act are surer than cues, and include the slight acts.</summary>
    private const double CloseMarksShare = 4, CloseMarkSeconds = 0.75;

    /// <summary>A mark of one kind only suggests that the other is absent.</summary>
    private const float OtherKindWeight = 0.3f;

    public override string Title => "Artifact detector";

    public override string Method =>
        $"A {BandFeatures.Count}-{Hidden}-{BandDetector.Outputs} network reads band amplitudes over 1.5 s and the "
        + "person's quiet levels of them, and says whether there\n"
        + "is an eye or a muscle artifact in each half second. Training varies the gain at random, weighs a folder by "
        + "the root of\nits people, and counts marks that fit each act closely for more than cues.";

    public override List<ArtifactExample> Examples(MarkedRecording recording, ScreenReplay replay)
    {
        var collector = new Collector(kernels);
        replay(recording.Path, null, collector);
        int count = collector.Ticks.Count;
        bool[] clean = recording.CleanTicks(count, 0.35);
        bool[][] marked = [new bool[count], new bool[count]];
        foreach (Mark mark in recording.Marks.Where(mark => mark.Kind is MarkKind.Eye or MarkKind.Muscle))
        {
            // A long mark is a cue, somewhere in which the act lies: its livelier half is taken.
            int[] ticks =
                [.. mark.Ticks(count, 0.15).OrderByDescending(tick => collector.Ticks[tick].Sizes[(int)mark.Kind])];
            Array.ForEach(ticks.Length > 2 ? ticks[..((ticks.Length + 1) / 2)] : ticks, tick =>
                marked[(int)mark.Kind][tick] = true);
        }

        var examples = new List<ArtifactExample>();
        for (int tick = 1; tick < count; tick++)
        {
            (int Tick, int Kind)[] outputs = [(tick - 1, 0), (tick - 1, 1), (tick, 0), (tick, 1)];
            float[] weights = Array.ConvertAll(outputs, at =>
                clean[at.Tick] || marked[at.Kind][at.Tick] ? 1 : marked[1 - at.Kind][at.Tick] ? OtherKindWeight : 0);
            if (collector.Ticks[tick].Features is { } features && weights.Max() > 0)
            {
                examples.Add(
                    new(features, Array.ConvertAll(outputs, at => marked[at.Kind][at.Tick] ? 1f : 0), weights));
            }
        }

        return examples;
    }

    public override byte[] Train(
        IReadOnlyList<(MarkedRecording Recording, ArtifactExample Example)> examples, int passes, Random random)
    {
        (double, ArtifactExample[])[] groups =
        [
            .. from item in examples
               group item by (item.Recording.Source, Artifact: item.Example.Targets.Max() > 0) into same
               select (
                   Share([.. same.Select(item => item.Recording).Distinct()], same.Key.Artifact),
                   same.Select(item => item.Example).ToArray()),
        ];
        var scaling = new InputScaling([.. examples.Select(item => item.Example.Inputs)]);
        float[] octave = Array.ConvertAll(scaling.Scales, scale => (float)(scale.Value * FixedPoint.One / Network.One));
        var network = new FloatNetwork(
            [BandFeatures.Count, Hidden, BandDetector.Outputs], Activation.Relu, Activation.Linear, random);
        var inputs = new Matrix(Batch, BandFeatures.Count);
        long steps = Math.Max(LeastSteps, (long)passes * examples.Count / Batch);
        for (long step = 0; step < steps; step++)
        {
            ArtifactExample[] batch = Draw(groups, scaling, inputs, random);
            Distort(inputs, octave, random);
            Matrix scores = network.Forward(inputs);
            foreach (ref var vector in scores.Vectors)
            {
                vector = FloatLayer.Sigmoid(vector);
            }

            for (int row = 0; row < Batch; row++)
            {
                for (int output = 0; output < BandDetector.Outputs; output++)
                {
                    scores[row][output] =
                        (scores[row][output] - batch[row].Targets[output]) * batch[row].Weights[output];
                }
            }

            network.Backward(scores);
            network.Step(Rate * (steps - step) / steps, Decay);
        }

        return ModelWriter.Write(BandFeatures.Name, scaling, [network]);
    }

    private static double Share(MarkedRecording[] source, bool artifacts)
    {
        Mark[] marks = [.. source.SelectMany(recording => recording.Marks)];
        bool close = 2 * marks.Count(mark => mark.EndSeconds - mark.OnsetSeconds < CloseMarkSeconds) > marks.Length;
        return Math.Sqrt(source.DistinctBy(recording => recording.Person).Count())
            * (artifacts ? ArtifactShare * (close ? CloseMarksShare : 1) : 1);
    }

    private static void Distort(Matrix inputs, float[] octave, Random random)
    {
        for (int row = 0; row < inputs.Rows; row++)
        {
            float gain = GainSpread * random.Bell(), fastGain = gain + (FastGainSpread * random.Bell());
            for (int input = 0; input < octave.Length; input++)
            {
                float octaves = BandFeatures.IsFast(input) ? fastGain : gain;
                inputs[row][input] += (octaves + (FeatureSpread * random.Bell())) * octave[input];
            }
        }
    }

    /// <summary>Keeps each tick's features, if it has any, and the size of its slow and of its fast activity.</summary>
    private sealed class Collector : AnalysisObserver
    {
        private readonly BandMeter _meter;
        private readonly BandFeatures _features;
        private int _usableBefore = -1;

        public Collector(IKernels kernels)
        {
            var order = ChannelOrder.Default();
            _meter = new BandMeter(kernels, order);
            _features = new BandFeatures(kernels, _meter, order);
        }

        public List<(int[]? Features, int[] Sizes)> Ticks { get; } = [];

        public override void TickScreened(Tick tick, Screening screening)
        {
            int inputs = tick.Usable & _usableBefore;
            _usableBefore = tick.Usable;
            _meter.Add(tick);
            int[] values = new int[BandFeatures.Count];
            if (inputs != 0)
            {
                _features.Compute(inputs, values);
            }

            Ticks.Add((inputs == 0 ? null : values, [values[BandFeatures.SlowSwing], values[BandFeatures.FastPower]]));
        }
    }
}
