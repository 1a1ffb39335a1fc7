using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Artifacts;

/// <summary>
/// Trains the network of <see cref="HurstDetector"/> as published: with momentum, towards 0.1 and 0.9.
/// </summary>
public sealed class HurstRecipe(IKernels kernels) : ArtifactRecipe
{
    private const int Hidden = 8;
    private const int Batch = 32;
    private const int LeastSteps = 5000;
    private const float Rate = 0.5f / Batch;
    private const float Momentum = 0.9f;

    private static readonly float[] AllKnown = [1, 1, 1, 1];

    private Matrix? _errors;

    public override string Title => "Artifact detector after Al-Kasasbeh and Lvov";

    public override string Method =>
        $"A sigmoid {HurstFeatures.Count}-{Hidden}-{HurstDetector.Outputs} network names each channel's 2.5 s from "
        + "five db8 means of its Hurst curve. The classes\n"
        + "are drawn equally often. Where no mark says so, the eyes count as open in recordings with artifacts, and "
        + "as closed\nin the others. An artifact is learnt from the channel on which it is largest.";

    public override List<ArtifactExample> Examples(MarkedRecording recording, ScreenReplay replay)
    {
        var collector = new Collector(kernels);
        replay(recording.Path, null, collector);
        int count = collector.Sections.Count * HurstFeatures.SectionTicks;
        bool[] clean = recording.CleanTicks(count, 0.35);
        ILookup<int, MarkKind> kinds = recording.Marks
            .SelectMany(mark => mark.Ticks(count, 0.15), (mark, tick) =>
                (mark.Kind, Section: tick / HurstFeatures.SectionTicks))
            .ToLookup(found => found.Section, found => found.Kind);
        Eyes unsaid = recording.Marks.All(mark => mark.Kind == MarkKind.Clean) ? Eyes.Closed : Eyes.Open;
        var examples = new List<ArtifactExample>();
        foreach (var (section, inputs) in collector.Sections.Index())
        {
            if (!clean.AsSpan(section * HurstFeatures.SectionTicks, HurstFeatures.SectionTicks).Contains(false))
            {
                double middle = (section + 0.5) * HurstFeatures.SectionTicks / Tick.PerSecond;
                Eyes eyes = recording.Marks.FirstOrDefault(
                    mark => mark.Eyes != Eyes.Unknown && mark.OnsetSeconds <= middle && middle < mark.EndSeconds)?.Eyes
                    ?? unsaid;
                HurstClass quiet = eyes == Eyes.Open ? HurstClass.EyesOpen : HurstClass.EyesClosed;
                examples.AddRange(inputs.Select(features => Example(features, quiet)));
            }
            else if (inputs.Length > 0
                && kinds[section].Distinct().ToArray() is [var kind and (MarkKind.Eye or MarkKind.Muscle)])
            {
                examples.Add(Example(inputs[0], kind == MarkKind.Eye ? HurstClass.Eye : HurstClass.Muscle));
            }
        }

        return examples;
    }

    public override byte[] Train(
        IReadOnlyList<(MarkedRecording Recording, ArtifactExample Example)> examples, int passes, Random random)
    {
        (double, ArtifactExample[])[] classes =
            [.. examples.GroupBy(item => CrossEntropy.Winner(item.Example.Targets), item => item.Example)
                .Select(group => (1.0, group.ToArray()))];
        var scaling = new InputScaling([.. examples.Select(item => item.Example.Inputs)]);
        var network = new FloatNetwork(
            [HurstFeatures.Count, Hidden, HurstDetector.Outputs], Activation.Sigmoid, Activation.Sigmoid, random);
        (Parameter Parameter, Matrix Speed)[] moving =
            [.. network.Layers.SelectMany(layer => new[] { layer.Weights, layer.Biases })
            .Select(parameter => (parameter, new Matrix(parameter.Value.Rows, parameter.Value.Columns)))];
        var inputs = new Matrix(Batch, HurstFeatures.Count);
        for (long step = Math.Max(LeastSteps, (long)passes * examples.Count / Batch); step > 0; step--)
        {
            ArtifactExample[] batch = Draw(classes, scaling, inputs, random);
            Matrix outputs = network.Forward(inputs), errors = Errors(outputs, batch);
            network.Backward(errors);
            foreach (var (parameter, speed) in moving)
            {
                for (int index = 0; index < speed.Vectors.Length; index++)
                {
                    speed.Vectors[index] =
                        (Momentum * speed.Vectors[index]) - (Rate * parameter.Gradient.Vectors[index]);
                    parameter.Value.Vectors[index] += speed.Vectors[index];
                }
            }
        }

        return ModelWriter.Write(HurstFeatures.Name, scaling, [network]);
    }

    private static ArtifactExample Example(int[] features, HurstClass right) =>
        new(features, [.. Enum.GetValues<HurstClass>().Select(output => output == right ? 0.9f : 0.1f)], AllKnown);

    private Matrix Errors(Matrix outputs, ArtifactExample[] batch)
    {
        Matrix errors = Matrix.Reuse(ref _errors, outputs.Rows, outputs.Columns);
        for (int row = 0; row < errors.Rows; row++)
        {
            for (int output = 0; output < errors.Columns; output++)
            {
                errors[row][output] = outputs[row][output] - batch[row].Targets[output];
            }
        }

        return errors;
    }

    /// <summary>Keeps the features of each section's whole inputs, the one with the widest swing first.</summary>
    private sealed class Collector(IKernels kernels) : AnalysisObserver
    {
        private static readonly int Width = ChannelOrder.Default().EegCount;

        private readonly HurstFeatures _features = new(kernels, Width);
        private readonly long[] _swings = new long[Width];

        public List<int[][]> Sections { get; } = [];

        public override void TickScreened(Tick tick, Screening screening)
        {
            for (int input = 0; input < Width; input++)
            {
                _swings[input] += (long)tick.Eeg.Extremes[Width + input] - tick.Eeg.Extremes[input];
            }

            if (_features.Add(tick, tick.Usable))
            {
                Sections.Add(
                    [.. Enumerable.Range(0, Width).Where(input => ChannelMask.Contains(_features.Whole, input))
                        .OrderByDescending(input => _swings[input]).Select(Read)]);
                Array.Clear(_swings);
            }
        }

        private int[] Read(int input)
        {
            int[] values = new int[HurstFeatures.Count];
            _features.Read(input, values);
            return values;
        }
    }
}
