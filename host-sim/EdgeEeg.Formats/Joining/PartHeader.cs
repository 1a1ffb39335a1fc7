using System.Text;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Formats.Joining;

/// <summary>What the beginning of a device's file tells of its place among others.</summary>
/// <param name="Name">Its recording and part.</param>
/// <param name="Device">Null in files of the first release.</param>
/// <param name="Subject">Null if none was given.</param>
/// <param name="Channels">The labels and inputs, to be compared.</param>
/// <param name="Start">Null if the clock was not set.</param>
/// <param name="Seconds">Its length.</param>
internal sealed record PartHeader(
    PartName Name, string? Device, string? Subject, string Channels, DateTime? Start, double Seconds)
{
    /// <summary>Markers that waited for the card may take the room of the first records.</summary>
    private const int RecordsWithResumeNote = 8;

    /// <summary>Looks into a file without making it an input.</summary>
    /// <param name="path">Any file.</param>
    /// <param name="part">Null unless it is the device's own.</param>
    /// <returns>False for a .bdf file that cannot be read.</returns>
    public static bool TryRead(string path, out PartHeader? part)
    {
        PartHeader? read = null;
        bool isReadable = !path.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase) || FileGuard.Recognises(path, _ =>
        {
            read = Read(path);
            return true;
        });
        part = read;
        return isReadable;
    }

    private static PartHeader? Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        var header = new EdfHeader(path, file, []);
        if (DeviceFile.Of(header) is not { } device)
        {
            return null;
        }

        return new PartHeader(
            PartName.Of(path) ?? PartName.OfDeviceFile(path, IsResumed(header, file)),
            device.Name,
            header.Subject,
            device.Inputs + string.Join('\n', header.Signals.Select(signal => signal.Label)),
            DeviceFile.IsDated(header.Start) ? header.Start : null,
            header.Records * header.RecordSeconds);
    }

    private static bool IsResumed(EdfHeader header, FileStream file)
    {
        long bytes = Math.Min(Math.Min(header.Records, RecordsWithResumeNote) * header.RecordBytes, Limits.RecordBytes);
        byte[] records = new byte[bytes];
        file.ReadExactly(records);
        return new[] { DeviceFile.AfterPowerCutText, DeviceFile.AfterCardFaultText }
            .Any(text => records.AsSpan().IndexOf(Encoding.ASCII.GetBytes((char)EdfAnnotations.Separator + text)) >= 0);
    }
}
