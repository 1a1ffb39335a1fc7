using EdgeEeg.Signal;

namespace EdgeEeg.Emulator;

/// <summary>The voltages on 16 inputs against the ears, one frame for each conversion at 250 Hz.</summary>
internal interface IElectrodeSource
{
    const int Inputs = ChannelLayout.MostInputs;
    const int RateHz = Samples.RateHz;

    /// <summary>Fills whole frames, in the order of the inputs. NaN stands for an electrode that is not on the skin.</summary>
    /// <returns>The frames written, fewer than fit only at the end.</returns>
    int Read(Span<float> microvolts);
}
