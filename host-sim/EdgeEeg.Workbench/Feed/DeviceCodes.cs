using EdgeEeg.Formats;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>
/// Turns the device's own file into the voltages from which chips without noise make the same codes again.
/// </summary>
internal static class DeviceCodes
{
    private const int Highest = Samples.FullScale - 1;

    /// <summary>The inputs of the board that made the file; null for the default ones and any other file.</summary>
    public static ChannelLayout? LayoutOf(Recording recording)
    {
        try
        {
            return recording.Device?.Inputs is string inputs ? ChannelLayout.Parse(inputs) : null;
        }
        catch (ArgumentException failure)
        {
            throw new InputException(recording.Path, $"has a damaged list of inputs: {failure.Message}", failure);
        }
    }

    /// <summary>The gain of the board that made the file.</summary>
    public static int Gain(Recording recording)
    {
        double gain = 24.0 * Samples.FullScaleMicrovolts / Samples.FullScale
            / Math.Abs(recording.Channels[0].Scaling!.Value.Gain);
        return ((int[])[1, 2, 4, 6, 8, 12, 24]).MinBy(choice => Math.Abs(choice - gain));
    }

    /// <summary>
    /// The mask of the inputs that were never on the skin, where they are at least half of all but not all. A file does
    /// not say which electrodes were worn, and fewer than that are more likely to have come off.
    /// </summary>
    public static int UnusedChannels(Recording recording)
    {
        int count = recording.Channels.Count, all = (1 << count) - 1, unused = all;
        using var stream = new SampleStream(recording, Enumerable.Range(0, count));
        foreach (var (first, samples) in RecordedSeconds(recording))
        {
            for (int channel = 0; channel < count; channel++)
            {
                var (gain, offset) = recording.Channels[channel].Scaling!.Value;
                foreach (double value in stream.Read(channel, first, samples))
                {
                    if (Math.Round((value - offset) / gain) != Highest && !double.IsNaN(value))
                    {
                        unused &= ~(1 << channel);
                        break;
                    }
                }
            }

            if (2 * ChannelMask.CountOf(unused) < count)
            {
                return 0;
            }
        }

        return unused == all ? 0 : unused;
    }

    /// <summary>The highest code is what an electrode gives when it is off the skin.</summary>
    public static void ToMicrovolts(
        ReadOnlySpan<double> values, Recording recording, int channel, double onsetSeconds, Span<float> microvolts)
    {
        // EDF's scale runs through both limits, and so misses zero by half a step.
        var (gain, offset) = recording.Channels[channel].Scaling!.Value;
        double step = gain * ((2.0 * Samples.FullScale) - 1) / (2.0 * Samples.FullScale), perMicrovolt = 1 / gain;
        bool broken = (BrokenChannels(recording, onsetSeconds) >> channel & 1) != 0;
        for (int i = 0; i < values.Length; i++)
        {
            double code = Math.Round((values[i] - offset) * perMicrovolt);
            microvolts[i] = broken || code == Highest ? float.NaN : (float)(code * step);
        }
    }

    /// <summary>The device tests itself at each boot, so every part has its own.</summary>
    private static int BrokenChannels(Recording recording, double onsetSeconds)
    {
        double inFirstSample = onsetSeconds + (0.5 / Samples.RateHz);
        int broken = recording.Device!.BrokenChannels;
        IReadOnlyList<RecordingPart> parts = recording.Placed;
        for (int part = 0; part < parts.Count && parts[part].OnsetSeconds <= inFirstSample; part++)
        {
            broken = parts[part].BrokenChannels;
        }

        return broken;
    }

    /// <summary>The samples outside the gaps, a second at a time. What fills a gap says nothing of the skin.</summary>
    private static IEnumerable<(long First, int Samples)> RecordedSeconds(Recording recording)
    {
        foreach (var (first, count) in recording.Segments.Select(segment => recording.SamplesOf(0, segment)))
        {
            for (long done = 0; done < count; done += Samples.RateHz)
            {
                yield return (first + done, (int)Math.Min(Samples.RateHz, count - done));
            }
        }
    }
}
