using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Device.Api;

namespace EdgeEeg.Tests.Bedside;

/// <summary>A request and its reply, with no server between them.</summary>
internal sealed class Exchange(string method, string target, string body = null) : IExchange
{
    private readonly List<byte> _reply = [];

    public string Method => method;

    public string Target => target;

    public Dictionary<string, string> RequestHeaders { get; } =
        new() { ["Authorization"] = $"Bearer {DeviceBench.Secret}" };

    public Dictionary<string, string> Headers { get; } = [];

    public int Status { get; private set; }

    public long StatedLength { get; private set; }

    public Action BeforeWrite { get; set; }

    public byte[] Bytes => [.. _reply];

    public JsonNode Json => JsonNode.Parse(Bytes);

    public string Header(string name) => RequestHeaders.GetValueOrDefault(name);

    public string ReadBody(int mostBytes) => Encoding.UTF8.GetByteCount(body ?? "") > mostBytes ? null : body ?? "";

    public void SetHeader(string name, string value) => Headers[name] = value;

    public void Send(int status, string contentType, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Begin(status, contentType, bytes.Length);
        _reply.AddRange(bytes);
    }

    public void Begin(int status, string contentType, long length)
    {
        Assert.Equal(0, Status);
        (Status, Headers["Content-Type"], StatedLength) = (status, contentType, length);
    }

    public void Write(byte[] bytes, int offset, int count)
    {
        BeforeWrite?.Invoke();
        _reply.AddRange(bytes.AsSpan(offset, count));
    }
}
