using EdgeEeg.Core.Events;

namespace EdgeEeg.Reports.Screen;

/// <summary>Tells whether a whole recording is noise, from the spectra of all its channels at once.</summary>
/// <remarks>
/// The device hears four channels at a time, for a minute or more each, so a short sitting can end before it is sure.
/// The rule is the device's: noise has no rhythm, and does not come and go.
/// </remarks>
internal static class PooledNoiseTest
{
    /// <summary>Summed over the channels. With less, chance hides a rhythm.</summary>
    public const int FewestSeconds = 50;

    /// <summary>RMS distance from a line in log frequency: a part for filters, one for chance, the least.</summary>
    private const double RippleDecibels = 0.1, ChanceRippleDecibels = 4, LeastRippleDecibels = 0.3;

    /// <summary>By how much the mean level of steady Gaussian noise lies below the level of its mean power.</summary>
    private const double SteadyDecibels = 2.507;

    /// <summary>What may be added to that. The parts for chance shrink with the root of the seconds.</summary>
    private const double UnsteadyDecibels = 0.05, ChanceUnsteadyDecibels = 2;

    private const int BinsInBand = 3;

    /// <summary>If the recording is noise, gives that cause to all time of its EEG that has no graver one.</summary>
    public static ChannelSummary[] Marked(ChannelSummary[] channels) => IsNoise(channels) != true
        ? channels
        : Array.ConvertAll(channels, channel => !IsHeard(channel) ? channel : channel with
        {
            UsableShare = 0,
            Screened = channel.Screened! with { Causes = channel.Screened.Causes.AtLeast(EventKinds.Noise.Severity) },
        });

    /// <summary>Null if there is too little signal to tell; false where the profile keeps no traces.</summary>
    public static bool? IsNoise(IEnumerable<ChannelSummary> channels)
    {
        SampledSpectrum[] spectra = [.. channels.Where(IsHeard).Select(channel => channel.Screened!.Spectrum!)];
        return spectra.Length == 0 ? false : IsNoise(Array.FindAll(spectra, spectrum => spectrum.Seconds > 0));
    }

    private static bool IsHeard(ChannelSummary channel) =>
        channel is { Channel: { IsEeg: true, IsWorn: true }, Screened.Spectrum: not null };

    private static bool? IsNoise(SampledSpectrum[] heard)
    {
        int seconds = heard.Sum(channel => channel.Seconds);
        if (seconds < FewestSeconds)
        {
            return null;
        }

        double Pooled(Func<SampledSpectrum, double> level) => heard.Sum(one => level(one) * one.Seconds) / seconds;

        double[] levels =
            [.. Enumerable.Range(0, SampledSpectrum.Bins).Select(bin => Pooled(one => one.Decibels(bin)))];
        double unsteadiness = levels.Average() - Pooled(one => one.MeanDecibels) - SteadyDecibels;
        double chance = 1 / Math.Sqrt(seconds);
        return Ripple(levels) < Math.Max(LeastRippleDecibels, RippleDecibels + (ChanceRippleDecibels * chance))
            && unsteadiness < UnsteadyDecibels + (ChanceUnsteadyDecibels * chance);
    }

    private static double Ripple(double[] levels)
    {
        double[] octaves = [.. levels.Select((_, bin) => Math.Log2(SampledSpectrum.LowestHz + bin))];
        double middle = octaves.Average(), mean = levels.Average();
        double slope = octaves.Zip(levels, (octave, level) => (octave - middle) * level).Sum()
            / octaves.Sum(octave => (octave - middle) * (octave - middle));
        return Math.Sqrt(octaves.Zip(levels, (octave, level) => level - mean - (slope * (octave - middle)))
            .Chunk(BinsInBand).Average(band => Math.Pow(band.Average(), 2)));
    }
}
