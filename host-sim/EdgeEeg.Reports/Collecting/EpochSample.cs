using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Reports.Collecting;

/// <summary>A reusable copy of one epoch of the staged derivation.</summary>
internal sealed class EpochSample
{
    public const double BinHz = Epoch.TraceRateHz / 2.0 / (Epoch.SpectrumBins - 1);

    /// <summary>The pictures show 0.5 to 30 Hz: above that there is little but muscle.</summary>
    public const int Bins = 60;

    public int Index { get; private set; }

    public SleepStage LiveStage { get; private set; }

    public int Confidence { get; private set; }

    /// <summary>Whether all 30 s were usable, so that the trace has no joins.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>In the device's steps.</summary>
    public int[] Trace { get; } = new int[Epoch.TraceLength];

    /// <summary>Power density in dB re 1 µV²/Hz. Bin n lies at (n + 1) × <see cref="BinHz"/>.</summary>
    public float[] Decibels { get; } = new float[Bins];

    /// <summary>The input of the epoch's evidence.</summary>
    public int WaveInput { get; private set; }

    /// <summary>
    /// Those on <see cref="WaveInput"/> that reach into the epoch. They are known once it has been revised.
    /// </summary>
    public List<WaveMark> Waves { get; } = [];

    public void CopyFrom(Epoch epoch)
    {
        WaveInput = epoch.Evidence.Input;
        Waves.Clear();
        (Index, LiveStage, Confidence) = (epoch.Index, epoch.Stage, epoch.Confidence);
        IsWhole = epoch.StagedTicks == Epoch.Ticks;
        epoch.Trace.CopyTo(Trace, 0);
        for (int bin = 0; bin < Bins; bin++)
        {
            double density = Math.Max(epoch.Spectrum[bin + 1], 1) * Units.SquareMicrovoltsPerStep / BinHz;
            Decibels[bin] = (float)(10 * Math.Log10(density));
        }
    }
}

/// <summary>A sleep wave, in seconds from the first sample.</summary>
internal readonly record struct WaveMark(EventKind Type, int Input, double From, double To);
