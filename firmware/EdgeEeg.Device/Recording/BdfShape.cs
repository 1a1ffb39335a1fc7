using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>The sizes of one file. Header and records are whole sectors, so no write touches an earlier one.</summary>
internal sealed class BdfShape(int headerBytes, int recordBytes)
{
    public const int SectorBytes = 512;

    /// <summary>The header has a part of this size for the file, and one for each signal.</summary>
    public const int HeaderPartBytes = 256;

    /// <summary>A record is whole samples as well as whole sectors.</summary>
    private const int RecordStepBytes = Bdf.SampleBytes * SectorBytes;

    /// <summary>What format 1 has. It holds a record's stamp, its gaps and the end, or the longest marker.</summary>
    private const int LeastAnnotationBytes = 288;

    /// <summary>The default layout's, which is the only one in format 1.</summary>
    public static BdfShape FormatOne => new(4608, 12_288);

    public int HeaderBytes => headerBytes;

    public int RecordBytes => recordBytes;

    /// <summary>The channels, then one annotation signal or, to fill the header's last sector, two.</summary>
    public int Signals => (headerBytes / HeaderPartBytes) - 1;

    public static BdfShape Of(ChannelLayout layout)
    {
        if (LayoutSetting.IsDefault(layout))
        {
            return FormatOne;
        }

        // An event's annotation may name every channel.
        int annotations = LeastAnnotationBytes + LayoutSetting.Labels(layout, layout.All, " ").Length;
        return new BdfShape(
            RoundUp(HeaderPartBytes * (layout.Count + 2), SectorBytes),
            RoundUp((layout.Count * Bdf.ChannelBytes) + annotations, RecordStepBytes));
    }

    public long Position(int record) => headerBytes + ((long)record * recordBytes);

    public int WholeRecords(long fileBytes) =>
        fileBytes < headerBytes ? 0 : (int)((fileBytes - headerBytes) / recordBytes);

    /// <summary>Of the first annotation signal. A second has one sample, which stays empty.</summary>
    public int AnnotationBytes(int channels) =>
        recordBytes - (channels * Bdf.ChannelBytes) - ((Signals - channels - 1) * Bdf.SampleBytes);

    private static int RoundUp(int bytes, int step) => (bytes + step - 1) / step * step;
}
