using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Edf;

/// <summary>The header of EDF (Kemp and others 1992), EDF+ (Kemp and Olivan 2003) and their 24-bit twins.</summary>
internal sealed partial class EdfHeader
{
    /// <summary>The size of the fixed part, and of each signal's part.</summary>
    public const int PartBytes = 256;

    private readonly string _path;

    public EdfHeader(string path, FileStream file, List<string> warnings)
    {
        _path = path;
        ReadOnlySpan<byte> main = Read(file, PartBytes);
        SampleBytes = main[0] == 0xFF ? 3 : 2;
        if (!HasVersion(main) && FileText.Field(main[..8]) is var version and not "0")
        {
            warnings.Add($"The header's version reads {FileText.Quote(version)} and not 0; it is read as EDF.");
        }

        string reserved = FileText.Field(main.Slice(192, 44)).ToUpperInvariant();
        Variant = reserved is ['E' or 'B', 'D', 'F', '+', 'C' or 'D', ..] ? reserved[3..5] : "";
        Start = ReadStart(main);
        Identification = FileText.Field(main.Slice(88, 80));
        string patient = FileText.Field(main.Slice(8, 80));
        (Subject, DeviceName) = (PatientField.Subject(patient), PatientField.Device(patient));

        int count = Integer(main.Slice(252, 4), "number of signals", least: 1);
        Limits.CheckChannels(path, count);
        Signals = ReadSignals(Read(file, count * PartBytes), count, warnings);
        RecordBytes = Signals[^1].Offset + (Signals[^1].Samples * SampleBytes);
        RecordSeconds = Number(main.Slice(244, 8));
        if (!(RecordSeconds > 0 || (RecordSeconds == 0 && Signals.All(signal => signal.IsAnnotations))))
        {
            throw Damaged(main.Slice(244, 8), "record duration");
        }

        if (RecordBytes == 0)
        {
            throw new InputException(path, "has records without samples; export it again");
        }

        if (Number(main.Slice(184, 8)) != Bytes && (file.Length - Bytes) % RecordBytes != 0)
        {
            throw Damaged(main.Slice(184, 8), "header length");
        }

        Records = CountRecords(Number(main.Slice(236, 8)), file.Length - Bytes, warnings);
        IsCutShort = Number(main.Slice(236, 8)) > Records;
    }

    public int SampleBytes { get; }

    /// <summary>"+C", "+D", or empty for the original format.</summary>
    public string Variant { get; }

    /// <summary>To the second; the first record's time stamp holds the rest.</summary>
    public DateTime? Start { get; }

    /// <summary>The recording field.</summary>
    public string Identification { get; }

    public string? Subject { get; }

    public string? DeviceName { get; }

    /// <summary>Whether the file holds fewer records than its header counts.</summary>
    public bool IsCutShort { get; }

    public EdfSignal[] Signals { get; }

    public int Bytes => (Signals.Length + 1) * PartBytes;

    public int RecordBytes { get; }

    public double RecordSeconds { get; }

    /// <summary>The whole records that are really there.</summary>
    public long Records { get; }

    /// <summary>Emotiv writes a date for the version, so a header whose length fits its signals will do too.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        HasVersion(head)
        || (head.Length >= PartBytes && head[0] != 0xFF && !head[..PartBytes].ContainsAny((byte)'\n', (byte)'\r')
            && Number(head.Slice(252, 4)) is >= 1 and var count
            && Number(head.Slice(184, 8)) == (count + 1) * PartBytes);

    private static bool HasVersion(ReadOnlySpan<byte> head) =>
        head.StartsWith((ReadOnlySpan<byte>)[0xFF, .. "BIOSEMI"u8])
        || (head is [(byte)'0', _, _, _, _, _, _, _, ..] && !head[1..8].ContainsAnyExcept((byte)' ', (byte)0)
            && (!head[..Math.Min(head.Length, PartBytes)].ContainsAny((byte)'\n', (byte)'\r')
                || (head.Length >= PartBytes && ReadStart(head) != null)));

