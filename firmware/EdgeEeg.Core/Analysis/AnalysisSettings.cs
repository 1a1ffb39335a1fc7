using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Core.Analysis;

[Experimental("EDGEEEG001")]
public enum Profile
{
    /// <summary>Everything, on every EEG channel. On a board it needs the native kernels.</summary>
    Full,

    /// <summary>Sleep stages alone, from four channels: what C# kernels manage on an ESP32.</summary>
    Stock,
}

[Experimental("EDGEEEG001")]
public enum AnalysisMode
{
    /// <summary>Screening, sleep stages and sleep waves. The only mode of the stock profile.</summary>
    Sleep,

    /// <summary>Screening alone.</summary>
    Screen,

    /// <summary>Screening and mental tasks.</summary>
    Task,
}

/// <summary>What an <see cref="Analyzer"/> is to do. It reads these once, when it is made.</summary>
[Experimental("EDGEEEG001")]
public sealed class AnalysisSettings(Model? sleepModel = null)
{
    /// <summary>Sleep mode needs one.</summary>
    public Model SleepModel
    {
        get => sleepModel ?? throw new System.ArgumentException("Sleep mode needs a sleep model.");
        set => sleepModel = value;
    }

    /// <summary>To run in place of the <see cref="AddedDetectors"/>. Their kinds are not registered.</summary>
    public Detector[]? Detectors { get; set; }

    /// <summary>Task mode needs one.</summary>
    public Model? TaskModel { get; set; }

    /// <summary>
    /// In task mode, the first seconds, in which the person rests: <see cref="Baseline.ShortestSeconds"/> or more.
    /// </summary>
    public int BaselineSeconds { get; set; } = Baseline.DefaultSeconds;

    /// <summary>Without it, K-complexes are told by their shape and context alone.</summary>
    public Model? KComplexModel { get; set; }

    /// <summary>Without one, screening finds faults, pops and mains, but no eye or muscle artifacts.</summary>
    public Model? ArtifactModel { get; set; }

    /// <summary>Replaces <see cref="ArtifactModel"/> in screen mode, which has time for a Hurst model.</summary>
    public Model? ScreenModel { get; set; }

    /// <summary>Every mask and index that the analyses take or give counts its channels.</summary>
    public ChannelLayout Layout { get; set; } = ChannelLayout.Parse(ChannelLayout.DefaultInputs);

    /// <summary>The amplifier's. It sets the input range, ±4.5 V / gain, and the noise of a flat channel.</summary>
    public int Gain { get; set; } = 24;

    /// <summary>The mask of the channels that have an electrode on. The others give no lead-off events.</summary>
    public int Worn { get; set; } = ~0;

    public AnalysisMode Mode { get; set; }

    public Profile Profile { get; set; }

    public Scheme Scheme { get; set; }

    public Mains Mains { get; set; }

    /// <summary>Whether to fill an epoch's trace and spectrum, and <see cref="Tick.Traces"/>, for reports.</summary>
    public bool KeepTrace { get; set; } = true;

    /// <summary>
    /// Whether to run the stager's networks in the tick after an epoch's last. Stages are the same, and come half a
    /// second later. A stock board needs it, since it queues frames for as long as a tick's work lasts.
    /// </summary>
    public bool StagesInNextTick { get; set; }

    /// <summary>Channels that carry a file's "Fpz-Cz" or the like, beyond those whose labels say so.</summary>
    public int BipolarInputs { get; set; }

    /// <summary>The channels of a file that has filtered away what the stager needs. It never reads them.</summary>
    public int UnstageableInputs { get; set; }
}
