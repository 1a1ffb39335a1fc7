namespace EdgeEeg.Formats.Hypnograms;

/// <summary>A stage or an event as its file has it, before it is understood.</summary>
/// <param name="Text">The stage's word or number, or the event's name.</param>
/// <param name="Onset">Its time, or in a numbered table its epoch.</param>
/// <param name="IsEvent">Whether it is known to be no stage.</param>
internal sealed record ScoringRow(
    long Line, string Text, ScoringTime? Onset = null, ScoringTime? End = null, double? DurationSeconds = null,
    bool IsEvent = false);
