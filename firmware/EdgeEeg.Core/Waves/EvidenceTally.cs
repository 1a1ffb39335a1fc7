using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Dsp;
using static EdgeEeg.Core.Analysis.ScalpArea;

namespace EdgeEeg.Core.Waves;

/// <summary>Counts an epoch's waves and ticks on every column.</summary>
[Experimental("EDGEEEG001")]
public sealed class EvidenceTally(ChannelOrder order)
{
    /// <summary>The <see cref="EventKinds.EpochWaves"/> are the first so many of the registry.</summary>
    public const int WaveTypes = 6;

    public readonly int[] CleanTicks = new int[order.EegCount];
    public readonly int[] AlphaTicks = new int[order.EegCount];
    public readonly int[] RippleTicks = new int[order.EegCount];
    public readonly int[] SlowFrames = new int[order.EegCount];

    private const int NoColumn = -1;

    // Rechtschaffen and Kales score from C3 or C4.
    private readonly byte[] _central = order.Regions.Ranked(
    [
        (int)Central, (int)MidFrontal, (int)Parietal, (int)Poles, (int)LateralFrontal, (int)Temporal,
        (int)PosteriorTemporal, (int)Occipital,
    ]);

    // Alpha is strongest at the back of the head.
    private readonly byte[] _occipital = order.Regions.Ranked(
    [
        (int)Occipital, (int)Parietal, (int)PosteriorTemporal, (int)Central, (int)Temporal, (int)MidFrontal,
        (int)LateralFrontal, (int)Poles,
    ]);

    private readonly int[] _counts = new int[order.EegCount * WaveTypes];

    public void Count(EventKind kind, int column) => _counts[(column * WaveTypes) + kind.Index]++;

    /// <summary>Reads the best columns that were clean for so many ticks, and starts anew.</summary>
    public void EndEpoch(EpochEvidence evidence, int fewestTicks)
    {
        int column = Best(_central, fewestTicks), back = Best(_occipital, fewestTicks);
        if (column != NoColumn)
        {
            int slow = SlowFrames[column] * FixedPoint.One / (CleanTicks[column] * WaveSignal.Frames);
            evidence.Input = order.Channels[column];
            evidence.AlphaInput = order.Channels[back];
            evidence.CleanTicks = CleanTicks[column];
            evidence.SlowWaveShare = slow < FixedPoint.One ? slow : FixedPoint.One;
            evidence.RippleShare = RippleTicks[column] * FixedPoint.One / CleanTicks[column];
            evidence.AlphaShare = AlphaTicks[back] * FixedPoint.One / CleanTicks[back];
            Array.Copy(_counts, column * WaveTypes, evidence.Counts, 0, WaveTypes);
        }
        else
        {
            evidence.Input = evidence.AlphaInput = EpochEvidence.NoInput;
            evidence.CleanTicks = evidence.SlowWaveShare = evidence.RippleShare = evidence.AlphaShare = 0;
            Array.Clear(evidence.Counts, 0, WaveTypes);
        }

        Array.Clear(_counts, 0, _counts.Length);
        Array.Clear(CleanTicks, 0, CleanTicks.Length);
        Array.Clear(AlphaTicks, 0, AlphaTicks.Length);
        Array.Clear(RippleTicks, 0, RippleTicks.Length);
        Array.Clear(SlowFrames, 0, SlowFrames.Length);
    }

    private int Best(byte[] preference, int fewestTicks)
    {
        foreach (int column in preference)
        {
            if (CleanTicks[column] >= fewestTicks)
            {
                return column;
            }
        }

        return NoColumn;
    }
}
