using EdgeEeg.Signal;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Review;

namespace EdgeEeg.Tests.Review;

public sealed class SignalCacheTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(30)]
    [InlineData(29.85)]
    public void Every_sample_of_every_rate_is_at_its_time_and_gaps_are_missing(double epochSeconds)
    {
        // A short gap within a block, and a long one across epochs.
        static int Onset(int record) => record + (record >= 12 ? 1 : 0) + (record >= 40 ? 67 : 0);
        static double Signal(double storedSeconds) => 300 + (100 * Math.Sin(storedSeconds * 7));
        string path = new EdfBuilder(70) { Reserved = "EDF+D", Annotations = record => EdfBuilder.List(Onset(record)) }
            .Add("C3", 128, Signal).Add("ECG", 200, time => Signal(time) / 1000, "mV", 0.5).Add("SpO2", 1, Signal, "%")
            .Save(_folder["gaps.edf"]);
        using RecordingFeed feed = RecordingFeed.Open([path]);
        Trace[] traces = Trace.Of(feed, new FeedOptions());
        using var cache = new SignalCache(_folder.Root, traces, epochSeconds);
        cache.Fill(feed.Recording, new NightSpectrogram(traces[0], 5, epochSeconds), _ => { });

        Assert.Equal([path], Directory.GetFiles(_folder.Root));
        List<int> onsets = [.. Enumerable.Range(0, 70).Select(Onset)];
        byte[] view = new byte[cache.ViewBytes];
        foreach (int epoch in (int[])[3, 0, 4, 2, 1])
        {
            cache.Read(epoch, view);
            foreach (SignalCache.Slot slot in cache.Slots)
            {
                foreach (var (seconds, value) in Samples(cache, view, slot, epoch))
                {
                    int record = onsets.IndexOf((int)Math.Floor(seconds));
                    Assert.Equal(record < 0 ? double.NaN : Signal(record + (seconds % 1)), value, tolerance: 0.02);
                }
            }
        }
    }

    [Fact]
    public void Channels_that_reach_no_input_are_shown_as_what_they_are_in_a_scorers_order()
    {
        var file = new EdfBuilder(30);
        foreach (string label in (string[])["Airflow", "EKG", "Chin1-Chin2", "EEG C4-M1", "E1-M2", "EOG right"])
        {
            file.Add(label, 100, time => 40 * Math.Sin(time * 9));
        }

        using RecordingFeed feed = RecordingFeed.Open([file.Save(_folder["psg.edf"])]);
        Trace[] traces = Trace.Of(feed, new FeedOptions());

        Assert.Equal([4, 5, 3, 2, 1, 0], traces.Select(trace => trace.Channel));
        Assert.Equal(
            [ChannelKind.Eog, ChannelKind.Eog, ChannelKind.Eeg, ChannelKind.Emg, ChannelKind.Ecg, ChannelKind.Other],
            traces.Select(trace => trace.Kind));
        Assert.Equal(3, Trace.MostCentral(traces).Channel);
    }

    [Fact]
    public void The_spectrogram_is_brightest_at_a_rhythms_frequency_and_empty_without_signal()
    {
        var trace = new Trace(0, "C3", ChannelKind.Eeg, "µV", 1, 200, IsAnalysed: true);
        var spectrogram = new NightSpectrogram(trace, 2, 30);
        var random = new Random(3);
        spectrogram.Add(trace, 30, [.. Enumerable.Range(0, 1000).Select(
            i => 9000 + random.NextDouble() + (20 * Math.Sin(2 * Math.PI * 13.25 * i / 200)))]);

        byte[][] columns = [.. spectrogram.Levels().Chunk(NightSpectrogram.Rows)];

        Assert.All(columns[0], level => Assert.Equal(0, level));
        Assert.Equal(255, columns[1][26]);
        Assert.All(columns[1][..22].Concat(columns[1][31..]), level => Assert.InRange(level, 1, 128));
    }

    private static IEnumerable<(double Seconds, double Value)> Samples(
        SignalCache cache, byte[] view, SignalCache.Slot slot, int epoch)
    {
        for (int block = 0; block < SignalCache.BlocksPerEpoch + 2; block++)
        {
            int at = (block * cache.BlockBytes) + slot.Offset;
            int number = (epoch * SignalCache.BlocksPerEpoch) - 1 + block;
            float lowest = BitConverter.ToSingle(view, at), step = BitConverter.ToSingle(view, at + 4);
            for (long sample = slot.First(number); sample < slot.First(number + 1); sample++)
            {
                int code = BitConverter.ToUInt16(view, at + 8 + (2 * (int)(sample - slot.First(number))));
                yield return (sample / slot.Trace.RateHz, code == 0 ? double.NaN : lowest + ((code - 1) * step));
            }
        }
    }
}
