using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>
/// The stager of Kim and others (2003, 2008): a sigmoid network on one epoch's bands of db6 × 8, with no memory.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class WaveletStager
{
    public const string Features = "sleep-db6x8-200hz-1";
    public const int Inputs = BandEnergies.Levels + 1;

    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly int[] _scratch;

    /// <exception cref="ModelFormatException">The model is of another kind.</exception>
    public WaveletStager(Model model, IKernels kernels)
    {
        model.Expect(Features, Inputs);
        ModelReader.Require(model.Networks.Length == 1 && model.Networks[0].Outputs == SleepStages.Count);
        _model = model;
        _kernels = kernels;
        _scratch = new int[model.Widest];
        Values = new int[model.Widest];
    }

    /// <summary>Takes what <see cref="Describe"/> gives. <see cref="Decide"/> overwrites it.</summary>
    public int[] Values { get; }

    /// <summary>The last winner's share of all outputs, in Q16.</summary>
    public int Confidence { get; private set; }

    /// <summary>Each band's base-2 logarithm of energy per usable tick, over a set of channels, in Q16.</summary>
    public static void Describe(long[] energies, int[] usableTicks, int channels, int[] values)
    {
        for (int band = 0; band < Inputs; band++)
        {
            long energy = 0;
            int ticks = 0;
            for (int channel = 0; channels >> channel != 0; channel++)
            {
                if (ChannelMask.Contains(channels, channel))
                {
                    energy += energies[(band * ChannelLayout.MostInputs) + channel];
                    ticks += usableTicks[channel];
                }
            }

            values[band] = FixedPoint.Log2(energy / (ticks > 0 ? ticks : 1));
        }
    }

    public SleepStage Decide()
    {
        int[] values = Values;
        _model.Standardise(_kernels, values);
        _model.Networks[0].Run(_kernels, values, _scratch);
        int winner = Logistic.Winner(values, SleepStages.Count), total = 0;
        for (int stage = 0; stage < SleepStages.Count; stage++)
        {
            total += values[stage] > 0 ? values[stage] : 0;
        }

        Confidence = total > 0
            ? (values[winner] << FixedPoint.FractionBits) / total
            : FixedPoint.One / SleepStages.Count;
        return (SleepStage)winner;
    }
}
