using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EdgeEeg.Signal.Inference;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace EdgeEeg.Training.Networks;

/// <summary>
/// A fully connected layer in training. Matrices have one example a row, and are reused by the next call.
/// </summary>
public sealed class FloatLayer
{
    private readonly Matrix _transposed;
    private Dropout? _dropout;
    private Matrix? _input;
    private Matrix? _output;
    private Matrix? _inputGradient;

    public FloatLayer(int inputs, int outputs, Activation activation, Random random)
    {
        Activation = activation;
        Weights = new Parameter(inputs, outputs);
        Biases = new Parameter(1, outputs);
        _transposed = new Matrix(outputs, inputs);
        for (int input = 0; input < inputs; input++)
        {
            foreach (ref float weight in Weights.Value[input])
            {
                weight = random.Signed() * MathF.Sqrt(2f / inputs);
            }
        }
    }

    public Activation Activation { get; }

    /// <summary>One row for each input, one column for each output.</summary>
    public Parameter Weights { get; }

    public Parameter Biases { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sigmoid(Lanes x) =>
        Lanes.One / (Lanes.One
            + Vector512.Exp(Vector512.ClampNative(-x, Vector512.Create(-16f), Vector512.Create(16f))));

    /// <param name="dropout">Given in training only. It acts on a ReLU layer, and on no other.</param>
    public Matrix Forward(Matrix input, Dropout? dropout = null)
    {
        _input = input;
        _dropout = Activation == Activation.Relu ? dropout : null;
        Matrix output = Matrix.Reuse(ref _output, input.Rows, Biases.Value.Columns);
        output.SetProduct(input, Weights.Value);
        Span<Lanes> biases = Biases.Value.Vectors, values = output.Vectors;
        for (int first = 0; first < values.Length; first += biases.Length)
        {
            for (int index = 0; index < biases.Length; index++)
            {
                Lanes sum = values[first + index] + biases[index];
                values[first + index] = Activation switch
                {
                    Activation.Relu => sum & Vector512.GreaterThan(sum, Lanes.Zero),
                    Activation.Sigmoid => Sigmoid(sum),
                    _ => sum,
                };
            }
        }

        _dropout?.Apply(values);
        return output;
    }

    /// <summary>Sets the parameters' gradients from that of the last output, which is overwritten.</summary>
    public void Backward(Matrix gradient)
    {
        Span<Lanes> biases = Biases.Gradient.Vectors, slopes = gradient.Vectors, values = _output!.Vectors;
        float gain = _dropout?.Gain ?? 1;
        biases.Clear();
        for (int first = 0; first < slopes.Length; first += biases.Length)
        {
            for (int index = 0; index < biases.Length; index++)
            {
                Lanes value = values[first + index], slope = slopes[first + index];
                biases[index] += slopes[first + index] = Activation switch
                {
                    Activation.Relu => (slope * gain) & Vector512.GreaterThan(value, Lanes.Zero),
                    Activation.Sigmoid => slope * value * (Lanes.One - value),
                    _ => slope,
                };
            }
        }

        Weights.Gradient.SetTransposedProduct(_input!, gradient);
    }

    /// <summary>
    /// The gradient of the last input, from the matrix that <see cref="Backward"/> has just worked on.
    /// </summary>
    public Matrix InputGradient(Matrix gradient)
    {
        _transposed.SetTranspose(Weights.Value);
        Matrix result = Matrix.Reuse(ref _inputGradient, gradient.Rows, _transposed.Columns);
        result.SetProduct(gradient, _transposed);
        return result;
    }
}
