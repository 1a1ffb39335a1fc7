using System.Diagnostics;
using System.Text.Json.Nodes;

namespace EdgeEeg.Tests.Support;

/// <summary>The real tool, serving a page in a process of its own, and a client that has its token.</summary>
public class PageProcess : IDisposable
{
    private const string LinkLine = "Open ";

    /// <param name="prepare">May set its folder and its environment.</param>
    public PageProcess(IEnumerable<string> arguments, Action<ProcessStartInfo> prepare)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "edgeeeg.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        prepare(start);
        Process = Process.Start(start);
        Task<string> error = Process.StandardError.ReadToEndAsync();
        string line;
        while ((line = Process.StandardOutput.ReadLine())?.StartsWith(LinkLine, StringComparison.Ordinal) == false)
        {
            Said += line + "\n";
        }

        Link = new Uri(line?[LinkLine.Length..] ?? throw new InvalidOperationException(error.Result));
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Link, "/") };
        Client.DefaultRequestHeaders.Authorization = new("Bearer", Link.Fragment.Split('=')[1]);
    }

    public Process Process { get; }

    /// <summary>What it printed before the link.</summary>
    public string Said { get; } = "";

    public Uri Link { get; }

    public HttpClient Client { get; }

    public async Task<JsonNode> Get(string route) => JsonNode.Parse(await Client.GetStringAsync($"api/{route}"));

    /// <summary>As kill -9 does.</summary>
    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Process.Dispose();
        Client.Dispose();
        GC.SuppressFinalize(this);
    }
}
