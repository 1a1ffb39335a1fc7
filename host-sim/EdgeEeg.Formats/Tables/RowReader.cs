using System.Buffers;
using System.Runtime.CompilerServices;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Tables;

/// <summary>Reads the rows of a table without allocating. Blank lines and comments are passed over.</summary>
/// <remarks>A line that is no row is forgiven only at the very end, where a cut or a total leaves one.</remarks>
internal sealed class RowReader(Table table) : IDisposable
{
    private const int MostFooterLines = 5;
    private static readonly SearchValues<byte> Blank = SearchValues.Create(" \t,;|\"\0"u8);

    private readonly LineReader _lines = new(table.Path);
    private readonly CellKind[] _kinds = table.Kinds;
    private readonly byte _separator = (byte)table.Dialect.Separator;
    private readonly string[] _texts = new string[table.Kinds.Length];
    private readonly byte[]?[] _textBytes = new byte[table.Kinds.Length][];
    private readonly byte _mark = (byte)table.Dialect.DecimalMark;
    private string? _problem;
    private int _footerLines;
    private long _blanks;

    /// <summary>The numbers and times of the row, by column. NaN where a cell has none.</summary>
    public double[] Values { get; } = new double[table.Kinds.Length];

    /// <summary>The rows read so far.</summary>
    public long Count { get; private set; }

    /// <summary>Blank lines that had rows after them.</summary>
    public long BlanksWithin { get; private set; }

    /// <summary>At the end: what was wrong with the lines after the last row, if there were any.</summary>
    public string? Warning => _problem == null ? null : $"The end of the file is left out, since it has {_problem}.";

    /// <summary>Is told the text of each row that holds only an event. Such rows are not read as samples.</summary>
    public Action<string>? OnEvent { get; set; }

    public string Text(int column) => _texts[column] ?? "";

    public bool Read()
    {
        while (_lines.TryRead(out ReadOnlySpan<byte> line))
        {
            if (_lines.Number < table.FirstLine)
            {
                continue;
            }

            if (!(line is [>= (byte)'-' and <= (byte)'9', ..]) && IsNoRow(line))
            {
                continue;
            }

            string? problem = Parse(line);
            if (problem == null && _problem == null)
            {
                if (table.EventColumn >= 0 && IsEvent())
                {
                    OnEvent?.Invoke(Text(table.EventColumn));
                    continue;
                }

                (Count, BlanksWithin) = (Count + 1, _blanks);
                return true;
            }

            _problem ??= problem;
            if (problem == null || ++_footerLines > MostFooterLines || Count == 0)
            {
                throw new InputException(table.Path, $"has {_problem}; correct that line, or export plain numbers");
            }
        }

        return false;
    }

    public void Dispose() => _lines.Dispose();

    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell) =>
        cell.Trim(" \t"u8) is [(byte)'"', .. var quoted, (byte)'"']
            ? quoted.Trim(" \t"u8)
            : cell.Trim(" \t"u8);

    /// <summary>The first column is the time, which an event has too.</summary>
    private bool IsEvent()
    {
        bool isEvent = Text(table.EventColumn).Length > 0;
        for (int column = 1; isEvent && column < _kinds.Length; column++)
        {
            isEvent = _kinds[column] != CellKind.Number || double.IsNaN(Values[column]);
        }

        return isEvent;
    }

    private bool IsNoRow(ReadOnlySpan<byte> line)
    {
        int first = line.IndexOfAnyExcept(Blank);
        if (first < 0)
        {
            // This is how pandas writes a missing value in a table of one column.
            bool isMissing = _kinds.Length == 1 && line.SequenceEqual("\"\""u8);
            _blanks += isMissing ? 0 : 1;
            return !isMissing;
        }

        return line[first] is (byte)'#' or (byte)'%' && !line[..first].Contains(_separator)
            && !Numbers.MeansMissing(FileText.Decode(Trim(line[..EndOfCell(line, 0)])));
    }

    /// <summary>Fills the values, or says what is wrong with the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? Parse(ReadOnlySpan<byte> line)
    {
        var (kinds, values, separator, mark) = (_kinds, Values, _separator, _mark);
        int at = 0;
        for (int column = 0; column < kinds.Length; column++)
        {
            if (kinds[column] == CellKind.Number && Numbers.Read(line, at, mark, out double value) is >= 0 and var end
                && (end == line.Length || line[end] == separator) && double.IsFinite(value))
            {
                (values[column], at) = (value, end + 1);
                continue;
            }

            while (separator == ' ' && at <= line.Length && (at == line.Length || line[at] is (byte)' ' or (byte)'\t'))
            {
                at++;
            }

            if (at > line.Length && kinds[column] != CellKind.Text)
            {
                return TooShort(column);
            }

            at = Math.Min(at, line.Length);
            end = EndOfCell(line, at);
            if (kinds[column] != CellKind.Unused && !Take(Trim(line[at..end]), column))
            {
                return Unreadable(line[at..end], column);
            }

            at = end + 1;
        }

        return at < line.Length && line[at..].ContainsAnyExcept(Blank) ? TooLong() : null;
    }

    private int EndOfCell(ReadOnlySpan<byte> line, int at)
    {
        bool isQuoted = false, mayQuote = line[at..].TrimStart((byte)' ') is [(byte)'"', ..];
        for (; at < line.Length; at++)
        {
            isQuoted ^= mayQuote && line[at] == '"';
            bool isMark = _separator == _mark && at + 1 < line.Length && char.IsAsciiDigit((char)line[at + 1]);
            if (!isQuoted && !isMark && (line[at] == _separator || (_separator == ' ' && line[at] == '\t')))
            {
                break;
            }
        }

        return at;
    }

    private bool Take(ReadOnlySpan<byte> cell, int column)
    {
        if (_kinds[column] == CellKind.Text)
        {
            if (!cell.SequenceEqual(_textBytes[column]))
            {
                _textBytes[column] = cell.ToArray();
                _texts[column] = FileText.Decode(cell).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
            }

            return true;
        }

        double? value = cell.IsEmpty ? double.NaN
            : _kinds[column] == CellKind.Clock ? ClockTime.Seconds(cell)
            : Numbers.Parse(cell, _mark) ?? ParseUnusual(cell);
        Values[column] = value is double number && double.IsFinite(number) ? number : double.NaN;
        return value != null;
    }

    private double? ParseUnusual(ReadOnlySpan<byte> cell)
    {
        if (cell.SequenceEqual("NaN"u8) || cell.SequenceEqual("nan"u8))
        {
            return double.NaN;
        }

        string text = FileText.Decode(cell).Trim();
        if (text.Length == 0 || Numbers.MeansMissing(text))
        {
            return double.NaN;
        }

        // The comma is a decimal mark within quotes, or after first rows that had whole numbers only.
        if (_mark == '.' && text.Contains(',') && table.Dialect.MayHaveCommas)
        {
            return Numbers.Parse(cell, (byte)',');
        }

        return text.Contains(_mark == '.' ? ',' : '.') ? null : Numbers.Parse(text);
    }

    private string TooShort(int cells) => $"only {cells} of the {_kinds.Length} columns in line {_lines.Number}";

    private string TooLong() => $"more than the {_kinds.Length} columns of its first rows in line {_lines.Number}";

    private string Unreadable(ReadOnlySpan<byte> cell, int column) =>
        $"{FileText.Quote(FileText.Decode(Trim(cell)))} in line {_lines.Number}, column {column + 1}, where the other rows have " +
        (_kinds[column] == CellKind.Clock ? "a time" : $"a number such as 1234{(char)_mark}5");
}
