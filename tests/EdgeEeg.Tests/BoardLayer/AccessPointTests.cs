extern alias StandIns;

using System.Net;
using System.Text;
using EdgeEeg.Device;
using Authentication = StandIns::System.Net.NetworkInformation.AuthenticationType;
using Options = StandIns::System.Net.NetworkInformation.WirelessAPConfiguration.ConfigurationOptions;

namespace EdgeEeg.Tests.BoardLayer;

public class AccessPointTests
{
    private const string On = "access_point = yes\n" + BoardBench.WifiSettings;
    private const byte Discover = 1, Offer = 2, Request = 3, Granted = 5, Refused = 6;

    [Theory]
    [BothProfiles]
    public void It_is_turned_on_by_one_restart_with_the_cards_password_and_then_left_alone(string profile)
    {
        using BoardBench bench = Bench(On, profile).Boot().Run(10);

        WifiLogin login = Assert.Single(bench.Module.Wifi.AccessPoint.History);
        Assert.Matches("^[0-9a-z]{5}(-[0-9a-z]{5}){3}$", login.Password);
        Assert.Equal(new WifiLogin("edgeeeg-0053a7", OnCard(bench, "password")), login);
        Assert.Equal(login.Name, OnCard(bench, "network"));
        Assert.Equal(HaltCause.Reboot, Assert.Single(bench.Module.Halts).Cause);
        Assert.DoesNotContain(bench.Module.Output, line => line.Contains(login.Password));
        Assert.False(bench.Module.Wifi.HasAddress);
        Assert.Empty(bench.Warnings);

        int writes = bench.Module.FlashWrites.Count;
        bench.CutPower();
        bench.Boot().Run(10);
        Assert.Equal((writes, 2), (bench.Module.FlashWrites.Count, bench.Module.Halts.Count));
        Assert.Equal(login, bench.Module.Wifi.AccessPoint.OnAir);
    }

