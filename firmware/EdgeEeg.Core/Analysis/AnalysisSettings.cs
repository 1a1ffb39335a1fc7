using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Core.Analysis;

internal enum Profile
{
    /// <summary>Everything, on all 16 inputs. On a board it needs the native kernels.</summary>
    Full,

    /// <summary>Sleep stages alone, from four inputs: what C# kernels manage on an ESP32.</summary>
    Stock,
}

internal enum AnalysisMode
{
    /// <summary>Screening, sleep stages and sleep waves. The only mode of the stock profile.</summary>
    Sleep,

    /// <summary>Screening alone.</summary>
    Screen,

    /// <summary>Screening and mental tasks.</summary>
    Task,
}

/// <summary>What an <see cref="Analyzer"/> is to do. It reads these once, when it is made.</summary>
internal sealed class AnalysisSettings(Model sleepModel)
{
    public Model SleepModel { get; set; } = sleepModel;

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

    /// <summary>Whether the frames are upside down.</summary>
    public bool Inverted { get; set; }

    /// <summary>The mask of the channels that have an electrode on. The others give no lead-off events.</summary>
    public int Worn { get; set; } = ~0;

    public AnalysisMode Mode { get; set; }

    public Profile Profile { get; set; }

    public Scheme Scheme { get; set; }

    public Mains Mains { get; set; }

    /// <summary>Whether to fill <see cref="Epoch.Trace"/>, which only reports need. It takes 12 KB.</summary>
    public bool KeepTrace { get; set; } = true;

    /// <summary>Inputs that carry the difference of two scalp electrodes, as "Fpz-Cz" from a file does.</summary>
    public int BipolarInputs { get; set; }
}
