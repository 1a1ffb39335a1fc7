using System.IO.Compression;
using EdgeEeg.Formats;
using nietras.SeparatedValues;

namespace EdgeEeg.Training;

/// <summary>A small table, plain or gzipped, in any of the ways that spreadsheets save one.</summary>
internal static class CsvFile
{
    private const int MaxBytes = 64 << 20;
    private const char DosEndOfFile = '\x1A';
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>
    /// The rows that have content, with trimmed cells. Titles and comments above the header are passed over.
    /// </summary>
    public static List<(int Line, string[] Cells)> Read(string path, int fewestColumns = 4)
    {
        string[] lines = ReadText(path).TrimEnd('\0', DosEndOfFile).ReplaceLineEndings("\n").Split('\n');
        int header =
            Math.Max(0, Array.FindIndex(lines, line => !line.StartsWith('#') && IsHeader(line, fewestColumns)));
        char separator = Separators.MaxBy(candidate => lines[header].Count(c => c == candidate));
        using SepReader csv = Sep.New(separator)
            .Reader(options =>
                options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .FromText(string.Join('\n', lines[header..]));
        var rows = new List<(int, string[])>();
        foreach (SepReader.Row row in csv)
        {
            string[] cells = new string[row.ColCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].Span.Trim().ToString();
            }

            if (cells.Any(cell => cell.Length > 0) && !IsComment(cells[0]))
            {
                rows.Add((header + row.LineNumberFrom, cells));
            }
        }

        return rows;
    }

    /// <summary>A spreadsheet's error, such as #VALUE!, stands in a row of data and must not hide it.</summary>
    private static bool IsComment(string cell) =>
        cell.StartsWith('#') && cell is not ("#N/A" or [_, >= 'A' and <= 'Z', >= 'A' and <= 'Z', .., '!' or '?']);

    private static bool IsHeader(string line, int columns) =>
        line.Split(Separators).Count(cell => cell.Any(char.IsLetter)) >= columns;

    private static string ReadText(string path)
    {
        bool packed = InputFile.Head(path) is [0x1F, 0x8B, ..];
        using FileStream file = InputFile.Open(path);
        using MemoryStream bytes = packed ? Unzip(path, file) : Load(path, file);
        ReplaceWindowsSpaces(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        bytes.Position = 0;
        using var reader = new StreamReader(bytes);
        return reader.ReadToEnd().Replace('\u00A0', ' ').Replace('\u202F', ' ');
    }

    /// <summary>Windows-1252's no-break space, which in UTF-8 never follows an ASCII byte.</summary>
    private static void ReplaceWindowsSpaces(Span<byte> text)
    {
        bool isWide = text is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..];
        for (int at = 0; !isWide && at < text.Length; at++)
        {
            text[at] = text[at] == 0xA0 && (at == 0 || text[at - 1] < 0x80) ? (byte)' ' : text[at];
        }
    }

    private static MemoryStream Load(string path, Stream source)
    {
        var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = source.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > MaxBytes)
            {
                throw new InputException(
                    path, $"holds more than the {MaxBytes >> 20} MiB that a table may have; split it");
            }
        }

        return bytes;
    }

    private static MemoryStream Unzip(string path, FileStream file)
    {
        const string Problem = "is damaged or cut short; copy it again";
        try
        {
            using var zip = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
            MemoryStream text = Load(path, zip);

            // GZipStream ends quietly where a file is cut, but a whole file ends in the length of its text.
            byte[] end = new byte[sizeof(int)];
            file.Position = Math.Max(0, file.Length - end.Length);
            return file.Read(end) == end.Length && BitConverter.ToInt32(end) == text.Length
                ? text
                : throw new InputException(path, Problem);
        }
        catch (InvalidDataException error)
        {
            throw new InputException(path, Problem, error);
        }
    }
}
