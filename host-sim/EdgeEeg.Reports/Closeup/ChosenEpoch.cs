using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Reports.Closeup;

/// <summary>
/// Keeps one epoch of the staged derivation at 200 Hz: the one asked for, or else the surest whole epoch of N2.
/// </summary>
/// <remarks>
/// A night without N2 gives its surest epoch of any stage. The stock profile has no such signal, and gives none.
/// </remarks>
internal sealed class ChosenEpoch(int? wanted)
{
    public const int RateHz = Tick.WideRateHz;
    public const int Length = Epoch.Ticks * Tick.WideFrames;

    private int[] _inputs = [];
    private int _rank = -1;

    /// <summary>Null until an epoch with a signal has been kept.</summary>
    public int? Index { get; private set; }

    public bool IsWhole { get; private set; }

    /// <summary>In the device's steps, without DC and mains.</summary>
    public int[] Signal { get; } = new int[Length];

    /// <summary>As <see cref="Epoch.Spectrum"/>.</summary>
    public long[] Spectrum { get; } = new long[Epoch.SpectrumBins];

    /// <summary>The derivation is known only when the epoch ends, so until then all inputs are kept.</summary>
    public void Add(Tick tick)
    {
        if (wanted == null || wanted == tick.Index / Epoch.Ticks)
        {
            _inputs = _inputs.Length > 0 ? _inputs : new int[Epoch.Ticks * tick.Traces.Length];
            tick.Traces.CopyTo(_inputs, tick.Index % Epoch.Ticks * tick.Traces.Length);
        }
    }

    public void Add(Epoch epoch)
    {
        bool whole = epoch.StagedTicks == Epoch.Ticks;
        int rank =
            (((whole ? 2 : 0) + (epoch.Stage.Aasm() == SleepStage.N2 ? 1 : 0)) * 2 * FixedPoint.One) + epoch.Confidence;
        if (_inputs.Length == 0 || epoch.Stage == SleepStage.Unknown
            || (wanted == null ? rank <= _rank : wanted != epoch.Index))
        {
            return;
        }

        (Index, IsWhole, _rank) = (epoch.Index, whole, rank);
        epoch.Spectrum.CopyTo(Spectrum, 0);
        Array.Clear(Signal);
        int channels = _inputs.Length / Length, staged = epoch.Derivation.Inputs;
        foreach (int input in Enumerable.Range(0, channels).Where(input => ChannelMask.Contains(staged, input)))
        {
            long weight = epoch.Derivation.Weight(input);
            for (int frame = 0; frame < Length; frame++)
            {
                Signal[frame] += (int)((weight * _inputs[(frame * channels) + input]) >> FixedPoint.FractionBits);
            }
        }
    }
}
