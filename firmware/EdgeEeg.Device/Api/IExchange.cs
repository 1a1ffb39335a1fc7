namespace EdgeEeg.Device.Api;

/// <summary>One request and its reply, as a server hands them to <see cref="Router"/>. Every call may block.</summary>
/// <remarks>What a call throws, such as for a client that went away, passes through the router to the server.</remarks>
public interface IExchange
{
    string Method { get; }

    /// <summary>The path and query as they were sent, not decoded.</summary>
    string Target { get; }

    string? Header(string name);

    /// <summary>
    /// The body as UTF-8, empty if there is none. Null if it is longer, and then it need not be read.
    /// </summary>
    string? ReadBody(int mostBytes);

    void SetHeader(string name, string value);

    /// <summary>Sends a whole reply, as UTF-8.</summary>
    void Send(int status, string contentType, string text);

    /// <summary>
    /// Starts a reply whose body follows in <see cref="Write"/>. If less follows, close the connection.
    /// </summary>
    void Begin(int status, string contentType, long length);

    void Write(byte[] bytes, int offset, int count);
}
