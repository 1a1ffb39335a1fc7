using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>
/// Runs whichever stager a sleep model is for. The papers' looks no further, so its live stage is final.
/// </summary>
internal sealed class EpochStager
{
    private readonly SleepStager? _default;
    private readonly WaveletStager? _wavelet;
    private readonly int _bipolarInputs;
    private int _untaken = -1;

    /// <exception cref="ModelFormatException">The model is not a sleep model, or not one for this profile.</exception>
    public EpochStager(Model model, IKernels kernels, Profile profile, int bipolarInputs = 0)
    {
        _bipolarInputs = bipolarInputs;
        if (model.Features != WaveletStager.Features)
        {
            _default = new SleepStager(model, kernels);
            return;
        }

        _wavelet = profile == Profile.Full
            ? new WaveletStager(model, kernels)
            : throw new ModelFormatException("reads wavelet bands, which only the full profile computes");
    }

    public SleepStage Stage { get; private set; } = SleepStage.Unknown;

    public int Confidence { get; private set; }

    /// <summary>Stages the next epoch, or gives it no stage if too little of it could be read.</summary>
    public void Add(Epoch epoch, bool readable)
    {
        if (_default != null)
        {
            // The scoring rules speak of electrodes against the ears.
            EpochEvidence evidence = epoch.Evidence;
            _default.Add(
                readable ? epoch.Features : null,
                IsReferential(evidence.AlphaInput) ? evidence.AlphaShare : 0,
                IsReferential(evidence.Input) ? evidence.SlowWaveShare : 0);
            Stage = _default.Stage;
            Confidence = _default.Confidence;
            return;
        }

        WaveletStager.Describe(epoch.BandEnergies, epoch.UsableTicks, epoch.Derivation.Inputs, _wavelet!.Values);
        Stage = readable ? _wavelet.Decide() : SleepStage.Unknown;
        Confidence = readable ? _wavelet.Confidence : 0;
        _untaken = epoch.Index;
    }

    public void Finish() => _default?.Finish();

    /// <inheritdoc cref="SleepStager.TryTakeFinal"/>
    public bool TryTakeFinal(out int index, out SleepStage stage)
    {
        if (_default != null)
        {
            return _default.TryTakeFinal(out index, out stage);
        }

        index = _untaken;
        stage = Stage;
        _untaken = -1;
        return index >= 0;
    }

    private bool IsReferential(int input) => input != EpochEvidence.NoInput && !ChannelMask.Contains(_bipolarInputs, input);
}
