using System.Text;
using CsCheck;
using EdgeEeg.Device;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Bedside;

public sealed class OrdinarySettingsTests
{
    [Fact]
    public void Values_are_read_with_any_case_spacing_unit_and_comment() => Gen.Select(
        Gen.Int[1, 9999], Choose.From(".", ","), Choose.From("", " ", "\t"), Gen.Bool,
        Choose.From("", " # 2.4 GHz", "\t#a = \"b\"", " # caf\u00e9; 5")).Sample(
        (tenths, point, space, units, comment) =>
        {
            string[] lines =
            [
                $"mains{space}={space}60{space}{(units ? "Hz" : "")}", "gain = 12.0", "electrodes = T7, p8",
                $"Battery hours = {tenths / 10}{point}{tenths % 10}{space}{(units ? "hours" : "")}",
                "name = Bed 2", "wifi_name = home", "inverted = On",
            ];
            var settings = DeviceSettings.Parse(Encoding.Latin1.GetBytes(string.Join(comment + "\n", lines)));

            Assert.Equal(
                (null, Mains.Sixty, 12, tenths * 6, "Bed-2", "home", true, (1 << 6) | (1 << 11)),
                (settings.Problem, settings.Mains, settings.Board.Gain, settings.BatteryMinutes, settings.Name,
                    settings.WifiName, settings.Board.Inverted, settings.Worn));
        },
        seed: "0000000000001");

    [Fact]
    public void Any_value_gives_a_safe_name_and_a_password_stays_as_typed() => Gen.Select(
        Choose.From("name", "wifi_name", "mains", "battery_hours", "lead_ohms"),
        Gen.Char["a1 #;\"-_.,e/+"].Array[0, 12]).Sample(
        (name, letters) =>
        {
            string value = new(letters);
            DeviceSettings settings = Parse($"{name} = {value}\nwifi_password = x{value}x");

            Assert.Matches("^[a-z0-9]([a-z0-9_-]*[a-z0-9])?$", settings.Name);
            Assert.Equal($"x{value}x", settings.WifiPassword);
        },
        seed: "0000000000001",
        iter: 3000);

    [Theory]
    [InlineData("Cafe#1", "Cafe#1", null)]
    [InlineData("Flat #2", "Flat #2", null)]
    [InlineData("Flat # 2", "Flat # 2", null)]
    [InlineData("#home", "#home", null)]
    [InlineData("\"a # b\"", "a # b", null)]
    [InlineData("Flat #2 # ours", "Flat #2", "Flat #2 # ours")]
    [InlineData("\"a # b\" # ours", "a # b", "\"a # b\" # ours")]
    public void A_networks_name_may_hold_a_hash(string typed, string name, string triedFirst)
    {
        DeviceSettings settings = Parse($"wifi_name = {typed}");

        Assert.Equal((name, triedFirst), (settings.WifiName, settings.WifiNameWithComment));
    }

    [Theory]
    [InlineData("lead_ohms = 20.000")]
    [InlineData("lead_ohms = 20,000")]
    [InlineData("lead_ohms = 20 k")]
    [InlineData("battery_hours = 90 min")]
    [InlineData("name = ward/2")]
    [InlineData("name = K\u00fcche")]
    public void A_value_that_could_be_misread_is_named(string line) =>
        Assert.StartsWith($"settings.txt, line 1: {line.Split(' ')[0]} ", Parse(line).Problem);

    [Fact]
    public void Two_files_give_a_warning_and_the_status_has_the_name()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        File.WriteAllText(bench.Card["settings.txt.txt"], "name = bed_1");

        Assert.Equal("bed_1", (string)bench.Boot().Status["name"]);
        Assert.Contains("two settings files", (string)bench.Status["warnings"][0]["text"]);
        File.Delete(bench.Card["settings.txt"]);
        Assert.Empty(bench.Boot().Warnings);
    }

    [Theory]
    [InlineData("correct horse battery\r\n", "correct horse battery")]
    [InlineData("the token of bed two\nmy-own-long-token", "my-own-long-token")]
    [InlineData("too short", null)]
    public void A_token_is_kept_or_its_replacement_is_announced(string text, string token)
    {
        using var bench = new DeviceBench { Token = null };
        File.WriteAllText(bench.Card["token.txt"], text);
        var request = new Exchange("GET", "/api/status") { RequestHeaders = { ["Authorization"] = $"Bearer {token}" } };

        Exchange reply = bench.Boot().Handle(request);

        Assert.Equal(token == null ? 401 : 200, reply.Status);
        Assert.Equal(token == null, reply.Json.ToJsonString().Contains("was replaced"));
    }

    private static DeviceSettings Parse(string text) => DeviceSettings.Parse(Encoding.UTF8.GetBytes(text));
}
