using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Core.Sleep;

public class SleepStatisticsTests
{
    [Fact]
    public void A_short_night_gives_the_figures_worked_by_hand()
    {
        SleepStatistics night = Of("WWW1223WW2RR2RWW");

        Assert.Equal((480, 270), (night.RecordingSeconds, night.SleepSeconds));
        Assert.Equal(FixedPoint.One * 9 / 16, night.Efficiency);
        Assert.Equal((90, 210), (night.SleepLatencySeconds, night.RemLatencySeconds));
        Assert.Equal((120, 2), (night.WakeAfterOnsetSeconds, night.Awakenings));
        Assert.Equal([210, 30, 120, 30, 90, 0], Stages.Of("W123R?").Select(night.SecondsIn));
    }

    [Fact]
    public void Unscored_epochs_are_neither_sleep_nor_wake()
    {
        SleepStatistics night = Of("?W2?2?W?WR");

        Assert.Equal((120, 90, FixedPoint.One / 2), (night.UnscoredSeconds, night.SleepSeconds, night.Efficiency));
        Assert.Equal((60, 210), (night.SleepLatencySeconds, night.RemLatencySeconds));
        Assert.Equal((60, 1), (night.WakeAfterOnsetSeconds, night.Awakenings));
    }

    [Theory]
    [InlineData("", SleepStatistics.Absent, SleepStatistics.Absent, SleepStatistics.Absent)]
    [InlineData("??", SleepStatistics.Absent, SleepStatistics.Absent, SleepStatistics.Absent)]
    [InlineData("WW", 0, SleepStatistics.Absent, SleepStatistics.Absent)]
    [InlineData("2", FixedPoint.One, 0, SleepStatistics.Absent)]
    [InlineData("R", FixedPoint.One, 0, 0)]
    public void What_never_happened_is_absent_and_not_zero(string stages, int efficiency, int latency, int remLatency)
    {
        SleepStatistics night = Of(stages);

        Assert.Equal(
            (efficiency, latency, remLatency), (night.Efficiency, night.SleepLatencySeconds, night.RemLatencySeconds));
    }

    private static SleepStatistics Of(string stages)
    {
        var night = new SleepStatistics();
        Array.ForEach(Stages.Of(stages), night.Add);
        return night;
    }
}
