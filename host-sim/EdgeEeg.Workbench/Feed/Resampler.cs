using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EdgeEeg.Emulator;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Brings one rate to the chips' 250 Hz with a Kaiser-windowed sinc that has no delay.</summary>
/// <remarks>
/// The band is flat to 0.9 of the lower Nyquist frequency and 80 dB down from 1.0. The filter is applied to
/// differences from the nearest sample, so an electrode offset passes exactly, in every phase. Where the signal ends
/// or is missing it is continued by point reflection, which keeps level and slope and so does not ring.
/// </remarks>
internal sealed class Resampler
{
    private const double Cutoff = 0.95;
    private const double KaiserBeta = 8;

    /// <summary>Half the kernel, in periods of the lower rate.</summary>
    private const int HalfPeriods = 52;

    /// <summary>For a rate in no simple ratio to 250 Hz, the time grid in each period of the lower rate.</summary>
    private const int FinestPhases = 2048;

    private readonly double _step;
    private readonly int _phases;
    private readonly int _taps;
    private readonly float[] _kernel;
    private readonly float[] _continued;

    public Resampler(double rateHz)
    {
        _step = rateHz / IElectrodeSource.RateHz;
        double stretch = Math.Max(1, _step);
        int finest = (int)Math.Ceiling(FinestPhases / stretch);
        _phases = Enumerable.Range(1, finest)
            .FirstOrDefault(n => Math.Abs((n * _step) - Math.Round(n * _step)) < 1e-9, finest);
        int multiple = Vector<float>.Count;
        _taps = ((int)Math.Ceiling(2 * HalfPeriods * stretch) + multiple - 1) / multiple * multiple;
        _continued = new float[_taps];
        _kernel = new float[_phases * _taps];
        for (int i = 0; i < _kernel.Length; i++)
        {
            double periods = ((i % _taps) - Before - (i / _taps / (double)_phases)) / stretch;
            double taper = 1 - Math.Pow(periods / HalfPeriods, 2);
            double sinc = periods == 0 ? Cutoff : double.SinPi(Cutoff * periods) / (Math.PI * periods);
            _kernel[i] = taper <= 0
                ? 0
                : (float)(sinc / stretch * Bessel(KaiserBeta * Math.Sqrt(taper)) / Bessel(KaiserBeta));
        }

        for (int first = 0; first < _kernel.Length; first += _taps)
        {
            _kernel[first + Before] += (float)(1 - _kernel.Skip(first).Take(_taps).Sum(tap => (double)tap));
        }
    }

    /// <summary>The taps before the sample at or just ahead of a frame.</summary>
    private int Before => (_taps / 2) - 1;

    /// <summary>The samples that some frames rest on, within a stretch of <paramref name="samples"/>.</summary>
    public (long First, int Count) Reach(long firstFrame, int frames, long samples)
    {
        long first = Math.Clamp((long)Position(firstFrame) - Before, 0, samples);
        long end = Math.Clamp((long)Position(firstFrame + frames - 1) - Before + _taps, 0, samples);
        return (first, (int)(end - first));
    }

    /// <summary>Computes frames from the samples that <see cref="Reach"/> named. Missing ones give NaN.</summary>
    public void Resample(ReadOnlySpan<float> samples, long firstSample, long firstFrame, Span<float> frames)
    {
        for (int i = 0; i < frames.Length; i++)
        {
            double position = Position(firstFrame + i);
            long whole = (long)position;
            int at = (int)(whole - firstSample);
            float level = at < samples.Length ? samples[at] : float.NaN;
            if (float.IsNaN(level))
            {
                frames[i] = float.NaN;
                continue;
            }

            ReadOnlySpan<float> kernel = _kernel.AsSpan((int)((position - whole) * _phases) * _taps, _taps);
            float value = at >= Before && at - Before + _taps <= samples.Length
                ? Filter(samples.Slice(at - Before, _taps), kernel, level)
                : float.NaN;
            frames[i] = float.IsNaN(value) ? Filter(Continue(samples, at), kernel, level) : value;
        }
    }

    /// <summary>Whether all that some frames rest on lies within a stretch, so that none needs continuing.</summary>
    public bool IsInside(long firstFrame, int frames, long samples) =>
        (long)Position(firstFrame) >= Before && (long)Position(firstFrame + frames - 1) - Before + _taps <= samples;

