using System;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Gathers ticks into epochs, and stages each.</summary>
internal sealed class SleepAnalysis(
    AnalysisSettings settings, IKernels kernels, DerivationChoice choice, int channels, AnalysisObserver observer)
{
    /// <summary>As a scorer does, the stager gives no stage where most of the epoch cannot be read.</summary>
    private const int FewestTicks = Epoch.Ticks / 2;

    private readonly SleepChannel _channel = new(kernels, choice, channels);
    private readonly FeatureExtractor _extractor = new(kernels);
    private readonly EpochStager _stager = new(settings.SleepModel, kernels, settings.Profile, settings.BipolarInputs);
    private readonly BandEnergies? _energies = settings.Profile == Profile.Full ? new BandEnergies(kernels) : null;
    private readonly WaveAnalysis? _waves =
        settings.Profile == Profile.Full
            ? new WaveAnalysis(kernels, settings.KComplexModel, settings.BipolarInputs, observer)
            : null;

    private readonly Epoch _epoch = new(settings.KeepTrace, banded: settings.Profile == Profile.Full);
    private readonly Scheme _scheme = settings.Scheme;

    /// <summary>Whether slow waves filled half of an epoch, at bit index % 32, until it has been revised.</summary>
    private int _halfSlow;

    /// <summary>Of the last whole epoch.</summary>
    public SleepStage Stage => _stager.Stage;

    /// <summary>Takes a tick and the inputs that the stager may read in it.</summary>
    public void Add(Tick tick, int inputs)
    {
        int position = tick.Index % Epoch.Ticks;
        if (position == 0)
        {
            Begin(tick.Index / Epoch.Ticks);
        }

        if (_channel.Add(tick, inputs))
        {
            _extractor.Add(_channel.Samples);
            _epoch.Derivation.Set(_channel.Derivation.Plus, _channel.Derivation.Minus);
            if (_epoch.Trace.Length > 0)
            {
                Array.Copy(
                    _channel.Samples, 0, _epoch.Trace, position * SleepChannel.TickSamples, SleepChannel.TickSamples);
            }
        }

        _energies?.Add(tick);
        _waves?.Add(tick);
        _epoch.AnalysedInputs |= tick.Analysed;
        _epoch.LostFrames += tick.LostFrames;
        int[] usableTicks = _epoch.UsableTicks;
        for (int input = 0, sound = tick.Sound; sound != 0; input++, sound >>= 1)
        {
            usableTicks[input] = usableTicks[input] + (sound & 1);
        }

        if (position == Epoch.Ticks - 1)
        {
            End();
        }
    }

    /// <summary>Revises the last epochs with what there is. An epoch that is not whole is dropped.</summary>
    public void Finish()
    {
        _stager.Finish();
        PassRevisions();
    }

    private void Begin(int index)
    {
        _epoch.Index = index;
        _epoch.Derivation.Set(0, 0);
        _epoch.AnalysedInputs = 0;
        _epoch.LostFrames = 0;
        _epoch.HasBandEnergies = _energies != null;
        Array.Clear(_epoch.Trace, 0, _epoch.Trace.Length);
        Array.Clear(_epoch.UsableTicks, 0, Montage.Count);
    }

    private void End()
    {
        _epoch.StagedTicks = _extractor.Ticks;
        _extractor.EndEpoch(_epoch.Features, _epoch.Spectrum);
        _energies?.EndEpoch(_epoch.BandEnergies);
        _waves?.Tally.EndEpoch(_epoch.Evidence, FewestTicks);
        _stager.Add(_epoch, _epoch.StagedTicks >= FewestTicks);
        int bit = 1 << (_epoch.Index & 31);
        _halfSlow = _epoch.Evidence.IsStage4 ? _halfSlow | bit : _halfSlow & ~bit;
        _epoch.Stage = InScheme(_epoch.Index, _stager.Stage);
        _epoch.Confidence = _stager.Confidence;
        observer.EpochEnded(_epoch);
        PassRevisions();
    }

    private void PassRevisions()
    {
        while (_stager.TryTakeFinal(out int index, out SleepStage stage))
        {
            observer.EpochRevised(index, InScheme(index, stage));
        }
    }

    private SleepStage InScheme(int index, SleepStage stage) =>
        stage.In(_scheme, ((_halfSlow >> (index & 31)) & 1) != 0);
}
