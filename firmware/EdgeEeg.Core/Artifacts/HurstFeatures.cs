using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// The paper's features of each column's 2.5 s: the mean approximation of its Hurst curve at five levels of db8.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class HurstFeatures
{
    public const string Name = "artifacts-hurst-db8x5-1";
    public const int Count = 5;
    public const int SectionTicks = HurstCurve.SectionFrames / Tick.WideFrames;

    private const int Order = 8;

    private readonly int[] _section;
    private readonly int[] _curve;
    private readonly int[] _details;
    private readonly int[][] _averages = new int[Count][];
    private readonly int[][] _means = new int[Count][];
    private readonly int _width;
    private readonly IKernels _kernels;
    private readonly HurstCurve _hurst;
    private readonly LiftingLevel _level;

    public HurstFeatures(IKernels kernels, int width)
    {
        _width = width;
        _section = new int[HurstCurve.SectionFrames * width];
        _curve = new int[HurstCurve.Points * width];
        _details = new int[((HurstCurve.Points / 2) + Order) * width];
        _kernels = kernels;
        _hurst = new HurstCurve(kernels, width);
        _level = new LiftingLevel(kernels, WaveletTables.Steps(Order), Extension.Symmetric, width);
        for (int level = 0, length = HurstCurve.Points; level < Count; level++)
        {
            length = (length + (2 * Order) - 1) / 2;
            _means[level] = new int[width];
            _averages[level] = new int[length];
            for (int tap = 0; tap < length; tap++)
            {
                _averages[level][tap] = (1 << 30) / length;
            }
        }
    }

    /// <summary>The columns that could be read all through the section.</summary>
    public int Whole { get; private set; }

    /// <summary>Takes a tick and the columns that can be read in it. Returns whether it ended a section.</summary>
    public bool Add(Tick tick, int columns)
    {
        int position = tick.Index % SectionTicks;
        Whole = position == 0 ? columns : Whole & columns;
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
            _kernels.Resample(_averages[level], 1, 1, 0, _curve, _means[level], 1, _width);
        }

        return true;
    }

    /// <summary>Writes a column's <see cref="Count"/> features in Q16.</summary>
    public void Read(int column, int[] values)
    {
        for (int level = 0; level < Count; level++)
        {
            values[level] = _means[level][column] << (FixedPoint.FractionBits - HurstCurve.FractionBits);
        }
    }
}
