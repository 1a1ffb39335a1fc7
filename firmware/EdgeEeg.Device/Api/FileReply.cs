using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>Sends a file as it was when it was opened, or one range of it (RFC 9110, sections 13 and 14).</summary>
/// <remarks>
/// A recording changes only in its length and in its header's first part. Both are read once, and make the tag as well
/// as the reply, so one tag never stands for two contents.
/// </remarks>
/// <param name="recording">The name of the file, if it is a recording's part.</param>
internal sealed class FileReply(IExchange exchange, ICardFile file, string? recording, DownloadWatch watch)
{
    private const int PieceBytes = 2048;
    private const int FnvPrime = 16_777_619;

    /// <summary>Beyond any file, since FAT32 ends at 4 GB.</summary>
    private const long Endless = 1L << 40;

    private readonly long _length = file.Length;
    private readonly byte[] _head = new byte[BdfHeader.FirstPartBytes];
    private readonly byte[] _piece = new byte[PieceBytes];
    private long _first;
    private long _end;
    private long _sentUntil;
    private bool _isEnding;

    public void Send(string type)
    {
        string tag = ReadHead(), wanted = exchange.Header("If-Match") ?? "*";
        if (recording != null)
        {
            exchange.SetHeader("ETag", tag);
        }

        if (wanted != "*" && wanted.IndexOf(tag) < 0)
        {
            throw new Refusal(Refusal.Changed, "The file has changed; download it from the start.");
        }

        // A date in If-Range never matches, as the card's clock cannot be trusted.
        _end = _length;
        bool partial = (exchange.Header("If-Range") ?? tag).Trim(' ') == tag && ApplyRange();
        exchange.SetHeader("Accept-Ranges", "bytes");
        if (recording != null)
        {
            exchange.SetHeader(
                "Content-Disposition", "attachment; filename=\"" + BdfHeader.SaveAs(_head, recording) + "\"");
        }

        exchange.Begin(partial ? 206 : 200, type, _end - _first);
        Stream();
    }

    /// <returns>Whether the client now has the whole file.</returns>
    public bool NoteSent(long key) => watch.NoteSent(key, _first, _sentUntil, _length);

    /// <summary>Call it when all that follows from the reply has been noted, or it has failed.</summary>
    public void End()
    {
        if (_isEnding)
        {
            watch.EndEnding();
        }
    }

    /// <summary>Digits, however many; negative for anything else.</summary>
    private static long Position(string text)
    {
        long position = Texts.IsDigits(text) ? Texts.Number("0" + text.TrimStart('0')) : -1;
        return position == Texts.NotANumber ? Endless : position;
    }

    private static int Hash(int hash, byte[] bytes, int count)
    {
        for (int at = 0; at < count; at++)
        {
            hash = (hash ^ bytes[at]) * FnvPrime;
        }

        return hash;
    }

    /// <returns>The file's tag.</returns>
    private string ReadHead()
    {
        int sampleBytes = 0;
        if (file.Read(0, _head, 0, _head.Length) == _head.Length && BdfHeader.ShapeOf(_head) is BdfShape shape)
        {
            if (!BdfHeader.IsEnded(_head))
            {
                // The recorder may be between a commit and the header, or past the next one.
                BdfHeader.SetCount(_head, shape.WholeRecords(_length));
            }

            // The first samples tell apart two undated files of one name and length, as on two cards.
            sampleBytes = _length > shape.HeaderBytes ? file.Read(shape.HeaderBytes, _piece, 0, _head.Length) : 0;
        }

        int hash = Hash(Hash(0, _head, _head.Length), _piece, sampleBytes) & int.MaxValue;
        return "\"" + _length.ToString() + "-" + hash.ToString() + "\"";
    }

    /// <summary>Narrows the span to the request's one range. Any other Range is ignored, as the RFC allows.</summary>
    private bool ApplyRange()
    {
        string range = (exchange.Header("Range") ?? "").ToLower();
        string[] ends = Texts.Begins(range, "bytes=") ? range.Substring(6).Trim(' ').Split('-') : new string[0];
        if (ends.Length != 2 || range.IndexOf(',') >= 0)
        {
            return false;
        }

        long to = ends[1].Length == 0 ? _length : Position(ends[1]);
        bool suffix = ends[0].Length == 0 && ends[1].Length > 0 && to >= 0;
        _first = !suffix ? Position(ends[0]) : to < _length ? _length - to : 0;
        _end = suffix || to >= _length ? _length : to + 1;
        bool inside = _first >= 0 && _first < _end;
        exchange.SetHeader(
            "Content-Range",
            "bytes " + (inside ? _first.ToString() + "-" + (_end - 1).ToString() : "*") + "/" + _length.ToString());
        return inside ? true : throw new Refusal(Refusal.BadRange, "The range is not within the file.");
    }

    private void Stream()
    {
        try
        {
            long position = _first;
            for (int count = 1; position < _end && count > 0; position += count)
            {
                count = file.Read(
                    position, _piece, 0, _end - position < PieceBytes ? (int)(_end - position) : PieceBytes);
                if (position < _head.Length)
                {
                    System.Array.Copy(_head, (int)position, _piece, 0, _head.Length - (int)position);
                }

                if (position + count >= _end && recording != null)
                {
                    _isEnding = true;
                    watch.BeginEnding();
                }

                exchange.Write(_piece, 0, count);
                _sentUntil = position + count;
            }
        }
        catch (CardException)
        {
            // The status line has gone. The client finds the body shorter than its stated length.
        }
    }
}
