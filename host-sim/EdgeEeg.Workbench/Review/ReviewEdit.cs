using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Workbench.Review;

/// <summary>One change to a review, as the page sends it. Making it twice is the same as making it once.</summary>
/// <param name="Kind">stage, mark, unmark, scorer or place.</param>
/// <param name="Epoch">For a stage, and for the place to resume at.</param>
/// <param name="Text">The scorer's name, or a stage. An empty stage gives the epoch back to the device.</param>
/// <param name="From">The start of a bad span, in seconds.</param>
/// <param name="Until">Its end.</param>
internal sealed record ReviewEdit(string Kind, int Epoch = -1, string Text = "", double From = 0, double Until = 0)
{
    private const int LongestName = 100;

    /// <summary>review.csv holds times to the millisecond.</summary>
    private const double ShortestSpanSeconds = 0.001;

    public bool Fits(ReviewFile review) => Kind switch
    {
        "stage" => HasEpochOf(review) && Text != null && (Text.Length == 0 || StageNames.Parse(Text) != null),
        "place" => HasEpochOf(review),
        "mark" or "unmark" => From >= 0 && Until > From && From < review.DurationSeconds,
        "scorer" => Text?.Length <= LongestName,
        _ => false,
    };

    public ReviewFile ApplyTo(ReviewFile review) => Kind switch
    {
        "stage" => review with
        {
            Epochs = [.. review.Epochs.Select(
                (epoch, index) => index == Epoch ? epoch with { PersonStage = StageNames.Parse(Text) } : epoch)],
        },
        "place" => review with { CurrentEpoch = Epoch },
        "mark" => review with
        {
            BadSpans = ReviewFile.Joined([.. review.BadSpans, .. Span(From, Math.Min(Until, review.DurationSeconds))]),
        },
        "unmark" => review with { BadSpans = [.. review.BadSpans.SelectMany(Outside)] },
        _ => review with { Scorer = Text.Trim() },
    };

    /// <summary>None if nothing is left of it.</summary>
    private static BadSpan[] Span(double from, double until) =>
        Math.Round(Math.Round(until, 3) - Math.Round(from, 3), 3) is >= ShortestSpanSeconds and double seconds
            ? [new BadSpan(Math.Round(from, 3), seconds)]
            : [];

    private bool HasEpochOf(ReviewFile review) => Epoch >= 0 && Epoch < review.Epochs.Count;

    private BadSpan[] Outside(BadSpan span) =>
    [
        .. Span(span.OnsetSeconds, Math.Min(span.EndSeconds, From)),
        .. Span(Math.Max(span.OnsetSeconds, Until), span.EndSeconds),
    ];
}
