using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Inference;

/// <summary>A fully connected layer, whose int8 weights stay where they are in the model file.</summary>
/// <remarks>
/// Each row has its own scale, so a row of small weights keeps its precision beside a row of large ones.
/// </remarks>
internal sealed class Layer
{
    /// <summary>A 16-bit bias, then the multiplier and the shift of the scale.</summary>
    private const int RowBytes = 4;

    private readonly byte[] _file;
    private readonly Activation _activation;
    private readonly int _weightsAt;
    private readonly int _rowsAt;

    public Layer(ModelReader reader, int inputs)
    {
        _file = reader.File;
        _activation = (Activation)reader.Byte();
        ModelReader.Require(_activation <= Activation.Sigmoid);
        Inputs = inputs;
        Outputs = reader.Width();
        _weightsAt = reader.Skip(Outputs * inputs);
        _rowsAt = reader.SkipScaled(Outputs, RowBytes);
    }

    public int Inputs { get; }

    public int Outputs { get; }

    /// <summary>Replaces the inputs in <paramref name="values"/> by the outputs.</summary>
    public void Run(IKernels kernels, int[] values, int[] sums)
    {
        byte[] file = _file;
        int rows = Outputs;
        int lowest = _activation == Activation.Relu ? 0 : -Network.Limit;
        kernels.Dot(file, _weightsAt, values, Inputs, sums, rows);
        for (int row = 0, at = _rowsAt; row < rows; row++, at += RowBytes)
        {
            int multiplier = file[at + 2];
            long value = ((((long)sums[row] * multiplier) >> (file[at + 3] - 1)) + 1) >> 1;
            value += ((file[at + 1] << 24) >> 16) | file[at];
            values[row] = value < lowest ? lowest : value > Network.Limit ? Network.Limit : (int)value;
        }

        if (_activation == Activation.Sigmoid)
        {
            const int Surplus = FixedPoint.FractionBits - Network.FractionBits;
            for (int row = 0; row < rows; row++)
            {
                values[row] = (Logistic.Sigmoid(values[row]) + (1 << (Surplus - 1))) >> Surplus;
            }
        }
    }
}
