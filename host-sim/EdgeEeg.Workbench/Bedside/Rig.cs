using System.Diagnostics.CodeAnalysis;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>
/// A whole emulated device on virtual time, with faults: its ports, and the firmware's driver on them.
/// </summary>
/// <remarks>Any use of it may throw <see cref="PowerCutException"/>. One thread at a time may use it.</remarks>
internal sealed class Rig : IBattery, IMemo
{
    public const int BatchFrames = 125;

    private const int HealthyPercent = 90;

    private readonly BoardProfile _wiring;
    private readonly Profile _profile;
    private readonly Fault[] _drains;
    private readonly CardModel _card;
    private int _memo;

    public Rig(
        IElectrodeSource source, BoardProfile wiring, Profile profile, CardModel? card, IReadOnlyList<Fault> faults,
        BoardOptions? options = null, TextWriter? trace = null)
    {
        (_wiring, _profile) = (wiring, profile);
        _drains = [.. faults.Where(fault => fault.Kind == FaultKind.LowBattery).OrderBy(fault => fault.At)];
        Trace = trace == null ? null : new SpiTrace(trace, wiring);
        Board = new FaultyBoard(source, wiring, faults, options, Trace);
        _card = card ?? new CardModel(InstantCard) { IsInserted = false };
        _ = new CardFaultPlan(_card, card == null ? [] : faults, Board, microseconds => Clock!.Delay(microseconds));
        Boot();
    }

    public FaultyBoard Board { get; }

    /// <summary>Flush it when the run ends.</summary>
    public SpiTrace? Trace { get; }

    /// <summary>A card that takes no virtual time, until a fault says otherwise.</summary>
    public static CardOptions InstantCard { get; } = new() { SectorMicroseconds = 0, CapacityBytes = long.MaxValue };

    public ICard Card { get; private set; }

    /// <summary>Stands for the MAC address, from which the device's default name is made.</summary>
    public byte[]? ChipId { get; init; }

    /// <summary>Keeps the board's memo beyond this rig, if it is set.</summary>
    public IMemo? LastingMemo { get; init; }

    public IBattery Battery => this;

    /// <summary>In the full profile, frames are captured while the firmware waits on it.</summary>
    public IClock Clock { get; private set; }

    public FrameClock FrameClock { get; private set; }

    /// <summary>Not yet started.</summary>
    public Acquirer Acquirer { get; private set; }

    int IBattery.Millivolts
    {
        get
        {
            double percent = HealthyPercent, seconds = Board.Seconds;
            foreach (Fault drain in _drains)
            {
                percent = seconds < drain.At
                    ? percent
                    : drain.Size * Math.Max(0, 1 - ((seconds - drain.At) / drain.For));
            }

            return Charge.Millivolts((int)Math.Ceiling(percent));
        }
    }

    int IMemo.Read() => _memo = LastingMemo?.Read() is int kept and not 0 ? kept : _memo;

    void IMemo.Write(int value)
    {
        Board.RequirePower();
        _memo = value;
        LastingMemo?.Write(value);
    }

    /// <summary>
    /// After a power cut: waits it out, and makes a new card, clock and driver. False if the power never returns.
    /// </summary>
    public bool Reboot()
    {
        bool powered = Board.RestorePower();
        if (powered)
        {
            Boot();
        }

        return powered;
    }

    [MemberNotNull(nameof(Card), nameof(Clock), nameof(FrameClock), nameof(Acquirer))]
    private void Boot()
    {
        _card.LosePower();
        Card = new FatCard(new ModelFileSystem(_card), DeviceSettings.FileName);
        var chips = new Ads1299Chips(Board, Board, Board, _wiring);
        FrameClock = new FrameClock();
        ICapture capture = _profile == Profile.Full
            ? new RingCapture(chips, Board, Board, _wiring.DataReadyPin)
            : new PolledCapture(chips, Board, Board, _wiring.DataReadyPin, FrameClock, BatchFrames + 2);
        Clock = capture as IClock ?? Board;
        Acquirer = new Acquirer(chips, capture, Clock, FrameClock, new FrameKernels(), BatchFrames);
    }
}
