using System.Buffers;
using System.Globalization;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.OpenBci;

/// <summary>The lines that a Cyton writes to its SD card, all in hexadecimal.</summary>
/// <remarks>
/// A row has a counter of 2 digits, 8 or 16 channels of 6, and now and then 3 accelerometer cells of 4. A line with
/// "%" names the number in the next. The footer comes when the file is full, and cuts the last row anywhere.
/// </remarks>
internal sealed class CardRows(string path) : IDisposable
{
    private const int CounterDigits = 2, SampleDigits = 6, MotionDigits = 4, MotionCells = 3, StampDigits = 8;
    private const int MostChannels = 16, MostTitleLines = 20, MostFooterLines = 100;

    private static readonly SearchValues<byte> Letters = SearchValues.Create("ABCDEFabcdef"u8);

    private readonly LineReader _lines = new(path) { EndsAtErasedBytes = true };
    private readonly int[] _counts = new int[MostChannels];
    private bool _isStampNext;
    private uint? _firstStamp;
    private long _brokenLine;

    /// <summary>8 or 16, from the first row on.</summary>
    public int Channels { get; private set; }

    public int Counter { get; private set; }

    public ReadOnlySpan<int> Counts => _counts.AsSpan(0, Channels);

    /// <summary>Whether the stream was stopped or started just before this row, which resets the counter.</summary>
    public bool FollowsStamp => _firstStamp != null;

    /// <summary>From the first to the last stamp before this row; the board swaps START and STOP.</summary>
    public double PauseSeconds { get; private set; }

    /// <summary>Whether a row so far had a letter, which no decimal table has.</summary>
    public bool HasLetters { get; private set; }

    /// <summary>At the end: the footer's lines, if there is one.</summary>
    public List<string> Footer { get; } = [];

    /// <summary>At the end: the last line, if it was no whole row and no footer explains that; otherwise 0.</summary>
    public long CutLine => Footer.Count == 0 ? _brokenLine : 0;

    public bool Read()
    {
        (_firstStamp, PauseSeconds) = (null, 0);
        while (_lines.TryRead(out ReadOnlySpan<byte> line) && (Channels > 0 || _lines.Number <= MostTitleLines))
        {
            line = line.Trim(" \t,;\"\0"u8);
            if (Channels > 0 && (line.IndexOf("%SamplingFreq"u8) >= 0 || line.IndexOf("%Total time"u8) >= 0))
            {
                ReadFooter(FileText.Decode(line));
                return false;
            }

            if (line.IsEmpty || TakeStamp(line))
            {
                continue;
            }

            if (_brokenLine > 0)
            {
                throw new InputException(
                    path,
                    $"is a Cyton's SD-card file, but line {_brokenLine} is not a counter and {Channels} channels in " +
                    "hexadecimal; copy it from the card again, without a spreadsheet, or remove that line");
            }

            if (TakeRow(line))
            {
                return true;
            }

            _brokenLine = Channels > 0 ? _lines.Number : 0;
        }

        return false;
    }

    public void Dispose() => _lines.Dispose();

    private static bool IsHex(ReadOnlySpan<byte> cell, int digits, out uint value) =>
        uint.TryParse(cell, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value)
        && cell.Length == digits;

    private bool TakeStamp(ReadOnlySpan<byte> line)
    {
        bool isExpected = _isStampNext;
        _isStampNext = line[0] == '%';
        if (isExpected && IsHex(line, StampDigits, out uint milliseconds))
        {
            _firstStamp ??= milliseconds;
            PauseSeconds = unchecked(milliseconds - _firstStamp.Value) / 1000.0;
            return true;
        }

        return line[0] is (byte)'%' or (byte)'#';
    }

    private bool TakeRow(ReadOnlySpan<byte> line)
    {
        int cells = 0, channels = 0;
        foreach (Range range in line.SplitAny(",;\t"u8))
        {
            ReadOnlySpan<byte> cell = line[range].Trim(" \""u8);
            if (cells == 0 && IsHex(cell, CounterDigits, out uint value))
            {
                Counter = (int)value;
            }
            else if (cells == channels + 1 && channels < MostChannels && IsHex(cell, SampleDigits, out value))
            {
                _counts[channels++] = (int)(value << 8) >> 8;
            }
            else if (channels == 0 || !IsHex(cell, MotionDigits, out _))
            {
                return false;
            }

            cells++;
        }

        if (cells - 1 - channels > MotionCells || (Channels > 0 ? channels != Channels : channels is not (8 or 16)))
        {
            return false;
        }

        Channels = channels;
        HasLetters = HasLetters || line.ContainsAny(Letters);
        return true;
    }

    private void ReadFooter(string first)
    {
        Footer.Add(first);
        while (Footer.Count < MostFooterLines && _lines.ReadText() is string line)
        {
            Footer.AddRange(line.Trim(' ', '\t', ',', ';', '"', '\0') is { Length: > 0 } said ? [said] : []);
        }
    }
}
