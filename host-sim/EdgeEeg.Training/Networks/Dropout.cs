using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace EdgeEeg.Training.Networks;

/// <summary>Silences a random share of ReLU outputs in training, so that a network leans on none of them.</summary>
public sealed class Dropout(float share, Random random)
{
    private readonly Vector512<uint> _threshold = Vector512.Create((uint)(share * uint.MaxValue));
    private Vector512<uint> _state =
        Vector512.Create([.. Enumerable.Range(0, Lanes.Count).Select(_ => (uint)random.Next() + 1)]);

    /// <summary>What the remaining outputs are multiplied by, to keep their mean.</summary>
    public float Gain { get; } = 1 / (1 - share);

    public void Apply(Span<Lanes> values)
    {
        // One xorshift generator in each lane.
        Vector512<uint> state = _state;
        foreach (ref Lanes value in values)
        {
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            value = (value * Gain) & Vector512.GreaterThan(state, _threshold).AsSingle();
        }

        _state = state;
    }
}
