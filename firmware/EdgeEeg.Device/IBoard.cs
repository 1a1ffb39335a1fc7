using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device;

/// <summary>
/// All that a <see cref="Controller"/> needs of a board, wired as the <see cref="DeviceSettings"/> say.
/// </summary>
/// <remarks>Request threads also use <see cref="Clock"/>, <see cref="Card"/> and <see cref="BuiltIn"/>.</remarks>
public interface IBoard
{
    Profile Profile { get; }

    IClock Clock { get; }

    ICard Card { get; }

    IMemo Memo { get; }

    IBattery Battery { get; }

    IRandom Random { get; }

    IDeviceKernels Kernels { get; }

    FrameClock FrameClock { get; }

    /// <summary>Not yet started, and with steps of at least <see cref="Controller.StepFrames"/>.</summary>
    Acquirer Acquirer { get; }

    bool ButtonIsDown { get; }

    void Light(bool on);

    /// <summary>Starts the firmware anew, as a power cut would. It does not return.</summary>
    void Restart();

    /// <summary>A file of firmware/models or firmware/web, by its plain name; null if there is none.</summary>
    byte[]? BuiltIn(string name);
}
