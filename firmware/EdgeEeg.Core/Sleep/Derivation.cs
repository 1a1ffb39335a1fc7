using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Sleep;

/// <summary>
/// The mean of one set of channels less the mean of another, each as a mask. The second may be empty.
/// </summary>
/// <remarks>A class that is set anew, because nanoCLR makes garbage of every struct that is passed.</remarks>
[Experimental("EDGEEEG001")]
public sealed class Derivation
{
    public int Plus { get; private set; }

    public int Minus { get; private set; }

    public int Inputs => Plus | Minus;

    public void Set(int plus, int minus)
    {
        Plus = plus;
        Minus = minus;
    }

    /// <summary>A channel's weight in Q16.</summary>
    public int Weight(int channel) =>
        ChannelMask.Contains(Plus, channel) ? FixedPoint.One / ChannelMask.CountOf(Plus)
        : ChannelMask.Contains(Minus, channel) ? -FixedPoint.One / ChannelMask.CountOf(Minus)
        : 0;
}
