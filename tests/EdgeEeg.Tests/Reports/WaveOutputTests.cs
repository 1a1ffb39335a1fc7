using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Reports;

public class WaveOutputTests
{
    [Fact]
    public void Evidence_is_listed_by_epoch_and_as_densities_of_clean_time_by_final_stage()
    {
        using var night = new ReportedNight("W22", ReportedNight.FullMontage, final: "222", adjust: AddEvidence);

        Assert.EndsWith(",0.250,0.500,0.125,2,1,C4,O1,0.500", night.Lines("hypnogram.csv")[3]);
        Assert.Equal(1.25, (double)night.Json["waves"]["by_stage"]["N2"]["clean_min"]);
        Assert.Equal(2.4, (double)night.Json["waves"]["by_stage"]["N2"]["per_min"]["spindle"]);
        Assert.Equal(
            "slow-wave vertex sawtooth alpha-burst alpha_share slow_wave_share ripple_share",
            string.Join(' ', night.Json["waves"]["unvalidated"].AsArray()));
        Assert.Contains(
            "Spindles a minute 2.4 K-complexes a minute 2.4 Slow waves a minute unvalidated 0.0", night.Prose);
    }

    [Fact]
    public void Without_evidence_there_are_no_waves_rather_than_zeros()
    {
        using var night = new ReportedNight("W22");

        Assert.Null(night.Json["waves"]);
        Assert.DoesNotContain("Sleep waves", night.Prose);
    }

    [Theory]
    [InlineData("Wabcc", 0.8, "W S1 S2 S3 S4 R")]
    [InlineData("Wab33", 1, "W S1 S2 N3 R")]
    public void Stages_3_and_4_are_compared_apart_only_if_the_scorer_split_them(
        string scored, double accuracy, string compared)
    {
        RecordingDescription description = ReportedNight.ScoredAs(scored);
        using var night =
            new ReportedNight("Wabcd", description with { Settings = description.Settings with { Scheme = "rk" } });

        Assert.Equal("final_stage W S1 S2 S3 S4", string.Join(
            ' ', night.Lines("hypnogram.csv").Select(line => line.Split(',')[4])));
        Assert.Equal("""{"W":0.5,"S1":0.5,"S2":0.5,"S3":0.5,"S4":0.5,"R":0}""",
            night.Json["sleep_statistics"]["stage_min"].ToJsonString());
        Assert.Equal(2, (double)night.Json["sleep_statistics"]["total_sleep_min"]);
        Assert.Equal(accuracy, (double)night.Json["agreement"]["final"]["accuracy"]);
        Assert.Equal(compared, string.Join(
            ' ', night.Json["agreement"]["final"]["confusion"].AsObject().Select(row => row.Key)));
    }

    [Fact]
    public void A_trace_is_marked_with_the_waves_of_its_channel_that_reach_into_it()
    {
        var pictures = new SignalPictures();
        var epoch = new Epoch();
        foreach (int onset in new[] { 10, 29, 40, 59, 61 })
        {
            int input = onset == 40 ? Usual.C3 : Usual.C4;
            pictures.EventFound(
                new EegEvent { Channel = input, OnsetMilliseconds = 1000 * onset, DurationMilliseconds = 1500 });
        }

        ReportedNight.Fill(epoch, 1, SleepStage.N2);
        AddEvidence(epoch);
        pictures.EpochEnded(epoch);
        pictures.EpochRevised(1, SleepStage.N2);

        Assert.Equal([29, 59], pictures.Portraits()[0].Typical().Waves.Select(wave => wave.From));
    }

    private static void AddEvidence(Epoch epoch)
    {
        var evidence = epoch.Evidence;
        (evidence.Input, evidence.AlphaInput, evidence.CleanTicks) =
            (Usual.C4, Usual.O1, epoch.Index == 0 ? 30 : 60);
        (evidence.AlphaShare, evidence.SlowWaveShare, evidence.RippleShare) =
            (FixedPoint.One / 4, FixedPoint.One / 2, FixedPoint.One / 8);
        (evidence.Counts[EventKinds.Spindle.Index], evidence.Counts[EventKinds.KComplex.Index]) = (epoch.Index, 1);
    }
}
