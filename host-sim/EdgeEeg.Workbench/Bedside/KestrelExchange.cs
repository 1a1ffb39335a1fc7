using System.Text;
using EdgeEeg.Device.Api;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace EdgeEeg.Workbench.Bedside;

internal sealed class KestrelExchange(HttpContext context) : IExchange
{
    public string Method => context.Request.Method;

    public string Target => context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;

    public string? Header(string name) => context.Request.Headers[name];

    public string? ReadBody(int mostBytes)
    {
        if (context.Request.ContentLength > mostBytes)
        {
            return null;
        }

        byte[] body = new byte[mostBytes + 1];
        int length = context.Request.Body.ReadAtLeast(body, body.Length, throwOnEndOfStream: false);
        return length > mostBytes ? null : Encoding.UTF8.GetString(body, 0, length);
    }

    public void SetHeader(string name, string value) => context.Response.Headers[name] = value;

    public void Send(int status, string contentType, string text)
    {
        byte[] body = Encoding.UTF8.GetBytes(text);
        Begin(status, contentType, body.Length);
        Write(body, 0, body.Length);
    }

    public void Begin(int status, string contentType, long length)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = contentType;
        context.Response.ContentLength = length;
    }

    public void Write(byte[] bytes, int offset, int count)
    {
        // Kestrel would go on taking bytes for a client that has left.
        context.RequestAborted.ThrowIfCancellationRequested();
        context.Response.Body.Write(bytes, offset, count);
    }
}
