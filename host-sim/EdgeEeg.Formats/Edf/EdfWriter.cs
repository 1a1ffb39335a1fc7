using System.Globalization;
using System.Text;
using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Edf;

/// <summary>
/// Writes any recording as EDF+ or BDF+, in its own units and rates. Of the patient it states at most the id.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed partial class EdfWriter
{
    /// <summary>MNE's name for a stretch in which nothing was recorded.</summary>
    public const string FillingText = "BAD_ACQ_SKIP";

    private const int LabelLength = 16;
    private const int UnitLength = 8;
    private const double CoarseMicrovolts = 0.5;

    /// <summary>Less than this is only the rounding of an annotation's time.</summary>
    private const double NoTimeSeconds = 0.001;

    /// <summary>The years that the header's two digits stand for. EDFlib refuses others.</summary>
    private const int FirstYear = 1985, LastYear = 2084;

    /// <summary>EDFlib's limits: on an EDF record, on a text, and on the signals in its version 1.23.</summary>
    private const int MostRecordBytes = 10 << 20, LongestTextBytes = 512, MostSignals = 640;

    /// <summary>Gaps that take more samples than this to fill, in all channels, are filled only when asked.</summary>
    private const double MostFillingSamples = 500e6;

    private readonly Recording _recording;
    private readonly int _sampleBytes;
    private readonly RecordPlan _plan;
    private readonly Signal[] _signals;
    private readonly AnnotationWriter _annotations;
    private readonly int _annotationSamples;
    private readonly DateTime? _start;
    private readonly bool _hasLongGaps;

    /// <param name="recording">The recording.</param>
    /// <param name="isBdf">24-bit samples instead of 16.</param>
    /// <param name="gaps">What becomes of gaps.</param>
    public EdfWriter(Recording recording, bool isBdf, GapForm gaps)
    {
        (_recording, _sampleBytes) = (recording, isBdf ? 3 : 2);
        IReadOnlyList<ChannelStatistics> statistics = ChannelStatistics.Of(recording);
        int[] channels = [.. Enumerable.Range(0, statistics.Count)
            .Where(channel => recording.Channels[channel].Samples > 0)];
        double gapSeconds = recording.DurationSeconds
            - recording.Segments.Where(segment => !segment.IsCalibration).Sum(segment => segment.DurationSeconds);
        _hasLongGaps = gaps == GapForm.Marked
            && gapSeconds * channels.Sum(channel => recording.Channels[channel].RateHz) > MostFillingSamples;
        _plan = new RecordPlan(recording, channels, _hasLongGaps ? GapForm.Kept : gaps);
        _signals = [.. channels.Select((index, i) => new Signal(
            index,
            recording.Channels[index],
            _plan.Samples[i],
            SignalRange.For(recording.Channels[index], statistics[index], _sampleBytes) ?? throw new InputException(
                recording.Path,
                $"has values in channel {FileText.Quote(recording.Channels[index].Label)} too large for EDF; " +
                "convert it to CSV")))];
        _start = recording.Start;
        _annotations = new AnnotationWriter(
            Annotations().OrderBy(marker => marker.OnsetSeconds), _plan.Records,
            (double)(_start?.Ticks % TimeSpan.TicksPerSecond ?? 0) / TimeSpan.TicksPerSecond);
        _annotationSamples = (int)((_annotations.Bytes + _sampleBytes - 1) / _sampleBytes);
        if ((long)(_plan.Samples.Sum() + _annotationSamples) * _sampleBytes > MostRecordBytes)
        {
            throw new InputException(recording.Path, "has more markers than its records can hold; convert it to CSV");
        }

        Warnings = [.. Losses(statistics)];
    }

    /// <summary>What the format cannot keep, as whole sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether the header gets the subject's id, which is otherwise left unknown.</summary>
    public bool KeepsSubject { get; init; }

    private string Format => _sampleBytes == 3 ? "BDF" : "EDF";

    private bool HasOddYear => _start is { Year: < FirstYear or > LastYear };

    /// <param name="file">Takes the bytes.</param>
    /// <param name="progress">Takes the share done.</param>
    public void Write(Stream file, Action<double> progress)
    {
        file.Write(Header());
        using var stream = new SampleStream(_recording, _signals.Select(signal => signal.Index));
        byte[] record = new byte[(_plan.Samples.Sum() + _annotationSamples) * _sampleBytes];
        double[] values = new double[_plan.Samples.DefaultIfEmpty().Max()];
        long written = 0, records = _plan.Records;
        foreach (RecordPlan.Run run in _plan.Runs)
        {
            stream.SkipTo(run.Segments.FirstOrDefault());
            Array.ForEach(_signals, signal => signal.NextSegment = 0);
            for (long index = 0; index < run.Records; index++)
            {
                Span<byte> rest = record;
                foreach (Signal signal in _signals)
                {
                    Gather(stream, run, signal, index * signal.Samples, values.AsSpan(0, signal.Samples));
                    Store(signal, values.AsSpan(0, signal.Samples), rest);
                    rest = rest[(signal.Samples * _sampleBytes)..];
                }

                _annotations.Write(run.OnsetSeconds + (index * _plan.Seconds), rest);
                file.Write(record);
                progress((double)++written / records);
            }
        }
    }

    /// <summary>A channel with the label of the annotations would be read as them.</summary>
    private static string Label(Channel channel) => EdfField.Text(channel.Label, LabelLength) is var label
        && label is "EDF Annotations" or "BDF Annotations" ? label.Replace(' ', '_') : label;

    private static string Unit(Channel channel) => EdfField.Text(Units.Standard(channel.Unit), UnitLength);

    /// <summary>MNE drops what lies before the first sample, so it is cut there, or says how early it was.</summary>
    private static Marker FromStart(Marker marker) => marker switch
    {
        { OnsetSeconds: >= 0 } => marker,
        { OnsetSeconds: > -NoTimeSeconds } => marker with { OnsetSeconds = 0 },
        _ when marker.OnsetSeconds + marker.DurationSeconds is > NoTimeSeconds and var rest =>
            new(0, rest, marker.Text),
        _ => new(0, 0, Invariant($"{marker.Text} ({-marker.OnsetSeconds:0.###} s before the start)")),
    };

    /// <summary>The markers and the filled stretches, which take the place of a device's notes of them.</summary>
    private IEnumerable<Marker> Annotations()
    {
        double[] onsets = [.. _plan.Filled.Select(filled => filled.OnsetSeconds)];
        bool IsInFilling(double seconds) =>
            Array.BinarySearch(onsets, seconds) is var found && (found < 0 ? ~found - 1 : found) is >= 0 and var last
            && seconds < onsets[last] + _plan.Filled[last].DurationSeconds;

        // The device's note of its last record's padding lies past the end, where MNE would warn of it.
        bool IsReplaced(Marker note) => _recording.Device != null
            ? _plan.MarksGaps || note.OnsetSeconds > _recording.DurationSeconds - NoTimeSeconds
            : _plan.MarksGaps && IsInFilling(note.OnsetSeconds + (note.DurationSeconds / 2));

        double share = _plan.MarksGaps ? _plan.StatedShare : 1;
        return _recording.Markers
            .Where(marker => !(marker.Text == FillingText && IsReplaced(marker)))
            .Select(FromStart)
            .Concat(_plan.Filled.Select(
                filled => new Marker(filled.OnsetSeconds * share, filled.DurationSeconds * share, FillingText)));
    }

    /// <summary>A channel's samples from one place in a run on, with NaN where it has none.</summary>
    private void Gather(SampleStream stream, RecordPlan.Run run, Signal signal, long first, Span<double> values)
    {
        values.Fill(double.NaN);
        for (; signal.NextSegment < run.Segments.Count; signal.NextSegment++)
        {
            Segment segment = run.Segments[signal.NextSegment];
            var (stored, count) = _recording.SamplesOf(signal.Index, segment);
            long offset = _plan.Offset(run, segment, signal.Channel.RateHz);
            long from = Math.Max(first, offset), to = Math.Min(first + values.Length, offset + count);
            if (from < to)
            {
                stream.Read(signal.Index, stored + from - offset, (int)(to - from))
                    .CopyTo(values[(int)(from - first)..]);
            }

            if (offset + count > first + values.Length)
            {
                return;
            }
        }
    }

    /// <summary>EDF has no missing value, so the last one is held.</summary>
    private void Store(Signal signal, ReadOnlySpan<double> values, Span<byte> bytes)
    {
        var (gain, offset) = signal.Range.Scaling;
        int stored = signal.Held;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                stored = Math.Clamp(
                    (int)Math.Round((values[i] - offset) / gain), signal.Range.StoredLow, signal.Range.StoredHigh);
            }

            for (int part = 0; part < _sampleBytes; part++)
            {
                bytes[(i * _sampleBytes) + part] = (byte)(stored >> (8 * part));
            }
        }

        signal.Held = stored;
    }

    private byte[] Header()
    {
        var text = new StringBuilder();
        void Put(string value, int length) => text.Append(EdfField.Text(value, length).PadRight(length));
        void PutEach(int length, Func<Signal, string> value, string ofAnnotations = "")
        {
            Array.ForEach(_signals, signal => Put(value(signal), length));
            Put(ofAnnotations, length);
        }

        static string Text(DateTime? time, string format, string unknown) =>
            time?.ToString(format, CultureInfo.InvariantCulture).ToUpperInvariant() ?? unknown;
        DateTime? date = HasOddYear ? null : _start;
        var added = new ConvertedFile(HasOddYear ? _start : null, _plan.MarksGaps);
        int highest = (1 << ((8 * _sampleBytes) - 1)) - 1;
        Put(_sampleBytes == 3 ? "?BIOSEMI" : "0", 8);
        Put(PatientField.Of(KeepsSubject ? _recording.Subject : null), 80);
        Put($"Startdate {Text(date, "dd-MMM-yyyy", "X")} X X X{added.Words()}", 80);
        Put(Text(date, "dd.MM.yy", ConvertedFile.NoDate) + Text(_start, "HH.mm.ss", "00.00.00"), 16);
        Put(Invariant($"{(_signals.Length + 2) * EdfHeader.PartBytes}"), 8);
        Put(Format + (_plan.Runs.Count > 1 ? "+D" : "+C"), 44);
        Put(Invariant($"{_plan.Records}"), 8);
        Put(EdfField.Number(_plan.Seconds), 8);
        Put(Invariant($"{_signals.Length + 1}"), 4);
        PutEach(LabelLength, signal => Label(signal.Channel), $"{Format} Annotations");
        PutEach(80, signal => Wiring.Describe(signal.Channel));
        PutEach(UnitLength, signal => Unit(signal.Channel));
        PutEach(8, signal => EdfField.Number(signal.Range.Low), "-1");
        PutEach(8, signal => EdfField.Number(signal.Range.High), "1");
        PutEach(8, signal => EdfField.Number(signal.Range.StoredLow), EdfField.Number(-highest - 1));
        PutEach(8, signal => EdfField.Number(signal.Range.StoredHigh), EdfField.Number(highest));
        PutEach(80, signal => signal.Channel.Prefiltering);
        PutEach(8, signal => EdfField.Number(signal.Samples), EdfField.Number(_annotationSamples));
        PutEach(32, _ => "");
        byte[] header = Encoding.ASCII.GetBytes(text.ToString());
        header[0] = _sampleBytes == 3 ? (byte)0xFF : header[0];
        return header;
    }

    private sealed record Signal(int Index, Channel Channel, int Samples, SignalRange Range)
    {
        public string Name => FileText.Quote(Channel.Label);

        public double StepMicrovolts => Microvolts(Range.Scaling);

        /// <summary>What may be EEG gets steps that are coarser than its own, and coarse enough to matter.</summary>
        public bool IsCoarsened => (Channel.IsEeg ?? Units.Standard(Channel.Unit) != "V")
            && StepMicrovolts > Math.Max(CoarseMicrovolts, 1.01 * Microvolts(Channel.Scaling));

        public int NextSegment { get; set; }

        public int Held { get; set; } = Range.StoredMiddle;

        private double Microvolts(Scaling? scaling) => Math.Abs(scaling?.Gain * Units.Microvolts(Channel.Unit) ?? 0);
    }
}
