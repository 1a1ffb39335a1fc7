using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Networks;

/// <summary>A multi-layer perceptron in training: the floating-point original of a <see cref="Network"/>.</summary>
public sealed class FloatNetwork
{
    /// <param name="widths">The number of inputs, then of each layer's outputs.</param>
    public FloatNetwork(int[] widths, Activation hidden, Activation output, Random random)
    {
        Layers = new FloatLayer[widths.Length - 1];
        for (int index = 0; index < Layers.Length; index++)
        {
            Activation activation = index == Layers.Length - 1 ? output : hidden;
            Layers[index] = new FloatLayer(widths[index], widths[index + 1], activation, random);
        }
    }

    public FloatLayer[] Layers { get; }

    public Matrix Forward(Matrix input, Dropout? dropout = null) =>
        Layers.Aggregate(input, (values, layer) => layer.Forward(values, dropout));

    /// <summary>Back-propagates the gradient of the last output, which is overwritten, to all parameters.</summary>
    public void Backward(Matrix gradient) => BackToFirstLayer(gradient);

    /// <summary>
    /// As <see cref="Backward"/>, and returns the gradient of the input, for a network that feeds this one.
    /// </summary>
    public Matrix BackwardToInput(Matrix gradient) => Layers[0].InputGradient(BackToFirstLayer(gradient));

    public void Step(float rate, float decay)
    {
        foreach (FloatLayer layer in Layers)
        {
            layer.Weights.Step(rate, decay);
            layer.Biases.Step(rate, 0);
        }
    }

    private Matrix BackToFirstLayer(Matrix gradient)
    {
        for (int index = Layers.Length - 1; index > 0; index--)
        {
            Layers[index].Backward(gradient);
            gradient = Layers[index].InputGradient(gradient);
        }

        Layers[0].Backward(gradient);
        return gradient;
    }
}
