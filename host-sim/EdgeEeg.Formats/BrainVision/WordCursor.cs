namespace EdgeEeg.Formats.BrainVision;

/// <summary>Reads the words of a text file from some byte on. One line can hold a whole night.</summary>
/// <param name="file">May be shared with other cursors.</param>
/// <param name="position">The first byte to read.</param>
/// <param name="commasSeparate">Whether a comma ends a word, as blanks and semicolons do.</param>
internal sealed class WordCursor(FileStream file, long position, bool commasSeparate)
{
    private const int EndOfFile = -1;

    private readonly byte[] _buffer = new byte[4096];
    private readonly byte[] _word = new byte[Text.Numbers.LongestCell];
    private long _bufferFirst = position;
    private int _at;
    private int _end;

    public long Position => _bufferFirst + _at;

    public bool IsAtEnd => Peek() == EndOfFile;

    /// <summary>The next word of this line, or nothing at its end. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> Word()
    {
        while (Separates(Peek()))
        {
            _at++;
        }

        int length = 0;
        for (int next = Peek(); !Separates(next) && !EndsLine(next); next = Peek())
        {
            // What is too long for a number must not pass for one.
            _word[Math.Min(length, _word.Length - 1)] = length < _word.Length ? (byte)next : (byte)'?';
            length = Math.Min(length + 1, _word.Length);
            _at++;
        }

        return _word.AsSpan(0, length);
    }

    /// <summary>Passes over the rest of this line and its ending.</summary>
    public void NextLine()
    {
        while (!EndsLine(Peek()))
        {
            _at++;
        }

        Pass('\r');
        Pass('\n');
    }

    private static bool EndsLine(int code) => code is '\r' or '\n' or EndOfFile;

    private bool Separates(int code) => code is ' ' or '\t' or ';' or 0x1A || (commasSeparate && code == ',');

    private void Pass(char code)
    {
        if (Peek() == code)
        {
            _at++;
        }
    }

    private int Peek()
    {
        if (_at == _end)
        {
            file.Position = _bufferFirst += _end;
            (_at, _end) = (0, file.Read(_buffer));
        }

        return _at < _end ? _buffer[_at] : EndOfFile;
    }
}
