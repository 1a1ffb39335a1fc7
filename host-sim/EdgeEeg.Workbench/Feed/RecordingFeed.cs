using System.Numerics;
using EdgeEeg.Emulator;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Frames in which the recorder was not running.</summary>
public readonly record struct Gap(long FirstFrame, long Frames);

/// <summary>A recording as the voltages on the board's inputs at 250 Hz, streamed in constant memory.</summary>
public sealed class RecordingFeed : IElectrodeSource, IDisposable
{
    private const int Inputs = IElectrodeSource.Inputs;
    private const int BlockFrames = 500;
    private const int FewestSideBySide = 4;

    private readonly List<(Segment Segment, long FirstFrame, long EndFrame)> _stretches = [];
    private readonly MappedChannel?[] _byInput = new MappedChannel?[Inputs];
    private readonly Resampler?[] _resamplers = new Resampler?[Inputs];
    private readonly float[] _block = new float[BlockFrames * Inputs];
    private readonly float[] _resampled = new float[BlockFrames];
    private readonly SampleStream _samples;
    private readonly (MappedChannel Channel, Resampler? Resampler)[] _references;
    private readonly float[] _levels = new float[Inputs];

    /// <summary>
    /// The one resampler of all channels, where they are enough to gain from being done side by side.
    /// </summary>
    private readonly Resampler? _shared;
    private float[] _window = [];
    private float[] _sideBySide = [];
    private ReadOnlyMemory<float> _unread;
    private int _stretch;
    private long _nextFrame;

    public RecordingFeed(Recording recording, FeedOptions options)
    {
        Recording = recording;
        var map = new ChannelMap(recording, options);
        (Layout, Mapping, LeftOut) = (map.Layout, map.Inputs, map.LeftOut);
        for (int channel = 0; channel < Layout.Count; channel++)
        {
            _byInput[Layout[channel].Input] = Mapping[channel];
        }

        MappedChannel[] channels = [.. Mapping.OfType<MappedChannel>()];
        string? amplitude = AmplitudeCheck.Warning(
            recording, [.. Mapping.Where((_, at) => Layout[at].Kind == ChannelKind.Eeg).OfType<MappedChannel>()]);
        Warnings = [.. recording.Warnings, .. map.Warnings, .. amplitude == null ? [] : new[] { amplitude }];
        Hypnogram = Formats.Hypnograms.Hypnogram.Of(recording);

        TimeScale = recording.Device == null ? 1 : IElectrodeSource.RateHz / recording.Channels[0].RateHz;
        var gaps = new List<Gap>();
        foreach (Segment segment in recording.Segments.Where(segment => !segment.IsCalibration))
        {
            long first = Math.Max(Frames, (long)Math.Round(segment.OnsetSeconds / TimeScale * IElectrodeSource.RateHz));
            if (first > Frames)
            {
                gaps.Add(new Gap(Frames, first - Frames));
            }

            Frames = first + (long)Math.Floor((segment.DurationSeconds / TimeScale * IElectrodeSource.RateHz) + 1e-3);
            _stretches.Add((segment, first, Frames));
        }

        Gaps = gaps;
        var byRate = new Dictionary<double, Resampler>();
        for (int input = 0; input < Inputs && recording.Device == null; input++)
        {
            if (_byInput[input] is { } mapped
                && recording.Channels[mapped.Channel].RateHz is var rateHz and not IElectrodeSource.RateHz)
            {
                _resamplers[input] = byRate[rateHz] = byRate.GetValueOrDefault(rateHz) ?? new Resampler(rateHz);
            }
        }

        bool isOneRate = channels.All(
            channel => byRate.Count == 1 && byRate.ContainsKey(recording.Channels[channel.Channel].RateHz));
        _shared = isOneRate && channels.Length >= FewestSideBySide ? byRate.Values.Single() : null;
        _levels.AsSpan().Fill(float.NaN);
        _block.AsSpan().Fill(float.NaN);
        _references =
        [
            .. from reference in channels.SelectMany(channel => channel.Reference?.Channels ?? []).Distinct()
               let rateHz = recording.Channels[reference.Channel].RateHz
               select (reference, recording.Device != null || rateHz == IElectrodeSource.RateHz
                   ? null
                   : byRate.GetValueOrDefault(rateHz) ?? new Resampler(rateHz)),
        ];
        _samples = new SampleStream(
            recording, channels.Concat(_references.Select(one => one.Channel)).Select(channel => channel.Channel));
    }

