using System.Globalization;
using CsCheck;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;

namespace EdgeEeg.Tests.Bedside;

public sealed class OrdinaryRequestTests
{
    [Fact]
    public void A_number_in_any_notation_is_read_as_decimal_reads_it() => Gen.Select(
        Gen.Long[-9_999_999, 9_999_999], Choose.From("", ".0", ".5", ".250", ".00000000001", ".9999999"),
        Choose.From("", "e0", "E+3", "e-2", "e6", "e-12")).Sample(
        (whole, fraction, exponent) =>
        {
            string text = whole.ToString(CultureInfo.InvariantCulture) + fraction + exponent;
            decimal value = Math.Round(
                decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture),
                3,
                MidpointRounding.AwayFromZero);
            var fields = new JsonFields($$"""{"a":{{text}},"b":null}""", ["a", "b"]);

            Assert.Equal(value * 1000, Decimals.Thousandths(fields.Text("a")));
            Assert.Equal(value % 1 == 0 ? (long)value : Texts.NotANumber, Decimals.Whole(text));
            Assert.Equal(7, fields.Number("b", 0, 9, 7));
        },
        seed: "0000000000001",
        iter: 2000);

    [Fact]
    public async Task Settings_go_back_as_they_came_and_a_markers_reply_is_its_own()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        var settings = bench.Ask("GET", "settings");
        settings["mains"] = 60;
        Assert.Equal("60", (string)bench.Ask("PUT", "settings", settings.ToJsonString())["mains"]);
        Assert.Equal(400, bench.Send("PUT", "settings", """{"gain":12}""").Status);

        bench.Ask("POST", "recording", """{"mode":null}""");
        bench.Run(2);
        var mine = new Exchange("POST", "/api/markers", """{"text":"mine","duration_ms":250.0,"task":null}""");
        Task asking = Task.Run(() => new Router(bench.Device, 1).Handle(mine));
        SpinWait.SpinUntil(() => bench.Device.Orders.Waiting != null || asking.IsCompleted);

        // Another client's marker is saved before this client's thread wakes.
        Order order = bench.Device.Orders.Waiting;
        bench.Device.Execute(order);
        bench.Device.Execute(new Order(OrderKind.Mark) { Text = "theirs" });
        bench.Device.Orders.Settle(order);
        await asking;

        Assert.Equal(("mine", 1), ((string)mine.Json["markers"].AsArray().Single()["text"], (int)mine.Json["next"]));
    }

    [Fact]
    public void A_tag_holds_until_the_file_grows_is_closed_or_is_dated()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        Exchange Get(string range, string condition = "If-Range", string tag = null) => bench.Handle(
            new Exchange("GET", "/api/recordings/eeg-0001-01.bdf")
            {
                RequestHeaders = { ["Range"] = range, [condition] = tag },
            });
        bench.Ask("POST", "recording");
        bench.Run(3);
        Action[] changes =
        [
            () => bench.Run(12),
            () => bench.Ask("DELETE", "recording"),
            () => bench.Ask("PUT", "clock", """{"unix_ms":1.8e12}"""),
        ];
        foreach (Action change in changes)
        {
            Exchange whole = Get(null);
            string tag = whole.Headers["ETag"];
            Exchange rest = Get("bytes=240-99999999999999999999999", tag: tag);
            Assert.Equal(206, rest.Status);
            Assert.Equal(whole.Bytes[240..], rest.Bytes);

            change();
            bench.Run(1);
            Assert.Equal((200, 412), (Get("bytes=240-", tag: tag).Status, Get("bytes=240-", "If-Match", tag).Status));
        }
    }
}
