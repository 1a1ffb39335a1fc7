using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Inference;

/// <summary>A fully connected layer, which is run from its place in the model file and so takes no heap.</summary>
/// <remarks>
/// Each row has its own scale, so a row of small weights keeps its precision beside a row of large ones.
/// </remarks>
internal static class Layer
{
    /// <summary>A 16-bit bias, then the multiplier and the shift of the scale.</summary>
    private const int RowBytes = 4;

    /// <summary>The activation, and a 16-bit count of outputs. The int8 weights follow, and then the rows.</summary>
    private const int HeadBytes = 3;

    /// <summary>Steps over a layer, and returns how many outputs it has.</summary>
    public static int Check(ModelReader reader, int inputs)
    {
        ModelReader.Require((Activation)reader.Byte() <= Activation.Sigmoid);
        int outputs = reader.Width();
        reader.Skip(outputs * inputs);
        reader.SkipScaled(outputs, RowBytes);
        return outputs;
    }

    public static int OutputsOf(byte[] file, int at) => (file[at + 2] << 8) | file[at + 1];

    /// <summary>Replaces the inputs in <paramref name="values"/> by the outputs.</summary>
    /// <returns>Where the next layer begins.</returns>
    public static int Run(IKernels kernels, byte[] file, int at, int inputs, int rows, int[] values, int[] sums)
    {
        var activation = (Activation)file[at];
        int lowest = activation == Activation.Relu ? 0 : -Network.Limit;
        kernels.Dot(file, at + HeadBytes, values, inputs, sums, rows);
        at += HeadBytes + (rows * inputs);
        kernels.Activate(file, at, sums, lowest, values, rows);
        if (activation == Activation.Sigmoid)
        {
            const int Surplus = FixedPoint.FractionBits - Network.FractionBits;
            for (int row = 0; row < rows; row++)
            {
                values[row] = (Logistic.Sigmoid(values[row]) + (1 << (Surplus - 1))) >> Surplus;
            }
        }

        return at + (rows * RowBytes);
    }
}
