namespace EdgeEeg.Signal.Dsp;

/// <summary>Undoes one level of a <see cref="WaveletTransform"/>, bit for bit. Chain one for each level.</summary>
[Experimental("EDGEEEG001")]
public sealed class InverseLifting(int order, int channels)
{
    private const long Half = 1L << 29;

    private readonly int[] _steps = WaveletTables.Steps(order);
    private readonly int[] _state = new int[(order - 1) * channels];
    private int _toSkip = order - 1;

    /// <summary>Takes the next coefficients, and returns how many frames it restored: at most two for each.</summary>
    /// <remarks>A signal of odd length comes back with one frame of its extension after it.</remarks>
    public int Process(int[] smooth, int[] detail, int pairs, int[] output)
    {
        int frames = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                int upper = smooth[(pair * channels) + channel], lower = detail[(pair * channels) + channel];
                for (int rotation = order - 1; rotation >= 0; rotation--)
                {
                    long predict = _steps[(2 * rotation) + 1], update = _steps[(2 * rotation) + 2];
                    upper -= (int)(((predict * lower) + Half) >> 30);
                    lower -= (int)(((update * upper) + Half) >> 30);
                    upper -= (int)(((predict * lower) + Half) >> 30);
                    if (rotation > 0)
                    {
                        // The transform delayed the lower branch here, so the upper one now waits for it.
                        int delay = ((rotation - 1) * channels) + channel, delayed = _state[delay];
                        _state[delay] = upper;
                        upper = delayed;
                    }
                }

                output[(frames * channels) + channel] = lower * _steps[0];
                output[((frames + 1) * channels) + channel] = upper * _steps[0];
            }

            if (_toSkip > 0)
            {
                _toSkip--;
            }
            else
            {
                frames += 2;
            }
        }

        return frames;
    }
}
