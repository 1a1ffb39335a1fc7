using System.Text;

namespace EdgeEeg.Formats.Text;

/// <summary>The lines of a text file as bytes, whatever its byte-order mark and line ending.</summary>
/// <remarks>
/// UTF-16 and UTF-32 arrive as UTF-8, and no-break spaces as spaces. Other bytes are left for
/// <see cref="FileText.Decode"/>.
/// </remarks>
internal sealed class LineReader : IDisposable
{
    private const byte DosEndOfFile = 0x1A;
    private const int ErasedRunBytes = 32;

    private readonly string _path;
    private readonly Stream _stream;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _afterReturn;
    private bool _isErased;

    public LineReader(string path)
    {
        _path = path;
        byte[] head = InputFile.Head(path);
        Encoding encoding = EncodingOf(head);
        _stream = InputFile.Open(path);
        _stream.Position = head.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        if (encoding != Encoding.UTF8)
        {
            _stream = Encoding.CreateTranscodingStream(_stream, encoding, Encoding.UTF8);
        }
    }

    /// <summary>The file was made at its full size, and ends where a run of 0x00 or 0xFF begins.</summary>
    public bool EndsAtErasedBytes { get; init; }

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The file ended within the line last read.</summary>
    public bool IsUnterminated { get; private set; }

    /// <summary>Whether a file that starts so is text: next to none of it is control characters.</summary>
    public static bool IsText(byte[] head)
    {
        string text = EncodingOf(head).GetString(head).TrimEnd('\0', (char)DosEndOfFile);
        return text.Length > 0 && text.Count(c => c < ' ' && !char.IsWhiteSpace(c)) <= text.Length / 200;
    }

    /// <summary>The next line without its ending, valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (_afterReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _afterReturn = false;
            }

            int length = _buffer.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0)
            {
                line = NoBreakSpaces.Replace(_buffer.AsSpan(_start, length));
                _afterReturn = _buffer[_start + length] == '\r';
                _start += length + 1;
                Number++;
                return true;
            }

            if (!Refill())
            {
                // A recorder that loses power leaves the rest of its last block as zeros.
                line = NoBreakSpaces.Replace(_buffer.AsSpan(_start, _end - _start)).TrimEnd([(byte)0, DosEndOfFile]);
                _start = _end;
                IsUnterminated = true;
                Number += line.IsEmpty ? 0 : 1;
                return !line.IsEmpty;
            }
        }
    }

    /// <summary>The next line as text, or null at the end.</summary>
    public string? ReadText() => TryRead(out ReadOnlySpan<byte> line) ? FileText.Decode(line) : null;

    public void Dispose() => _stream.Dispose();

    private static Encoding EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    private bool Refill()
    {
        _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            if (_end >= Limits.LineBytes)
            {
                throw new InputException(
                    _path,
                    $"has more than the limit of {Limits.LineBytes >> 20} MiB in line {Number + 1}; " +
                    "save it with one sample a line");
            }

            Array.Resize(ref _buffer, _buffer.Length * 2);
        }

        int read = _isErased ? 0 : _stream.Read(_buffer.AsSpan(_end));
        _end += read;
        if (EndsAtErasedBytes)
        {
            EndAtRunOf(0x00);
            EndAtRunOf(0xFF);
        }

        return read > 0;
    }

    private void EndAtRunOf(byte erased)
    {
        Span<byte> run = stackalloc byte[ErasedRunBytes];
        run.Fill(erased);
        if (_buffer.AsSpan(0, _end).IndexOf(run) is >= 0 and var at)
        {
            (_end, _isErased) = (at, true);
        }
    }
}
