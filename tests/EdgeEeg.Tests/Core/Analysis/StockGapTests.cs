using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using static EdgeEeg.Tests.Core.Analysis.AnalyzerBench;

namespace EdgeEeg.Tests.Core.Analysis;

public class StockGapTests
{
    [Theory]
    [InlineData(true, 1, 59)]
    [InlineData(true, 10, 57)]
    [InlineData(true, Tick.MostSplicedFrames, 54)]
    [InlineData(true, Tick.MostSplicedFrames + 1, 0)]
    [InlineData(false, 1, 0)]
    public void Only_the_stock_profile_stages_through_a_short_gap_in_every_second(bool stock, int lost, int ticks)
    {
        var epoch = WithGaps(stock ? Profile.Stock : Profile.Full, lost).Epochs.Single();

        Assert.Equal((ticks, ticks == 0), (epoch.Ticks, epoch.Stage == SleepStage.Unknown));
    }

    [Fact]
    public void The_stager_reads_the_frames_that_came_and_no_others()
    {
        int[] joined = new AnalyzerBench(Profile.Stock).Play(EpochFrames, Lively).Epochs.Single().Trace;

        int[][] read = [.. WithGaps(Profile.Stock, 10).Epochs.Single().Trace.Chunk(SleepChannel.TickSamples)
            .Where(tick => tick.Any(sample => sample != 0))];

        Assert.Equal(joined[..(57 * SleepChannel.TickSamples)], read.SelectMany(tick => tick));
    }

    /// <summary>
    /// The frames of <see cref="Lively"/> in their order, with a gap in the first tick of each second.
    /// </summary>
    private static AnalyzerBench WithGaps(Profile profile, int lost)
    {
        const int Before = 50;
        var bench = new AnalyzerBench(profile);
        SampleBlock frames = Frames(EpochFrames, Lively);
        for (int second = 0, at = 0; second < SleepStages.EpochSeconds; second++, at += Samples.RateHz - lost)
        {
            bench.Analyzer.Add(frames, at, Before);
            bench.Analyzer.Skip(lost);
            bench.Analyzer.Add(frames, at + Before, Samples.RateHz - Before - lost);
        }

        bench.Analyzer.Finish();
        return bench;
    }
}
