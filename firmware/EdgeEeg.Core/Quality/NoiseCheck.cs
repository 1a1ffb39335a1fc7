using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Puts the columns' spectra, of 2 s each, to a <see cref="NoiseTest"/>.</summary>
/// <remarks>To save memory and work it hears four columns in an epoch. More than four take turns.</remarks>
internal sealed class NoiseCheck
{
    private const int Frames = Tick.WideFrames / 2;
    private const int MostHeard = 4;

    /// <summary>The windows do not overlap, which saves half the work.</summary>
    private const int ScatterPercent = 130;

    private readonly IKernels _kernels;
    private readonly int[] _meanOfTwo = [1 << 29, 1 << 29];
    private readonly int[] _heard = new int[MostHeard];
    private readonly int[] _windows = new int[PowerSpectrum.Points * MostHeard];
    private readonly int[] _weights;
    private readonly int[] _picked = new int[Tick.WideFrames];
    private readonly long[] _power = new long[PowerSpectrum.Bins];
    private readonly PowerSpectrum _spectrum;
    private readonly NoiseTest[] _tests;
    private int _count;
    private int _next;
    private int _added;

    public NoiseCheck(IKernels kernels, int columns)
    {
        _kernels = kernels;
        _weights = new int[columns];
        _spectrum = new PowerSpectrum(kernels);
        _tests = new NoiseTest[columns];
        for (int column = 0; column < columns; column++)
        {
            _tests[column] = new NoiseTest(kernels, ScatterPercent);
        }
    }

    /// <summary>The columns that hold only noise.</summary>
    public int Found;

    /// <summary>Chooses the columns to hear. One suspect is heard out of turn.</summary>
    public void BeginEpoch(int attached, int suspects)
    {
        _count = 0;
        suspects &= attached & ~Found;
        for (int column = 0; _count == 0 && suspects >> column != 0; column++)
        {
            if (ChannelMask.Contains(suspects, column))
            {
                _heard[_count++] = column;
                attached &= ~(1 << column);
            }
        }

        for (int tried = 0; tried < _tests.Length && _count < MostHeard; tried++)
        {
            if (ChannelMask.Contains(attached, _next))
            {
                _heard[_count++] = _next;
            }

            _next = (_next + 1) % _tests.Length;
        }
    }

    public void Add(Tick tick)
    {
        int[] scratch = tick.Scratch;
        for (int place = 0, at = tick.Index % QualityCheck.WindowTicks * Frames; place < _count; place++)
        {
            _weights[_heard[place]] = FixedPoint.One;
            _kernels.Mix(tick.Wide, Tick.WideFrames, _weights, _picked);
            _weights[_heard[place]] = 0;
            _kernels.Resample(_meanOfTwo, 1, 2, 0, _picked, scratch, Frames, 1);
            Array.Copy(scratch, 0, _windows, (place * PowerSpectrum.Points) + at, Frames);
        }
    }

    public void EndWindow(int usable)
    {
        for (int place = 0; place < _count; place++)
        {
            if (ChannelMask.Contains(usable, _heard[place]))
            {
                Array.Clear(_power, 0, _power.Length);
                _spectrum.Add(_windows, place * PowerSpectrum.Points, 1, _power, 0);
                _tests[_heard[place]].Add(_power);
                _added |= 1 << _heard[place];
            }
        }
    }

    public void EndEpoch()
    {
        for (int column = 0; _added >> column != 0; column++)
        {
            int bit = _added & (1 << column);
            Found = bit != 0 && _tests[column].EndEpoch() ? Found | bit : Found & ~bit;
        }

        _added = 0;
    }
}
