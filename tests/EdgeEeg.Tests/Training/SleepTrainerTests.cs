using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Training;
using EdgeEeg.Training.Networks;
using EdgeEeg.Training.Sleep;

namespace EdgeEeg.Tests.Training;

public class SleepTrainerTests
{
    [Fact]
    public void Back_propagation_matches_finite_differences_in_every_layer()
    {
        const int Rows = 60, RunLength = 30;
        const float Nudge = 0.002f;
        var random = new Random(1);
        var stager = new FloatStager(new InputScaling([new int[StagerInputs.Count]]), Profile.Stock, random);
        var inputs = new Matrix(Rows, StagerInputs.Count);
        int[] labels = [.. Enumerable.Range(0, Rows).Select(_ => random.Next(SleepStages.Count + 1))];
        for (int row = 0; row < Rows; row++)
        {
            foreach (ref float input in inputs[row])
            {
                input = random.Bell();
            }
        }

        var (live, final) = stager.Forward(inputs, RunLength, new Dropout(0.2f, new Random(2)));
        stager.Backward(CrossEntropy.ToGradient(live, labels), CrossEntropy.ToGradient(final, labels));

        foreach (FloatLayer layer in stager.Networks.SelectMany(network => network.Layers))
        {
            foreach (Parameter parameter in new[] { layer.Weights, layer.Biases })
            {
                // Along the gradient, the loss rises by the gradient's length.
                double length = Math.Sqrt(Enumerable.Range(0, parameter.Value.Rows)
                    .Sum(row => parameter.Gradient[row].ToArray().Sum(slope => slope * slope)));
                double above = LossAfter(parameter, Nudge / length), below = LossAfter(parameter, -2 * Nudge / length);
                Assert.Equal(1, (above - below) / (2 * Nudge) / length, 0.03);
                LossAfter(parameter, Nudge / length);
            }
        }

        double LossAfter(Parameter parameter, double step)
        {
            for (int index = 0; index < parameter.Value.Vectors.Length; index++)
            {
                parameter.Value.Vectors[index] += (float)step * parameter.Gradient.Vectors[index];
            }

            var (live, final) = stager.Forward(inputs, RunLength, new Dropout(0.2f, new Random(2)));
            return Loss(live, labels) + Loss(final, labels);
        }
    }

    [Fact]
    public void Easy_synthetic_stages_are_learnt_and_survive_quantisation()
    {
        FeatureTable[] nights =
            [.. Enumerable.Range(0, 4).Select(seed => SyntheticNights.Night($"p{seed}", 600, seed))];

        var study = new SleepStudy(new SleepData(nights, []), Profile.Stock, folds: 2, passes: 60, seed: 1, _ => { });

        Assert.Equal(2400, study.Integer.Live.Total);
        AssertKappas(study, 0.9, 0.9);
    }

    [FactWith(Needs.Data)]
    public void A_short_training_on_real_nights_carries_over_to_new_people()
    {
        FeatureTable[] nights = [.. FeatureTable.Find([Folders.Data("sleep/sleep-edf-features")])
            .Take(20).Select(path => FeatureTable.Read(path))];

        var study = new SleepStudy(new SleepData(nights, []), Profile.Full, folds: 2, passes: 15, seed: 1, _ => { });

        AssertKappas(study, 0.65, 0.65);
    }

    [Fact]
    public void An_orthogonal_step_is_as_long_in_a_faint_direction_as_in_a_strong_one()
    {
        var weights = new Parameter(3, 20);
        (weights.Gradient[0][0], weights.Gradient[1][17]) = (10, -1);

        new OrthogonalStep(weights).Take(rate: 1, decay: 0);

        Assert.InRange(-weights.Value[0][0], 0.6, 1.1);
        Assert.InRange(weights.Value[1][17], 0.6, 1.1);
    }

    private static void AssertKappas(SleepStudy study, double live, double final)
    {
        static double Kappa(Agreement agreement) => (double)agreement.Kappa / FixedPoint.One;

        Assert.InRange(Kappa(study.Integer.Live), live, 1);
        Assert.InRange(Kappa(study.Integer.Final), final, 1);
        Assert.Equal(Kappa(study.Float.Live), Kappa(study.Integer.Live), 0.01);
        Assert.Equal(Kappa(study.Float.Final), Kappa(study.Integer.Final), 0.01);
    }

    private static double Loss(Matrix scores, int[] labels) => Enumerable.Range(0, scores.Rows)
        .Where(row => labels[row] < scores.Columns)
        .Sum(row => Math.Log(scores[row].ToArray().Sum(score => Math.Exp(score))) - scores[row][labels[row]]);
}
