using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Core.Tasks;

public class TaskClassifierTests
{
    private readonly MadeSeconds _made = new(1);

    [Fact]
    public void Level_is_the_logarithm_of_any_power()
    {
        var random = new Random(1);
        foreach (long power in Enumerable.Range(0, 5000).Select(_ => (long)double.Exp2(62 * random.NextDouble())))
        {
            Assert.Equal(Math.Log2(power), TaskBands.Level(power) / 1024.0, 0.01);
        }

        Assert.Equal(0, TaskBands.Level(0));
    }

    [Fact]
    public void State_follows_the_person_into_a_task_and_back_to_rest()
    {
        TaskSecond[] seconds = Judge([.. _made.Take(60), .. _made.Take(40, MadeSeconds.Working), .. _made.Take(40)]);

        Assert.Equal(
            Enumerable.Range(0, 140).Select(second => second < 30), seconds.Select(second => second.InBaseline));
        Assert.All([.. seconds[..60], .. seconds[112..]], second => Assert.Equal(MentalState.Rest, second.State));
        Assert.All(seconds[66..100], second => Assert.Equal(MentalState.Task, second.State));
        Assert.All(seconds, second => Assert.InRange(second.Confidence, FixedPoint.One / 2, FixedPoint.One));
    }

    [Fact]
    public void The_same_seconds_get_the_same_answers_an_hour_later()
    {
        TaskSecond[] baseline = _made.Take(30);
        TaskSecond[] Later(int seconds)
        {
            var same = new MadeSeconds(2);
            return Judge(
                [.. baseline, .. _made.Take(seconds), .. same.Take(80), .. same.Take(30, MadeSeconds.Working)]);
        }

        TaskSecond[] soon = Later(0), late = Later(3600);

        Assert.All(late[..^30], second => Assert.Equal(MentalState.Rest, second.State));
        Assert.Equal(soon[^50..].Select(second => second.State), late[^50..].Select(second => second.State));
        Assert.All(
            soon[^50..].Zip(late[^50..]), pair => Assert.Equal(pair.First.Confidence, pair.Second.Confidence, 500.0));
    }

    [Fact]
    public void Any_set_of_inputs_is_judged_and_the_others_are_never_read()
    {
        var random = new Random(3);
        var masks = Enumerable.Range(0, 40)
            .Select(trial => trial < 16 ? 1 << trial : random.Next(1, DefaultChannels.All));
        foreach (int inputs in masks)
        {
            TaskSecond[] plain = Judge(new MadeSeconds(4).Take(40, usable: inputs));
            TaskSecond[] wild = Judge(
                new MadeSeconds(4).Take(40, (_, input) => ChannelMask.Contains(inputs, input) ? 1 : random.Next(), inputs));

            Assert.All(plain, second => Assert.Equal(inputs, second.Judged));
            Assert.Equal(
                plain.Select(second => (second.State, second.Confidence)),
                wild.Select(second => (second.State, second.Confidence)));
        }
    }

    [Fact]
    public void A_gap_has_no_state_in_the_baseline_or_after_it()
    {
        TaskSecond[] seconds =
            Judge([.. _made.Take(10), _made.Next(usable: 0), .. _made.Take(29), _made.Next(usable: 0), _made.Next()]);

        Assert.Equal(
            [10, 40],
            seconds.Index().Where(second => second.Item.State == MentalState.Unknown).Select(second => second.Index));
        Assert.Equal(0, seconds[40].Confidence);
    }

    [Fact]
    public void An_input_that_missed_the_baseline_gives_no_state()
    {
        TaskSecond[] seconds = Judge([.. _made.Take(30, usable: 1), _made.Next(usable: 3), _made.Next(usable: 2)]);

        Assert.Equal(1, seconds[30].Judged);
        Assert.Equal(MentalState.Unknown, seconds[31].State);
    }

    [Fact]
    public void A_short_artifact_keeps_the_state_and_a_long_one_ends_it()
    {
        TaskSecond[] seconds =
            Judge([.. _made.Take(40), .. _made.Take(6, MadeSeconds.Working, spoiled: DefaultChannels.All)]);

        Assert.All(seconds[40..44], second => Assert.Equal(MentalState.Rest, second.State));
        Assert.All(seconds[44..], second => Assert.Equal(MentalState.Unknown, second.State));
    }

    [Fact]
    public void A_model_for_other_features_is_refused() =>
        Assert.Throws<ModelFormatException>(() => new TaskClassifier(ModelFiles.Sleep(null), new ManagedKernels(), 30));

    [Fact]
    public void A_live_marker_drops_the_second_that_it_splits()
    {
        var powers = new TaskPowers(2);
        TaskSecond[] seconds = _made.Take(5, usable: 1);
        powers.Add(seconds[0]);
        powers.Mark(1);
        Array.ForEach(seconds[1..4], powers.Add);
        powers.Mark(TaskPowers.None);
        powers.Add(seconds[4]);

        Assert.Equal((0, 2), (powers.Seconds(0), powers.Seconds(1)));
        Assert.Equal(
            (seconds[2].Powers[0] + seconds[3].Powers[0]) / 2,
            powers.MeanOver(1, TaskBands.Delta, DefaultChannels.All));
        Assert.Equal(-1, powers.Mean(1, TaskBands.Delta, DefaultChannels.Fp2));
    }

    [Fact]
    public void A_trial_is_named_by_a_discriminant_of_the_other_trials()
    {
        var trials = new HandTrials(40);
        for (int trial = 0; trial < 40; trial++)
        {
            trials.Add(_made.Next((_, input) => input == DefaultChannels.C4 - (trial % 2) ? 0.9 : 1));
            Assert.True(trials.EndTrial((Hand)(trial % 2)));
        }

        for (int trial = 0; trial < 40; trial++)
        {
            double evidence = new[] { TaskBands.Alpha, TaskBands.Beta }.Sum(band =>
            {
                double[][] hands = [.. Enumerable.Range(0, 2).Select(hand => Enumerable.Range(0, 40)
                    .Where(other => other != trial && other % 2 == hand)
                    .Select(other => (double)trials.Ratio(other, band)).ToArray())];
                double scatter = hands.Sum(hand => hand.Sum(value => Math.Pow(value - hand.Average(), 2)));
                double own = trials.Ratio(trial, band);
                return (Math.Pow(own - hands[0].Average(), 2) - Math.Pow(own - hands[1].Average(), 2)) / scatter;
            });
            Assert.Equal(evidence > 0 ? Hand.Right : Hand.Left, trials.Predict(trial));
        }

        trials.Add(_made.Next());
        Assert.False(trials.EndTrial(Hand.Left));
    }

    [Fact]
    public void A_trial_needs_both_C3_and_C4()
    {
        var trials = new HandTrials(4);
        trials.Add(_made.Next(usable: 1 << DefaultChannels.C3));

        Assert.False(trials.EndTrial(Hand.Left));
    }

    private static TaskSecond[] Judge(TaskSecond[] seconds)
    {
        var classifier = new TaskClassifier(ModelFiles.Task(null), new ManagedKernels(), 30);
        Array.ForEach(seconds, classifier.Judge);
        return seconds;
    }
}
