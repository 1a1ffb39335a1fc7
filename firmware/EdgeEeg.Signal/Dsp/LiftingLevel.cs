using System;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>
/// One level of a <see cref="WaveletTransform"/>: pairs up the frames, and extends the signal's ends.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class LiftingLevel
{
    private readonly IKernels _kernels;
    private readonly int[] _steps;
    private readonly int[] _state;
    private readonly int _channels;
    private readonly int _extension;

    // Between blocks: the margin, then the frames that wait for a partner or for the start.
    private readonly int[] _kept;
    private int _waiting;
    private bool _started;

    public LiftingLevel(IKernels kernels, int[] steps, Extension extension, int channels)
    {
        int delays = (steps.Length / 2) - 1;
        _kernels = kernels;
        _steps = steps;
        _channels = channels;
        _extension = 2 * delays;
        Margin = extension == Extension.Symmetric ? _extension : 0;
        _state = new int[delays * channels];
        _kept = new int[((2 * Margin) + 1) * channels];
    }

    /// <summary>The frames that are done with, but kept for a mirror to reflect.</summary>
    public int Margin { get; }

    /// <summary>The most frames that are split beyond those given.</summary>
    public int MostAdded => Margin + _extension + 2;

    /// <summary>
    /// Replaces frames of <paramref name="smooth"/> by the next level's, and returns how many those are.
    /// </summary>
    public int Split(int[] smooth, int[] detail, int[] buffer, int frames, bool last)
    {
        int margin = Margin, channels = _channels, pairs = 0;
        if (_started && !last && margin + _waiting == 0)
        {
            // Nothing comes before these frames, so they are split where they lie.
            pairs = frames / 2;
            _waiting = frames & 1;
            if (_waiting > 0)
            {
                Array.Copy(smooth, 2 * pairs * channels, _kept, 0, channels);
            }

            _kernels.Lift(_steps, _state, smooth, 0, smooth, detail, pairs, channels);
            return pairs;
        }

        Array.Copy(_kept, buffer, _kept.Length);
        Array.Copy(smooth, 0, buffer, (margin + _waiting) * channels, frames * channels);
        _waiting += frames;
        if (_started || (_waiting > 0 && (last || _waiting >= margin)))
        {
            if (!_started || last)
            {
                Extend(buffer, last);
            }

            if (!_started && margin > 0)
            {
                // This fills the lattice's delays. What it gives lies before the first coefficient.
                _kernels.Lift(_steps, _state, buffer, 0, smooth, detail, margin / 2, channels);
            }

            pairs = _waiting / 2;
            _waiting &= 1;
            _started = !last;
            _kernels.Lift(_steps, _state, buffer, margin, smooth, detail, pairs, channels);
        }

        if (last)
        {
            Array.Clear(_state, 0, _state.Length);
        }
        else if (margin + _waiting > 0)
        {
            Array.Copy(buffer, 2 * pairs * channels, _kept, 0, (margin + _waiting) * channels);
        }

        return pairs;
    }

    private void Extend(int[] buffer, bool last)
    {
        int margin = Margin, end = margin + _waiting, tail = last ? _extension + (_waiting & 1) : 0;
        _waiting += tail;
        if (margin == 0)
        {
            Array.Clear(buffer, end * _channels, tail * _channels);
            return;
        }

        // Both ends grow together, because a signal shorter than the filter is reflected more than once.
        for (int k = 0; k <= margin; k++)
        {
            if (!_started && k < margin)
            {
                Array.Copy(buffer, (margin + k) * _channels, buffer, (margin - 1 - k) * _channels, _channels);
            }

            if (k < tail)
            {
                Array.Copy(buffer, (end - 1 - k) * _channels, buffer, (end + k) * _channels, _channels);
            }
        }
    }
}
