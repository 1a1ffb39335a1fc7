using System;
using System.Net;
using System.Reflection;
using System.Text;
using EdgeEeg.Ads1299;
using EdgeEeg.Device.Api;

namespace EdgeEeg.Esp32.Network;

/// <summary>One connection of nanoFramework's HttpListener, which is closed after one request.</summary>
internal sealed class ListenerExchange(HttpListenerContext context, IClock clock) : IExchange
{
    private const int BadRequest = 400;
    private const int UnstatedLength = -1;

    // Closing a context whose request cannot be parsed answers 200, and its Response property would parse again.
    private readonly HttpListenerResponse _response = (HttpListenerResponse)typeof(HttpListenerContext)
        .GetField("m_ResponseToClient", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(context)!;

    public long LastProgress { get; private set; } = clock.Microseconds;

    public string Method => context.Request.HttpMethod;

    public string Target => context.Request.RawUrl;

    /// <summary>Reads the request, which may block, answers it and closes the connection.</summary>
    public void AnswerWith(Router router)
    {
        try
        {
            _response.StatusCode = BadRequest;
            if (Target != null)
            {
                router.Handle(this);
            }
        }
        catch (Exception)
        {
            // The request was malformed, or the client has gone. Neither is logged, since a request holds the token.
        }

        Close();
    }

    public void Close() => context.Close();

    public string? Header(string name) => context.Request.Headers[name];

    public string? ReadBody(int mostBytes)
    {
        long length = context.Request.ContentLength64;
        if (length < UnstatedLength)
        {
            throw new ProtocolViolationException();
        }

        if (length > mostBytes || Header("Transfer-Encoding") != null)
        {
            return null;
        }

        byte[] body = new byte[length > 0 ? (int)length : 0];
        for (int done = 0; done < body.Length;)
        {
            int read = context.Request.InputStream.Read(body, done, body.Length - done);
            done += read > 0 ? read : throw new ProtocolViolationException();
        }

        return Encoding.UTF8.GetString(body, 0, body.Length);
    }

    public void SetHeader(string name, string value) => _response.Headers.Add(name, value);

    public void Send(int status, string contentType, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Begin(status, contentType, bytes.Length);
        Write(bytes, 0, bytes.Length);
    }

    public void Begin(int status, string contentType, long length)
    {
        _response.StatusCode = status;
        _response.ContentType = contentType;
        _response.ContentLength64 = length;
    }

    public void Write(byte[] bytes, int offset, int count)
    {
        if (count > 0)
        {
            _response.OutputStream.Write(bytes, offset, count);
            LastProgress = clock.Microseconds;
        }
    }
}
