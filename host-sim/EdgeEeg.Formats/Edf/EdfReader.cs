using EdgeEeg.Formats.Headsets;

namespace EdgeEeg.Formats.Edf;

/// <summary>Reads EDF, EDF+C, EDF+D, BDF and BDF+.</summary>
internal sealed class EdfReader
{
    /// <summary>Writers round their time stamps; a slip under half of the chips' sample period is not a gap.</summary>
    private const double StampToleranceSeconds = 0.002;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly EdfHeader _header;
    private readonly List<string> _warnings = [];
    private readonly MarkerList _markers = new();
    private readonly MarkerList _triggers = new();
    private byte[] _bytes = [];
    private double _originSeconds;
    private int _trigger;

    private EdfReader(string path, FileStream file)
    {
        (_path, _file) = (path, file);
        _header = new EdfHeader(path, file, _warnings);
    }

    public static Recording Open(string path)
    {
        using FileStream file = InputFile.Open(path);
        return new EdfReader(path, file).Read();
    }

    private Recording Read()
    {
        var (path, header) = (_path, _header);
        EdfSignal[] signals = [.. header.Signals.Where(signal => !signal.IsAnnotations)];
        Channel[] channels = [.. signals.Select(Describe)];
        if (EmotivChannels.Match(signals.Select(signal => signal.Label)))
        {
            channels = [.. channels.Select(c => EmotivChannels.IsElectrode(c.Label) ? c : c with { IsEeg = false })];
        }

        RecordDecoder.Run[] runs = [.. signals.Select(s => new RecordDecoder.Run(s.Offset, s.Samples, s.Scaling))];
        if (channels.Length > 0)
        {
            Limits.CheckRate(path, channels.Max(channel => channel.RateHz));
            Limits.CheckSeconds(path, header.Records * header.RecordSeconds);
        }

        List<Segment> segments = ReadEvents();
        Marker[] markers = _markers.InOrder(_warnings);
        var device = DeviceFile.Of(header);
        segments = device == null ? segments : DeviceFile.Segments(markers, header.Records, header.RecordSeconds);
        var converted = ConvertedFile.Of(header.Identification);
        if (converted is { MarksGaps: true } && header.Variant == "+C")
        {
            segments = ConvertedFile.Segments(markers, header.Records * header.RecordSeconds);
            Limits.CheckSegments(path, segments.Count);
        }

        DateTime? stated = (converted?.Start + header.Start?.TimeOfDay) ?? header.Start;
        return new Recording(
            path,
            (header.SampleBytes == 3 ? "BDF" : "EDF") + header.Variant,
            channels,
            channels.Length > 0 ? segments : [],
            () => new RecordDecoder(path, header.Bytes, header.Records, header.RecordBytes, header.SampleBytes, runs))
        {
            Start = stated is { Year: > 1000 and < 9000 } start && (device == null || DeviceFile.IsDated(start))
                ? start.AddSeconds(_originSeconds)
                : null,
            Markers = WithTriggers(markers),
            Device = device,
            Subject = header.Subject,
            Warnings = _warnings,
        };
    }

    private Channel Describe(EdfSignal signal)
    {
        double rateHz = Rates.FromPeriod(_header.RecordSeconds / signal.Samples);
        var channel = new Channel(signal.Label, signal.Unit, rateHz, signal.Samples * _header.Records)
        {
            IsEeg = DeviceFile.IsEeg(signal.Transducer),
            Prefiltering = signal.Prefiltering,
        };
        return Wiring.Apply(signal.Transducer, channel with { Scaling = signal.Scaling, EdfRange = signal.Range });
    }

    /// <summary>A converted file has its triggers twice, on the status line and as annotations.</summary>
    private Marker[] WithTriggers(Marker[] annotations)
    {
        Marker[] triggers = _triggers.InOrder(_warnings);
        HashSet<string> texts = [.. triggers.Select(trigger => trigger.Text)];
        Marker[] copies = [.. annotations.Where(marker => texts.Contains(marker.Text))];
        bool areCopied = copies.Length == triggers.Length
            && copies.Zip(triggers)
                .All(pair => Math.Abs(pair.First.OnsetSeconds - pair.Second.OnsetSeconds) < StampToleranceSeconds);
        return areCopied ? annotations : [.. annotations.Concat(triggers).OrderBy(marker => marker.OnsetSeconds)];
    }

    /// <summary>Visits each record's annotations and triggers, and nothing else of it.</summary>
    private List<Segment> ReadEvents()
    {
        EdfSignal[] annotations = [.. _header.Signals.Where(signal => signal.IsAnnotations)];
        EdfSignal? status = _header.SampleBytes == 3 ? _header.Signals.FirstOrDefault(signal => signal.IsStatus) : null;
        var timeline = new Timeline(_path, StampToleranceSeconds);
        bool mayHaveGaps = _header.Variant == "+D", stampsStray = false;
        long unreadable = 0, unstamped = 0;
        for (long record = 0; record < _header.Records && (annotations.Length > 0 || status != null); record++)
        {
            double? stamp = null;
            for (int i = 0; i < annotations.Length; i++)
            {
                ReadOnlySpan<byte> bytes = Bytes(record, annotations[i]);
                if (i == 0)
                {
                    stamp = EdfAnnotations.RecordOnset(bytes);
                    _originSeconds = record == 0 ? stamp ?? 0 : _originSeconds;
                }

                unreadable += EdfAnnotations.Read(bytes, _originSeconds, _markers);
            }

            stamp -= _originSeconds;
            unstamped += stamp == null ? 1 : 0;
            double onsetSeconds = timeline.Place(record, _header.RecordSeconds, mayHaveGaps ? stamp : null);
            stampsStray |= Math.Abs((stamp ?? onsetSeconds) - onsetSeconds) > _header.RecordSeconds / 2;
            if (status != null)
            {
                ReadTriggers(Bytes(record, status), onsetSeconds);
            }
        }

        if (unreadable > 0)
        {
            _warnings.Add($"Annotations that are damaged are left out ({unreadable}).");
        }

        if (mayHaveGaps && (unstamped > 0 || annotations.Length == 0))
        {
            _warnings.Add("Some records have no time stamp, so a gap before them cannot be seen.");
        }

        if (stampsStray && _header.RecordSeconds > 0 && annotations.Length < _header.Signals.Length)
        {
            _warnings.Add(mayHaveGaps
                ? "Some records are stamped before the end of the one before; they are laid end to end."
                : "The file is marked continuous, but its time stamps jump; its records are laid end to end.");
        }

        return timeline.Close(_header.Records, _header.RecordSeconds);
    }

    /// <summary>Marks each change to a trigger other than 0. The word is used as stored, never scaled.</summary>
    private void ReadTriggers(ReadOnlySpan<byte> words, double recordOnsetSeconds)
    {
        int samples = words.Length / 3;
        for (int i = 0; i < samples; i++)
        {
            int trigger = Scaling.Int24(words, 3 * i) & 0xFFFF;
            if (trigger != _trigger && trigger != 0)
            {
                _triggers.Add(recordOnsetSeconds + (i * _header.RecordSeconds / samples), 0, $"Trigger {trigger}");
            }

            _trigger = trigger;
        }
    }

    private ReadOnlySpan<byte> Bytes(long record, EdfSignal signal)
    {
        int count = signal.Samples * _header.SampleBytes;
        _bytes = count > _bytes.Length ? new byte[count] : _bytes;
        _file.Position = _header.Bytes + (record * _header.RecordBytes) + signal.Offset;
        _file.ReadExactly(_bytes, 0, count);
        return _bytes.AsSpan(0, count);
    }
}
