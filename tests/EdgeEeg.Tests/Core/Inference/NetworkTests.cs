using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Tests.Core.Inference;

public class NetworkTests
{
    [Theory]
    [InlineData((int)Activation.Relu)]
    [InlineData((int)Activation.Sigmoid)]
    [InlineData((int)Activation.Linear)]
    public void Integer_networks_of_any_shape_follow_their_float_originals(int activation)
    {
        var random = new Random(activation);
        for (int trial = 0; trial < 40; trial++)
        {
            int[] widths = [.. Enumerable.Range(0, 2 + (trial % 5)).Select(_ => random.Next(1, 40))];
            int[][] examples = [.. Enumerable.Range(0, 20).Select(_ => Example(widths[0], random))];
            var scaling = new InputScaling(examples);
            var original = new FloatNetwork(widths, (Activation)activation, Activation.Linear, random);
            foreach (FloatLayer layer in original.Layers)
            {
                layer.Biases.Value[0][0] = random.Signed();
            }

            var inputs = new Matrix(1, widths[0]);
            scaling.Apply(examples[0], inputs[0]);
            float[] expected = original.Forward(inputs)[0].ToArray();

            int[] outputs = Run(Model.Parse(ModelWriter.Write("test", scaling, [original])), examples[0]);

            Assert.Equal(
                expected, outputs.Select(value => (float)value / Network.One), (a, b) => Math.Abs(a - b) < 0.04);
        }
    }

    [Theory]
    [InlineData(int.MaxValue, Network.Limit)]
    [InlineData(int.MinValue, -Network.Limit)]
    public void The_widest_layer_saturates_and_does_not_wrap(int input, int expected)
    {
        var random = new Random(1);
        var original = new FloatNetwork([Network.MaxWidth, 1], Activation.Linear, Activation.Linear, random);
        for (int row = 0; row < Network.MaxWidth; row++)
        {
            original.Layers[0].Weights.Value[row][0] = 100;
        }

        var scaling = new InputScaling([Example(Network.MaxWidth, random), Example(Network.MaxWidth, random)]);
        Model model = Model.Parse(ModelWriter.Write("test", scaling, [original]));

        Assert.Equal([expected], Run(model, [.. Enumerable.Repeat(input, Network.MaxWidth)]));
    }

    [Fact]
    public void The_sigmoid_is_close_and_rising_over_all_values()
    {
        for (int x = -2 * Network.Limit; x <= 2 * Network.Limit; x++)
        {
            Assert.Equal(
                1 / (1 + Math.Exp(-(double)x / Network.One)), (double)Logistic.Sigmoid(x) / FixedPoint.One, 0.0003);
            Assert.True(Logistic.Sigmoid(x) <= Logistic.Sigmoid(x + 1));
        }
    }

    [Fact]
    public void Confidence_is_the_softmax_of_the_winner()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            int spread = 1 << random.Next(16);
            int[] scores = [.. Enumerable.Range(0, 5).Select(_ => random.Next(-spread, spread))];
            double expected = 1 / scores.Sum(score => Math.Exp((double)(score - scores.Max()) / Network.One));

            Assert.Equal(Array.IndexOf(scores, scores.Max()), Logistic.Winner(scores, scores.Length));
            Assert.Equal(expected, (double)Logistic.Confidence(scores, scores.Length) / FixedPoint.One, 0.001);
        }
    }

    private static int[] Example(int inputs, Random random) =>
        [.. Enumerable.Range(0, inputs).Select(input => (int)((input + random.Bell()) * FixedPoint.One))];

    private static int[] Run(Model model, int[] inputs)
    {
        int[] values = new int[model.Widest];
        inputs.CopyTo(values, 0);
        model.Standardise(new ManagedKernels(), values);
        model.Networks[0].Run(new ManagedKernels(), values, new int[model.Widest]);
        return values[..model.Networks[0].Outputs];
    }
}
