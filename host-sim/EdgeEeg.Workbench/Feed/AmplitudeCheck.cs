using EdgeEeg.Formats;
using EdgeEeg.Reports.Warnings;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Notices a wrong unit, which puts the signal a thousand or a million times off.</summary>
internal static class AmplitudeCheck
{
    private const int Seconds = 300;

    // A second of scalp EEG deviates by 5 to 100 µV, and by a few hundred with mains hum on it.
    private const double LowestMicrovolts = 0.5;
    private const double HighestMicrovolts = 2000;

    /// <summary>
    /// A warning, if the typical second in the first minutes is nothing like EEG. Flat ones do not count.
    /// </summary>
    public static string? Warning(Recording recording, IReadOnlyList<MappedChannel> channels)
    {
        var deviations = new List<double>();
        using var stream = new SampleStream(recording, channels.Select(channel => channel.Channel));
        Segment segment = recording.Segments.First(segment => !segment.IsCalibration);
        stream.SkipTo(segment);
        for (int second = 0; second < Seconds; second++)
        {
            foreach (MappedChannel mapped in channels)
            {
                Channel channel = recording.Channels[mapped.Channel];
                long first = recording.SamplesOf(mapped.Channel, segment).First + (long)(second * channel.RateHz);
                int count = (int)Math.Clamp(channel.Samples - first, 0, (long)channel.RateHz);
                double deviation =
                    Deviation(stream.Read(mapped.Channel, first, count)) * Math.Abs(mapped.MicrovoltsPerUnit);
                if (deviation > 0)
                {
                    deviations.Add(deviation);
                }
            }
        }

        deviations.Sort();
        double typical = deviations.Count > 0 ? deviations[deviations.Count / 2] : double.NaN;
        return typical is < LowestMicrovolts or > HighestMicrovolts
            ? Invariant(
                $"The signal is about {typical:G3} µV rms, far {(typical < LowestMicrovolts ? "below" : "above")} ")
                + $"that of EEG; {Doubts.WrongUnit}"
            : null;
    }

    /// <summary>The rms about the mean.</summary>
    public static double Deviation(ReadOnlySpan<double> values)
    {
        double sum = 0, squares = 0;
        foreach (double value in values)
        {
            double change = value - values[0];
            sum += change;
            squares += change * change;
        }

        return Math.Sqrt((squares - (sum * sum / values.Length)) / values.Length);
    }
}
