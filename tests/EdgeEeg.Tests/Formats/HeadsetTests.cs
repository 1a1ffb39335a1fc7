using System.Text;
using EdgeEeg.Formats;
using EdgeEeg.Training;
using static System.FormattableString;
using static EdgeEeg.Tests.Formats.HeadsetFiles;

namespace EdgeEeg.Tests.Formats;

public sealed class HeadsetTests : IDisposable
{
    private const double CytonMicrovolts = 0.022351744;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.Data)]
    [InlineData("emotiv_version.edf", null, 2, 128, 60, 0)]
    [InlineData("emotiv_labels_cell.csv", null, 5, 128, 10, 0)]
    [InlineData("mind_monitor_events.csv", null, 2, 256, 30, 10)]
    [InlineData("brainflow_bad_counter.csv", 125.0, 16, 125, 8, 0)]
    [InlineData("brainflow_bad_counter.csv", null, 16, 125, 8, 0)]
    [InlineData("openbci_sd_hex.txt", 250.0, 8, 250, 4, 0)]
    public void Users_files_are_read_whole(string name, double? given, int eeg, double rateHz, int seconds, int markers)
    {
        Recording recording = RecordingFile.Open(Folders.Data($"cases/{name}"), new ReadOptions(given));

        Assert.Equal(eeg, Eeg(recording).Split(' ').Count(word => word is not ("EXG" or "Channel")));
        Assert.All(recording.Channels, channel => Assert.Equal(rateHz, channel.RateHz));
        Assert.Equal(seconds, Assert.Single(recording.Segments).DurationSeconds, 6);
        Assert.Equal(markers, recording.Markers.Count);
        Assert.DoesNotContain(double.NaN, recording.Values(1));
    }

    [Fact]
    public void Emotiv_edf_may_have_a_date_for_its_version_and_nuls_for_spaces()
    {
        byte[] bytes = new EdfBuilder(2).Add("COUNTER", 128, Math.Sin).Add("INTERPOLATED", 128, Math.Sin)
            .Add("AF3", 128, Math.Cos).ToBytes();
        double[] expected = Open(bytes).Values(2);
        "20160817"u8.CopyTo(bytes);
        bytes.AsSpan(0, 1024).Replace((byte)' ', (byte)0);
        Recording recording = Open(bytes);

        Assert.Equal("AF3", Eeg(recording));
        Assert.Equal(expected, recording.Values(2));
        Assert.Contains("20160817", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void TestBench_has_its_labels_and_rate_in_the_title()
    {
        Recording recording = Open(TestBench(384));

        Assert.Equal(("AF3 O1", 3.0), (Eeg(recording), recording.DurationSeconds));
        Assert.Equal((4201.5, "uV"), (recording.Values(2)[1], recording.Channels[2].Unit));
        Assert.Equal(new DateTime(2020, 3, 2, 22, 0, 0), recording.Start);
        Assert.Equal(new Marker(0.125, 0, "7"), Assert.Single(recording.Markers));
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("title:a, start timestamp:1600000000.0, headset type:EPOCX, sampling rate:eeg_256;mot_32, samples:9\n")]
    [InlineData("")]
    public void EmotivPro_has_other_streams_beside_the_eeg(string title)
    {
        Recording recording = Open(title +
            "Timestamp,EEG.Counter,EEG.Interpolated,EEG.AF3,EEG.Pz,MarkerValueInt,CQ.AF3,FE.BlinkWink,POW.AF3.Theta\n" +
            Lines(1024, n => Invariant($"{Unix + (n / 256.0):F6},{n % 256},0,4200.5,4100.5,") +
                (n == 64 ? "22" : "") + (n % 32 == 5 ? ",4,neutral,1.5" : ",4,,")));

        Assert.Equal(("EEG.AF3 EEG.Pz", 4.0), (Eeg(recording), recording.DurationSeconds));
        Assert.Equal(new Marker(0.25, 0, "22"), Assert.Single(recording.Markers));
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData(256.4, 256)]
    [InlineData(220, 220)]
    public void Mind_Monitor_events_are_markers_and_no_samples(double arrivingHz, double rateHz)
    {
        Recording recording = Open(MindMonitor(2000, arrivingHz));

        Assert.Equal(("RAW_TP9 RAW_AF7", rateHz), (Eeg(recording), recording.Channels[1].RateHz));
        Assert.Equal(Enumerable.Range(0, 2000).Select(n => 800.5 + n), recording.Values(1));
        Assert.Equal([0, 16 / rateHz, 16 / rateHz], recording.Markers.Select(marker => marker.OnsetSeconds));
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void Mind_Monitor_at_one_row_a_second_is_no_eeg()
    {
        string text = MindMonitor(100, rateHz: 1, burst: 1);

        Assert.Contains("interval to Constant", Open(text).Warnings[0]);
        Assert.Contains("interval to Constant", Assert.Throws<InputException>(() => Open(text, 256)).Message);
    }

    [Theory]
    [InlineData(8, 5, 256, "TP9 AF7 AF8 TP10")]
    [InlineData(8, 4, 256, "TP9 AF7 AF8 TP10")]
    [InlineData(7, 4, 250, "A2 A1 C4 C3")]
    [InlineData(12, 4, 250, "T3 T4 O1 O2")]
    [InlineData(12, 8, 256, "CP3 C3 F5 PO3 PO4 F6 C4 CP4")]
    public void BrainFlow_board_is_told_by_its_columns_and_rate(int width, int signals, double rateHz, string labels)
    {
        Recording recording = Open(BrainFlow(width, signals, 1000, n => n % 256, n => n / rateHz));

        Assert.Equal((labels, 1000 / rateHz), (Eeg(recording), recording.DurationSeconds));
        Assert.Equal(new Marker(20 / rateHz, 0, "3.0"), Assert.Single(recording.Markers));
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void Two_boards_that_fit_get_a_question()
    {
        string text = BrainFlow(7, 4, 600, n => n % 256, n => n / 24 * 24 / 253.0);

        Assert.Contains("--rate", Assert.Throws<InputException>(() => Open(text)).Message);
        Assert.Equal("TP9 AF7 AF8 TP10", Eeg(Open(text, 256)));
        Assert.Contains("--map", Assert.Single(Open(BrainFlow(12, 8, 600, n => n % 256, n => n / 250.0)).Warnings));
    }

    [Fact]
    public void Muse_numbers_packets_of_twelve()
    {
        static int Sample(int n) => n < 1200 ? n : n + 24;
        Recording recording = Open(
            BrainFlow(8, 5, 2400, n => (65_500 + (Sample(n) / 12)) % 65_536, n => Sample(n) / 256.0));

        Assert.Equal(2424 / 256.0, recording.DurationSeconds, 9);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(3, 60)]
    [InlineData(128, 1)]
    [InlineData(128, 20)]
    [InlineData(300, 20)]
    public void True_loss_is_found_however_often_the_counter_went_round(int lost, int burst)
    {
        int Sample(int n) => n < 600 ? n : n + lost;
        Recording recording = Open(
            BrainFlow(32, 16, 1500, n => 2 * Sample(n) % 256, n => Sample((n / burst * burst) + burst - 1) / 125.0),
            125);

        Assert.Equal((600 + lost) / 125.0, recording.Segments[1].OnsetSeconds, 9);
        Assert.Contains("Packets were lost (1 gaps", Assert.Single(recording.Warnings));
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 0, 30)]
    [InlineData(90, 0, 1)]
    [InlineData(0, 7, 1)]
    public void Wrong_counts_make_no_gap(int shift, int lost, int burst)
    {
        int Sample(int n) => n < 703 ? n : n + lost;
        Recording recording = Open(
            BrainFlow(24, 8, 1500, n => (n is >= 700 and < 706 ? n * 77 : Sample(n) + (n < 700 ? 0 : shift)) % 256,
                n => Sample(n) / burst * burst / 250.0));

        Assert.Equal((1500 + lost) / 250.0, recording.DurationSeconds, 5);
        Assert.Contains(recording.Warnings, warning => warning.Contains("counter is wrong"));
    }

    [Theory]
    [InlineData(256)]
    [InlineData(1500)]
    public void Packets_that_were_held_up_make_no_gap(int held)
    {
        Recording recording = Open(
            BrainFlow(24, 8, 3000, n => n % 256, n => (n < 500 ? n : Math.Max(n, 500 + held)) / 250.0), 250);

        Assert.Equal(12, recording.DurationSeconds);
    }

    [Fact]
    public void Clock_that_is_set_forward_is_named()
    {
        Recording recording = Open(BrainFlow(24, 8, 1500, n => n % 256, n => (n / 250.0) + (n < 700 ? 0 : 1.6)));

        Assert.Equal(6, recording.DurationSeconds);
        Assert.Contains("time stamps jump", Assert.Single(recording.Warnings));
    }

    [Theory]
    [InlineData(8, 0x00)]
    [InlineData(16, 0xFF)]
    public void Card_file_ends_where_the_card_is_unwritten(int channels, byte erased)
    {
        byte[] bytes =
            [.. Encoding.ASCII.GetBytes(CardRows(300, channels) + "2C,0001"), .. Enumerable.Repeat(erased, 3 << 20)];
        Recording recording = Open(bytes, 250);

        Assert.Contains("--rate", Assert.Throws<InputException>(() => Open(bytes)).Message);
        Reading.AssertClose(
            Enumerable.Range(0, 300).Select(n => -n * CytonMicrovolts), recording.Values(channels - 1), 1e-6);
        Assert.True(recording.Channels[0].IsInverted);
    }

    [Fact]
    public void Card_file_has_pauses_in_its_stamps_and_the_rate_in_its_footer()
    {
        Recording recording = Open(
            $"%STOP AT\n00001000\n{CardRows(100)}%START AT\n00002000\n%STOP AT\n000027D0\n{CardRows(50)}32,00" +
            "\n%SamplingFreq:\n001F4\n%Total time mS:\n00001234\n%Over:\n00000001\n%block, uS\n00000003,00004000\n");

        Assert.Equal([(0, 0.2), (2.2, 0.1)], recording.Segments.Select(s => (s.OnsetSeconds, s.DurationSeconds)));
        Assert.Equal(150, recording.Values(0).Length);
        Assert.Contains(recording.Warnings, warning => warning.Contains("card was slow"));
    }

    [Fact]
    public void Card_file_names_a_broken_line() => Assert.Contains(
        "line 21", Assert.Throws<InputException>(() => Open(CardRows(20) + "14,6.2E+05\n" + CardRows(5), 250)).Message);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void No_break_space_is_a_space(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllText(_folder["a"], "C3~C4\n1.5~~2.5\n3.5~400.5\n".Replace('~', '\u00A0'), encoding);
        File.WriteAllText(
            _folder["b"], "Onset~S,Duration (s),Label\n~1.5,2~,eyes~shut\n".Replace('~', '\u00A0'), encoding);

        Assert.Equal([2.5, 400.5], RecordingFile.Open(_folder["a"], new ReadOptions(100)).Values(1));
        Assert.Equal([new Marker(1.5, 2, "eyes shut")], MarkFile.Read(_folder["b"]));
    }

    [Fact]
    public void Durations_in_another_unit_are_not_passed_over()
    {
        File.WriteAllText(_folder["b"], "Onset S,Duration (ms),Label\n1,500,blink\n");

        Assert.Contains("in seconds", Assert.Throws<InputException>(() => MarkFile.Read(_folder["b"])).Message);
    }

    private static string Eeg(Recording recording) =>
        string.Join(' ', recording.Channels.Where(channel => channel.IsEeg != false).Select(channel => channel.Label));

    private Recording Open(string text, double? rateHz = null) => Open(Encoding.UTF8.GetBytes(text), rateHz);

    private Recording Open(byte[] bytes, double? rateHz = null)
    {
        File.WriteAllBytes(_folder["a"], bytes);
        return RecordingFile.Open(_folder["a"], new ReadOptions(rateHz));
    }
}
