using System.Globalization;
using System.Net.Sockets;
using System.Text;
using EdgeEeg.StandIns;

namespace System.Net;

/// <summary>Lines are those of System.Net.Http 1.5.210, System.Net.HttpListenerRequest.cs.</summary>
internal sealed class HttpListenerRequest(TcpConnection connection)
{
    // System.Net.HttpListener.cs:194.
    private const int MostHeaderCharacters = 4096;

    // What the core spends on a status; each request is taken to cost that.
    private const int InstructionsPerRequest = 900_000;

    /// <summary>Null, like <see cref="RawUrl"/>, if the client went before its first line (:130).</summary>
    public string HttpMethod { get; private set; } = null!;

    /// <summary>As it was sent (:152).</summary>
    public string RawUrl { get; private set; } = null!;

    public long ContentLength64 { get; private set; } = -1;

    public WebHeaderCollection Headers { get; } = new();

    public RequestStream InputStream { get; } = new(connection);

    public void Parse()
    {
        string[] words;
        try
        {
            words = InputStream.ReadLine().Trim().Split(' ');
        }
        catch (SocketException)
        {
            return;
        }

        // :145 and :166.
        if (words.Length < 3 || words[2].ToUpperInvariant() is not ("HTTP/1.1" or "HTTP/1.0"))
        {
            throw new ProtocolViolationException("That is no request of HTTP 1.");
        }

        (HttpMethod, RawUrl) = (words[0], words[1]);
        int characters = 0;
        for (string line; (line = InputStream.ReadHeader()) != "";)
        {
            // :178 and :184.
            characters += line.Length;
            if (characters > MostHeaderCharacters || line.Split(':', 2) is not [string name, string value])
            {
                throw new ProtocolViolationException("The headers are too long, or one has no colon.");
            }

            Headers.AddUnchecked(name.Trim(), value.Trim());
        }

        Esp32Module.Current.Compute(InstructionsPerRequest);

        // It is read into 32 bits, and may be negative (:238).
        if (Headers["Content-Length"] is string length)
        {
            ContentLength64 = int.TryParse(length, CultureInfo.InvariantCulture, out int bytes)
                ? bytes
                : throw new ProtocolViolationException("The content's length is no number.");
        }
    }
}

/// <summary>Lines are those of System.Net._InputNetworkStreamWrapper.cs.</summary>
internal sealed class RequestStream(TcpConnection connection)
{
    // System.Net.Http.Constants.cs:19.
    private const int MostLineBytes = 4000;

    // :68.
    private readonly byte[] _buffer = new byte[256];
    private int _next;
    private int _end;

    /// <summary>
    /// Even when it had some bytes at hand it waits for more, and loses them if the client has finished (:320).
    /// </summary>
    public int Read(byte[] bytes, int offset, int count)
    {
        int done = TakeBuffered(bytes.AsSpan(offset, count));
        return done == count ? done
            : count - done >= _buffer.Length ? done + connection.Receive(bytes.AsSpan(offset + done, count - done))
            : HasByte() ? done + TakeBuffered(bytes.AsSpan(offset + done, count - done))
            : 0;
    }

    /// <summary>A line's last two bytes are cut off, even if it ended in a bare line feed (:555, :602).</summary>
    public string ReadLine()
    {
        List<byte> line = [];
        while (line is not ([.., (byte)'\n'] or [.., (byte)'\r', _]) && HasByte())
        {
            line.Add(line.Count < MostLineBytes ? _buffer[_next++] : throw new WebException("The line is too long."));
        }

        return line.Count > 0
            ? Encoding.UTF8.GetString([.. line.SkipLast(2)])
            : throw new SocketException((int)SocketError.ConnectionAborted);
    }

    /// <summary>It waits for the next line's first byte, since white space there continues the header (:675).</summary>
    public string ReadHeader()
    {
        string header = ReadLine();
        while (header != "" && (!HasByte() || _buffer[_next] is (byte)' ' or (byte)'\t'))
        {
            header += header.Length < MostLineBytes ? ReadLine() : throw new WebException("The header is too long.");
        }

        return header;
    }

    private bool HasByte()
    {
        if (_next == _end)
        {
            _end = connection.Receive(_buffer);
            _next = 0;
        }

        return _next < _end;
    }

    private int TakeBuffered(Span<byte> bytes)
    {
        int count = Math.Min(bytes.Length, _end - _next);
        _buffer.AsSpan(_next, count).CopyTo(bytes);
        _next += count;
        return count;
    }
}
