using EdgeEeg.Device.Api;

namespace EdgeEeg.Probe;

/// <summary>A request of a method, a target and perhaps a body, whose reply is noted.</summary>
internal sealed class NotingExchange(IRig rig, string[] request) : IExchange
{
    public const string Token = "probe";

    public string Method => request[0];

    public string Target => request[1];

    public string Header(string name) =>
        name == "Authorization" ? "Bearer " + Token : name == "Range" ? "bytes=100-" : null;

    public string ReadBody(int mostBytes) => request.Length > 2 ? request[2] : "";

    public void SetHeader(string name, string value) => rig.Note(value.ToCharArray());

    public void Send(int status, string contentType, string text)
    {
        rig.Note(status);
        rig.Note(text.ToCharArray());
    }

    public void Begin(int status, string contentType, long length) => rig.Note(length);

    public void Write(byte[] bytes, int offset, int count) => rig.Note(bytes, offset, count);
}
