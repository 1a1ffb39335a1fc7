using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>A client's request to a <see cref="BoardBench"/>, and as much of the reply as has come.</summary>
internal sealed class HttpCall(TcpConnection connection)
{
    /// <summary>Makes the client slow, stalls it or takes it away.</summary>
    public TcpConnection Connection => connection;

    /// <summary>0 if no head has come.</summary>
    public int Status => Head is [string first, ..] ? int.Parse(first.Split(' ')[1], CultureInfo.InvariantCulture) : 0;

    public byte[] Body => HeadBytes < 0 ? [] : connection.Received[(HeadBytes + 4)..].ToArray();

    public string Text => Encoding.UTF8.GetString(Body);

    public JsonNode Json => JsonNode.Parse(Body);

    private int HeadBytes => connection.Received.IndexOf("\r\n\r\n"u8);

    private string[] Head =>
        HeadBytes < 0 ? [] : Encoding.UTF8.GetString(connection.Received[..HeadBytes]).Split("\r\n");

    public string Header(string name) =>
        Head.Select(line => line.Split(": ", 2)).SingleOrDefault(parts => parts[0] == name)?[1];
}
