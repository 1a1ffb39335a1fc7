using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// The paper's features of each input's 2.5 s: the mean approximation of its Hurst curve at five levels of db8.
/// </summary>
internal sealed class HurstFeatures
{
    public const string Name = "artifacts-hurst-db8x5-1";
    public const int Count = 5;
    public const int SectionTicks = HurstCurve.SectionFrames / Tick.WideFrames;

    private const int Order = 8;
    private const int Inputs = Montage.Count;

    private readonly int[] _section = new int[HurstCurve.SectionFrames * Inputs];
    private readonly int[] _curve = new int[HurstCurve.Points * Inputs];
    private readonly int[] _details = new int[((HurstCurve.Points / 2) + Order) * Inputs];
    private readonly int[][] _averages = new int[Count][];
    private readonly int[][] _means = new int[Count][];
    private readonly IKernels _kernels;
    private readonly HurstCurve _hurst;
    private readonly LiftingLevel _level;

    public HurstFeatures(IKernels kernels)
    {
        _kernels = kernels;
        _hurst = new HurstCurve(kernels, Inputs);
        _level = new LiftingLevel(kernels, WaveletTables.Steps(Order), Extension.Symmetric, Inputs);
        for (int level = 0, length = HurstCurve.Points; level < Count; level++)
        {
            length = (length + (2 * Order) - 1) / 2;
            _means[level] = new int[Inputs];
            _averages[level] = new int[length];
            for (int tap = 0; tap < length; tap++)
            {
                _averages[level][tap] = (1 << 30) / length;
            }
        }
    }

    /// <summary>The inputs that could be read all through the section.</summary>
    public int Whole { get; private set; }

    /// <summary>Takes a tick and the inputs that can be read in it. Returns whether it ended a section.</summary>
    public bool Add(Tick tick, int inputs)
    {
        int position = tick.Index % SectionTicks;
        Whole = position == 0 ? inputs : Whole & inputs;
        Array.Copy(tick.Wide, 0, _section, position * tick.Wide.Length, tick.Wide.Length);
        if (position < SectionTicks - 1)
        {
            return false;
        }

        _hurst.Compute(_section, _curve);
        for (int level = 0, frames = HurstCurve.Points; level < Count; level++)
        {
            // The section is spent, so it serves as the work space.
            frames = _level.Split(_curve, _details, _section, frames, last: true);
            _kernels.Resample(_averages[level], 1, 1, 0, _curve, _means[level], 1, Inputs);
        }

        return true;
    }

    /// <summary>Writes an input's <see cref="Count"/> features in Q16.</summary>
    public void Read(int input, int[] values)
    {
        for (int level = 0; level < Count; level++)
        {
            values[level] = _means[level][input] << (FixedPoint.FractionBits - HurstCurve.FractionBits);
        }
    }
}
