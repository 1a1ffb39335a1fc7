using EdgeEeg.Formats.Biopac;
using EdgeEeg.Formats.OpenBci;

namespace EdgeEeg.Formats.Tables;

/// <summary>Opens a text file of samples with the reader that its layout calls for.</summary>
internal static class TextRecording
{
    public static Recording Open(string path, ReadOptions options)
    {
        if (AcqTextReader.TryOpen(path, options) is { } exported)
        {
            return exported;
        }

        var layout = new TableLayout(path);
        return OpenBciReader.Matches(layout)
            ? new OpenBciReader(path, layout).Read(options)
            : new CsvReader(path, layout, options).Read();
    }
}
