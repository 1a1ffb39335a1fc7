using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Training;
using EdgeEeg.Training.Sleep;

namespace EdgeEeg.Tests.Training;

public class SleepScoreTests
{
    [Theory]
    [InlineData("WW2222RR", "W222R2RW", "0.0 -0.5 -0.5")]
    [InlineData("??W22RRW", "RRWW22RW", "-0.5 0.5 0.0")]
    [InlineData("W22R", "W222", "0.0 0.0 n/a")]
    [InlineData("WW22", "WWWW", "-1.0 n/a n/a")]
    public void A_nights_errors_are_the_stagers_minutes_less_the_scorers(string scored, string given, string errors)
    {
        SleepScore score = Add(new SleepScore(), scored, given);

        Assert.Equal(errors.Split(' '), SleepScore.CompareNights([("night", score)], score).Rows[0][^3..]);
    }

    [Fact]
    public void A_latency_that_one_side_lacks_is_a_miss_and_one_that_both_lack_is_not_counted()
    {
        var score = new SleepScore();
        Add(score, "22R", "2RR");
        Add(score, "2222R", "2R22R");
        Add(score, "22R", "222");
        Add(score, "222", "222");

        Assert.Equal(["REM latency", "3", "-1.0", "1.0", "1.5", "66.7 %"], score.Statistics().Rows[2]);
    }

    [Fact]
    public void Confidence_is_held_against_the_share_that_is_right_and_a_review_takes_the_least_sure()
    {
        double[] confidences = [0.5, 0.5, 1, 1, 1, 1, 1, 1, 1, 1];

        SleepScore score = Add(new SleepScore(), "W2WWWW2222", "2WWWWW2222", confidences);

        Assert.Equal(["Final", "90.0 %", "80.0 %", "10.0 %", "1.000", "1.000"], score.Confidence().Rows[1]);
    }

    [Theory]
    [InlineData(false, new[] { 0, 1, 2, 3 })]
    [InlineData(true, new[] { 0, 2, 1, 3 })]
    public void A_correction_brings_its_neighbours_forward_in_a_review(bool agrees, int[] expected) =>
        Assert.Equal(expected, ReviewOrder.Of(Parse("22R?"), [0.5, 0.7, 0.6, 0], [0, 1, 2, 3], _ => agrees));

    [Fact]
    public void The_temperature_undoes_overconfidence()
    {
        // Odds of 9 to 1 are claimed, and come true 3 to 1.
        var temperature = new Temperature();
        foreach (SleepStage scored in Parse("WWW1"))
        {
            temperature.Add([MathF.Log(9), 0, -50, -50, -50], scored);
        }

        Assert.Equal(2, temperature.Best, 0.05);
    }

    private static SleepStage[] Parse(string stages) =>
        [.. stages.Select(letter => (SleepStage)"W123R?".IndexOf(letter))];

    private static SleepScore Add(SleepScore score, string scored, string given, double[] confidences = null)
    {
        var staging = new Staging(given.Length);
        Parse(given).CopyTo(staging.Final, 0);
        confidences?.Select(value => (int)(value * FixedPoint.One)).ToArray().CopyTo(staging.FinalConfidence, 0);
        return score.Add(
            new FeatureTable("night", [.. Parse(scored).Select((stage, epoch) => new FeatureRow(epoch, stage, null))]),
            staging);
    }
}
