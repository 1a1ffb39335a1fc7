using EdgeEeg.Workbench.Codes;

namespace EdgeEeg.Tests.Cli;

public sealed class QrCommandTests : IDisposable
{
    private const string Token = "a token & <b>+#%";

    private readonly TempFolder _card = new();

    public QrCommandTests() => File.WriteAllText(_card["TOKEN.TXT"], Token);

    public void Dispose() => _card.Dispose();

    [Theory]
    [InlineData("access_point = yes", "WIFI:T:WPA;S:bed_1;P:7k2mq-9xw4e-hb3na;;", "192.168.4.1")]
    [InlineData("name = Bed_1\nwifi_name = Café", "WIFI:T:nopass;S:Café;;", "bed-1")]
    [InlineData("wifi_name = a;b\nwifi_password = \\:,\"#1234", """WIFI:T:WPA;S:a\;b;P:\\\:\,\"#1234;;""", null)]
    public void The_codes_hold_what_the_device_would_read(string settings, string network, string host)
    {
        File.WriteAllText(_card["settings.txt"], settings);
        File.Copy(Folders.Repository("tests/fixtures/v1-field/access-point.txt"), _card["access-point.txt"]);

        List<QrSign> signs = new CardSigns(_card.Root, _ => { }).Read(null);
        Outcome run = Tool.Run("qr", _card.Root);

        Assert.Equal(
            host == null ? [network] : [network, $"http://{host}/#token=a%20token%20%26%20%3Cb%3E%2B%23%25"],
            signs.Select(sign => sign.Content));
        Assert.All(signs, sign => Assert.Contains(string.Join(Environment.NewLine, sign.Lines()), run.Succeeded()));
        Assert.DoesNotContain(Token, run.Output + run.Error);
        Assert.Equal(host != "192.168.4.1", run.Error.Contains("--address"));
    }

    [Fact]
    public void The_page_keeps_text_as_text_and_replaces_only_an_earlier_page()
    {
        string[] call = ["qr", _card.Root, "--address", "192.0.2.7:8080", "--page"];
        Tool.Run([.. call, _card["codes.html"]]).Succeeded();
        Tool.Run([.. call, _card["codes.html"]]).Succeeded();

        string page = File.ReadAllText(_card["codes.html"]);
        Assert.Contains("<dd>http://192.0.2.7:8080/</dd>", page);
        Assert.Contains("a token &amp; &lt;b&gt;", page);
        Assert.Contains("would be overwritten", Tool.Refuses([.. call, _card["TOKEN.TXT"]]));
    }

    [Fact]
    public void What_is_missing_is_named_and_the_card_is_not_changed()
    {
        Assert.Contains("is not a folder", Tool.Refuses("qr", _card["none"]));
        Assert.Contains("names no network", Tool.Refuses("qr", _card.Root));
        Assert.Equal(2, Tool.Run("qr", _card.Root, "--address", "bed/?token=1").ExitCode);
        File.WriteAllText(_card["settings.txt"], "access_point = yes");
        Assert.Contains("access-point.txt; switch the device on once", Tool.Refuses("qr", _card.Root));
        File.WriteAllText(_card["TOKEN.TXT"], "");
        Assert.Contains("has no token", Tool.Refuses("qr", _card.Root));
        Assert.Equal(2, Directory.GetFiles(_card.Root).Length);
    }
}
