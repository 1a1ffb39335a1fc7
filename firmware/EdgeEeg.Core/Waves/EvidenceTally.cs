using System;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Dsp;
using static EdgeEeg.Signal.Montage;

namespace EdgeEeg.Core.Waves;

/// <summary>Counts an epoch's waves and ticks on every input, and passes the waves on.</summary>
internal sealed class EvidenceTally(IEventSink next) : IEventSink
{
    /// <summary>The waves are the first of the event types.</summary>
    public const int WaveTypes = 6;

    // Rechtschaffen and Kales score from C3 or C4. Alpha is strongest at the back of the head.
    private readonly byte[] _central = [C3, C4, F3, F4, P3, P4, Fp1, Fp2, F7, F8, T3, T4, T5, T6, O1, O2];
    private readonly byte[] _occipital = [O1, O2, P3, P4, T5, T6, C3, C4, T3, T4, F3, F4, F7, F8, Fp1, Fp2];
    private readonly int[] _counts = new int[Count * WaveTypes];

    public int[] CleanTicks { get; } = new int[Count];

    public int[] AlphaTicks { get; } = new int[Count];

    public int[] RippleTicks { get; } = new int[Count];

    public int[] SlowFrames { get; } = new int[Count];

    public void EventFound(EegEvent found)
    {
        _counts[(found.Channel * WaveTypes) + found.Kind.Index]++;
        next.EventFound(found);
    }

    /// <summary>Reads the best inputs that were clean for so many ticks, and starts anew.</summary>
    public void EndEpoch(EpochEvidence evidence, int fewestTicks)
    {
        int input = evidence.Input = Best(_central, fewestTicks);
        int back = evidence.AlphaInput = Best(_occipital, fewestTicks);
        if (input != EpochEvidence.NoInput)
        {
            int slow = SlowFrames[input] * FixedPoint.One / (CleanTicks[input] * WaveSignal.Frames);
            evidence.CleanTicks = CleanTicks[input];
            evidence.SlowWaveShare = slow < FixedPoint.One ? slow : FixedPoint.One;
            evidence.RippleShare = RippleTicks[input] * FixedPoint.One / CleanTicks[input];
            evidence.AlphaShare = AlphaTicks[back] * FixedPoint.One / CleanTicks[back];
            Array.Copy(_counts, input * WaveTypes, evidence.Counts, 0, WaveTypes);
        }
        else
        {
            evidence.CleanTicks = evidence.SlowWaveShare = evidence.RippleShare = evidence.AlphaShare = 0;
            Array.Clear(evidence.Counts, 0, WaveTypes);
        }

        Array.Clear(_counts, 0, _counts.Length);
        Array.Clear(CleanTicks, 0, Count);
        Array.Clear(AlphaTicks, 0, Count);
        Array.Clear(RippleTicks, 0, Count);
        Array.Clear(SlowFrames, 0, Count);
    }

    private int Best(byte[] preference, int fewestTicks)
    {
        foreach (int input in preference)
        {
            if (CleanTicks[input] >= fewestTicks)
            {
                return input;
            }
        }

        return EpochEvidence.NoInput;
    }
}
