using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Asks of each live column whether it is EEG, and marks the troubles that last for minutes.</summary>
/// <remarks>It comes before the <see cref="ScreeningDetector"/>, which reports the marks as events.</remarks>
internal sealed class QualityCheck(IKernels kernels, ChannelOrder order, int bipolar, Screening screening) : TickStage
{
    /// <summary>2 s, which hold a heartbeat at any pulse.</summary>
    public const int WindowTicks = 2 * Tick.PerSecond;

    private readonly NoiseCheck _noise = new(kernels, order.EegCount);
    private readonly HeartbeatCheck _heartbeat = new(kernels, order.EegCount);
    private readonly SweatCheck _sweat = new(kernels, order.EegCount);
    private readonly PairCheck _pairs = new(kernels, order, bipolar);
    private int _usable = ~0;

    public override void Add(Tick tick)
    {
        int index = tick.Index, live = tick.Live;
        if (order.EegCount > 0)
        {
            Measure(tick);
        }

        int ecg = _heartbeat.Verdict.Found & live, sweat = _sweat.Verdict.Found & live;
        int isolated = _pairs.Isolated.Found & live;
        screening.Mark(EventKinds.Bridged, index, _pairs.Bridged.Found & live);
        screening.Mark(EventKinds.Isolated, index, isolated);
        screening.Mark(EventKinds.Ecg, index, ecg);
        screening.Mark(EventKinds.Sweat, index, sweat);
        tick.Noise = _noise.Found;

        // A bridged electrode still has EEG. What most channels share is the reference's, and no reason to move.
        int spoiled = ecg | sweat;
        bool few = spoiled != 0 && 2 * ChannelMask.CountOf(spoiled) <= ChannelMask.CountOf(live);
        tick.Doubted = isolated | (few ? spoiled : 0);
    }

    private void Measure(Tick tick)
    {
        if (tick.Index % Epoch.Ticks == 0)
        {
            _noise.BeginEpoch(order.Eeg & ~tick.LeadOff, _pairs.Isolated.Found);
        }

        _usable &= tick.Usable;
        _noise.Add(tick);
        _heartbeat.Add(tick);
        _sweat.Add(tick);
        _pairs.Add(tick);
        if (tick.Index % WindowTicks == WindowTicks - 1)
        {
            _noise.EndWindow(_usable);
            _heartbeat.EndWindow(_usable);
            _sweat.EndWindow(tick, _usable);
            _usable = ~0;
        }

        if (tick.Index % Epoch.Ticks == Epoch.Ticks - 1)
        {
            _noise.EndEpoch();
            _heartbeat.EndEpoch();
            _sweat.EndEpoch();
        }
    }
}
