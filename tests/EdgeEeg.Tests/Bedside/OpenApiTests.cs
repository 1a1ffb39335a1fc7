using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Events;
using EdgeEeg.Device.Api;

namespace EdgeEeg.Tests.Bedside;

public sealed class OpenApiTests
{
    private static readonly JsonNode Document =
        JsonNode.Parse(File.ReadAllText(Folders.Repository("docs/openapi.json")));

    private static readonly Dictionary<string, JsonNode> Operations = Document["paths"].AsObject()
        .SelectMany(
            path => path.Value.AsObject().Select(
                method => ($"{method.Key.ToUpperInvariant()} {path.Key["/api/".Length..]}", method.Value)))
        .ToDictionary();

    [Fact]
    public void The_file_and_the_manual_list_just_the_routers_routes()
    {
        string manual = File.ReadAllText(Folders.Repository("docs/http.md"));

        Assert.Equal(Enum.GetValues<Route>().Select(Routes.Line).Order(), Operations.Keys.Order());
        Assert.All(Operations.Keys, route => Assert.Contains($"`{route.Replace(" ", " /api/")}", manual));
    }

    [Fact]
    public void Every_route_takes_the_fields_and_gives_the_reply_that_the_file_describes()
    {
        using DeviceBench bench = new DeviceBench("lead-off:at=1").Boot();
        var tried = new HashSet<string>();
        void Try(string route, string body = null)
        {
            Exchange reply =
                bench.Send(
                    route.Split(' ')[0],
                    route.Split(' ')[1].Replace("{name}", "eeg-0001-01.bdf").Replace("{number}", "2"),
                    body);
            var (type, content) = Operations[route]["responses"]["200"]["content"].AsObject().Single();
            Assert.Equal((route, 200, type), (route, reply.Status, reply.Headers["Content-Type"].Split(';')[0]));
            Assert.Equal(
                Names(Operations[route]["requestBody"]?["content"]["application/json"]["schema"]["properties"]),
                Names(JsonNode.Parse(body ?? "{}")));
            if (content["schema"] != null)
            {
                Check(reply.Json,
                    Document["components"]["schemas"][((string)content["schema"]["$ref"]).Split('/')[^1]], route);
            }

            tried.Add(route);
        }

        void TryReading() =>
            Array.ForEach(
                [.. Operations.Keys.Where(route => route.StartsWith('G') && !route.EndsWith('}'))],
                route => Try(route));

        TryReading();
        Try("PUT clock", """{"unix_ms":1767304800000,"utc_offset_min":0}""");
        Try("PUT settings", bench.Ask("GET", "settings").ToJsonString());
        Try("POST impedance");
        bench.Run(3);
        foreach (string mode in new[] { "sleep", "task" })
        {
            string patience = mode == "task" ? "60" : "null";
            Try("POST recording", $$"""
                {"mode":"{{mode}}","baseline_s":5,"subject":"S1","abandon_after_s":{{patience}}}
                """);
            Try("PUT recording", $$"""{"id":{{bench.Status["id"]}}}""");
            Try("POST markers", $$"""
                {"text":"a","ago_ms":0,"duration_ms":10,"task":"colour","id":{{bench.Status["id"]}},"sequence":1,
                "answer":"yes","right":"no","answer_ms":900,"test":"done"}
                """);
            bench.Run(31).Device.Events.EventFound(new EegEvent());
            TryReading();
            Try("DELETE recording");
            TryReading();
        }

        Try("GET recordings/{name}");
        Try("DELETE recordings/{name}");
        Try("GET results/{number}");
        Try("DELETE results/{number}");
        Assert.Equal(Operations.Keys.Order(), tried.Order());
    }

    private static string[] Names(JsonNode node) =>
        [.. node?.AsObject().Select(field => field.Key).Order() ?? Enumerable.Empty<string>()];

    private static void Check(JsonNode value, JsonNode schema, string where)
    {
        string[] types = value?.GetValueKind() switch
        {
            null => ["null"],
            JsonValueKind.True or JsonValueKind.False => ["boolean"],
            JsonValueKind.Number when !value.ToJsonString().Contains('.') => ["integer", "number"],
            JsonValueKind kind => [kind.ToString().ToLowerInvariant()],
        };
        Assert.True(types.Any(schema["type"].ToJsonString().Contains), $"{where} is {value}");
        Assert.True(
            schema["enum"]?.AsArray().Any(word => JsonNode.DeepEquals(word, value)) ?? true, $"{where} is {value}");
        if (value is JsonObject fields)
        {
            Assert.Equal(Names(schema["properties"]), Names(fields));
            Assert.All(fields, field => Check(field.Value, schema["properties"][field.Key], $"{where}.{field.Key}"));
        }

        Assert.All(value as JsonArray ?? [], item => Check(item, schema["items"], $"{where}[]"));
    }
}
