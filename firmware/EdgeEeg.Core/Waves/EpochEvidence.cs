namespace EdgeEeg.Core.Waves;

/// <summary>What a scorer would look for in an epoch. A wave counts in the epoch in which it is recognised.</summary>
/// <remarks>Shares are in Q16, of the time in which their channel was clean.</remarks>
[Experimental("EDGEEEG001")]
public sealed class EpochEvidence
{
    public const int NoInput = -1;

    /// <summary>
    /// The channel of all but alpha: central if possible. <see cref="NoInput"/> if none was clean for half the epoch.
    /// </summary>
    public int Input { get; set; } = NoInput;

    /// <summary>Where alpha was read: occipital if possible.</summary>
    public int AlphaInput { get; set; } = NoInput;

    /// <summary>Of <see cref="Input"/>.</summary>
    public int CleanTicks { get; set; }

    public int AlphaShare { get; set; }

    /// <summary>Waves of 0.5-2 Hz and 75 µV or more, K-complexes among them.</summary>
    public int SlowWaveShare { get; set; }

    /// <summary>
    /// What sets stage 4 apart from stage 3 for Rechtschaffen and Kales: slow waves fill half the epoch.
    /// </summary>
    public bool IsStage4 => SlowWaveShare >= Signal.Dsp.FixedPoint.One / 2;

    public int RippleShare { get; set; }

    /// <summary>The waves on <see cref="Input"/>, by <see cref="Events.EventKind.Index"/>.</summary>
    public int[] Counts { get; } = new int[EvidenceTally.WaveTypes];
}
