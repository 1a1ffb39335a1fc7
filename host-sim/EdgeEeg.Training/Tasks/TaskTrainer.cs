using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Tasks;

public enum TaskMethod
{
    /// <summary>The shift, its size and its spread over the head, in all five bands.</summary>
    Default,

    /// <summary>Kim and others (2008): alpha marks the baseline, and frontal beta the task.</summary>
    Paper,
}

/// <summary>Trains a logistic regression for each range of the number of inputs.</summary>
/// <remarks>
/// Each sitting is dealt anew many times: the baseline from anywhere in the rest, the task anywhere after it, and a
/// random set of electrodes. So how late a second comes says nothing about its state.
/// </remarks>
public static class TaskTrainer
{
    public const int DefaultPasses = 4;

    /// <summary>The least rest that leaves some to learn from after a baseline.</summary>
    public const int ShortestRestSeconds = 2 * ShortestBaselineSeconds;

    private const int ShortestBaselineSeconds = 15;
    private const int LongestBaselineSeconds = 60;
    private const int DealsPerSession = 12;
    private const int BatchRows = 128;
    private const int FewestStepsPerPass = 100;
    private const float PeakRate = 0.02f;

    /// <summary>Seconds are many but people few, so the weights are held well back.</summary>
    private const float Ridge = 0.03f;

    /// <summary>The model file, or null if the sittings have no clean rest or no clean task.</summary>
    public static byte[]? Train(IReadOnlyList<TaskSession> sessions, TaskMethod method, int passes, int seed)
    {
        var random = new Random(seed);
        var dealt = new List<int[]>[TaskClassifier.Networks][];
        for (int network = 0; network < dealt.Length; network++)
        {
            dealt[network] = [[], []];
            foreach (TaskSession session in sessions.SelectMany(session => Enumerable.Repeat(session, DealsPerSession)))
            {
                Deal(session, Subset(session, network, random), random, dealt[network]);
            }
        }

        if (dealt.Any(states => states.Any(examples => examples.Count == 0)))
        {
            return null;
        }

        var scaling = new InputScaling([.. dealt.SelectMany(states => states.SelectMany(examples => examples))]);
        return ModelWriter.Write(
            TaskInputs.Features, scaling, [.. dealt.Select(states => Fit(states, scaling, method, passes, random))]);
    }

    private static bool Reads(TaskMethod method, int input) => method == TaskMethod.Paper
        ? input is TaskInputs.Shift + TaskBands.Alpha or TaskInputs.FrontalBeta
        : input != TaskInputs.FrontalBeta;

    /// <summary>As many of the sitting's inputs as the network is for, or all if it has fewer.</summary>
    private static int Subset(TaskSession session, int network, Random random)
    {
        int present = session.Rest.Aggregate(0, (mask, second) => mask | second.Clean);
        int[] sizes =
            [.. Enumerable.Range(1, TaskBands.Width).Where(size => TaskClassifier.NetworkFor(size) == network)];
        int[] inputs = [.. Enumerable.Range(0, TaskBands.Width).Where(input => ChannelMask.Contains(present, input))];
        random.Shuffle(inputs);
        return inputs.Take(sizes[random.Next(sizes.Length)]).Sum(input => 1 << input);
    }

    private static void Deal(TaskSession session, int inputs, Random random, List<int[]>[] examples)
    {
        int seconds = session.Rest.Length, turn = random.Next(seconds);
        int baseline = random.Next(ShortestBaselineSeconds, Math.Min(LongestBaselineSeconds, seconds / 2) + 1);
        TaskSession turned = session with { Rest = [.. session.Rest.AsSpan(turn..), .. session.Rest.AsSpan(..turn)] };
        var describer = new TaskInputs(new ManagedKernels(), baseline);
        (MentalState before, int settling) = (MentalState.Rest, 0);
        foreach (var (second, state) in turned.Joined(random.Next(baseline, seconds + 1), inputs))
        {
            // Just after a change, the running means still describe the state before it.
            settling = state == before ? settling - 1 : Baseline.SmoothingSeconds - 1;
            before = state;
            int[] values = new int[TaskInputs.Count];
            if (describer.Next(second, values) != 0 && settling <= 0)
            {
                examples[(int)state].Add(values);
            }
        }
    }

    /// <summary>Every batch is half rest and half task, so the lengths of the recordings set no prior.</summary>
    private static FloatNetwork Fit(
        List<int[]>[] examples, InputScaling scaling, TaskMethod method, int passes, Random random)
    {
        var network =
            new FloatNetwork([TaskInputs.Count, examples.Length], Activation.Linear, Activation.Linear, random);
        Parameter weights = network.Layers[0].Weights;
        weights.Value.Vectors.Clear();
        var batch = new Matrix(BatchRows, TaskInputs.Count);
        int[] labels = [.. Enumerable.Range(0, BatchRows).Select(row => row % examples.Length)];
        long steps = (long)passes * Math.Max(FewestStepsPerPass, examples.Sum(state => state.Count) / BatchRows);
        for (long step = 0; step < steps; step++)
        {
            for (int row = 0; row < BatchRows; row++)
            {
                List<int[]> state = examples[labels[row]];
                scaling.Apply(state[random.Next(state.Count)], batch[row]);
            }

            network.Backward(CrossEntropy.ToGradient(network.Forward(batch), labels));
            for (int input = 0; input < TaskInputs.Count; input++)
            {
                Span<float> slopes = weights.Gradient[input], values = weights.Value[input];
                for (int state = 0; state < slopes.Length; state++)
                {
                    slopes[state] = Reads(method, input) ? slopes[state] + (Ridge * BatchRows * values[state]) : 0;
                }
            }

            network.Step(PeakRate * (steps - step) / steps, 0);
        }

        return network;
    }
}
