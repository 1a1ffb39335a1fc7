using static System.FormattableString;

namespace EdgeEeg.Formats.Joining;

/// <summary>Makes one recording of ordered parts. Their samples lie end to end, and segments give the times.</summary>
internal sealed class JoinedRecording
{
    /// <summary>A count of samples this near to a whole one is whole, as in <see cref="Recording"/>.</summary>
    public const double WholeSlack = 1e-3;

    private const string UnknownGapText = "Gap of unknown length";

    private readonly Part[] _parts;
    private readonly JoinedChannels _channels;
    private readonly double _rateHz;
    private readonly List<Segment> _segments = [];
    private readonly List<JoinedDecoder.Stretch> _stretches = [];
    private readonly MarkerList _markers = new();
    private double _storedSeconds;

    public JoinedRecording(Part[] parts)
    {
        (_parts, _channels) = (parts, new JoinedChannels(parts));
        _rateHz = _channels.Channels.Max(channel => channel.RateHz);
    }

    public Recording Read()
    {
        var times = new PartTimes(_parts, _rateHz);
        foreach (var (index, placed) in times.Placed.Index())
        {
            AddMarkers(_parts[index].Recording, placed);
            AddSamples(_parts[index], placed.OnsetSeconds, _channels.Sources[index]);
        }

        Recording first = _parts[0].Recording;
        Limits.CheckSegments(first.Path, _segments.Count);
        Limits.CheckSeconds(first.Path, _segments[^1].EndSeconds);
        List<string> warnings = [.. times.Warnings, .. _channels.Warnings, .. Warnings()];
        Marker[] markers = _markers.InOrder(warnings);
        List<JoinedDecoder.Stretch> stretches = _stretches;
        return new Recording(
            first.Path,
            string.Join(", ", _parts.Select(part => part.Recording.Format).Distinct()),
            [.. _channels.Channels.Select(
                channel => channel with { Samples = SamplesIn(_storedSeconds, channel.RateHz) })],
            _segments,
            () => new JoinedDecoder(stretches))
        {
            Start = times.Start,
            Markers = markers,
            Warnings = warnings,
            Device = first.Device,
            Subject = _parts.Select(part => part.Recording.Subject).FirstOrDefault(subject => subject != null),
            Placed = times.Placed,
        };
    }

    private static long SamplesIn(double seconds, double rateHz) => (long)Math.Ceiling((seconds * rateHz) - WholeSlack);

    /// <summary>The time of the next sample of the fastest channel.</summary>
    private double OnGrid(double seconds) => SamplesIn(seconds, _rateHz) / _rateHz;

    private void AddMarkers(Recording part, RecordingPart placed)
    {
        if (placed.FollowsUnknownGap)
        {
            double end = _segments[^1].EndSeconds;
            _markers.Add(end, placed.OnsetSeconds - end, UnknownGapText);
        }

        foreach (var (onset, duration, text) in part.Markers)
        {
            _markers.Add(placed.OnsetSeconds + onset, duration, text);
        }
    }

    private void AddSamples(Part part, double onsetSeconds, ChannelSource[] sources)
    {
        foreach (Segment own in part.Recording.Segments)
        {
            double from = OnGrid(own.StoredSeconds), until = OnGrid(own.StoredSeconds + own.DurationSeconds);
            Add(new Segment(
                onsetSeconds + own.OnsetSeconds + from - own.StoredSeconds, until - from, _storedSeconds + from,
                own.IsCalibration));
        }

        double before = _storedSeconds;
        _storedSeconds = OnGrid(before + OnGrid(part.Recording.Channels
            .Where(channel => channel.Samples > 0).Select(channel => channel.Samples / channel.RateHz)
            .DefaultIfEmpty().Max()));
        long[] samples = [.. _channels.Channels.Select(
            channel => SamplesIn(_storedSeconds, channel.RateHz) - SamplesIn(before, channel.RateHz))];
        _stretches.Add(new JoinedDecoder.Stretch(part.Recording, sources, samples));
    }

    /// <summary>Parts that follow each other at once share a segment, so that filters run across the join.</summary>
    private void Add(Segment next)
    {
        double halfSample = 0.5 / _rateHz;
        if (_segments is [.., { IsCalibration: false } last] && !next.IsCalibration
            && next.OnsetSeconds < last.EndSeconds + halfSample
            && next.StoredSeconds < last.StoredSeconds + last.DurationSeconds + halfSample)
        {
            _segments[^1] = last with { DurationSeconds = last.DurationSeconds + next.DurationSeconds };
        }
        else
        {
            _segments.Add(next);
        }
    }

    private IEnumerable<string> Warnings()
    {
        if (PartOrder.IsGuessed(_parts))
        {
            yield return "The parts have lost their numbers and lack dates, so they are joined in the order of their "
                + "names.";
        }

        foreach (var (part, stretch) in _parts.Zip(_stretches))
        {
            Channel own = part.Recording.Channels[stretch.Sources[0].Channel];
            if (own.RateHz != _channels.Channels[0].RateHz && stretch.Samples[0] - own.Samples is not 0 and var more)
            {
                yield return Invariant($"{part.FileName} has {own.RateHz:G7} Hz and the whole ")
                    + Invariant($"{_channels.Channels[0].RateHz:G7} Hz, so single samples of it are ")
                    + Invariant($"{(more > 0 ? "repeated" : "dropped")} to keep time ({Math.Abs(more)}).");
            }

            foreach (string warning in part.Recording.Warnings)
            {
                yield return $"{part.FileName}: {warning}";
            }
        }
    }
}
