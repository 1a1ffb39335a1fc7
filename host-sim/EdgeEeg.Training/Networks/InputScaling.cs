using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Networks;

/// <summary>Brings Q16 inputs to a mean of 0 and a deviation of 1, as <see cref="Model.Standardise"/> will.</summary>
public sealed class InputScaling
{
    /// <summary>Keeps an input that never moved in training from swamping the others when it does.</summary>
    private const double LeastDeviation = FixedPoint.One / 256.0;

    private readonly float[] _factors;

    public InputScaling(IReadOnlyList<int[]> examples)
    {
        int inputs = examples[0].Length;
        Centres = new int[inputs];
        Scales = new Scale[inputs];
        for (int input = 0; input < inputs; input++)
        {
            double mean = examples.Average(example => (double)example[input]);
            double variance = examples.Average(example => (example[input] - mean) * (example[input] - mean));
            Centres[input] = (int)mean;
            Scales[input] = Scale.AtLeast(Network.One / Math.Max(Math.Sqrt(variance), LeastDeviation));
        }

        _factors = [.. Scales.Select(scale => (float)(scale.Value / Network.One))];
    }

    public int[] Centres { get; }

    public Scale[] Scales { get; }

    public void Apply(ReadOnlySpan<int> inputs, Span<float> standardised)
    {
        for (int input = 0; input < _factors.Length; input++)
        {
            standardised[input] = ((long)inputs[input] - Centres[input]) * _factors[input];
        }
    }
}