    private static double Number(ReadOnlySpan<byte> field) =>
        double.TryParse(
            FileText.Field(field.TrimStart((byte)0)).Replace(',', '.'), NumberStyles.Float,
            CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : double.NaN;

    /// <summary>Two-digit years run from 1985 to 2084, unless the EDF+ recording field has all four digits.</summary>
    private static DateTime? ReadStart(ReadOnlySpan<byte> main)
    {
        Match clock = Clock().Match($"{FileText.Field(main.Slice(168, 8))} {FileText.Field(main.Slice(176, 8))}");
        Match fullYear = FullYear().Match(FileText.Field(main.Slice(88, 80)));
        string Part(int group) => clock.Groups[group].Value;
        string year = fullYear.Success ? fullYear.Groups[1].Value
            : (string.CompareOrdinal(Part(3), "85") >= 0 ? "19" : "20") + Part(3);
        return DateTime.TryParseExact(
            $"{year} {Part(2)} {Part(1)} {Part(4)} {Part(5)} {Part(6)}", "yyyy M d H m s",
            CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime start) ? start : null;
    }

    [GeneratedRegex(@"^(\d+)\D+(\d+)\D(\w\w) (\d+)\D+(\d+)\D+(\d+)$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^Startdate \d\d-\w{3}-(\d{4})")]
    private static partial Regex FullYear();

    private EdfSignal[] ReadSignals(byte[] fields, int count, List<string> warnings)
    {
        var signals = new EdfSignal[count];
        long offset = 0;
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> Field(int start, int size) => fields.AsSpan((start * count) + (i * size), size);

            var (low, high) = (Number(Field(104, 8)), Number(Field(112, 8)));
            var (storedLow, storedHigh) = (Number(Field(120, 8)), Number(Field(128, 8)));
            var scaling = Scaling.Through(storedLow, low, storedHigh, high);
            var range = new SignalRange(low, high, (int)storedLow, (int)storedHigh);
            int samples = Integer(Field(216, 8), $"sample count of signal {i + 1}", least: 0);
            var signal = new EdfSignal(
                FileText.Field(Field(0, 16)), FileText.Field(Field(96, 8)), scaling, samples, (int)offset)
            {
                Transducer = FileText.Field(Field(16, 80)),
                Prefiltering = FileText.Field(Field(136, 80)),
                Range = scaling.IsUsable && range.Scaling == scaling ? range : null,
            };
            if (!scaling.IsUsable && !signal.IsAnnotations)
            {
                warnings.Add(
                    $"Channel {FileText.Quote(signal.Label)} has no usable range, so its values have no unit.");
                signal = signal with { Unit = "", Scaling = new Scaling(1, 0) };
            }

            signals[i] = signal;
            offset += (long)samples * SampleBytes;
            if (offset > Limits.RecordBytes)
            {
                throw new InputException(
                    _path,
                    $"has records above the limit of {Limits.RecordBytes >> 20} MiB; export it with shorter ones");
            }
        }

        return signals;
    }

    private long CountRecords(double stated, long dataBytes, List<string> warnings)
    {
        long whole = dataBytes / RecordBytes;
        if (whole == 0)
        {
            throw new InputException(_path, "is cut short before the end of its first record; copy it again");
        }

        if (stated < whole && DeviceFile.IsUnfinished(Identification))
        {
            // The device puts its records on the card first, and counts them afterwards.
            return whole;
        }

        if (!(stated >= 1))
        {
            warnings.Add(
                $"The file was never closed, so its header has no length; its {whole} whole records are used.");
            return whole;
        }

        if (stated > whole)
        {
            warnings.Add($"The file is cut short: {whole} of its {stated:F0} records are whole, and those are used.");
        }
        else if (stated < whole)
        {
            warnings.Add($"The file has room for {whole} records, but only the {stated:F0} in its header are used.");
        }

        return (long)Math.Min(stated, whole);
    }

    private byte[] Read(FileStream file, int count)
    {
        byte[] bytes = new byte[count];
        return file.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count ? bytes
            : throw new InputException(_path, "is cut short within its header; copy it again");
    }

    private int Integer(ReadOnlySpan<byte> field, string name, int least)
    {
        double value = Number(field);
        return double.IsInteger(value) && value >= least && value <= int.MaxValue
            ? (int)value
            : throw Damaged(field, name);
    }

    private InputException Damaged(ReadOnlySpan<byte> field, string name) =>
        new(_path, $"has a damaged header: its {name} reads {FileText.Quote(FileText.Field(field))}; export it again");
}
