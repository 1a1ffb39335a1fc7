using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Analysis;

/// <summary>
/// What the device knows as a 30 s epoch ends. One instance is filled anew for each: copy what you keep.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class Epoch(bool traced = true, bool banded = true)
{
    public const int TraceRateHz = 100;
    public const int TraceLength = TraceRateHz * SleepStages.EpochSeconds;

    /// <summary>0 to 50 Hz in steps of 0.5 Hz.</summary>
    public const int SpectrumBins = 101;

    /// <summary>a8, then d8 down to d1, of db6 at 200 Hz.</summary>
    public const int EnergyBands = 9;

    /// <summary>Signal is accepted or rejected in ticks of half a second.</summary>
    public const int Ticks = 2 * SleepStages.EpochSeconds;

    public int Index { get; set; }

    public SleepStage Stage { get; set; }

    /// <summary>The probability of <see cref="Stage"/> in Q16; zero where it is unknown.</summary>
    public int Confidence { get; set; }

    /// <summary>What the stager read last in this epoch; empty where no electrode was usable.</summary>
    public Derivation Derivation { get; } = new();

    /// <summary>
    /// How much of the derivation was usable. Below <see cref="Ticks"/>, the trace has stretches of zeros.
    /// </summary>
    public int StagedTicks { get; set; }

    /// <summary>
    /// The derivation in samples, if it is kept. Like the features and spectrum, meaningless for an unknown stage.
    /// </summary>
    public int[] Trace { get; } = new int[traced ? TraceLength : 0];

    /// <summary>Laid out by <see cref="EpochFeatures"/>.</summary>
    public int[] Features { get; } = new int[EpochFeatures.Count];

    /// <summary>The derivation's mean power in each bin, in squared samples. Empty if the trace is.</summary>
    public long[] Spectrum { get; } = new long[traced ? SpectrumBins : 0];

    /// <summary>The EEG channels that the profile analyses. The arrays below hold zero for the others.</summary>
    public int AnalysedInputs { get; set; }

    /// <summary>For each channel, the ticks in which it was live: see <see cref="Tick"/>.</summary>
    public int[] UsableTicks { get; } = new int[ChannelLayout.MostInputs];

    /// <summary>Whether the profile computes <see cref="BandEnergies"/>.</summary>
    public bool HasBandEnergies { get; set; }

    /// <summary>
    /// Sums of squared coefficients over each channel's usable ticks, in squared samples, at [band * 16 + channel].
    /// </summary>
    public long[] BandEnergies { get; } = new long[banded ? EnergyBands * ChannelLayout.MostInputs : 0];

    /// <summary>Without a channel in the stock profile, which finds no waves.</summary>
    public EpochEvidence Evidence { get; } = new();

    public int LostFrames { get; set; }
}
