using EdgeEeg.Signal;

namespace EdgeEeg.Core.Tasks;

[Experimental("EDGEEEG001")]
public enum Hand
{
    Left,
    Right,

    /// <summary>Too few other trials to learn from.</summary>
    Unknown,
}

/// <summary>Tells one person's left hand from their right, by C3 against C4 in alpha and beta.</summary>
/// <remarks>
/// Moving a hand, or imagining it, damps both rhythms over the other side of the head. The classifier is a linear
/// discriminant with a variance for each band and even priors. It is made of sums, so any trial can be taken out of it.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class HandTrials(int capacity)
{
    /// <summary>A hand's mean and variance take at least this many trials.</summary>
    public const int FewestToLearn = 2;

    private const int Bands = 2;

    private readonly int[] _ratios = new int[capacity * Bands];
    private readonly byte[] _hands = new byte[capacity];
    private readonly int[] _counts = new int[2];
    private readonly long[] _sums = new long[2 * Bands];
    private readonly long[] _squares = new long[Bands];
    private readonly long[] _open = new long[Bands];
    private int _openSeconds;

    public int Count { get; private set; }

    /// <summary>Adds a second to the trial under way, if both electrodes were measured.</summary>
    /// <remarks>Eye and muscle are let in: few trials of someone who watches cues and moves are without.</remarks>
    public void Add(TaskSecond second)
    {
        TaskPlaces places = second.Places;
        if (ChannelMask.CountOf(second.Measured & places.Motor) == 2)
        {
            _openSeconds++;
            for (int band = 0, row = TaskBands.Alpha * TaskBands.Width; band < Bands; band++, row += TaskBands.Width)
            {
                _open[band] += TaskBands.Level(second.Powers[row + places.C3])
                    - TaskBands.Level(second.Powers[row + places.C4]);
            }
        }
    }

    /// <summary>Ends the trial, and says whether it was kept: it needs a hand, a second, and room.</summary>
    public bool EndTrial(Hand hand)
    {
        bool kept = hand != Hand.Unknown && _openSeconds > 0 && Count < _hands.Length;
        for (int band = 0; band < Bands; band++)
        {
            if (kept)
            {
                long ratio = _open[band] / _openSeconds;
                _ratios[(Count * Bands) + band] = (int)ratio;
                _sums[((int)hand * Bands) + band] += ratio;
                _squares[band] += ratio * ratio;
            }

            _open[band] = 0;
        }

        if (kept)
        {
            _hands[Count++] = (byte)hand;
            _counts[(int)hand]++;
        }

        _openSeconds = 0;
        return kept;
    }

    public Hand Marked(int trial) => (Hand)_hands[trial];

    /// <summary>
    /// A trial's mean of log2(C3 / C4) in Q10, in <see cref="TaskBands.Alpha"/> or <see cref="TaskBands.Beta"/>.
    /// </summary>
    public int Ratio(int trial, int band) => _ratios[(trial * Bands) + band - TaskBands.Alpha];

    /// <summary>Names a trial's hand from all the other trials so far.</summary>
    public Hand Predict(int trial)
    {
        int isRight = _hands[trial], isLeft = 1 - isRight;
        int lefts = _counts[(int)Hand.Left] - isLeft, rights = _counts[(int)Hand.Right] - isRight;
        if (lefts < FewestToLearn || rights < FewestToLearn)
        {
            return Hand.Unknown;
        }

        long evidence = 0;
        for (int band = 0; band < Bands; band++)
        {
            long own = _ratios[(trial * Bands) + band];
            long left = _sums[band] - (isLeft * own), right = _sums[Bands + band] - (isRight * own);
            long scatter = _squares[band] - (own * own) - (left * left / lefts) - (right * right / rights);
            left /= lefts;
            right /= rights;
            evidence += (((right - left) * ((2 * own) - left - right)) << 24) / (scatter + 1);
        }

        return evidence > 0 ? Hand.Right : Hand.Left;
    }
}
