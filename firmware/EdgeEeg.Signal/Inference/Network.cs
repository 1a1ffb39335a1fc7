using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Inference;

/// <summary>A quantized multi-layer perceptron. It holds no state, so any number of users can share it.</summary>
/// <remarks>
/// Values are Q10 and saturate at ±32, which keeps the sums of <see cref="IKernels.Dot"/> in 32 bits.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class Network
{
    public const int FractionBits = 10;
    public const int One = 1 << FractionBits;
    public const int Limit = short.MaxValue;
    public const int MaxWidth = 256;

    private readonly byte[] _file;

    // Where the count of layers is, which they follow.
    private readonly int _countAt;

    public Network(ModelReader reader)
    {
        _file = reader.File;
        Inputs = Outputs = reader.Width();
        _countAt = reader.Skip(1);
        ModelReader.Require(_file[_countAt] > 0);
        for (int left = _file[_countAt]; left > 0; left--)
        {
            Outputs = Layer.Check(reader, Outputs);
        }
    }

    public int Inputs { get; }

    public int Outputs { get; }

    /// <summary>Replaces the inputs in <paramref name="values"/> by the outputs.</summary>
    /// <remarks>Both arrays need the length of <see cref="Model.Widest"/>.</remarks>
    public void Run(IKernels kernels, int[] values, int[] scratch)
    {
        byte[] file = _file;
        for (int left = file[_countAt], at = _countAt + 1, inputs = Inputs; left > 0; left--)
        {
            int outputs = Layer.OutputsOf(file, at);
            at = Layer.Run(kernels, file, at, inputs, outputs, values, scratch);
            inputs = outputs;
        }
    }
}
