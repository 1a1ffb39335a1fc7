using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using EdgeEeg.Device.Api;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Workbench.Local;

/// <summary>Serves a built-in page and its API behind a token, by default to this computer alone.</summary>
/// <remarks>
/// The token is in the link's fragment, which a browser never sends, and comes back in the Authorization header. The
/// page's own files hold no data and need none.
/// </remarks>
internal sealed class LocalPage : IDisposable
{
    private const string ApiPrefix = "/api/";
    private const int TokenCharacters = 32;

    private const string ContentPolicy =
        "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly IPAddress _host;
    private readonly string _token;
    private readonly string _folder;
    private readonly Action<string, IExchange> _api;
    private readonly WebServer _server;

    /// <param name="folder">The page's files are embedded as FOLDER/NAME.</param>
    /// <param name="port">0 takes a free one.</param>
    /// <param name="api">Answers a request that has the token. It is given the path after /api/.</param>
    /// <param name="host">Null for loopback.</param>
    /// <param name="token">Null for one that is made for this run.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public LocalPage(
        string folder, int port, Action<string, IExchange> api, IPAddress? host = null, string? token = null)
    {
        (_folder, _api, _host, _token) = (folder, api, host ?? IPAddress.Loopback, token ?? NewToken());
        try
        {
            _server = new WebServer(new IPEndPoint(_host, port), Answer);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressNotAvailable)
        {
            throw new InputException($"{_host}", "is no address of this computer; give another --host", error);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new IOException($"Port {port} is in use or not allowed; give another --port, or 0 for any.", error);
        }
    }

    /// <summary>What the user opens.</summary>
    public string Link => $"http://{new IPEndPoint(OwnAddress.For(_host), _server.Address.Port)}/#token={_token}";

    public static string NewToken() => RandomNumberGenerator.GetHexString(TokenCharacters, lowercase: true);

    public static void SendJson<T>(IExchange exchange, T value, int status = 200) =>
        exchange.Send(status, "application/json", JsonSerializer.Serialize(value, JsonSerializerOptions.Web));

    /// <summary>For a long reply that is asked for often: compressed, if the client can take that.</summary>
    public static void SendLongJson<T>(IExchange exchange, T value)
    {
        if (exchange.Header("Accept-Encoding")?.Contains("gzip", StringComparison.Ordinal) != true)
        {
            SendJson(exchange, value);
            return;
        }

        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            JsonSerializer.Serialize(packer, value, JsonSerializerOptions.Web);
        }

        exchange.SetHeader("Content-Encoding", "gzip");
        SendBytes(exchange, "application/json", packed.GetBuffer(), (int)packed.Length);
    }

    public static void SendError(IExchange exchange, int status, string sentence) =>
        SendJson(exchange, new { error = sentence }, status);

    public static void SendBytes(IExchange exchange, string contentType, byte[] bytes, int count)
    {
        exchange.Begin(200, contentType, count);
        exchange.Write(bytes, 0, count);
    }

    public void Dispose() => _server.Dispose();

    /// <summary>Another site may point a name of its own at 127.0.0.1. Any port passes, for SSH's tunnels.</summary>
    private static bool NamesThisComputer(string? host) =>
        Uri.TryCreate($"http://{host}", UriKind.Absolute, out Uri? named) && named.IsLoopback;

    private void Answer(IExchange exchange)
    {
        exchange.SetHeader("Cache-Control", "no-store");
        exchange.SetHeader("X-Content-Type-Options", "nosniff");
        exchange.SetHeader("Content-Security-Policy", ContentPolicy);
        string path = exchange.Target.Split('?')[0];
        if (IPAddress.IsLoopback(_host) && !NamesThisComputer(exchange.Header("Host")))
        {
            SendError(exchange, 403, "This page answers only as 127.0.0.1 or localhost.");
        }
        else if (!path.StartsWith(ApiPrefix, StringComparison.Ordinal))
        {
            SendFile(exchange, path == "/" ? "/index.html" : path);
        }
        else if (!HasToken(exchange))
        {
            SendError(exchange, 401, "The token is missing or old; open the link that the terminal shows.");
        }
        else
        {
            CallApi(path[ApiPrefix.Length..], exchange);
        }
    }

    private bool HasToken(IExchange exchange) => CryptographicOperations.FixedTimeEquals(
        Encoding.UTF8.GetBytes(exchange.Header("Authorization") ?? ""), Encoding.UTF8.GetBytes($"Bearer {_token}"));

    private void CallApi(string route, IExchange exchange)
    {
        try
        {
            _api(route, exchange);
        }
        catch (Exception failure) when (Failures.Explain(failure) is string sentence)
        {
            SendError(exchange, 500, sentence);
        }
    }

    private void SendFile(IExchange exchange, string path)
    {
        if (exchange.Method != "GET" || BuiltInFiles.Read(_folder + path) is not { } bytes)
        {
            SendError(exchange, 404, "There is no such page.");
            return;
        }

        string type = Path.GetExtension(path) switch { ".js" => "javascript", ".css" => "css", _ => "html" };
        SendBytes(exchange, $"text/{type}; charset=utf-8", bytes, bytes.Length);
    }
}