    [Theory]
    [InlineData(On, "", null)]
    [InlineData("", On, "edgeeeg-0053a7")]
    [InlineData(On, On + "name = abcdefghijklmnopqrstuvwxyz012345", "abcdefghijklmnopqrstuvwxyz01234")]
    public void A_change_is_made_before_the_recording_resumes(string before, string after, string network)
    {
        using BoardBench bench = Bench(before + "\n").Boot().HoldButton().Run(15);
        string password = bench.Module.Wifi.AccessPoint.OnAir?.Password;
        bench.CutPower();
        bench.Card.Put("settings.txt", Encoding.UTF8.GetBytes(after + "\n"));

        bench.Boot().Run(5);

        WifiLogin onAir = bench.Module.Wifi.AccessPoint.OnAir;
        Assert.Equal((network, true, true), (onAir?.Name, bench.IsRecording, bench.Device.Activity.Resumed));
        Assert.True(password == null || onAir == null || onAir.Password == password);
        Assert.Equal("eeg-0001-02.bdf", bench.Device.Recorder.FileName);
        Assert.DoesNotContain(bench.Module.FlashWrites, write => write.WhileRecording);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_stays_off_while_the_card_cannot_keep_a_password(bool isFull)
    {
        using BoardBench bench = Bench(On);
        (bench.Card.IsFull, bench.Card.IsInserted) = (isFull, isFull);

        bench.Boot().Run(30);

        Assert.Empty(bench.Module.Wifi.AccessPoint.History);
        Assert.Empty(bench.Module.Halts);
        Assert.Empty(bench.Module.FlashWrites);
    }

    [Fact]
    public void Without_its_card_it_keeps_the_password_that_it_had_and_the_page_says_what_is_wrong()
    {
        using BoardBench bench = Bench(On).Boot();
        bench.CutPower();
        bench.Card.IsInserted = false;

        bench.Boot().Run(5);

        Assert.Single(bench.Module.Wifi.AccessPoint.History.Distinct());
        Assert.Contains("card", bench.Finish(bench.Begin("GET", "status")).Text);
    }

    [Theory]
    [InlineData("nanoframework", true)]
    [InlineData("a-password-that-is-not-used", false)]
    public void One_that_an_earlier_program_left_open_is_turned_off_even_without_a_card(string password, bool isWpa)
    {
        using BoardBench bench = Bench(On);
        bench.Card.IsInserted = false;
        bench.Module.Wifi.AccessPoint.Stored =
            new("old", password, isWpa ? Authentication.WPA2 : Authentication.Open, Options.AutoStart);

        Assert.Null(bench.Boot().Module.Wifi.AccessPoint.OnAir);
    }

    [Fact]
    public void A_configuration_that_does_not_stay_saved_is_no_reason_to_restart_twice()
    {
        using BoardBench bench = Bench(On);
        bench.Module.Wifi.AccessPoint.ForgetsSaves = true;

        Assert.True(bench.Boot().HoldButton().Run(10).IsRecording);
        Assert.Single(bench.Module.Halts);
    }

    [Theory]
    [InlineData("password = my own; #phrase\"", "my own; #phrase\"")]
    [InlineData("password = 7k2mq-9x", null)]
    [InlineData("password = nanoframework", null)]
    [InlineData("password = schlüssel-zum-netz", null)]
    public void A_password_of_ones_own_is_kept_if_it_is_fit(string file, string kept)
    {
        using BoardBench bench = Bench(On);
        bench.Card.Put(AccessPointFile.FileName, Encoding.UTF8.GetBytes(file));

        string password = Assert.Single(bench.Boot().Module.Wifi.AccessPoint.History).Password;

        Assert.Equal(OnCard(bench, "password"), password);
        Assert.True(kept == null ? password.Length == 23 : password == kept);
    }

    [Fact]
    public void Each_phone_gets_an_address_of_its_own_and_keeps_it_through_a_restart()
    {
        using BoardBench bench = Bench(On).Boot();

        Datagram offer = Dhcp(bench, phone: 1, Discover);
        byte[] address = offer.Bytes[16..20];
        Assert.Equal(("255.255.255.255:68", 300), (offer.To.ToString(), offer.Bytes.Length));
        Assert.Equal([2, 1, 6, 0, 9, 8, 7, 6], offer.Bytes[..8]);
        Assert.Equal(
            [53, 1, Offer, 54, 4, 192, 168, 4, 1, 51, 4, 0, 1, 0x51, 0x80, 1, 4, 255, 255, 255, 0,
                6, 4, 192, 168, 4, 1, 15, 9, .. "home.arpa"u8, 255],
            offer.Bytes[240..279]);
        Assert.Null(Dhcp(bench, 1, Request, [50, 4, .. address, 54, 4, 10, 0, 0, 1]));
        Assert.Equal(Granted, Dhcp(bench, 1, Request, [50, 4, .. address, 54, 4, 192, 168, 4, 1]).Bytes[242]);
        Assert.NotEqual(address, Dhcp(bench, 33, Discover).Bytes[16..20]);
        Assert.Equal(Refused, Dhcp(bench, 2, Request, [50, 4, .. address]).Bytes[242]);
        Assert.Equal(Refused, Dhcp(bench, 2, Request, [50, 4, 192, 168, 1, 3]).Bytes[242]);

        bench.CutPower();
        Datagram renewal = Dhcp(bench.Boot(), 1, Request, held: address);
        Assert.Equal((Granted, new IPAddress(address)), (renewal.Bytes[242], renewal.To.Address));
        Assert.Equal(address, renewal.Bytes[16..20]);
        Assert.All(Enumerable.Range(100, 40), phone => Assert.Equal(Offer, Dhcp(bench, phone, Discover).Bytes[242]));
    }

    [Theory]
    [InlineData("Bed-1", 1, 0, true)]
    [InlineData("bed-1.home.arpa", 1, 0, true)]
    [InlineData("bed-1", 28, 0, false)]
    [InlineData("bed-1.example", 1, 5, false)]
    public void It_knows_its_own_name_and_no_other(string name, byte kind, int error, bool isAnswered)
    {
        using BoardBench bench = Bench(On + "name = bed_1").Boot();

        byte[] reply = Send(bench, 53, Question(name, kind)).Bytes;

        Assert.Equal((0x12, error, isAnswered ? 1 : 0), (reply[0], reply[3], reply[7]));
        Assert.Equal(isAnswered ? [192, 168, 4, 1] : [0, kind, 0, 1], reply[^4..]);
    }

    [Fact]
    public void Damaged_datagrams_cost_neither_the_servers_nor_the_recording_anything()
    {
        using BoardBench bench = Bench(On).Boot().HoldButton();
        var random = new Random(1);
        for (int round = 0; round < 400; round++)
        {
            byte[] bytes = round % 2 == 0 ? Message(1, Discover, new byte[400]) : Question("edgeeeg-0053a7", 1);
            for (int damage = 0; damage < bytes.Length / 12; damage++)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            Send(bench, round % 2 == 0 ? 67 : 53, bytes[..random.Next(bytes.Length + 1)], seconds: 0.03);
        }

        Assert.DoesNotContain(bench.Module.Output, line => line.Contains("opened again"));
        Assert.Equal(Offer, Dhcp(bench.Run(1), 1, Discover).Bytes[242]);
        Assert.Equal(0, (long)bench.Status["lost_frames"]);
    }

    private static BoardBench Bench(string settings, string profile = "full")
    {
        var bench = new BoardBench(profile);
        bench.Card.Put("settings.txt", Encoding.UTF8.GetBytes(settings));
        return bench;
    }

    private static string OnCard(BoardBench bench, string name) =>
        new SettingsFile("", bench.Card.Get(AccessPointFile.FileName)).Text(name);

    private static byte[] Question(string name, byte kind) =>
    [
        0x12, 0x34, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0,
        .. name.Split('.').SelectMany(label => Encoding.ASCII.GetBytes((char)label.Length + label)), 0, 0, kind, 0, 1,
    ];

    private static byte[] Message(int phone, byte kind, byte[] options = null, byte[] held = null) =>
    [
        1, 1, 6, 0, 9, 8, 7, 6, 0, 0, 0, 0, .. held ?? new byte[4], .. new byte[12], 2, 0, 0, 0, 0, (byte)phone,
        .. new byte[202], 99, 130, 83, 99, 0, 12, 2, 53, 1, .. options ?? [], 53, 1, kind, 255,
    ];

    private static Datagram Dhcp(BoardBench bench, int phone, byte kind, byte[] options = null, byte[] held = null) =>
        Send(bench, 67, Message(phone, kind, options, held), held ?? new byte[4]);

    /// <summary>Returns the reply, or null. A phone without an address broadcasts.</summary>
    private static Datagram Send(BoardBench bench, int port, byte[] bytes, byte[] from = null, double seconds = 0.2)
    {
        UdpPorts udp = bench.Module.Wifi.Udp;
        udp.Sent.Clear();
        IPAddress to = from is [0, ..] ? IPAddress.Broadcast : IPAddress.Parse(SoftAccessPoint.Address);
        udp.Deliver(new(new(new IPAddress(from ?? [192, 168, 4, 2]), port == 67 ? 68 : 5000), new(to, port), bytes));
        bench.Run(seconds);
        return udp.Sent.LastOrDefault();
    }
}
