using System.Net.Http.Json;

namespace EdgeEeg.Tests.Review;

/// <summary>The real 'edgeeeg review'.</summary>
public sealed class ReviewProcess(IEnumerable<string> arguments, int port = 0, string workingFolder = "")
    : PageProcess(["review", .. arguments, "--port", $"{port}"], start => start.WorkingDirectory = workingFolder)
{
    public Task<HttpResponseMessage> Post(params object[] edits) => Client.PostAsJsonAsync("api/review", edits);

    public async Task SetStage(int epoch, string text) =>
        (await Post(new { kind = "stage", epoch, text })).EnsureSuccessStatusCode();
}