    /// <summary>
    /// Computes frames of 16 inputs at once, several times faster, where none is near an end or missing.
    /// </summary>
    /// <param name="samples">16 inputs side by side, each less its level.</param>
    /// <param name="levels">For each input, a value near its samples.</param>
    /// <param name="firstSample">As <see cref="Reach"/> gave it.</param>
    /// <param name="firstFrame">The number of the first frame.</param>
    /// <param name="frames">16 inputs side by side.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ResampleInputs(
        ReadOnlySpan<float> samples, ReadOnlySpan<float> levels, long firstSample, long firstFrame, Span<float> frames)
    {
        ReadOnlySpan<Inputs> rows = MemoryMarshal.Cast<float, Inputs>(samples);
        Span<Inputs> results = MemoryMarshal.Cast<float, Inputs>(frames);
        Inputs level = MemoryMarshal.Cast<float, Inputs>(levels)[0];
        for (int i = 0; i < results.Length; i++)
        {
            double position = Position(firstFrame + i);
            long whole = (long)position;
            ReadOnlySpan<float> kernel = _kernel.AsSpan((int)((position - whole) * _phases) * _taps, _taps);
            var weights = MemoryMarshal.Cast<float, TapPair>(kernel);
            var pairs = MemoryMarshal.Cast<Inputs,
            InputsPair>(rows.Slice((int)(whole - firstSample) - Before, _taps))[..weights.Length];
            Vector256<float> evenLow = default, evenHigh = default, oddLow = default, oddHigh = default;
            for (int tap = 0; tap < weights.Length; tap++)
            {
                ref readonly InputsPair pair = ref pairs[tap];
                Vector256<float> even = Vector256.Create(weights[tap].Even), odd = Vector256.Create(weights[tap].Odd);
                evenLow = Vector256.MultiplyAddEstimate(pair.Even.Low, even, evenLow);
                evenHigh = Vector256.MultiplyAddEstimate(pair.Even.High, even, evenHigh);
                oddLow = Vector256.MultiplyAddEstimate(pair.Odd.Low, odd, oddLow);
                oddHigh = Vector256.MultiplyAddEstimate(pair.Odd.High, odd, oddHigh);
            }

            results[i] = new Inputs(evenLow + oddLow + level.Low, evenHigh + oddHigh + level.High);
        }
    }

    private static float Filter(ReadOnlySpan<float> samples, ReadOnlySpan<float> kernel, float level)
    {
        ReadOnlySpan<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(samples);
        ReadOnlySpan<Vector<float>> weights = MemoryMarshal.Cast<float, Vector<float>>(kernel)[..values.Length];
        Vector<float> levels = new(level), sum = Vector<float>.Zero;
        for (int i = 0; i < values.Length; i++)
        {
            sum += (values[i] - levels) * weights[i];
        }

        return level + Vector.Sum(sum);
    }

    /// <summary>The modified Bessel function I0, by its series.</summary>
    private static double Bessel(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-10; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }

    /// <summary>In samples; the half phase makes truncation round to the nearest phase.</summary>
    private double Position(long frame) => (frame * _step) + (0.5 / _phases);

    /// <summary>The kernel's span around a sample, made from the unbroken run that holds it.</summary>
    private ReadOnlySpan<float> Continue(ReadOnlySpan<float> samples, int at)
    {
        int start = at - Before, first = at, last = at;
        while (first > Math.Max(0, start) && !float.IsNaN(samples[first - 1]))
        {
            first--;
        }

        while (last + 1 < Math.Min(samples.Length, start + _taps) && !float.IsNaN(samples[last + 1]))
        {
            last++;
        }

        for (int i = 0; i < _taps; i++)
        {
            int edge = Math.Clamp(start + i, first, last);
            _continued[i] = samples[edge] + (samples[edge] - samples[Math.Clamp((2 * edge) - start - i, first, last)]);
        }

        return _continued;
    }

    private readonly record struct Inputs(Vector256<float> Low, Vector256<float> High);

    private readonly record struct InputsPair(Inputs Even, Inputs Odd);

    private readonly record struct TapPair(float Even, float Odd);
}
