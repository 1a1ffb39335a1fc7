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

    private readonly Layer[] _layers;

    public Network(ModelReader reader)
    {
        Inputs = Outputs = Widest = reader.Width();
        _layers = new Layer[reader.Byte()];
        ModelReader.Require(_layers.Length > 0);
        for (int index = 0; index < _layers.Length; index++)
        {
            _layers[index] = new Layer(reader, Outputs);
            Outputs = _layers[index].Outputs;
            Widest = Outputs > Widest ? Outputs : Widest;
        }
    }

    public int Inputs { get; }

    public int Outputs { get; }

    /// <summary>The length that the arrays given to <see cref="Run"/> need.</summary>
    public int Widest { get; }

    /// <summary>
    /// Replaces the inputs in <paramref name="values"/> by the outputs, with the help of scratch space.
    /// </summary>
    public void Run(IKernels kernels, int[] values, int[] scratch)
    {
        foreach (Layer layer in _layers)
        {
            layer.Run(kernels, values, scratch);
        }
    }
}
