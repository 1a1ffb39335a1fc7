using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace EdgeEeg.Tests.Formats;

/// <summary>A BrainVision recording at 250 Hz, whose stored numbers are <see cref="Stored"/>.</summary>
/// <param name="Format">A BinaryFormat, or "ASCII".</param>
internal sealed record VisionBuilder(string Format = "INT_16", bool IsVectorized = false)
{
    public int Samples { get; init; } = 1000;

    public string[] Channels { get; init; } = ["C3,,0.5,µV", @"a\1b,,0.001,mV", "O1,,,"];

    public string[] Markers { get; init; } =
        ["New Segment,,1,1,0,20240301225500250000", "Stimulus,S  1,251,1,0", @"Comment,tür\1 zu,501,125,0"];

    /// <summary>More lines for [Common Infos].</summary>
    public string Common { get; init; } = "";

    public string Comment { get; init; } = "";

    public bool IsBigEndian { get; init; }

    public char DecimalMark { get; init; } = '.';

    public Encoding Encoding { get; init; } = new UTF8Encoding(false);

    public string Stem { get; init; } = "a";

    public double Stored(int channel, int sample) =>
        (((sample * 37) + (channel * 1001)) % 2000) + Format switch
        {
            "UINT_16" => 40_000,
            "INT_16" => -1000,
            "INT_32" => -100_000,
            _ => -1000.25,
        };

    public byte[] Header() => Encoding.GetBytes($"""
        Brain Vision Data Exchange Header File Version 1.0
        ; A remark

        [Common Infos]
        Codepage={(Encoding is UTF8Encoding ? "UTF-8" : "ANSI")}
        DataFile={Stem}.eeg
        MarkerFile={Stem}.vmrk
        DataFormat={(Format == "ASCII" ? "ASCII" : "BINARY")}
        DataOrientation={(IsVectorized ? "VECTORIZED" : "MULTIPLEXED")}
        NumberOfChannels={Channels.Length}
        SamplingInterval=4000
        {Common}

        {(Format == "ASCII" ? TextSection : BinarySection)}

        [Channel Infos]
        {Numbered("Ch", Channels)}

        [Comment]
        {Comment}

        """.ReplaceLineEndings("\r\n"));

    public byte[] MarkerFile() => Encoding.GetBytes(
        $"Brain Vision Data Exchange Marker File, Version 1.0\n\n[Marker Infos]\n{Numbered("Mk", Markers)}\n");

    public byte[] Signal()
    {
        IEnumerable<int> channels = Enumerable.Range(0, Channels.Length), samples = Enumerable.Range(0, Samples);
        IEnumerable<IEnumerable<double>> rows = IsVectorized
            ? channels.Select(channel => samples.Select(sample => Stored(channel, sample)))
            : samples.Select(sample => channels.Select(channel => Stored(channel, sample)));
        return Format != "ASCII" ? [.. rows.SelectMany(row => row).SelectMany(Bytes)]
            : Encoding.ASCII.GetBytes((IsVectorized ? "" : "names\r\n") + string.Concat(rows.Select(row =>
                (IsVectorized ? "name " : "")
                + string.Join(' ', row.Select(value => value.ToString(CultureInfo.InvariantCulture)))
                    .Replace('.', DecimalMark) + "\r\n")));
    }

    public string Save(string header)
    {
        File.WriteAllBytes(header, Header());
        File.WriteAllBytes(Path.ChangeExtension(header, ".vmrk"), MarkerFile());
        File.WriteAllBytes(Path.ChangeExtension(header, ".eeg"), Signal());
        return header;
    }

    private string TextSection => $"[ASCII Infos]\nDecimalSymbol={DecimalMark}\n"
        + (IsVectorized ? "SkipLines=0\nSkipColumns=1" : "SkipLines=1\nSkipColumns=0");

    private string BinarySection =>
        $"[Binary Infos]\nBinaryFormat={Format}" + (IsBigEndian ? "\nUseBigEndianOrder=YES" : "");

    private static string Numbered(string key, string[] values) =>
        string.Join('\n', values.Select((value, i) => Invariant($"{key}{i + 1}={value}")));

    private IEnumerable<byte> Bytes(double value)
    {
        byte[] bytes = Format switch
        {
            "INT_16" or "UINT_16" => BitConverter.GetBytes((ushort)(int)value),
            "INT_32" => BitConverter.GetBytes((int)value),
            "IEEE_FLOAT_32" => BitConverter.GetBytes((float)value),
            _ => BitConverter.GetBytes(value),
        };
        return IsBigEndian ? Enumerable.Reverse(bytes) : bytes;
    }
}
