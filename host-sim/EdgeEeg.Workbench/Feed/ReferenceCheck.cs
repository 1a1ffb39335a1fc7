using EdgeEeg.Formats;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Looks at the signal of reference electrodes, since a bad one would spoil every channel.</summary>
internal sealed class ReferenceCheck
{
    public const string Flat = "is flat";

    /// <summary>So many seconds are looked at, spread over the recording: its start is often before hook-up.</summary>
    private const int Seconds = 300;

    private const double FlatMicrovolts = 0.1;

    /// <summary>A loose electrode's typical second is above this rms, and so many times that of the EEG.</summary>
    private const double LooseMicrovolts = 100, LooseRatio = 4;

    /// <summary>Two ears mirror each other if their sum is under this share of one.</summary>
    private const double MirrorShare = 0.05;

    private readonly Dictionary<int, double> _typical;
    private readonly double _eeg;

    public ReferenceCheck(Recording recording, MappedChannel[] references, MappedChannel[] eeg)
    {
        MappedChannel[] all = [.. references.Concat(eeg).DistinctBy(mapped => mapped.Channel)];
        Dictionary<int, List<double>> deviations = all.ToDictionary(mapped => mapped.Channel, _ => new List<double>());
        List<double> sums = [];
        foreach (double[][] second in Look(recording, all))
        {
            foreach (var (mapped, values) in all.Zip(second))
            {
                deviations[mapped.Channel].Add(AmplitudeCheck.Deviation(values));
            }

            if (references.Length == 2 && second[0].Length == second[1].Length)
            {
                sums.Add(AmplitudeCheck.Deviation([.. second[0].Zip(second[1], (one, other) => one + other)]));
            }
        }

        _typical = deviations.ToDictionary(pair => pair.Key, pair => Median(pair.Value));
        _eeg = Median(eeg.Select(mapped => _typical[mapped.Channel]));
        AreMirrored = references.Length == 2 && Median(sums) < MirrorShare * _typical[references[0].Channel];
    }

    /// <summary>Two ears are each other's negative where their mean has been subtracted already.</summary>
    public bool AreMirrored { get; }

    /// <summary>A phrase, or null for a sound electrode. Being flat is no fault where the EEG is flat too.</summary>
    public string? Fault(MappedChannel reference) => _typical[reference.Channel] switch
    {
        < FlatMicrovolts when _eeg >= FlatMicrovolts => Flat,
        > LooseMicrovolts and var rms when rms > LooseRatio * _eeg => "is far noisier than the EEG",
        _ => null,
    };

    /// <summary>A second with missing samples counts as flat. NaN if there is no second at all.</summary>
    private static double Median(IEnumerable<double> values) =>
        values.Select(value => double.IsNaN(value) ? 0 : value).Order().ToArray() is [_, ..] sorted
            ? sorted[sorted.Length / 2]
            : double.NaN;

    /// <summary>Seconds of each channel, in µV.</summary>
    private static IEnumerable<double[][]> Look(Recording recording, MappedChannel[] channels)
    {
        Segment[] segments = [.. recording.Segments.Where(segment => segment is { IsCalibration: false })];
        double total = segments.Sum(segment => segment.DurationSeconds), step = Math.Max(1, total / Seconds);
        if (total < 1 || recording.MissingSamples != null)
        {
            yield break;
        }

        using var stream = new SampleStream(recording, channels.Select(mapped => mapped.Channel));
        double at = 0;
        foreach (Segment segment in segments)
        {
            for (; at < segment.DurationSeconds; at += step)
            {
                yield return Array.ConvertAll(channels, mapped =>
                {
                    double rateHz = recording.Channels[mapped.Channel].RateHz;
                    var (first, count) = recording.SamplesOf(mapped.Channel, segment);
                    long skipped = (long)(at * rateHz);
                    int length = (int)Math.Clamp(count - skipped, 0, (long)rateHz);
                    double[] values = stream.Read(mapped.Channel, first + skipped, length).ToArray();
                    return Array.ConvertAll(values, value => value * mapped.MicrovoltsPerUnit);
                });
            }

            at -= segment.DurationSeconds;
        }
    }
}
