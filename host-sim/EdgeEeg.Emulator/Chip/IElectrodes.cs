using System.Runtime.Intrinsics;

namespace EdgeEeg.Emulator.Chip;

/// <summary>What is attached to a chip's analog inputs.</summary>
internal interface IElectrodes
{
    /// <summary>A conversion of the electrodes ended at this time. The first call starts the signal.</summary>
    void Begin(long time);

    /// <summary>Eight electrodes against the ears, in µV. NaN is an electrode that is off the skin.</summary>
    Vector256<float> Sample(long time, int firstInput);
}
