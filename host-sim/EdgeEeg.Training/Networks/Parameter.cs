using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace EdgeEeg.Training.Networks;

/// <summary>Weights that learn by AdamW (Loshchilov and Hutter 2019).</summary>
public sealed class Parameter(int rows, int columns)
{
    private const float MeanRate = 0.1f;
    private const float SquareRate = 0.01f;

    /// <summary>Keeps the moments and weights of a dead unit from becoming subnormal, which is slow.</summary>
    private const float Tiny = 1e-16f;

    private readonly Matrix _mean = new(rows, columns);
    private readonly Matrix _square = new(rows, columns);
    private float _meanFilled;
    private float _squareFilled;

    public Matrix Value { get; } = new(rows, columns);

    public Matrix Gradient { get; } = new(rows, columns);

    public void Step(float rate, float decay)
    {
        _meanFilled += MeanRate * (1 - _meanFilled);
        _squareFilled += SquareRate * (1 - _squareFilled);
        float size = rate * MathF.Sqrt(_squareFilled) / _meanFilled;
        Span<Lanes> values = Value.Vectors, gradients = Gradient.Vectors;
        Span<Lanes> means = _mean.Vectors, squares = _square.Vectors;
        for (int index = 0; index < values.Length; index++)
        {
            Lanes gradient = gradients[index];
            means[index] = Flush(means[index] + (MeanRate * (gradient - means[index])));
            squares[index] += SquareRate * ((gradient * gradient) + Vector512.Create(Tiny) - squares[index]);
            Lanes step = size * means[index] / Vector512.Sqrt(squares[index]);
            values[index] = Flush((values[index] * (1 - (rate * decay))) - step);
        }
    }

    internal static Lanes Flush(Lanes value) =>
        value & Vector512.GreaterThan(Vector512.Abs(value), Vector512.Create(Tiny));
}
