using System.Text.Json.Nodes;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;

namespace EdgeEeg.Tests.Bedside;

/// <summary>A cued test owns its recording, and no other.</summary>
public sealed class OwnedTestTests
{
    [Fact]
    public void An_abandoned_test_ends_and_its_late_orders_leave_the_next_recording_alone()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        int id = Start(bench);
        bench.Run(50).Ask("PUT", "recording", $$"""{"id":{{id}}}""");
        Assert.True((bool)bench.Run(55).Status["recording"]);
        Assert.Equal("abandoned", (string)bench.Run(8).Status["ended"]);

        bench.Ask("POST", "recording", """{"mode":"sleep"}""");
        Assert.Equal(409, bench.Run(1).Send("POST", "markers", $$"""{"text":"cue","id":{{id}}}""").Status);
        Assert.Equal(409, bench.Send("DELETE", $"recording?id={id}").Status);
        Assert.Equal(409, bench.Send("PUT", "recording", $$"""{"id":{{id}}}""").Status);
        Assert.True((bool)bench.Run(70).Status["recording"]);
        Assert.Empty(bench.Ask("GET", "markers")["markers"].AsArray());
        Assert.True((bool)bench.Ask("GET", "tasks?number=1")["interrupted"]);
    }

    [Fact]
    public void A_test_is_not_resumed_after_a_power_cut()
    {
        using DeviceBench bench = new DeviceBench("power-cut:at=20,for=1").Boot();
        Start(bench);

        JsonNode status = bench.RunThroughRestart().Run(2).Status;

        Assert.Equal((false, "power"), ((bool)status["recording"], (string)status["ended"]));
        Assert.True((bool)bench.Boot().Ask("GET", "results/1")["interrupted"]);
        Assert.Single(bench.Recordings);
    }

    [Fact]
    public void A_task_that_comes_22_s_late_gets_the_powers_that_it_would_have_had_and_all_is_kept()
    {
        static string Powers(int lateSeconds)
        {
            using DeviceBench bench = new DeviceBench().Boot();
            int id = Start(bench);
            void Mark(string fields) => bench.Ask("POST", "markers", $$"""{"text":"a","id":{{id}},{{fields}}}""");
            bench.Run(0.5);
            Mark("\"task\":\"baseline\"");
            bench.Run(10 + lateSeconds);
            Mark($"\"task\":\"colour\",\"ago_ms\":{1000 * lateSeconds}");
            bench.Run(30 - lateSeconds);
            Mark("\"sequence\":1,\"answer\":\"no\",\"right\":\"yes\",\"answer_ms\":812");
            Mark("\"sequence\":1,\"answer\":\"no\",\"right\":\"yes\",\"answer_ms\":812");
            Mark("\"task\":\"none\",\"test\":\"done\"");
            bench.Run(3).Ask("DELETE", $"recording?id={id}");
            string live = bench.Ask("GET", "tasks").ToJsonString();
            bench.Record(1);

            JsonNode markers = bench.Boot().Ask("GET", "markers?number=1"), answer = markers["markers"][2];
            Assert.Equal(
                (4, "colour", "no", "yes", 812),
                ((int)markers["count"], (string)answer["task"], (string)answer["answer"], (string)answer["right"],
                    (int)answer["answer_ms"]));
            Assert.Equal(live, bench.Ask("GET", "tasks?number=1").ToJsonString());
            return live;
        }

        JsonNode prompt = JsonNode.Parse(Powers(0));

        Assert.Equal(prompt.ToJsonString(), Powers(22));
        Assert.False((bool)prompt["interrupted"]);
        Assert.Equal([9, 0, 29, 0], prompt["tasks"].AsArray().Select(task => (int)task["seconds"]));
        Assert.True((double)prompt["tasks"][2]["power_uv2"]["alpha"] > 0);
    }

    [Fact]
    public void Tasks_are_compared_over_the_channels_that_all_of_them_have()
    {
        var totals = new Totals();
        int[] powers = [.. Enumerable.Range(0, TaskBands.Cells).Select(cell => 100 * (1 + (cell % TaskBands.Width)))];
        totals.AddSecond(0, 1, 0b0111, powers, 0);
        totals.AddSecond(2, 1, 0b1110, powers, 0);

        int shared = totals.Shared(0xFFFF);

        Assert.Equal(0b0110, shared);
        Assert.Equal([250, -1, 250], Enumerable.Range(0, 3).Select(task => totals.MeanOver(task, 2, shared)));
    }

    private static int Start(DeviceBench bench) =>
        (int)bench.Ask("POST", "recording", """{"mode":"task","baseline_s":5,"abandon_after_s":60}""")["id"];
}
