using System.Security.Cryptography;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>A <see cref="Rig"/> as the controller's board, from one boot to the next power cut.</summary>
internal sealed class DesktopBoard(Rig rig, Profile profile, Func<string, byte[]?> builtIn) : IBoard, IRandom
{
    public Profile Profile => profile;

    public IClock Clock { get; } = rig.Clock;

    public ICard Card { get; init; } = rig.Card;

    public IMemo Memo => rig;

    public IBattery Battery => rig.Battery;

    public IRandom Random => this;

    public IDeviceKernels Kernels { get; } = new VectorKernels();

    public FrameClock FrameClock { get; } = rig.FrameClock;

    public Acquirer Acquirer { get; } = rig.Acquirer;

    public bool ButtonIsDown { get; set; }

    public bool IsLit { get; private set; }

    public bool HasRestarted { get; private set; }

    public void Light(bool on) => IsLit = on;

    public void Restart()
    {
        HasRestarted = true;
        rig.Board.Reset();
    }

    public byte[]? BuiltIn(string name) => builtIn(name);

    public void Fill(byte[] bytes) => RandomNumberGenerator.Fill(bytes);
}
