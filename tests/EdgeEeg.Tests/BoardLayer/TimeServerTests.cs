using System.Globalization;
using System.Text;
using EdgeEeg.Device;

namespace EdgeEeg.Tests.BoardLayer;

public class TimeServerTests
{
    private static readonly DateTime Evening = new(2027, 3, 1, 22, 0, 0);

    [Theory]
    [BothProfiles]
    public void It_dates_the_parts_and_so_measures_a_power_cut(string profile)
    {
        using BoardBench bench = Bench("utc_offset_min = +330", profile).Boot().HoldButton();
        double first = bench.Seconds;
        bench.Run(20).CutPower();
        double second = bench.Run(600).Boot().Seconds;
        bench.Run(20);

        // A header has whole seconds, and the bench has booted only once it has joined the network.
        Assert.Equal(first, (Start(bench, 1) - Evening.AddMinutes(330)).TotalSeconds, 1.0);
        Assert.InRange(second - (Start(bench, 2) - Evening.AddMinutes(330)).TotalSeconds, -1, 4);
        Assert.Equal(Now(bench), UnixSeconds(bench), 0.1);
        var cut = bench.Device.Results.PowerCut;
        Assert.Equal((Start(bench, 2) - Start(bench, 1)).TotalMilliseconds, cut.Onset + cut.Duration, 1000.0);
        Assert.Equal(4, bench.Module.Wifi.Udp.Sent.Count);
        Assert.Equal(0, bench.Module.Wifi.TimeRequests);
        Assert.DoesNotContain(bench.Module.FlashWrites, write => write.WhileRecording);
    }

    [Fact]
    public void The_pages_offset_is_handed_on_and_the_parts_of_one_recording_share_one()
    {
        using BoardBench bench = Bench("").Boot().HoldButton().Run(5);
        Assert.Equal((22, true), (Start(bench, 1).Hour, bench.Device.WallClock.IsFromServer));
        SetClock(bench, -300);
        Assert.Equal((17, false), (Start(bench.Run(10), 1).Hour, bench.Device.WallClock.IsFromServer));

        bench.CutPower();
        Assert.Equal(17, Start(bench.Boot().Run(10), 2).Hour);
        SetClock(bench, -240);
        Assert.Equal(17, Start(bench.Run(10), 2).Hour);
        Assert.Equal(Now(bench), UnixSeconds(bench), 0.5);

        bench.HoldButton().Run(3).CutPower();
        Assert.Equal(17, Start(bench.Boot().HoldButton().Run(10), 1, recording: 2).Hour);
    }

    [Fact]
    public void A_late_time_dates_the_file_and_the_wait_for_it_loses_nothing()
    {
        using BoardBench bench = Bench("");
        bench.Module.Wifi.Internet.Origin = null;
        double begun = bench.Boot().HoldButton().Seconds;
        Assert.Contains("clock", bench.Run(100).Warnings);

        bench.Module.Wifi.Internet.Origin = Evening;

        Assert.Equal(begun, (Start(bench.Run(30), 1) - Evening).TotalSeconds, 1.0);
        Assert.Equal(0, (long)bench.Status["lost_frames"]);
        Assert.Equal(5, bench.Module.Wifi.Udp.Sent.Count);
        Assert.Single(bench.Module.Output, line => line.StartsWith("No time from", StringComparison.Ordinal));
    }

    [Fact]
    public void A_clock_that_the_page_has_set_is_left_alone()
    {
        using BoardBench bench = Bench("");
        bench.Module.Wifi.Internet.Origin = null;
        SetClock(bench.Boot().Run(5), 60);
        bench.Module.Wifi.Internet.Origin = Evening.AddDays(1);

        Assert.Equal(Now(bench.Run(40)), UnixSeconds(bench), 0.5);
        Assert.Single(bench.Module.Wifi.Udp.Sent);
        bench.Device.Execute(new Order(OrderKind.SetClock) { IsFromTimeServer = true });
        Assert.Equal((1, 60), (bench.Device.WallClock.TimesSet, bench.Device.UtcOffsetMinutes));
    }

