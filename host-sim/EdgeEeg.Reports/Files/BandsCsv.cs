using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Files;

/// <summary>bands.csv: a row for each epoch and connected channel, written as the epoch ends.</summary>
internal sealed class BandsCsv
{
    private readonly CsvWriter _csv;
    private readonly ConnectedChannel[] _channels;
    private readonly double _timeScale;

    public BandsCsv(TextWriter writer, ConnectedChannel[] channels, double timeScale = 1)
    {
        _timeScale = timeScale;
        _channels = channels;
        _csv = new CsvWriter(writer);
        _csv.Header(["epoch", "onset_s", "channel", "usable_s", .. WaveletBand.All.Select(band => $"{band.Name}_uv2")]);
    }

    public void Add(Epoch epoch)
    {
        foreach (var (input, _, _, name) in _channels)
        {
            int ticks = epoch.UsableTicks[input];
            _csv.Number(epoch.Index).Seconds(epoch.Index * SleepStages.EpochSeconds * _timeScale).Text(name);
            _csv.Number(
                ChannelMask.Contains(epoch.AnalysedInputs, input) ? ticks * Units.SecondsPerTick : null, decimals: 1);
            for (int band = 0; band < Epoch.EnergyBands; band++)
            {
                _csv.Number(epoch.HasBandEnergies && ticks > 0 ? epoch.BandEnergy(band, input) : null, decimals: 3);
            }

            _csv.EndRow();
        }
    }
}
