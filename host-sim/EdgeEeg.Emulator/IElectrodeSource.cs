namespace EdgeEeg.Emulator;

/// <summary>The voltages on the 16 electrodes against the ears, one frame for each conversion at 250 Hz.</summary>
internal interface IElectrodeSource
{
    const int Inputs = 16;
    const int RateHz = 250;

    /// <summary>Fills whole frames, in montage order. NaN stands for an electrode that is not on the skin.</summary>
    /// <returns>The frames written, fewer than fit only at the end.</returns>
    int Read(Span<float> microvolts);
}
