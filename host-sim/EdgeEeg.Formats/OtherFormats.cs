using System.Text;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats;

/// <summary>Formats that are known but not read, so that a refusal can name them and a way to convert them.</summary>
internal static partial class OtherFormats
{
    private const string FromItsProgram = "export it as EDF from the program that recorded it";
    private const string AsTable = "save its samples as CSV, with a column for each channel";

    /// <summary>The rest of the refusal's sentence, or null if the file is of none of these formats.</summary>
    public static string? Describe(string path, byte[] head)
    {
        string start = Encoding.Latin1.GetString(head), ending = Path.GetExtension(path).ToLowerInvariant();
        var format = LineReader.IsText(head) ? OfText(start, ending)
            : BySignature(start, ending) ?? ByName(path, ending);
        return format is var (name, wayOut) ? $"is {name}, which cannot be read; {wayOut}" : null;
    }

    private static (string Name, string WayOut)? BySignature(string start, string ending)
    {
        bool Starts(params string[] signatures) =>
            signatures.Any(signature => start.StartsWith(signature, StringComparison.Ordinal));

        return Starts("MATLAB ") && ending == ".set" ? ("an EEGLAB dataset", WithMne("eeglab", ".set"))
            : Starts("MATLAB ") ? ("a MATLAB file", AsTable + ", with writematrix")
            : Starts("\0\0\0\x64\0\0\0\x1F") ? ("a FIF file", WithMne("fif", ".fif"))
            : Starts("XDF:") ? ("an XDF file of Lab Streaming Layer", "export its EEG stream as EDF, with MNELAB")
            : Starts("GDF ") ? ("a GDF file", WithMne("gdf", ".gdf"))
            : Starts("Version 3.0") ? ("a Neuroscan CNT file", WithMne("cnt", ".cnt"))
            : Starts("RIFF", "RF64") && ending == ".cnt" ? ("an ANT Neuro CNT file", WithMne("ant", ".cnt"))
            : Starts("\u0089HDF") && ending == ".nwb" ? ("an NWB file", AsTable + ", with PyNWB")
            : Starts("\u0089HDF") ? ("an HDF5 file", AsTable)
            : Starts("\u0093NUMPY") || ending == ".npz" ? ("a NumPy array", AsTable + ", with numpy.savetxt")
            : Starts("PAR1") ? ("a Parquet table", AsTable)
            : Starts("EEG-1", "EEG-2", "QI-403A", "DAE-2100") ? ("a Nihon Kohden file", WithMne("nihon", ".EEG"))
            : Starts("* MICROMED") ? ("a Micromed file", FromItsProgram)
            : Starts("Embla data file") ? ("an Embla file", FromItsProgram)
            : null;
    }

    /// <summary>Bare samples have no signature.</summary>
    private static (string Name, string WayOut)? ByName(string path, string ending)
    {
        bool Beside(string other) => Neighbours.WithEnding(path, other) != null;

        return ending switch
        {
            ".set" or ".fdt" => ("part of an EEGLAB dataset", WithMne("eeglab", ".set")),
            ".gz" when path.EndsWith(".fif.gz", StringComparison.OrdinalIgnoreCase) =>
                ("a FIF file", WithMne("fif", ".fif.gz")),
            ".cnt" => ("a Neuroscan CNT file", WithMne("cnt", ".cnt")),
            ".cdt" => Curry,
            ".dat" when Beside(".dap") => Curry,
            ".dat" when Beside(".lay") => Persyst,
            ".dat" when Beside(".hea") => Wfdb,
            ".bin" or ".mff" when Path.GetFullPath(path).Contains(".mff", StringComparison.OrdinalIgnoreCase) =>
                ("part of an EGI MFF recording", WithMne("egi", ".mff")),
            ".trc" => ("a Micromed file", FromItsProgram),
            ".e" => ("a Nicolet file", FromItsProgram),
            ".erd" => ("a Natus XLTEK file", FromItsProgram),
            _ => null,
        };
    }

    private static (string Name, string WayOut)? OfText(string start, string ending) => ending switch
    {
        ".hea" when WfdbHeader().IsMatch(start) => Wfdb,
        ".lay" when start.Contains("[FileInfo]", StringComparison.OrdinalIgnoreCase) => Persyst,
        ".dap" or ".dpa" or ".dpo" or ".rs3" or ".cef" or ".ceo" => Curry,
        _ => null,
    };

    private static (string, string) Curry => ("part of a Curry recording", WithMne("curry", ".cdt"));

    private static (string, string) Persyst => ("part of a Persyst recording", WithMne("persyst", ".lay"));

    private static (string, string) Wfdb => ("part of a WFDB record", "convert it to EDF with WFDB's mit2edf");

    /// <summary>MNE's export to EDF fails on some subjects' details, and can lose the unit.</summary>
    private static string WithMne(string reader, string ending) =>
        $"convert it in Python with mne.io.read_raw_{reader}(\"NAME{ending}\", preload=True).export(\"NAME.vhdr\")";

    [GeneratedRegex(@"^[\w/-]+ +[0-9]+\b", RegexOptions.Multiline)]
    private static partial Regex WfdbHeader();
}
