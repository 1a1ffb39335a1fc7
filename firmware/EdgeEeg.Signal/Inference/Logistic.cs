using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Signal.Inference;

/// <summary>Turns a network's Q10 values into Q16 probabilities.</summary>
[Experimental("EDGEEEG001")]
public static class Logistic
{
    private const int StepBits = Network.FractionBits - 3;
    private const int Steps = 96;

    /// <summary>exp(-1/8) in Q30.</summary>
    private const long DecayPerStep = 947_573_834;

    /// <summary>The sigmoid of 0, -1/8, -2/8 and so on to -12, where it rounds to nothing.</summary>
    private static readonly int[] Table = Tabulate();

    /// <summary>1 / (1 + exp(-x)), within 0.0003.</summary>
    public static int Sigmoid(int x)
    {
        int distance = x < 0 ? -x : x;
        int step = distance >> StepBits;
        int tail = step >= Steps
            ? 0
            : Table[step] - (((Table[step] - Table[step + 1]) * (distance - (step << StepBits))) >> StepBits);
        return x < 0 ? tail : FixedPoint.One - tail;
    }

    /// <summary>The index of the highest score, the first if several are equal.</summary>
    public static int Winner(int[] scores, int count)
    {
        int winner = 0;
        for (int index = 1; index < count; index++)
        {
            if (scores[index] > scores[winner])
            {
                winner = index;
            }
        }

        return winner;
    }

    /// <summary>The softmax probability of the highest score.</summary>
    public static int Confidence(int[] scores, int count)
    {
        int highest = scores[Winner(scores, count)];
        long total = 0;
        for (int index = 0; index < count; index++)
        {
            // exp(x) is the odds of sigmoid(x).
            long chance = Sigmoid(scores[index] - highest);
            total += (chance << FixedPoint.FractionBits) / (FixedPoint.One - chance);
        }

        return (int)(((long)FixedPoint.One << FixedPoint.FractionBits) / total);
    }

    private static int[] Tabulate()
    {
        const long OneQ30 = 1L << 30;
        int[] table = new int[Steps + 1];
        long odds = OneQ30;
        for (int step = 0; step <= Steps; step++)
        {
            table[step] = (int)((((odds << (FixedPoint.FractionBits + 1)) / (OneQ30 + odds)) + 1) >> 1);
            odds = (odds * DecayPerStep) >> 30;
        }

        return table;
    }
}
