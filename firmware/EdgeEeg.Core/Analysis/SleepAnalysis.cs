using System;
using EdgeEeg.Core.Quality;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Gathers ticks into epochs, and stages each.</summary>
/// <remarks>Band energies and evidence come from earlier stages, where the profile has them.</remarks>
internal sealed class SleepAnalysis(
    AnalysisSettings settings, IKernels kernels, Tick ticks, DerivationChoice choice, BandEnergies? energies,
    EvidenceTally? tally, AnalysisObserver observer) : TickStage
{
    /// <summary>As a scorer does, the stager gives no stage where most of the epoch cannot be read.</summary>
    private const int FewestTicks = Epoch.Ticks / 2;

    // In the stock profile this is the last stage, so it works in the raw block.
    private readonly SleepChannel _channel = new(kernels, choice, ticks.Eeg, overwritesRaw: energies == null);
    private readonly ChannelOrder _order = ticks.Order;
    private readonly FeatureExtractor _extractor = new(kernels, energies == null ? ticks.Eeg.Samples : null);
    private readonly EpochStager _stager = EpochStager.For(
        settings.SleepModel, kernels, hasBands: energies != null, ticks.Order.ToChannels(choice.Bipolar));

    private readonly Epoch _epoch = new(settings.KeepTrace, banded: energies != null);
    private readonly StageGate _gate = new(kernels, blames: energies == null);
    private readonly int _stageable = ~ticks.Order.ToColumns(settings.UnstageableInputs);
    private readonly Scheme _scheme = settings.Scheme;
    private readonly bool _stagesInNextTick = settings.StagesInNextTick;
    private bool _awaitsStage;
    private bool _admitted;

    /// <summary>Whether slow waves filled half of an epoch, at bit index % 32, until it has been revised.</summary>
    private int _halfSlow;

    public override void Add(Tick tick)
    {
        int position = tick.Index % Epoch.Ticks;
        if (position == 0)
        {
            StageEndedEpoch();
            Begin(tick.Index / Epoch.Ticks);
        }

        // Eye and muscle activity are the stager's to read, so it takes the lowest rung of quality.
        int live = tick.Live, readable = live & _stageable;
        int eeg = readable & ~tick.Noise, undoubted = eeg & ~tick.Doubted;
        if (_channel.Add(tick, undoubted != 0 ? undoubted : eeg != 0 ? eeg : readable))
        {
            _extractor.Add(_channel.Samples);
            Derivation read = _channel.Derivation;
            _epoch.Derivation.Set(_order.ToChannels(read.Plus), _order.ToChannels(read.Minus));
            if (_epoch.Trace.Length > 0)
            {
                Array.Copy(
                    _channel.Samples, 0, _epoch.Trace, position * SleepChannel.TickSamples, SleepChannel.TickSamples);
            }
        }

        _epoch.AnalysedInputs |= _order.ToChannels(tick.Analysed);
        _epoch.LostFrames += tick.LostFrames;
        int[] usableTicks = _epoch.UsableTicks;
        for (int channel = 0, left = _order.ToChannels(live); left != 0; channel++, left >>= 1)
        {
            usableTicks[channel] = usableTicks[channel] + (left & 1);
        }

        if (position == Epoch.Ticks - 1)
        {
            End(tick);
            if (!_stagesInNextTick)
            {
                StageEndedEpoch();
            }

            tick.LastStage = _stager.Stage;
        }
    }

    /// <summary>Revises the last epochs with what there is. An epoch that is not whole is dropped.</summary>
    public override void Finish()
    {
        StageEndedEpoch();
        _stager.Finish();
        PassRevisions();
    }

    private void Begin(int index)
    {
        _epoch.Index = index;
        _epoch.Derivation.Set(0, 0);
        _epoch.AnalysedInputs = 0;
        _epoch.LostFrames = 0;
        _epoch.HasBandEnergies = energies != null;
        Array.Clear(_epoch.Trace, 0, _epoch.Trace.Length);
        Array.Clear(_epoch.UsableTicks, 0, _epoch.UsableTicks.Length);
    }

    private void End(Tick tick)
    {
        _epoch.StagedTicks = _extractor.Ticks;
        _admitted = _gate.Admits(_epoch, _extractor.Spectra, tick, _epoch.StagedTicks >= FewestTicks);
        _extractor.EndEpoch(_epoch.Features, _epoch.Spectrum);
        energies?.EndEpoch(_epoch.BandEnergies);

        // The scoring rules must not go on reading an electrode that the stager has left.
        int shunned = tick.Noise | ((tick.Live & ~(tick.Noise | tick.Doubted)) != 0 ? tick.Doubted : 0);
        for (int column = 0; tally != null && shunned >> column != 0; column++)
        {
            tally.CleanTicks[column] = ((shunned >> column) & 1) != 0 ? 0 : tally.CleanTicks[column];
        }

        tally?.EndEpoch(_epoch.Evidence, FewestTicks);
        _awaitsStage = true;
    }

    private void StageEndedEpoch()
    {
        if (!_awaitsStage)
        {
            return;
        }

        _awaitsStage = false;
        _stager.Add(_epoch, _admitted);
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
            bool noise = _gate.WasNoise(index);
            observer.EpochRevised(
                index, noise ? SleepStage.Unknown : InScheme(index, stage), noise ? 0 : _stager.FinalConfidence);
        }
    }

    private SleepStage InScheme(int index, SleepStage stage) =>
        stage.In(_scheme, ((_halfSlow >> (index & 31)) & 1) != 0);
}
