using System.Text;
using EdgeEeg.StandIns;

namespace System.Net;

/// <summary>Lines are those of System.Net.Http 1.5.210, System.Net.HttpListenerResponse.cs.</summary>
/// <remarks>Nothing compares the bytes that are written with the length that was stated.</remarks>
internal sealed class HttpListenerResponse(TcpConnection connection)
{
    private bool _headIsDue = true;
    private bool _headWasSent;
    private bool _closed;

    /// <summary>It is 200 unless it is set, whatever became of the request (:65).</summary>
    public int StatusCode { get; set => field = Unsent(value); } = 200;

    public long ContentLength64 { get; set => field = Unsent(value); } = -1;

    public string? ContentType { get; set => field = Unsent(value); }

    public WebHeaderCollection Headers { get; } = new();

    /// <summary>:292.</summary>
    public HttpListenerResponse OutputStream => _closed ? throw new ObjectDisposedException("response") : this;

    /// <summary>The first write sends the head (System.Net._OutputNetworkStreamWrapper.cs:271).</summary>
    public void Write(byte[] bytes, int offset, int count)
    {
        if (_headIsDue)
        {
            SendHead();
        }

        connection.Send(bytes.AsSpan(offset, count));
    }

    /// <summary>The socket is closed even if the head cannot be sent (:425).</summary>
    public void Close()
    {
        try
        {
            if (!_closed && !_headWasSent)
            {
                SendHead();
            }
        }
        finally
        {
            connection.Close();
            _closed = true;
        }
    }

    // :97.
    private T Unsent<T>(T value) => _headWasSent ? throw new InvalidOperationException("The head has gone.") : value;

    // In two writes (:185).
    private void SendHead()
    {
        _headIsDue = false;
        connection.Send(Encoding.UTF8.GetBytes($"HTTP/1.1 {StatusCode} {(HttpStatusCode)StatusCode}\r\n"));
        string length = ContentLength64 == -1 ? "" : $"Content-Length: {ContentLength64}\r\n";
        string type = ContentType == null ? "" : $"Content-Type: {ContentType}\r\n";
        connection.Send(Encoding.UTF8.GetBytes($"{Headers}{length}Connection: Close\r\n{type}\r\n"));
        _headWasSent = true;
    }
}

/// <summary>Lines are those of System.Net.WebHeaders.cs.</summary>
internal sealed class WebHeaderCollection
{
    // System.Net._HeaderInfoTable.cs:90 and on.
    private static readonly string[] Restricted =
    [
        "Accept", "Connection", "Content-Length", "Expect", "Host", "If-Modified-Since", "Proxy-Connection",
        "Range", "Referer", "Transfer-Encoding", "User-Agent",
    ];

    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    public string? this[string name] => _values.GetValueOrDefault(name);

    /// <summary>:384.</summary>
    public void Add(string name, string value)
    {
        if (Restricted.Contains(name, StringComparer.OrdinalIgnoreCase) || (name + value).Any(char.IsControl))
        {
            throw new ArgumentException($"{name} cannot be set, or not to that.");
        }

        AddUnchecked(name, value);
    }

    public void AddUnchecked(string name, string value) =>
        _values[name] = this[name] is string earlier ? $"{earlier},{value}" : value;

    public override string ToString() => string.Concat(_values.Select(header => $"{header.Key}: {header.Value}\r\n"));
}
