using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Collecting;

/// <summary>What the screening found on each channel, over the whole recording.</summary>
public sealed class QualityRecord(ConnectedChannel[] channels, double durationSeconds)
{
    /// <summary>Of each channel, the spectrum of about so many seconds is taken.</summary>
    private const int MostSampledSeconds = 200;

    private readonly int _secondsApart = 1 + (int)(durationSeconds / MostSampledSeconds);
    private readonly SampledSpectrum?[] _spectra = new SampledSpectrum?[channels.Length];
    private readonly Strip[] _causes =
        Array.ConvertAll(channels, _ => new Strip(EventKinds.Causes.Length, durationSeconds));
    private readonly int[] _analysed = new int[Screening.HoldTicks];

    public void Add(Tick tick)
    {
        _analysed[tick.Index % _analysed.Length] = tick.Order.ToChannels(tick.Analysed | tick.Others.Mask);
        if (tick.Traces.Length == 0 || tick.Index / Tick.PerSecond % _secondsApart != 0)
        {
            return;
        }

        for (int channel = 0; channel < channels.Length; channel++)
        {
            SampledSpectrum spectrum = _spectra[channel] ??= new SampledSpectrum();
            if (ChannelMask.Contains(tick.UsableTraces, channels[channel].Index))
            {
                spectrum.Add(tick, channels[channel].Index);
            }
        }
    }

    public void Settle(int index, Screening screening)
    {
        for (int channel = 0; channel < channels.Length; channel++)
        {
            if (ChannelMask.Contains(_analysed[index % _analysed.Length], channels[channel].Index))
            {
                _causes[channel].Add(index, screening.CauseOf(channels[channel].Index, index).Severity);
            }
        }
    }

    public ChannelSummary[] Summarise() => [.. _causes.Select((causes, at) => new ChannelSummary(
        channels[at],
        Words.Share(Enumerable.Range(0, EventKinds.Noise.Severity).Sum(causes.Total), causes.Ticks),
        null)
    {
        Screened = causes.Ticks == 0
            ? null
            : new ChannelVerdict(causes, channels[at].IsEeg) { Spectrum = _spectra[at] },
    })];
}
