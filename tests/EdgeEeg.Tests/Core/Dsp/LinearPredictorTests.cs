using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeEeg.Tests.Core.Dsp;

public class LinearPredictorTests
{
    private const int Order = 7, Length = 50;
    private const double One = 1 << LinearPredictor.FractionBits;

    private readonly LinearPredictor _predictor = new(new ManagedKernels(), Order, Length);

    [Fact]
    public void Coefficients_solve_the_normal_equations_at_any_size()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            int[] signal = Resonance(seed, 200 << (seed % 10), Length);
            double[] centred = [.. signal.Select(sample => sample - signal.Average())];
            double Lag(int lag) => centred.Zip(centred.Skip(lag), (a, b) => a * b).Sum();
            Vector<double> expected = CreateMatrix.Dense(Order, Order, (row, column) => Lag(Math.Abs(row - column)))
                .Solve(CreateVector.Dense(Order, row => -Lag(row + 1)));

            _predictor.Fit(signal, 0);

            Assert.All(expected.Zip(_predictor.Coefficients.Skip(1)), pair =>
                Assert.Equal(pair.First, pair.Second / One, 0.01));
            Assert.Equal(1, _predictor.Energy / Lag(0), 0.01);
            Assert.Equal(signal.Max() - signal.Min(), _predictor.Swing);
        }
    }

    [FactWith(Needs.Python)]
    public void Coefficients_are_those_of_SciPy()
    {
        int[] signal = [.. Enumerable.Range(0, 40).SelectMany(seed => Resonance(seed, 500 << (seed % 8), Length))];
        double[][] expected = Signals.InPython(signal, """
            from scipy.linalg import solve_toeplitz
            for w in x.reshape(-1, 50):
                r = ss.correlate(w - w.mean(), w - w.mean())[49:57]
                show(-solve_toeplitz(r[:7], r[1:]))
            """);

        Assert.Equal(40, expected.Length);
        foreach (var (window, coefficients) in expected.Index())
        {
            _predictor.Fit(signal, window * Length);
            Assert.Equal(
                coefficients, _predictor.Coefficients[1..].Select(a => a / One), (a, b) => Math.Abs(a - b) < 0.005);
        }
    }

    [Fact]
    public void The_error_is_that_of_the_fitted_filter()
    {
        int[] signal = Resonance(1, 2000, 3 * Length);
        _predictor.Fit(signal, 0);
        double[] error = [.. Enumerable.Range(2 * Length, Length)
            .Select(n => _predictor.Coefficients.Select((a, k) => a / One * signal[n - k]).Sum())];
        double Lag(int lag) => error.Zip(error.Skip(lag), (a, b) => a * b).Sum();

        long energy = _predictor.Error(signal, 2 * Length, out int colour);

        Assert.Equal(1, energy / Lag(0), 0.001);
        Assert.Equal(2 * Enumerable.Range(1, 3).Sum(lag => Math.Pow(Lag(lag) / Lag(0), 2)), colour / 65536.0, 0.002);
    }

    [Fact]
    public void Silence_predicts_nothing()
    {
        _predictor.Fit(new int[Length], 0);

        Assert.Equal(new int[Order], _predictor.Coefficients[1..]);
        Assert.Equal(0, _predictor.Error(new int[2 * Length], Length, out _));
    }

    private static int[] Resonance(int seed, int size, int count)
    {
        var random = new Random(seed);
        double last = 0, before = 0;
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            (last, before) = ((1.4 * last) - (0.7 * before) + random.NextDouble() - 0.5, last);
            return (int)(size * (last + 1));
        })];
    }
}
