using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>Stages epochs with a sleep model. The features that a model names say which stager it is for.</summary>
[Experimental("EDGEEEG001")]
public abstract class EpochStager
{
    public SleepStage Stage { get; private set; } = SleepStage.Unknown;

    public int Confidence { get; private set; }

    /// <inheritdoc cref="SleepStager.FinalConfidence"/>
    public virtual int FinalConfidence => Confidence;

    /// <param name="model">Any sleep model.</param>
    /// <param name="kernels">To run its networks.</param>
    /// <param name="hasBands">Whether the epochs will have their band energies.</param>
    /// <param name="bipolarChannels">Those that carry the difference of two scalp electrodes.</param>
    /// <exception cref="ModelFormatException">The model is not a sleep model, or needs bands that it lacks.</exception>
    public static EpochStager For(Model model, IKernels kernels, bool hasBands, int bipolarChannels = 0) =>
        model.Features != WaveletStager.Features ? new WithMemory(new SleepStager(model, kernels), bipolarChannels)
        : hasBands ? new FromBands(new WaveletStager(model, kernels))
        : throw new ModelFormatException("reads wavelet bands, which only the full profile computes");

    /// <summary>Stages the next epoch, or gives it no stage if too little of it could be read.</summary>
    public abstract void Add(Epoch epoch, bool hasSignal);

    public virtual void Finish()
    {
    }

    /// <inheritdoc cref="SleepStager.TryTakeFinal"/>
    public abstract bool TryTakeFinal(out int index, out SleepStage stage);

    private sealed class WithMemory(SleepStager stager, int bipolarChannels) : EpochStager
    {
        public override int FinalConfidence => stager.FinalConfidence;

        public override void Add(Epoch epoch, bool hasSignal)
        {
            // The scoring rules speak of electrodes against the ears.
            EpochEvidence evidence = epoch.Evidence;
            stager.Add(
                hasSignal ? epoch.Features : null,
                IsReferential(evidence.AlphaInput) ? evidence.AlphaShare : 0,
                IsReferential(evidence.Input) ? evidence.SlowWaveShare : 0);
            Stage = stager.Stage;
            Confidence = stager.Confidence;
        }

        public override void Finish() => stager.Finish();

        public override bool TryTakeFinal(out int index, out SleepStage stage) =>
            stager.TryTakeFinal(out index, out stage);

        private bool IsReferential(int channel) =>
            channel != EpochEvidence.NoInput && !ChannelMask.Contains(bipolarChannels, channel);
    }

    /// <summary>The papers' stager looks no further, so its live stage is final.</summary>
    private sealed class FromBands(WaveletStager stager) : EpochStager
    {
        private int _untaken = -1;

        public override void Add(Epoch epoch, bool hasSignal)
        {
            WaveletStager.Describe(epoch.BandEnergies, epoch.UsableTicks, epoch.Derivation.Inputs, stager.Values);
            Stage = hasSignal ? stager.Decide() : SleepStage.Unknown;
            Confidence = hasSignal ? stager.Confidence : 0;
            _untaken = epoch.Index;
        }

        public override bool TryTakeFinal(out int index, out SleepStage stage)
        {
            index = _untaken;
            stage = Stage;
            _untaken = -1;
            return index >= 0;
        }
    }
}
