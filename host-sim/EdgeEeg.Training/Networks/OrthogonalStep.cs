using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace EdgeEeg.Training.Networks;

/// <summary>
/// Teaches a matrix of weights by Muon (Jordan and others 2024): the momentum is made nearly orthogonal, so that rare
/// directions learn as fast as common ones.
/// </summary>
internal sealed class OrthogonalStep(Parameter weights)
{
    private const float MomentumRate = 0.1f;

    /// <summary>The rms of a step at a rate of 1. It is about that of AdamW, so that both can share a rate.</summary>
    private const float StepRms = 0.2f;

    /// <summary>Rounds of an odd polynomial that takes each singular value towards 1.</summary>
    private const int Rounds = 4;

    private const float Linear = 3.4445f, Cubic = -4.775f, Quintic = 2.0315f;

    private readonly Matrix _momentum = new(weights.Value.Rows, weights.Value.Columns);
    private readonly Matrix _direction = new(weights.Value.Rows, weights.Value.Columns);
    private readonly Matrix _correction = new(weights.Value.Rows, weights.Value.Columns);
    private readonly Matrix _gram = new(weights.Value.Columns, weights.Value.Columns);
    private readonly Matrix _gramSquared = new(weights.Value.Columns, weights.Value.Columns);

    public void Take(float rate, float decay)
    {
        FollowGradient();
        for (int round = 0; round < Rounds; round++)
        {
            _gram.SetTransposedProduct(_direction, _direction);
            _gramSquared.SetProduct(_gram, _gram);
            Blend(_gram, Cubic, _gramSquared, Quintic);
            _correction.SetProduct(_direction, _gram);
            Blend(_direction, Linear, _correction, 1);
        }

        float size = rate * StepRms * MathF.Sqrt(Math.Max(_direction.Rows, _direction.Columns));
        Blend(weights.Value, 1 - (rate * decay), _direction, -size);
    }

    private static void Blend(Matrix target, float kept, Matrix other, float added)
    {
        Span<Lanes> values = target.Vectors, others = other.Vectors;
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = Parameter.Flush((kept * values[index]) + (added * others[index]));
        }
    }

    /// <summary>Sets the direction to Nesterov's momentum, with a length of 1.</summary>
    private void FollowGradient()
    {
        Blend(_momentum, 1 - MomentumRate, weights.Gradient, MomentumRate);
        _momentum.Vectors.CopyTo(_direction.Vectors);
        Blend(_direction, 1 - MomentumRate, weights.Gradient, MomentumRate);
        Lanes squares = Lanes.Zero;
        foreach (Lanes value in _direction.Vectors)
        {
            squares += value * value;
        }

        Blend(_direction, 1 / (MathF.Sqrt(Vector512.Sum(squares)) + 1e-12f), _direction, 0);
    }
}
