using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Reports.Screen;

/// <summary>One channel's spectrum from 3 to 35 Hz, over seconds that are spread across a recording.</summary>
public sealed class SampledSpectrum
{
    public const int LowestHz = 3, Bins = 33;

    private readonly PowerSpectrum _transform = new(new ManagedKernels());
    private readonly int[] _second = new int[PowerSpectrum.Points];
    private readonly long[] _power = new long[PowerSpectrum.Bins];
    private readonly double[] _sums = new double[Bins];
    private double _sumOfDecibels;
    private int _begunAt = int.MinValue;

    public int Seconds { get; private set; }

    /// <summary>The mean over all seconds and bins of the level of each, which lies below that of the mean.</summary>
    public double MeanDecibels => _sumOfDecibels / Seconds / Bins;

    /// <summary>The level of a bin's mean power. Bins are 1 Hz wide.</summary>
    public double Decibels(int bin) => 10 * Math.Log10(_sums[bin] / Seconds);

    /// <summary>A second counts if both of its ticks are given.</summary>
    public void Add(Tick tick, int channel)
    {
        int half = tick.Index % Tick.PerSecond, channels = tick.Traces.Length / Tick.WideFrames;
        for (int frame = 0; frame < Tick.WideFrames; frame++)
        {
            _second[(half * Tick.WideFrames) + frame] = tick.Traces[(frame * channels) + channel];
        }

        if (half == 0)
        {
            _begunAt = tick.Index;
        }
        else if (_begunAt == tick.Index - 1)
        {
            AddSecond();
        }
    }

    private void AddSecond()
    {
        Array.Clear(_power);
        _transform.Add(_second, 0, 1, _power, 0);
        for (int bin = 0; bin < Bins; bin++)
        {
            double power = _power[LowestHz + bin] + 0.5;
            _sums[bin] += power;
            _sumOfDecibels += 10 * Math.Log10(power);
        }

        Seconds++;
    }
}
