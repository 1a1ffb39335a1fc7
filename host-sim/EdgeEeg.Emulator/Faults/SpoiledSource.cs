using EdgeEeg.Signal;

namespace EdgeEeg.Emulator.Faults;

/// <summary>A signal with the faults of its electrodes: lead-off, pops and mains.</summary>
internal sealed class SpoiledSource(IElectrodeSource source, IEnumerable<Fault> faults, Drift drift, Action began)
    : IElectrodeSource
{
    private const int Inputs = IElectrodeSource.Inputs;

    /// <summary>A pop is a step that dies away with this time constant.</summary>
    private const double PopSeconds = 0.2;

    private readonly Fault[] _faults =
    [
        .. faults.Where(fault => fault.Kind is FaultKind.LeadOff or FaultKind.Mains),
        .. faults.Where(fault => fault.Kind == FaultKind.ElectrodePop)
            .Select(pop => pop with { For = 15 * PopSeconds }),
    ];

    private long _frame;

    public int Read(Span<float> microvolts)
    {
        if (_frame == 0)
        {
            began();
        }

        int frames = source.Read(microvolts);
        double from = Seconds(0), to = Seconds(frames);
        foreach (Fault fault in _faults)
        {
            bool touches = fault.IsActive(from) || fault.LatestOnset(to) >= from;
            for (int frame = 0; touches && frame < frames; frame++)
            {
                Spoil(fault, Seconds(frame), microvolts.Slice(frame * Inputs, Inputs));
            }
        }

        _frame += frames;
        return frames;
    }

    private static void Spoil(Fault fault, double seconds, Span<float> frame)
    {
        if (!fault.IsActive(seconds))
        {
            return;
        }

        float added = (float)(fault.Kind switch
        {
            FaultKind.Mains => fault.Size * double.SinPi(2 * fault.Hz * seconds),
            FaultKind.ElectrodePop => fault.Size * Math.Exp((fault.LatestOnset(seconds) - seconds) / PopSeconds),
            _ => double.NaN,
        });
        for (int input = 0; input < Inputs; input++)
        {
            frame[input] += ChannelMask.Contains(fault.Inputs, input) ? added : 0;
        }
    }

    private double Seconds(int frame) => drift.TrueSeconds((double)(_frame + frame) / IElectrodeSource.RateHz);
}
