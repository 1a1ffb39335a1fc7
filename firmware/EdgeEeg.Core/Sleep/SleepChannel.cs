using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>The stager's signal: the best derivation that there is, without DC and mains, at 100 Hz.</summary>
/// <remarks>
/// The columns are mixed and resampled first, and then filtered as one channel. That is cheap enough for the stock
/// profile, so both profiles stage from the same samples. The resampler removes 60 Hz mains, and the filter 50 Hz.
/// </remarks>
/// <param name="overwritesRaw">Whether to mix in place, since no later stage reads the raw block.</param>
internal sealed class SleepChannel(IKernels kernels, DerivationChoice choice, RawBlock raw, bool overwritesRaw = false)
{
    public const int RateHz = 100;
    public const int TickSamples = RateHz / Tick.PerSecond;

    // Each change of derivation costs a tick, so an electrode that comes and goes is left out until it stays.
    private const int TicksBeforeReturning = 5 * Tick.PerSecond;
    private const int TicksAfterBridge = 300 * Tick.PerSecond;

    private readonly BiquadCascade _filter = new(kernels, FilterTables.SleepChannel(), 1);
    private readonly Resampler _resampler = new(kernels, FilterTables.From250To100(), 2, 5, 1, 2 * Tick.Frames);
    private readonly int _narrowestSwing = Signal.Samples.FromMicrovolts(3) / 2;
    private readonly int[] _weights = new int[raw.Width];
    private readonly int[] _mixed = overwritesRaw ? raw.Samples : new int[Tick.MostFrames];
    private readonly int[] _extremes = new int[2];
    private int _kept = ~0;
    private int _returnAt;
    private int _pairsFrom;
    private int _leadOff;
    private bool _settling;

    /// <summary>The latest tick's samples.</summary>
    public readonly int[] Samples = new int[TickSamples];

    public readonly Derivation Derivation = new();

    /// <summary>
    /// Takes a tick and the columns that may be read in it. Returns whether <see cref="Samples"/> is usable.
    /// </summary>
    public bool Add(Tick tick, int columns)
    {
        if ((_kept & ~columns) != 0 || _kept == columns)
        {
            _returnAt = tick.Index + TicksBeforeReturning;
        }

        _kept = tick.Index >= _returnAt || (_kept & columns) == 0 ? columns : _kept & columns;
        int plus = Derivation.Plus, minus = Derivation.Minus;
        choice.Choose(_kept, tick.Index >= _pairsFrom, Derivation);
        bool changed = Derivation.Plus != plus || Derivation.Minus != minus;
        _settling |= changed && tick.Index > 0;
        if (!Filter(tick, changed))
        {
            return false;
        }

        if (Derivation.Plus == 0 || _settling)
        {
            _settling = false;
            return false;
        }

        kernels.Range(Samples, TickSamples, 1, _extremes);
        if (_extremes[1] > WaveletTransform.LargestSample || _extremes[0] < -WaveletTransform.LargestSample)
        {
            // Starting afresh at the next tick is quicker than waiting for a step to fade.
            Derivation.Set(0, 0);
            return false;
        }

        if (_extremes[1] - _extremes[0] < _narrowestSwing)
        {
            // Live electrodes with a flat difference are bridged, by gel or by a file that repeats one channel.
            _pairsFrom = Derivation.Minus == 0 ? _pairsFrom : tick.Index + TicksAfterBridge;
            return false;
        }

        return true;
    }

    /// <returns>False if so many frames have been left out that a tick's worth is not yet there.</returns>
    private bool Filter(Tick tick, bool changed)
    {
        // The stock profile changes its shortlist only when an electrode comes or goes.
        for (int place = 0; (changed || tick.LeadOff != _leadOff) && place < raw.Width; place++)
        {
            _weights[place] = Derivation.Weight(raw.Columns[place]);
        }

        _leadOff = tick.LeadOff;
        int frames = tick.RawFrames - (tick.IsReceived ? tick.LostFrames : 0);
        kernels.Mix(raw.Samples, frames, _weights, _mixed);
        if (changed)
        {
            _resampler.Prime(0, _mixed[0]);
            _filter.Prime(0, _mixed[0]);
        }

        _resampler.Write(_mixed, frames);
        if (_resampler.Available < TickSamples)
        {
            return false;
        }

        _resampler.Read(Samples, TickSamples);
        _filter.Process(Samples, TickSamples);
        return true;
    }
}
