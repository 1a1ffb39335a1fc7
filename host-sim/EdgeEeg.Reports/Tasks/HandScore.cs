using EdgeEeg.Core.Tasks;
using static System.FormattableString;

namespace EdgeEeg.Reports.Tasks;

/// <summary>
/// How often the hand of a trial was named correctly by a classifier that had learnt from all the others.
/// </summary>
public sealed record HandScore(int Lefts, int LeftsCorrect, int Rights, int RightsCorrect)
{
    /// <summary>Each hand needs this many trials, so that any one can be left out.</summary>
    public const int FewestTrials = HandTrials.FewestToLearn + 1;

    public int Trials => Lefts + Rights;

    public int Correct => LeftsCorrect + RightsCorrect;

    public double Accuracy => (double)Correct / Trials;

    /// <summary>The probability that a tossed coin names at least as many correctly.</summary>
    public double ByChance
    {
        get
        {
            double logTerm = -Trials * Math.Log(2), sum = 0;
            for (int correct = Trials; correct >= Correct; correct--)
            {
                sum += Math.Exp(logTerm);
                logTerm += Math.Log(correct / (Trials - correct + 1.0));
            }

            return Math.Min(sum, 1);
        }
    }

    public string Sentence => Invariant(
        $"{Correct} of {Trials} trials correct ({100 * Accuracy:0} %), each left out of training. ")
        + $"Chance is 50 %; a coin does as well with p {Probability}.";

    public string Probability => ByChance < 0.001 ? "< 0.001" : Invariant($"= {ByChance:0.000}");

    /// <summary>Null if either hand has too few trials.</summary>
    public static HandScore? Of(HandTrials trials)
    {
        int Count(Hand hand, bool correct) => Enumerable.Range(0, trials.Count)
            .Count(trial => trials.Marked(trial) == hand && (!correct || trials.Predict(trial) == hand));

        var score = new HandScore(
            Count(Hand.Left, false), Count(Hand.Left, true), Count(Hand.Right, false), Count(Hand.Right, true));
        return Math.Min(score.Lefts, score.Rights) < FewestTrials ? null : score;
    }
}
