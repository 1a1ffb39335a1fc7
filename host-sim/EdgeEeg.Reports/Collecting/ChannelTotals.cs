using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Collecting;

/// <summary>One channel's usable time and band energies, summed over the night.</summary>
internal sealed class ChannelTotals(ConnectedChannel channel)
{
    private readonly double[] _energies = new double[Epoch.EnergyBands];
    private long _analysedTicks;
    private long _usableTicks;
    private long _energyTicks;

    public void Add(Epoch epoch)
    {
        if (!ChannelMask.Contains(epoch.AnalysedInputs, channel.Index))
        {
            return;
        }

        _analysedTicks += Epoch.Ticks;
        _usableTicks += epoch.UsableTicks[channel.Index];
        if (epoch.HasBandEnergies)
        {
            _energyTicks += epoch.UsableTicks[channel.Index];
            for (int band = 0; band < Epoch.EnergyBands; band++)
            {
                _energies[band] += epoch.BandEnergy(band, channel.Index);
            }
        }
    }

    public ChannelSummary Summarise(ChannelVerdict? screened)
    {
        // The transform is orthonormal, so a band's energy over the number of samples is its share of the power.
        double samples = _energyTicks * Units.SecondsPerTick * WaveletBand.RateHz;
        double noise = screened?.Share(EventKinds.Noise) ?? 0;
        return new ChannelSummary(
            channel,
            _analysedTicks == 0 ? null : Math.Max(0, ((double)_usableTicks / _analysedTicks) - noise),
            _energyTicks == 0 ? null : Array.ConvertAll(_energies, energy => energy / samples))
        {
            Screened = screened,
        };
    }
}
