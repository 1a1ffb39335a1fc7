using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Core.Sleep;

public class AgreementTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(400_000)]
    public void Kappa_of_a_table_worked_by_hand_holds_for_any_number_of_epochs(int copies)
    {
        // Agreement is 35 of 50, and half by chance.
        var agreement = new Agreement();
        Add(SleepStage.Wake, SleepStage.Wake, 20);
        Add(SleepStage.Wake, SleepStage.N2, 5);
        Add(SleepStage.N2, SleepStage.Wake, 10);
        Add(SleepStage.N2, SleepStage.N2, 15);

        Assert.Equal(Math.Round(0.4 * FixedPoint.One), agreement.Kappa);
        Assert.Equal(Math.Round(0.7 * FixedPoint.One), agreement.Accuracy);
        Assert.Equal(5 * copies, agreement.Count(SleepStage.Wake, SleepStage.N2));

        void Add(SleepStage reference, SleepStage predicted, int epochs)
        {
            for (int i = 0; i < epochs * copies; i++)
            {
                agreement.Add(reference, predicted);
            }
        }
    }

    [Theory]
    [InlineData("W2R", "W2R", FixedPoint.One)]
    [InlineData("W2", "2W", -FixedPoint.One)]
    [InlineData("W2", "??", 0)]
    public void Kappa_spans_its_range(string reference, string predicted, int kappa) =>
        Assert.Equal(kappa, Of(reference, predicted).Kappa);

    [Theory]
    [InlineData("", "")]
    [InlineData("??", "W2")]
    [InlineData("222", "222")]
    public void Kappa_is_undefined_where_chance_explains_everything(string reference, string predicted) =>
        Assert.False(Of(reference, predicted).HasKappa);

    [Fact]
    public void Unknown_is_skipped_in_the_reference_and_wrong_in_the_prediction()
    {
        Agreement agreement = Of("W2??", "W?2?");

        Assert.Equal((2, 1, FixedPoint.One / 2), (agreement.Total, agreement.Unstaged, agreement.Accuracy));
        Assert.Equal(0, agreement.Count(SleepStage.Unknown, SleepStage.N2));
    }

    [Fact]
    public void Kappa_is_the_nearest_value_to_its_definition()
    {
        var random = new Random(1);
        for (int epochs = 20; epochs < 200; epochs++)
        {
            string reference = random.GetString("W123R", epochs), predicted = random.GetString("W123R?", epochs);
            double observed = reference.Zip(predicted).Average(pair => pair.First == pair.Second ? 1 : 0);
            double chance = reference.Average(a => predicted.Average(b => a == b ? 1 : 0));

            Assert.Equal((observed - chance) / (1 - chance) * FixedPoint.One, Of(reference, predicted).Kappa, 0.500001);
        }
    }

    private static Agreement Of(string reference, string predicted)
    {
        var agreement = new Agreement();
        foreach (var (first, second) in Stages.Of(reference).Zip(Stages.Of(predicted)))
        {
            agreement.Add(first, second);
        }

        return agreement;
    }
}