    /// <summary>The file itself: its path, format, channels, start time and markers.</summary>
    public Recording Recording { get; }

    /// <summary>The length at 250 Hz, gaps included.</summary>
    public long Frames { get; }

    /// <summary>
    /// The true seconds in 250 frames: 1, but for the device's own file, which is played frame for frame.
    /// </summary>
    public double TimeScale { get; }

    /// <summary>In order. Every input reads NaN in them.</summary>
    public IReadOnlyList<Gap> Gaps { get; }

    public ChannelLayout Layout { get; }

    /// <summary>For each channel of the layout, that of the file, or null for one that reads NaN throughout.</summary>
    public IReadOnlyList<MappedChannel?> Mapping { get; }

    /// <summary>The mask of the channels that carry the difference of two scalp electrodes.</summary>
    public int Bipolar => Mapping.Select((mapped, channel) => mapped?.IsBipolar == true ? 1 << channel : 0).Sum();

    public IReadOnlyList<LeftOutChannel> LeftOut { get; }

    /// <summary>All that the user should be told, the reader's warnings included. Complete on opening.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The stages scored in the recording itself, if any.</summary>
    public ScoredStage[]? Hypnogram { get; }

    public static RecordingFeed Open(string path, FeedOptions? options = null) => Open([path], options);

    public static RecordingFeed Open(IReadOnlyList<string> parts, FeedOptions? options = null)
    {
        options ??= new FeedOptions();
        return new RecordingFeed(RecordingParts.Open(parts, new ReadOptions(options.RateHz, options.Unit)), options);
    }

    public int Read(Span<float> microvolts)
    {
        int wanted = microvolts.Length / Inputs * Inputs, done = 0;
        while (done < wanted && (!_unread.IsEmpty || _nextFrame < Frames))
        {
            if (_unread.IsEmpty)
            {
                int frames = FillBlock();
                _nextFrame += frames;
                _unread = _block.AsMemory(0, frames * Inputs);
            }

            int count = Math.Min(wanted - done, _unread.Length);
            _unread.Span[..count].CopyTo(microvolts[done..]);
            _unread = _unread[count..];
            done += count;
        }

        return done / Inputs;
    }

    public void Dispose() => _samples.Dispose();

    /// <summary>Makes the next frames, up to the next edge of a gap.</summary>
    private int FillBlock()
    {
        while (_nextFrame >= _stretches[_stretch].EndFrame)
        {
            _stretch++;
        }

        var (segment, first, end) = _stretches[_stretch];
        if (_nextFrame < first)
        {
            _block.AsSpan().Fill(float.NaN);
            return (int)Math.Min(BlockFrames, first - _nextFrame);
        }

        if (_nextFrame == first)
        {
            _samples.SkipTo(segment);
        }

        int frames = (int)Math.Min(BlockFrames, end - _nextFrame);
        if (_shared == null || !TryFillSideBySide(_shared, segment, _nextFrame - first, frames))
        {
            FillEach(segment, _nextFrame - first, frames);
        }

        SubtractReferences(segment, _nextFrame - first, frames);
        return frames;
    }

    /// <summary>At 250 Hz, so that a reference may have any rate. Where it is missing, so are its channels.</summary>
    private void SubtractReferences(Segment segment, long firstFrame, int frames)
    {
        foreach (var (reference, resampler) in _references)
        {
            ReadOnlySpan<float> values = ReadInput(reference, resampler, segment, firstFrame, frames);
            for (int input = 0; input < Inputs; input++)
            {
                if (_byInput[input]?.Reference?.Channels is { } mean && mean.Contains(reference))
                {
                    float weight = 1f / mean.Count;
                    for (int i = 0; i < values.Length; i++)
                    {
                        _block[(i * Inputs) + input] -= weight * values[i];
                    }
                }
            }
        }
    }

