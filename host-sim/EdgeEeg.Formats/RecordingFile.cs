using System.Text;
using EdgeEeg.Formats.Biopac;
using EdgeEeg.Formats.BrainVision;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Stellate;
using EdgeEeg.Formats.Tables;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats;

/// <summary>Opens a recording with the reader that its content calls for.</summary>
/// <remarks>Names matter only to pair Stellate's two files, since a .sig has no header.</remarks>
[Experimental("EDGEEEG001")]
public static class RecordingFile
{
    public static Recording Open(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        byte[] head = InputFile.Head(path);
        Recording recording = EdfHeader.Matches(head) ? EdfReader.Open(path)
            : StsHeader.Matches(head) ? new StellateReader(path, path, Neighbours.WithEnding(path, ".sig")).Read()
            : IsBareRecords(path, head) ? OpenBareRecords(path)
            : VisionFiles.HeaderOf(path, head) is string header ? VisionReader.Open(path, header)
            : OtherFormats.Describe(path, head) is string format ? throw new InputException(path, format)
            : AcqHeader.Identify(head) is var (revision, isBigEndian) ? AcqReader.Open(path, revision, isBigEndian)
            : LineReader.IsText(head) ? OpenText(path, options)
            : throw Unknown(path, head);

        Limits.CheckChannels(path, recording.Channels.Count);
        Limits.CheckSeconds(path, recording.DurationSeconds);
        if (options.RateHz is double rateHz
            && !recording.Channels.Any(channel => Math.Abs(channel.RateHz - rateHz) < 1e-6))
        {
            return recording with
            {
                Warnings = [.. recording.Warnings, "The file states its rate, so --rate is ignored."]
            };
        }

        return recording;
    }

    public static bool IsText(string path) =>
        InputFile.Head(path) is var head && !EdfHeader.Matches(head) && !IsBareRecords(path, head)
            && !VisionText.IsHeader(head) && !VisionText.IsMarkers(head) && LineReader.IsText(head);

    private static Recording OpenText(string path, ReadOptions options)
    {
        if (SideFiles.Describe(path, options) is string problem)
        {
            throw new InputException(path, problem);
        }

        Recording table = TextRecording.Open(path, options);
        return SideFiles.Describe(table) is string slow ? throw new InputException(path, slow) : table;
    }

    /// <summary>Samples can pass for any format that has no magic number, so here the name decides.</summary>
    private static bool IsBareRecords(string path, byte[] head) =>
        Path.GetExtension(path).Equals(".sig", StringComparison.OrdinalIgnoreCase)
        && (Neighbours.WithEnding(path, ".sts") != null || (!Ascii.IsValid(head) && AcqHeader.Identify(head) == null));

    private static Recording OpenBareRecords(string path) =>
        Neighbours.WithEnding(path, ".sts") is not string status
            ? throw new InputException(
                path, $"cannot be read without its Stellate status file; put {Path.GetFileNameWithoutExtension(path)}.sts beside it")
            : StsHeader.Matches(InputFile.Head(status)) ? new StellateReader(path, status, path).Read()
            : throw new InputException(status, "is not a Stellate Harmonie status file; copy it again");

    private static InputException Unknown(string path, byte[] head) => new(path, head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "is a workbook or an archive; save it as CSV, or unpack it",
        [0x1F, 0x8B, ..] => "is compressed with gzip; unpack it first",
        _ when VisionFiles.Ends(path, ".eeg") => "cannot be read alone; if it is BrainVision, put its .vhdr beside it",
        _ => "is not in a format that can be read; give EDF, BDF, BrainVision, AcqKnowledge, Stellate, OpenBCI or CSV",
    });
}
