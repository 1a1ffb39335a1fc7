using EdgeEeg.Signal;

namespace EdgeEeg.Emulator;

/// <summary>The voltages on 16 inputs against the ears, one frame for each conversion at 250 Hz.</summary>
public interface IElectrodeSource
{
    /// <summary>The values in a frame, whatever the board has. A second chip's begin at index 8.</summary>
    const int Inputs = 16;

    /// <summary>Frames in a second.</summary>
    const int RateHz = Samples.RateHz;

    /// <summary>Fills whole frames, in the order of the inputs. NaN is an electrode that is off the skin.</summary>
    /// <returns>The frames written, fewer than fit only at the end.</returns>
    int Read(Span<float> microvolts);
}
