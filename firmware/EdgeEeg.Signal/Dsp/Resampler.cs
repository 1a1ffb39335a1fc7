using System;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>Changes the rate of every channel by up / down. See <see cref="IKernels.Resample"/>.</summary>
/// <remarks>
/// Output n stands for the instant of input n × down / up, so the filter adds no delay to the signal's own time.
/// Instead, that output is available only once half the filter's length has been written after it.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class Resampler
{
    private readonly IKernels _kernels;
    private readonly int[] _taps;
    private readonly int _up;
    private readonly int _down;
    private readonly int _channels;
    private readonly int _length;
    private readonly int[] _input;
    private int _held;
    private int _phase;

    /// <summary>The capacity is the most frames that may be written and not yet read out.</summary>
    public Resampler(IKernels kernels, int[] taps, int up, int down, int channels, int capacity)
    {
        _kernels = kernels;
        _taps = taps;
        _up = up;
        _down = down;
        _channels = channels;
        _length = taps.Length / up;
        _input = new int[(_length + capacity) * channels];
        _held = (_length / 2) - 1;
    }

    public int Available => _held < _length ? 0 : (((_held - _length + 1) * _up) - _phase + _down - 1) / _down;

    /// <summary>Sets all that is held of a channel to one level, so that an offset does not make a step.</summary>
    public void Prime(int channel, int level)
    {
        for (int at = channel, end = _held * _channels; at < end; at += _channels)
        {
            _input[at] = level;
        }
    }

    public void Write(int[] block, int frames)
    {
        Array.Copy(block, 0, _input, _held * _channels, frames * _channels);
        _held += frames;
    }

    /// <summary>Takes at most <see cref="Available"/> frames.</summary>
    public void Read(int[] block, int frames)
    {
        _kernels.Resample(_taps, _up, _down, _phase, _input, block, frames, _channels);
        int position = _phase + (frames * _down), spent = position / _up;
        _phase = position % _up;
        _held -= spent;
        Array.Copy(_input, spent * _channels, _input, 0, _held * _channels);
    }
}
