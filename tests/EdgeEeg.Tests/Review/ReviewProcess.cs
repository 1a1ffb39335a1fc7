using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace EdgeEeg.Tests.Review;

/// <summary>The real 'edgeeeg review' in a process of its own, and a client that has its token.</summary>
public sealed class ReviewProcess : IDisposable
{
    private const string LinkLine = "Open ";

    public ReviewProcess(IEnumerable<string> arguments, int port = 0, string workingFolder = "")
    {
        string program = Path.Combine(AppContext.BaseDirectory, "edgeeeg.dll");
        Process = Process.Start(new ProcessStartInfo("dotnet", [program, "review", .. arguments, "--port", $"{port}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = workingFolder,
        });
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

    public Task<HttpResponseMessage> Post(params object[] edits) => Client.PostAsJsonAsync("api/review", edits);

    public async Task SetStage(int epoch, string text) =>
        (await Post(new { kind = "stage", epoch, text })).EnsureSuccessStatusCode();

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
    }
}