    [Theory]
    [InlineData(1970, false)]
    [InlineData(2025, false)]
    [InlineData(2040, true)]
    [InlineData(2090, false)]
    public void Only_a_year_that_can_be_is_taken(int year, bool isTaken)
    {
        using BoardBench bench = Bench("");
        bench.Module.Wifi.Internet.Origin = new DateTime(year, 6, 1);

        Assert.Equal(isTaken, bench.Boot().Run(3).Device.WallClock.IsSet);
        Assert.True(!isTaken || DateTime.UnixEpoch.AddSeconds(UnixSeconds(bench)).Year == year);
    }

    [Theory]
    [InlineData(0, 0xE4)]
    [InlineData(0, 0x23)]
    [InlineData(1, 0)]
    [InlineData(24, -1)]
    public void A_server_that_has_no_time_or_answers_another_request_is_ignored(int at, int value)
    {
        using BoardBench bench = Bench("time_server = 192.0.2.123");
        bench.Module.Wifi.Internet.Spoil = reply =>
            [.. reply.Bytes[..at], (byte)(value < 0 ? ~reply.Bytes[at] : value), .. reply.Bytes[(at + 1)..]];

        Assert.False(bench.Boot().Run(3).Device.WallClock.IsSet);
        Assert.Single(bench.Module.Wifi.Udp.Sent);
    }

    [Theory]
    [InlineData(-1, true, false)]
    [InlineData(1, false, true)]
    [InlineData(400, true, false)]
    public void A_long_cut_ends_the_recording_and_an_absurd_time_does_not(int days, bool goesOn, bool isSet)
    {
        using BoardBench bench = Bench("").Boot().HoldButton().Run(15);
        bench.CutPower();
        bench.Module.Wifi.Internet.Origin = Evening.AddDays(days);

        bench.Boot().Run(10);

        Assert.Equal((goesOn, isSet), (bench.IsRecording, bench.Device.WallClock.IsSet));
    }

    [Theory]
    [InlineData("time_server = Off # private", 0)]
    [InlineData("time_server = ntp://clock.example", 0)]
    [InlineData("time_server = Clock.example", 2)]
    [InlineData("time_server = 192.0.2.123", 1)]
    [InlineData("access_point = yes", 0)]
    public void A_setting_names_another_server_or_none(string line, int datagrams)
    {
        using BoardBench bench = Bench(line);
        bench.Module.Wifi.Internet.Name = "clock.example";

        Assert.Equal(datagrams > 0, bench.Boot().Run(20).Device.WallClock.IsSet);
        Assert.Equal((datagrams, 0), (bench.Module.Wifi.Udp.Sent.Count, bench.Module.Wifi.TimeRequests));
    }

    [Theory]
    [InlineData("utc_offset_min = 1")]
    [InlineData("utc_offset_min = +01:00")]
    [InlineData("time_server = one two")]
    public void A_value_that_cannot_be_meant_is_named(string line) => Assert.StartsWith(
        $"settings.txt, line 1: {line.Split(' ')[0]} ", DeviceSettings.Parse(Encoding.UTF8.GetBytes(line)).Problem);

    private static BoardBench Bench(string line, string profile = "full")
    {
        var bench = new BoardBench(profile);
        bench.Card.Put("settings.txt", Encoding.UTF8.GetBytes(BoardBench.WifiSettings + line));
        bench.Module.Wifi.Internet.Origin = Evening;
        return bench;
    }

    private static double Now(BoardBench bench) => (Evening - DateTime.UnixEpoch).TotalSeconds + bench.Seconds;

    private static double UnixSeconds(BoardBench bench) =>
        (bench.Device.WallClock.At(bench.Module.Microseconds - bench.Module.BootedAt) / 1000.0)
        - (60 * bench.Device.UtcOffsetMinutes);

    private static void SetClock(BoardBench bench, int offset) =>
        bench.Ask("PUT", "clock", $$"""{"unix_ms": {{(long)(1000 * Now(bench))}}, "utc_offset_min": {{offset}}}""");

    private static DateTime Start(BoardBench bench, int part, int recording = 1) => DateTime.ParseExact(
        Encoding.ASCII.GetString(bench.Card.Get($"eeg-000{recording}-0{part}.bdf"), 168, 16),
        "dd.MM.yyHH.mm.ss",
        CultureInfo.InvariantCulture);
}