    private void FillEach(Segment segment, long firstFrame, int frames)
    {
        for (int input = 0; input < Inputs; input++)
        {
            if (_byInput[input] is { } mapped)
            {
                ReadOnlySpan<float> values = ReadInput(mapped, _resamplers[input], segment, firstFrame, frames);
                Span<float> column = _block.AsSpan(input);
                for (int i = 0; i < values.Length; i++)
                {
                    column[i * Inputs] = values[i];
                }
            }
        }
    }

    /// <summary>Fails near the ends of a segment and where a sample is missing.</summary>
    private bool TryFillSideBySide(Resampler resampler, Segment segment, long firstFrame, int frames)
    {
        var (first, count) = resampler.Reach(firstFrame, frames, long.MaxValue);
        _sideBySide = _sideBySide.Length < count * Inputs ? new float[(count + 1) * Inputs] : _sideBySide;
        for (int input = 0; input < Inputs; input++)
        {
            if (_byInput[input] is not { } mapped)
            {
                continue;
            }

            var (segmentFirst, samples) = Recording.SamplesOf(mapped.Channel, segment);
            if (!resampler.IsInside(firstFrame, frames, samples)
                || !Spread(_samples.Read(mapped.Channel, segmentFirst + first, count), mapped.MicrovoltsPerUnit, input))
            {
                return false;
            }
        }

        resampler.ResampleInputs(_sideBySide, _levels, first, firstFrame, _block.AsSpan(0, frames * Inputs));
        return true;
    }

    /// <summary>Puts an input's samples in its column, less the first, and says whether all are there.</summary>
    private bool Spread(ReadOnlySpan<double> values, double factor, int input)
    {
        double level = values[0];
        Span<float> column = _sideBySide.AsSpan(input);
        bool isMissing = false;
        for (int i = 0; i < values.Length; i++)
        {
            column[i * Inputs] = (float)((values[i] - level) * factor);
            isMissing |= double.IsNaN(values[i]);
        }

        _levels[input] = (float)(level * factor);
        return !isMissing;
    }

    private ReadOnlySpan<float> ReadInput(
        MappedChannel mapped, Resampler? resampler, Segment segment, long firstFrame, int frames)
    {
        var (segmentFirst, samples) = Recording.SamplesOf(mapped.Channel, segment);
        var (first, count) = resampler?.Reach(firstFrame, frames, samples)
            ?? (firstFrame, (int)Math.Clamp(samples - firstFrame, 0, frames));
        if (_window.Length < Math.Max(count, frames))
        {
            _window = new float[2 * Math.Max(count, frames)];
        }

        ReadOnlySpan<double> values = _samples.Read(mapped.Channel, segmentFirst + first, count);
        if (Recording.Device == null)
        {
            ToMicrovolts(values, mapped.MicrovoltsPerUnit, _window);
        }
        else
        {
            double onsetSeconds = segment.OnsetSeconds + (firstFrame * TimeScale / IElectrodeSource.RateHz);
            DeviceCodes.ToMicrovolts(values, Recording, mapped.Channel, onsetSeconds, _window);
            for (int i = 0; i < count && mapped.MicrovoltsPerUnit < 0; i++)
            {
                _window[i] = -_window[i];
            }
        }

        if (resampler == null)
        {
            _window.AsSpan(count, frames - count).Fill(float.NaN);
            return _window.AsSpan(0, frames);
        }

        resampler.Resample(_window.AsSpan(0, count), first, firstFrame, _resampled.AsSpan(0, frames));
        return _resampled.AsSpan(0, frames);
    }

    private static void ToMicrovolts(ReadOnlySpan<double> values, double factor, Span<float> microvolts)
    {
        int i = 0;
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<double> low = new(values[i..]), high = new(values[(i + Vector<double>.Count)..]);
            Vector.Narrow(low * factor, high * factor).CopyTo(microvolts[i..]);
        }

        for (; i < values.Length; i++)
        {
            microvolts[i] = (float)(values[i] * factor);
        }
    }
}
