using System.Collections.Concurrent;
using System.Net;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Api;
using EdgeEeg.Formats;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Streaming;

namespace EdgeEeg.Tests.Streaming;

public sealed class StreamRefusalTests
{
    [Theory]
    [InlineData(Profile.Full, "wrong", "refuses the token; set EDGEEEG_TOKEN")]
    [InlineData(Profile.Full, null, "EDGEEEG_TOKEN is not set")]
    [InlineData(Profile.Full, "two\nlines", "EDGEEEG_TOKEN holds what no token can")]
    [InlineData(Profile.Stock, DeviceBench.Secret + "\n", "runs the stock profile")]
    public async Task A_device_that_will_not_stream_gets_a_sentence(Profile profile, string token, string expected)
    {
        using var bench = new RelayBench(new DeviceBench { Profile = profile });

        string sentence = await Refusal(new Uri(bench.Address, "/#secret"), token);

        Assert.Contains(expected, sentence);
        Assert.DoesNotContain("secret", sentence);
    }

    [Theory]
    [InlineData(200, "<html>", "not as an EdgeEeg device")]
    [InlineData(200, "{}", "not as an EdgeEeg device")]
    [InlineData(401, "{\"error\":\"Sign in.\"}", "not as an EdgeEeg device")]
    [InlineData(404, "", "not as an EdgeEeg device")]
    [InlineData(307, "", "redirects elsewhere")]
    public async Task Another_server_gets_a_sentence_and_never_the_token(int status, string body, string expected)
    {
        var tokens = new ConcurrentQueue<string>();
        using WebServer server = Serve(exchange =>
        {
            tokens.Enqueue(exchange.Header("Authorization"));
            exchange.SetHeader("Location", "/elsewhere");
            exchange.Send(status, "text/html", body);
        });

        Assert.Contains(expected, await Refusal(server.Address, "token"));
        Assert.All(tokens, Assert.Null);
    }

    [Theory]
    [InlineData(307, "", "redirects elsewhere")]
    [InlineData(404, "{\"error\":\"There is no such route.\"}", "update its firmware")]
    [InlineData(503, "{\"error\":\"The card is missing.\"}", "says: The card is missing.")]
    [InlineData(200, "too short", "not as an EdgeEeg device")]
    public async Task The_token_follows_no_redirect_and_replies_are_explained(int status, string body, string expected)
    {
        var targets = new ConcurrentQueue<string>();
        using WebServer server = Serve(exchange =>
        {
            bool hasToken = exchange.Header("Authorization") != null;
            targets.Enqueue(exchange.Target);
            exchange.SetHeader("WWW-Authenticate", "Bearer");
            exchange.SetHeader("Location", "/elsewhere");
            exchange.Send(hasToken ? status : 401, "application/json", hasToken ? body : "{\"error\":\"No token.\"}");
        });

        Assert.Contains(expected, await Refusal(server.Address, "token"));
        Assert.DoesNotContain("/elsewhere", targets);
    }

    [Theory]
    [InlineData("ftp://127.0.0.1")]
    [InlineData("http://me:secret@127.0.0.1")]
    [InlineData("http://")]
    public void An_address_of_no_page_is_a_wrong_call(string url)
    {
        Outcome outcome = Tool.Run("stream", url);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("URL takes the address", outcome.Error);
        Assert.DoesNotContain("secret", outcome.Error);
    }

    [Fact]
    public void A_missing_or_unusable_liblsl_is_named_with_the_remedy()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["text.so"], "no library");

        string Failure(string path) => Assert.Throws<IOException>(() => Liblsl.Load(path)).Message;

        Assert.Matches("where there is no liblsl.*conda-forge", Failure(folder["none.so"]));
        Assert.Matches("where there is no liblsl.*conda-forge", Failure(folder.Root));
        Assert.Matches("text.so cannot be loaded.*EDGEEEG_LIBLSL", Failure(folder["text.so"]));
    }

    private static WebServer Serve(Action<IExchange> handle) => new(new IPEndPoint(IPAddress.Loopback, 0), handle);

    private static async Task<string> Refusal(Uri address, string token)
    {
        var heard = new Heard(() => 0);
        var refusal = await Assert.ThrowsAsync<InputException>(
            () => new StreamRun(address, token).Execute(heard, heard, CancellationToken.None));
        Assert.Empty(heard.Devices);
        return refusal.Message;
    }
}
