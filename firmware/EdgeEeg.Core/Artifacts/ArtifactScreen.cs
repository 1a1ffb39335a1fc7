using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Marks each tick's artifacts: pops and mains by rule, and eye and muscle by whichever model there is.
/// </summary>
internal sealed class ArtifactScreen
{
    private readonly BandMeter _meter;
    private readonly ElectrodeCheck _electrodes;
    private readonly IArtifactClassifier? _classifier;
    private readonly AlphaWatch? _alpha;
    private int _usableBefore = ~0;

    public ArtifactScreen(IKernels kernels, ChannelOrder order, Model? model, bool night)
    {
        _meter = new BandMeter(kernels, order);
        _electrodes = new ElectrodeCheck(_meter, order.EegCount);
        if (model != null && ArtifactModels.IsHurst(model))
        {
            _classifier = new HurstDetector(model, kernels, order.EegCount);
            return;
        }

        _classifier = model == null ? null : new BandDetector(model, kernels, order, _meter, night);
        _alpha = night ? null : new AlphaWatch(kernels, order);
    }

    /// <summary>Needs the tick's filtered blocks, and still the last tick's eye and muscle masks.</summary>
    public void Add(Tick tick, Screening screening)
    {
        int index = tick.Index, active = tick.Eye | tick.Muscle;
        screening.Mark(EventKinds.Eye, index, tick.Eye = 0);
        screening.Mark(EventKinds.Muscle, index, tick.Muscle = 0);
        _meter.Add(tick);
        _electrodes.Add(tick, active);
        tick.Doubted |= _electrodes.Unreliable;

        // The models read a second or more, so what ended a tick ago would still pass for an artifact.
        int judged = tick.Usable & _usableBefore & ~_electrodes.Ringing;
        _usableBefore = tick.Usable;
        _classifier?.Add(tick, judged, screening);
        if (_alpha != null)
        {
            screening.Eyes = _alpha.Add(_meter.Low, judged & ~tick.Pop);
        }

        screening.Mark(EventKinds.Pop, index, tick.Pop);
        screening.Mark(EventKinds.Mains, index, tick.Mains);
    }
}
