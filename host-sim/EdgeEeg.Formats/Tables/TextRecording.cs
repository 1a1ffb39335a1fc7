using EdgeEeg.Formats.Biopac;
using EdgeEeg.Formats.Headsets;
using EdgeEeg.Formats.OpenBci;

namespace EdgeEeg.Formats.Tables;

/// <summary>Opens a text file of samples with the reader that its layout calls for.</summary>
internal static class TextRecording
{
    public static Recording Open(string path, ReadOptions options)
    {
        // These have first lines that no table has.
        if ((AcqTextReader.TryOpen(path, options) ?? EmotivReader.TryOpen(path, options)
            ?? CardReader.TryOpen(path, options)) is { } recording)
        {
            return recording;
        }

        var layout = new TableLayout(path);
        return OpenBciReader.Matches(layout) ? new OpenBciReader(path, layout).Read(options)
            : MindMonitor.Matches(layout) ? MindMonitor.Read(path, layout, options)
            : EmotivReader.TryOpen(path, layout, options)
                ?? new BrainFlowReader(path, layout, options).TryRead()
                ?? new CsvReader(path, layout, options).Read();
    }
}
