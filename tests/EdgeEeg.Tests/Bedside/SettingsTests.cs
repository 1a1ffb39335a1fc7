using System.Text;
using CsCheck;
using EdgeEeg.Device;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Bedside;

public sealed class SettingsTests
{
    private const string Typed = "# Bedroom\nWiFi Name = Café 🌙\n\nwifi_password=\" a#b=c:d \"\n"
        + "\tMAINS : 60  # Canada\ngain = 12\ninverted = Yes\npin_drdy = 39\n";

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r")]
    [InlineData("utf-16BE", true, "\r\n")]
    public void The_file_is_read_however_Notepad_saved_it(string encodingName, bool mark, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(encodingName);

        var settings = DeviceSettings.Parse(
            [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Typed.ReplaceLineEndings(lineEnd))]);

        Assert.Equal(
            (null, "Café 🌙", " a#b=c:d ", Mains.Sixty),
            (settings.Problem, settings.WifiName, settings.WifiPassword, settings.Mains));
        Assert.Equal((12, true, 39), (settings.Board.Gain, settings.Board.Inverted, settings.Board.DataReadyPin));
    }

    [Theory]
    [InlineData("wifi_name = Café", "line 2: wifi_name has a character in an unknown encoding; save the file as UTF-8")]
    [InlineData("gain = 10", "line 2: gain must be one of: 1 2 4 6 8 12 24")]
    [InlineData("wifi_pasword = hunter2hunter2", "line 2: this is not a known setting")]
    [InlineData("hunter2hunter2", "line 2: this is not a known setting")]
    [InlineData("wifi_password = hunter2", "line 2: a Wi-Fi password has 8 to 64")]
    [InlineData("pin_start = 26", "line 2: pin_start and pin_reset are the same")]
    [InlineData("pin_start = 2.5", "line 2: pin_start must be a whole number from -1 to 48")]
    [InlineData("electrodes = C3 Cz", "line 2: electrodes must be all, or some of: Fp1 Fp2 F3")]
    [InlineData("format = 2", "line 2: this format is for a newer firmware")]
    public void A_wrong_line_is_named_but_never_quoted_and_the_rest_holds(string line, string problem)
    {
        var settings = DeviceSettings.Parse(Encoding.Latin1.GetBytes($"mains = 50\r\n{line}\r\n"));

        Assert.Contains($"settings.txt, {problem}", settings.Problem);
        Assert.DoesNotContain("hunter", settings.Problem);
        Assert.Equal((Mains.Fifty, 24, 25), (settings.Mains, settings.Board.Gain, settings.Board.StartPin));
    }

    [Theory]
    [InlineData("chips = 1", "Fp1 Fp2 F3 F4 F7 F8 T3 T4", 0xFF)]
    [InlineData("inputs = fp1, CZ - E1 Wrist:emg # left arm\nchips = 1", "Fp1 Cz E1 Wrist", 0b1111)]
    [InlineData("electrodes = t7 chin\ninputs = \"- C3 T3 Chin\"", "C3 T3 Chin", 0b110)]
    [InlineData("chips = 1\ninputs = Cz - - - - - - - - -", "Cz", 1)]
    public void The_layout_is_read_and_electrodes_go_by_its_labels(string text, string labels, int worn)
    {
        var settings = DeviceSettings.Parse(Encoding.UTF8.GetBytes(text));

        Assert.Equal((null, labels, worn), (settings.Problem, LabelsOf(settings), settings.Worn));
    }

    [Theory]
    [InlineData("Fp1 Fp2 F3 F4 C3 C4 O1 O2 Cz", "there are too many labels: Cz is on input 9, and one chip has 8")]
    [InlineData("C3 Cz c3", "C3 is named twice")]
    [InlineData("E1 E2 Chin", "no input is EEG")]
    [InlineData("C3 Wrist", "Wrist is no 10-10 position")]
    [InlineData("C3 Ré", "the label of input 2 must be")]
    public void A_layout_that_cannot_work_is_named_before_all_else_and_the_inputs_are_numbered(
        string inputs, string reason)
    {
        var settings = DeviceSettings.Parse(Encoding.Latin1.GetBytes($"gain = 5\nchips = 1\ninputs = {inputs}"));

        Assert.StartsWith($"settings.txt, line 3: inputs cannot be used: {reason}", settings.Problem);
        Assert.Equal("In1 In2 In3 In4 In5 In6 In7 In8", LabelsOf(settings));
    }

    [Fact]
    public void Any_bytes_give_settings_that_the_driver_takes() => Gen.Byte.Array[0, 200].Sample(
        bytes => Assert.Equal(0, 24 % DeviceSettings.Parse([.. "gain="u8, .. bytes]).Board.Gain),
        seed: "0000000000001",
        iter: 500);

    [Fact]
    public void The_first_boot_leaves_settings_to_fill_in_and_a_token_of_its_own()
    {
        using DeviceBench one = new DeviceBench { Token = null }.Boot(),
            other = new DeviceBench { Token = null }.Boot();
        string token = File.ReadAllText(one.Card["token.txt"]);

        Assert.Matches("^[0-9a-z]{5}(-[0-9a-z]{5}){3}$", token);
        Assert.False(other.Device.Token.Matches(token));
        Assert.True(one.Boot().Device.Token.Matches(token));
        Assert.Contains("wifi_name =", File.ReadAllText(one.Card["settings.txt"]));
        Assert.Equal((null, null), (one.Device.Settings.Problem, one.Device.Settings.WifiName));
    }

    [Theory]
    [InlineData("\r\n my-own-long-token \r\n", true)]
    [InlineData("k3f9", false)]
    [InlineData("", false)]
    public void A_token_that_the_user_typed_is_kept_and_a_torn_one_is_replaced(string text, bool kept)
    {
        using var bench = new DeviceBench { Token = null };
        File.WriteAllText(bench.Card["token.txt"], text, Encoding.Unicode);

        Assert.Equal(kept, bench.Boot().Device.Token.Matches(text.Trim()));
        Assert.True(bench.Device.Token.Matches(File.ReadAllText(bench.Card["token.txt"]).Trim()));
    }

    [Fact]
    public void Without_a_card_nobody_is_let_in_until_there_is_one()
    {
        using var bench = new DeviceBench { Token = null };
        Directory.Delete(bench.Card.Root);

        Assert.False(bench.Boot().Device.Token.Matches(""));
        Exchange refused = bench.Send("GET", "status");
        Assert.Equal(503, refused.Status);
        Assert.Contains("the card is missing", (string)refused.Json["error"]);
        Directory.CreateDirectory(bench.Card.Root);
        Assert.True(bench.RunThroughRestart().Device.Token.Matches(File.ReadAllText(bench.Card["token.txt"])));
    }

    [Fact]
    public void A_choice_on_the_page_outlasts_a_boot_until_the_file_says_otherwise()
    {
        using var bench = new DeviceBench();
        File.WriteAllText(bench.Card["settings.txt.txt"], "wifi_name = home\nwifi_password = hunter2hunter2");
        var reply = bench.Boot().Ask("PUT", "settings", """{"mains":60,"mode":"screen"}""");
        Assert.DoesNotContain("hunter", reply.ToJsonString());

        Assert.Equal(("home", Mains.Sixty), (bench.Boot().Device.Settings.WifiName, bench.Device.Choices.Mains));
        File.AppendAllText(bench.Card["settings.txt.txt"], "\nmains = 50");
        var settings = bench.Boot().Ask("GET", "settings");
        Assert.Equal(("50", "screen"), ((string)settings["mains"], (string)settings["mode"]));
    }

    private static string LabelsOf(DeviceSettings settings) => string.Join(
        ' ', Enumerable.Range(0, settings.Board.Layout.Count).Select(channel => settings.Board.Layout[channel].Label));
}
