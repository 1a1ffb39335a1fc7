using EdgeEeg.Formats;
using EdgeEeg.Workbench.Feed;
using static System.FormattableString;

namespace EdgeEeg.Tests.Formats;

public sealed class OpenBciReaderTests : IDisposable
{
    private const string Title = "%OpenBCI Raw EEG Data\n";
    private const string Rate = "%Sample Rate = 250.0 Hz\n";
    private const string Motion = ", 0.1, 0.2, 0.9";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(4, "", Motion)]
    [InlineData(4, "", Motion + ", 12:00:53.329")]
    [InlineData(4, "", Motion + ", 12:00:53.329, 1557936053329")]
    [InlineData(
        4, "%Number of channels = 4\n", Motion + ", 0, 0, 0, 0, 0, 1.6298495190577536E9, 0, 2021-08-24 17:58:39.057")]
    [InlineData(8, "", "")]
    [InlineData(8, "", Motion + ", 12:00:53.329, 1557936053329")]
    [InlineData(8, "%Number of channels = 8\n", Motion + Motion + Motion + Motion + ", 0, 1557936053329, 12:00:53.329")]
    [InlineData(16, "", Motion + ", 12:00:53.329")]
    [InlineData(2, "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Other, Other\n", Motion)]
    public void Channels_are_counted_from_the_header_and_never_from_the_added_columns(
        int channels, string header, string tail)
    {
        string text = Title + Rate + header + Rows(Enumerable.Range(0, 10), channels, _ => tail);

        foreach (Recording recording in new[] { text, text.Replace('.', ',') }.Select(saved => Open(saved)))
        {
            Assert.Equal(channels, recording.Channels.Count);
            Assert.Equal(
                Enumerable.Range(0, 10).Select(n => (100 * channels) + n + 0.25), recording.Values(channels - 1));
            Assert.Empty(recording.Warnings);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(" \n")]
    [InlineData("10, 110.25, 21")]
    [InlineData("10, 110.25, \n\n")]
    public void Card_file_asks_for_its_rate_and_may_end_anyhow(string end)
    {
        string text = "%OBCI SD Convert - 2018-03-01\n" + Rows(Enumerable.Range(0, 10), 8, _ => Motion) + end;

        Assert.Contains("--rate", Assert.Throws<InputException>(() => Open(text)).Message);
        Assert.Equal(10, Open(text, new ReadOptions(250)).Values(7).Length);
    }

    [Theory]
    [InlineData(8, new[] { 252, 253, 254, 255, 0, 1, 2 }, 0)]
    [InlineData(8, new[] { 251, 252, 253, 254, 2, 3, 4 }, 3)]
    [InlineData(8, new[] { 1, 2, 3, 4, 99, 6, 7, 8 }, 0)]
    [InlineData(8, new[] { 1, 2, 3, 4, 4, 6, 7, 8 }, 0)]
    [InlineData(8, new[] { 1, 2, 3, 4, 6, 8, 9, 10 }, 2)]
    [InlineData(16, new[] { 250, 252, 254, 0, 6, 8, 10 }, 2)]
    [InlineData(4, new[] { 197, 198, 199, 200, 0, 1, 4, 5 }, 2)]
    [InlineData(4, new[] { 99, 99, 100, 100, 0, 1, 1, 2, 2, 3, 3 }, 0)]
    [InlineData(4, new[] { 198, 198, 199, 199, 100, 100, 103, 103, 104, 104 }, 4)]
    [InlineData(8, new[] { 0, 0, 0, 0, 0 }, 0)]
    public void Lost_packets_become_gaps(int channels, int[] counter, int lost)
    {
        Recording recording = Open(Title + Rate + Rows(counter, channels, _ => Motion));

        Assert.Equal(counter.Length, recording.Channels[0].Samples);
        Assert.Equal((counter.Length + lost) / 250.0, recording.DurationSeconds, 9);
        Assert.Equal(lost > 0 ? 1 : 0, recording.Warnings.Count);
    }

    [Theory]
    [InlineData(0, 600, 0)]
    [InlineData(10, 2100, 522)]
    [InlineData(0, 60_000, 15_000)]
    public void Time_of_arrival_says_how_often_the_counter_went_round(int skipped, int lateMilliseconds, int lost)
    {
        Recording recording = Open(Title + Rate + Rows(
            Enumerable.Range(0, 20).Select(n => n < 10 ? n : n + skipped), 8, n =>
                Invariant($", {1_600_000_000_000 + (4 * n) + (n < 10 ? 0 : lateMilliseconds)}")));

        Assert.Equal((20 + lost) / 250.0, recording.DurationSeconds, 5);
        Assert.Equal(new DateTime(2020, 9, 13, 12, 26, 40), recording.Start);
    }

    [Fact]
    public void Marker_column_gives_markers()
    {
        Recording recording = Open(Title + Rate + "Sample Index, EXG Channel 0, Marker Channel\n"
            + Rows(Enumerable.Range(0, 9), 1, n => n == 5 ? ", 3" : ", 0.0"));

        Assert.Equal(new Marker(0.02, 0, "3"), Assert.Single(recording.Markers));
    }

    [Theory]
    [InlineData("Cyton", "a", -1)]
    [InlineData("Cyton", "copy.bdf", -1)]
    [InlineData("BrainFlowSynthetic", "a", 1)]
    public void Cyton_is_turned_upright_in_a_replay_also_after_conversion(string board, string replayed, int sign)
    {
        Open($"{Title}{Rate}%Board = OpenBCI_GUI$Board{board}\n{Rows(Enumerable.Range(0, 250), 8, _ => Motion)}");
        Tool.Run("convert", _folder["a"], _folder["copy.bdf"]).Succeeded();
        using var feed = RecordingFeed.Open(_folder[replayed], new FeedOptions(MapRule.Parse("1=Fp1")));

        Assert.Equal(sign * 110.25, feed.ReadInputs()[0][10], 1e-3);
    }

    [Fact]
    public void File_that_BrainFlow_writes_beside_it_is_known_by_its_columns()
    {
        string tail = string.Concat(Enumerable.Repeat(", 0", 13)) + ", 1600000000.5, 0";

        Assert.Equal(8,
            Open(Rows(Enumerable.Range(0, 10), 8, _ => tail).Replace(", ", "\t"), new ReadOptions(250)).Channels.Count);
    }

    private static string Rows(IEnumerable<int> counter, int channels, Func<int, string> tail) =>
        string.Concat(counter.Select((index, n) =>
        $"{index}{string.Concat(Enumerable.Range(1, channels).Select(channel => Invariant($", {(100 * channel) + n}.25")))}{tail(n)}\n"));

    private Recording Open(string text, ReadOptions options = null)
    {
        File.WriteAllText(_folder["a"], text);
        return RecordingFile.Open(_folder["a"], options);
    }
}
