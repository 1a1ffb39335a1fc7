using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Sleep;

/// <summary>How well predicted stages match a reference: the confusion matrix, accuracy and Cohen's kappa.</summary>
/// <remarks>
/// Epochs that the reference left unknown are not scored. Where only the prediction is unknown, the epoch counts as
/// wrong, so that giving up on hard epochs cannot raise a score. Results are rounded to the nearest Q16 value for any
/// number of epochs that fits an <see cref="int"/>.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class Agreement
{
    private const int Columns = SleepStages.Values;

    private readonly int[] _counts = new int[Columns * Columns];
    private readonly int[] _references = new int[Columns];
    private readonly int[] _predictions = new int[Columns];

    /// <summary>The epochs that the reference scored.</summary>
    public int Total { get; private set; }

    /// <summary>The epochs given the reference's stage.</summary>
    public int Agreed { get; private set; }

    /// <summary>The epochs that the reference scored and the prediction left unknown.</summary>
    public int Unstaged => _predictions[(int)SleepStage.Unknown];

    /// <summary>The share of <see cref="Total"/> that agreed, in Q16; zero without epochs.</summary>
    public int Accuracy => Total == 0 ? 0 : Ratio(Agreed, Total);

    /// <summary>False without epochs, or where both sides only ever gave the same one stage.</summary>
    public bool HasKappa => (long)Total * Total > ChancePairs();

    /// <summary>Cohen's kappa in Q16; zero unless <see cref="HasKappa"/>.</summary>
    public int Kappa
    {
        get
        {
            long chance = ChancePairs();
            return HasKappa ? Ratio(((long)Total * Agreed) - chance, ((long)Total * Total) - chance) : 0;
        }
    }

    public void Add(SleepStage reference, SleepStage predicted)
    {
        if (reference == SleepStage.Unknown)
        {
            return;
        }

        _counts[((int)reference * Columns) + (int)predicted]++;
        _references[(int)reference]++;
        _predictions[(int)predicted]++;
        Total++;
        Agreed += reference == predicted ? 1 : 0;
    }

    /// <summary>One cell of the confusion matrix.</summary>
    public int Count(SleepStage reference, SleepStage predicted) =>
        reference == SleepStage.Unknown ? 0 : _counts[((int)reference * Columns) + (int)predicted];

    /// <summary>The sum of a row: the epochs to which the reference gave this stage.</summary>
    public int ReferenceCount(SleepStage stage) => _references[(int)stage];

    /// <summary>The sum of a column: the scored epochs that were predicted as this stage.</summary>
    public int PredictedCount(SleepStage stage) => _predictions[(int)stage];

    /// <summary>A quotient in [-1, 1], by long division: shifting the whole numerator would overflow.</summary>
    private static int Ratio(long numerator, long denominator)
    {
        long remainder = numerator < 0 ? -numerator : numerator;
        int halves = 0;
        for (int bit = 0; bit <= FixedPoint.FractionBits + 1; bit++)
        {
            halves <<= 1;
            if (remainder >= denominator)
            {
                remainder -= denominator;
                halves++;
            }

            remainder <<= 1;
        }

        int rounded = (halves + 1) >> 1;
        return numerator < 0 ? -rounded : rounded;
    }

    /// <summary>The agreement expected by chance, times the square of <see cref="Total"/>.</summary>
    private long ChancePairs()
    {
        long pairs = 0;
        for (int stage = 0; stage < Columns; stage++)
        {
            pairs += (long)_references[stage] * _predictions[stage];
        }

        return pairs;
    }
}
