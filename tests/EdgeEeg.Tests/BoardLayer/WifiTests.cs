using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Tests.BoardLayer;

public class WifiTests
{
    [Theory]
    [BothProfiles]
    public void A_night_without_wifi_writes_no_flash_and_the_network_is_joined_when_it_comes(string profile)
    {
        using var bench = new BoardBench(profile);
        bench.Module.Wifi.IsPresent = false;
        bench.Boot().HoldButton().Run(8 * 3600);
        Assert.Single(bench.Module.Output, line => line.Contains("check wifi_name"));

        bench.Module.Wifi.IsPresent = true;

        Assert.True((bool)bench.Run(10).Status["recording"]);
        Assert.Equal(profile == "full", (long)bench.Status["lost_frames"] == 0);
        Assert.False(Assert.Single(bench.Module.FlashWrites).WhileRecording);
        Assert.Contains($"The page is at http://{WifiRadio.Address}/", bench.Module.Output);
    }

    [Theory]
    [BothProfiles]
    public void A_new_login_is_saved_before_a_recording_resumes(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton().Run(15);
        bench.CutPower();
        bench.Card.Put("settings.txt", "wifi_name = guests\n"u8.ToArray());
        bench.Module.Wifi.Network = new WifiLogin("guests", "");

        Assert.True((bool)bench.Boot().Status["resumed"]);
        Assert.Equal([false, false], bench.Module.FlashWrites.Select(write => write.WhileRecording));
    }

    [Theory]
    [InlineData("home", "", "edgeeeg-0053a7")]
    [InlineData("home # ours", "name = bed_1", "bed-1")]
    public void The_network_is_joined_with_or_without_the_comment_under_the_devices_name(
        string network, string line, string host)
    {
        using var bench = new BoardBench("full");
        bench.Card.Put("settings.txt", System.Text.Encoding.UTF8.GetBytes($"wifi_name = home # ours\n{line}"));
        bench.Module.Wifi.Network = new WifiLogin(network, "");

        bench.Boot().Run(30);

        Assert.Equal((true, host), (bench.Module.Wifi.HasAddress, bench.Module.Wifi.HostName));
    }

    [Theory]
    [InlineData("home")]
    [InlineData("home # ours")]
    public void A_comment_after_the_name_is_settled_once_and_before_a_recording_resumes(string network)
    {
        using BoardBench bench = new BoardBench("full").Boot().HoldButton().Run(15);
        bench.CutPower();
        bench.Card.Put("settings.txt", "wifi_name = home # ours"u8.ToArray());
        bench.Module.Wifi.Network = new WifiLogin(network, "");
        int writes = bench.Boot().Run(10).Module.FlashWrites.Count;

        bench.CutPower();

        Assert.True((bool)bench.Boot().Run(10).Status["resumed"]);
        Assert.Equal(writes, bench.Module.FlashWrites.Count);
        Assert.DoesNotContain(bench.Module.FlashWrites, write => write.WhileRecording);
    }

    [Fact]
    public void A_network_that_goes_in_mid_request_is_joined_again()
    {
        using BoardBench bench = new BoardBench("full").Boot().HoldButton();
        HttpCall page = bench.Begin("GET", "/");
        page.Connection.BytesPerSecond = 1000;

        bench.Run(1).Module.Wifi.IsPresent = false;
        bench.Run(300).Module.Wifi.IsPresent = true;

        Assert.Equal(0, (long)bench.Run(10).Status["lost_frames"]);
        Assert.Equal(1, bench.Module.Wifi.Sockets.InUse);
        Assert.DoesNotContain(bench.Module.FlashWrites, write => write.WhileRecording);
    }

    [Theory]
    [BothProfiles]
    public void The_images_own_time_client_is_stopped(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().Run(30);

        Assert.True(bench.Module.Wifi.HasAddress);
        Assert.Equal(0, bench.Module.Wifi.TimeRequests);
    }

    [Fact]
    public void Without_a_name_the_device_leaves_the_network_that_the_image_remembers()
    {
        var card = new CardModel(new CardOptions());
        card.Put("settings.txt", "wifi_name =\n"u8.ToArray());
        using var bench = new BoardBench("stock", card);
        bench.Module.Wifi.Stored = bench.Module.Wifi.Network;

        bench.Boot().Run(30);

        Assert.False(bench.Module.Wifi.HasAddress);
        Assert.Equal(0, bench.Module.Wifi.TimeRequests);
    }
}
