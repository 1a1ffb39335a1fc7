using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Tests.Training;
using EdgeEeg.Training;
using EdgeEeg.Training.Sleep;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Core.Sleep;

public class SleepStagerTests
{
    private static readonly Model Shipped = ModelFiles.Sleep(null);
    private static readonly FeatureTable Night = SyntheticNights.Night("night", 120, seed: 1);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(21)]
    [InlineData(70)]
    public void Every_epoch_is_staged_at_once_and_revised_in_order_ten_minutes_later(int epochs)
    {
        var stager = new SleepStager(Shipped, new ManagedKernels());
        var revised = new List<int>();
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            stager.Add(Night.Rows[epoch].Features);
            Assert.NotEqual(SleepStage.Unknown, stager.Stage);
            Assert.InRange(stager.Confidence, FixedPoint.One / SleepStages.Count, FixedPoint.One);
            revised.AddRange(TakeFinals(stager));
            Assert.Equal(Math.Max(0, epoch + 1 - 20), revised.Count);
        }

        stager.Finish();

        Assert.Equal(Enumerable.Range(0, epochs), [.. revised, .. TakeFinals(stager)]);
    }

    [Fact]
    public void Alpha_moves_stages_only_towards_wake_and_slow_waves_only_towards_N3()
    {
        static SleepStage[] Stages(double alpha, double slowWaves)
        {
            var stager = new SleepStager(Shipped, new ManagedKernels());
            var stages = new List<SleepStage>();
            foreach (FeatureRow row in Night.Rows)
            {
                stager.Add(row.Features, (int)(alpha * FixedPoint.One), (int)(slowWaves * FixedPoint.One));
                stages.Add(stager.Stage);
                stages.AddRange(stager.TryTakeFinal(out _, out SleepStage final) ? [final] : []);
            }

            return [.. stages];
        }

        SleepStage[] plain = Stages(0, 0);
        IEnumerable<SleepStage> Changed(SleepStage[] stages) =>
            stages.Where((stage, index) => stage != plain[index]).Distinct();

        Assert.Equal(plain, Stages(0.25, 0.099));
        Assert.Equal([SleepStage.Wake], Changed(Stages(0.5, 0)));
        Assert.Equal([SleepStage.N3], Changed(Stages(0, 0.2)));
    }

    [Fact]
    public void R_is_doubted_until_ten_minutes_of_sleep_and_again_after_long_wake()
    {
        static int Against(params (SleepStage Stage, int Epochs)[] spans) => ScoringRules.AgainstRem(
            spans.SelectMany(span => Enumerable.Repeat(span.Stage, span.Epochs))
                .Aggregate(0, ScoringRules.RecentSleep));

        Assert.Equal(3 * Network.One, Against((SleepStage.Wake, 50), (SleepStage.N1, 50)));
        Assert.Equal(3 * Network.One / 2, Against((SleepStage.Wake, 50), (SleepStage.N2, 10)));
        Assert.Equal(0, Against((SleepStage.N3, 500), (SleepStage.Wake, 40)));
        Assert.Equal(3 * Network.One, Against((SleepStage.N3, 500), (SleepStage.Wake, 80)));
    }

    [Fact]
    public void Live_stages_see_no_later_epoch_and_final_stages_at_most_twenty()
    {
        Staging whole = Staging.Of(Night, Shipped);
        for (int cut = 21; cut < Night.Rows.Count; cut += 7)
        {
            Staging part = Staging.Of(Night with { Rows = [.. Night.Rows.Take(cut)] }, Shipped);
            Assert.Equal(whole.Confidence[..cut], part.Confidence);
            Assert.Equal(whole.Final[..(cut - 20)], part.Final[..^20]);
        }
    }

    [Fact]
    public void Epochs_without_signal_are_unknown_and_leave_no_trace()
    {
        FeatureRow[] rows = [.. Night.Rows.SelectMany(row => new[] { row with { Features = null }, row })];

        Staging gapped = Staging.Of(Night with { Rows = rows }, Shipped);

        Assert.Equal(Staging.Of(Night, Shipped).Confidence.SelectMany(value => new[] { 0, value }), gapped.Confidence);
        Assert.Equal(
            rows.Select(row => row.Features == null), gapped.Live.Select(stage => stage == SleepStage.Unknown));
        Assert.Equal(
            rows.Select(row => row.Features == null), gapped.Final.Select(stage => stage == SleepStage.Unknown));
        Assert.Equal(rows.Select(row => row.Features == null), gapped.FinalConfidence.Select(value => value == 0));
    }

    [Fact]
    public void The_stager_takes_under_8_KB_and_nothing_more_while_it_runs()
    {
        static void Run(SleepStager stager)
        {
            for (int epoch = 0; epoch < Night.Rows.Count; epoch++)
            {
                stager.Add(Night.Rows[epoch].Features);
                stager.TryTakeFinal(out _, out _);
            }
        }

        Run(new SleepStager(Shipped, new ManagedKernels()));
        long start = GC.GetAllocatedBytesForCurrentThread();
        var stager = new SleepStager(Shipped, new ManagedKernels());
        long built = GC.GetAllocatedBytesForCurrentThread();
        Run(stager);

        Assert.Equal(built, GC.GetAllocatedBytesForCurrentThread());
        Assert.InRange(built - start, 1, 8000);
    }

    [Fact]
    public void The_wildest_features_are_forgotten()
    {
        var random = new Random(1);
        int[] extremes = [int.MinValue, int.MaxValue, 0];
        FeatureRow[] wild =
            [.. Night.Rows.Select(row => row with { Features = random.GetItems(extremes, EpochFeatures.Count) })];
        FeatureRow[] calm = [.. Enumerable.Repeat(Night.Rows, 160).SelectMany(rows => rows)];

        SleepStage[] disturbed = Staging.Of(Night with { Rows = [.. wild, .. calm] }, Shipped).Live;
        SleepStage[] usual = Staging.Of(Night with { Rows = calm }, Shipped).Live;

        Assert.InRange(disturbed[^100..].Zip(usual[^100..]).Count(pair => pair.First == pair.Second), 95, 100);
    }

    [FactWith(Needs.Data)]
    public void A_recording_that_starts_in_sleep_does_not_start_awake()
    {
        FeatureRow[] asleep = [.. RealNights().SelectMany(night => night.Rows)
            .Where(row => row.Teaches && row.Stage is SleepStage.N2 or SleepStage.N3)];

        int awake = asleep.Count(row => Staging.Of(new FeatureTable("", [row]), Shipped).Live[0] == SleepStage.Wake);

        Assert.InRange((double)awake / asleep.Length, 0, 0.05);
    }

    [TheoryWith(Needs.Data)]
    [InlineData(-2)]
    [InlineData(2)]
    public void Half_or_double_the_amplitude_changes_few_stages(int log2Power)
    {
        int[] Scaled(int[] features) =>
            [.. features.Select(
                (value, index) => index < EpochFeatures.Entropy ? value + (log2Power * FixedPoint.One) : value)];

        bool[] same = [.. RealNights().SelectMany(night =>
        {
            FeatureRow[] rows = [.. night.Rows.Select(row => row with { Features = Scaled(row.Features) })];
            return Staging.Of(night, Shipped).Live.Zip(
                Staging.Of(night with { Rows = rows }, Shipped).Live, (a, b) => a == b);
        })];

        Assert.InRange((double)same.Count(agrees => agrees) / same.Length, 0.9, 1);
    }

    [FactWith(Needs.Data)]
    public void A_band_pass_from_half_a_hertz_to_30_changes_few_stages()
    {
        static FeatureRow Filtered(FeatureRow row)
        {
            var power = new EpochPower();
            int[] features = new int[EpochFeatures.Count];
            power.Read(row.Features);
            Distortion.LowPass(power, 1);
            Distortion.HighPass(power, 1);
            power.Write(features, gain: 0);
            return row with { Features = features };
        }

        bool[] same = [.. RealNights().SelectMany(night => Staging.Of(night, Shipped).Live.Zip(
            Staging.Of(night with { Rows = [.. night.Rows.Select(Filtered)] }, Shipped).Live, (a, b) => a == b))];

        Assert.InRange((double)same.Count(agrees => agrees) / same.Length, 0.9, 1);
    }

    private static IEnumerable<FeatureTable> RealNights() =>
        FeatureTable.Find([Folders.Data("sleep/sleep-edf-features")]).Take(6).Select(path => FeatureTable.Read(path));

    private static IEnumerable<int> TakeFinals(SleepStager stager)
    {
        while (stager.TryTakeFinal(out int index, out _))
        {
            yield return index;
        }
    }
}
