using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Sleep;
using static System.FormattableString;

namespace EdgeEeg.Reports.Page;

/// <summary>What a night's figures rest on, as the terminal and the report both say it.</summary>
public sealed class NightWords(RecordingDescription recording, NightSummary summary)
{
    private readonly TimeAxis _axis = new(recording.Start, recording.DurationSeconds);

    /// <summary>The heading of a column of figures from the stages in use.</summary>
    public string Heading(string automatic) => summary.Sources.IsPersons ? "Person" : automatic;

    public string Bounds()
    {
        var (off, on) = recording.Bounds;
        return off == null && on == null
            ? "The statistics cover the whole recording, since no lights off or lights on is known; "
                + "--lights-off and --lights-on set them."
            : $"The statistics run from {Of(off, "off", "start")} to {Of(on, "on", "end")}.";

        string Of(Bound? bound, string lights, string edge) => bound == null
            ? $"the {edge} of the recording"
            : $"lights {lights} at {_axis.Moment(bound.Seconds)} (" + bound.Source switch
            {
                BoundSource.Option => $"--lights-{lights})",
                BoundSource.Marker => "a marker)",
                _ => "from the hypnogram)",
            };
    }

    /// <summary>Null where the final stages are in use.</summary>
    public string? Stages()
    {
        if (summary.Sources.Given is not { } given)
        {
            return null;
        }

        string whose = !summary.Sources.IsPersons ? "EdgeEeg's own earlier stages"
            : given.Scorer == null ? "a person's stages"
            : $"the stages of {given.Scorer}";
        string set = given.CheckedEpochs is int count && summary.Sources.IsPersons
            ? $" That person set or confirmed {Words.Counted(count, "epoch")}; the others are EdgeEeg's."
            : "";
        string bad = recording.BadSpans.Count == 0
            ? ""
            : $" The densities leave out the epochs of {Words.Counted(recording.BadSpans.Count, "bad span")}.";
        return $"Statistics and densities use {whose}, from {given.Hypnogram.Name}.{set} They differ from the final "
            + Invariant($"stages in {summary.Sources.ChangedEpochs:N0} of {Words.Counted(summary.Epochs, "epoch")}.")
            + bad;
    }

    /// <summary>Null unless the stages to compare with were EdgeEeg's own.</summary>
    public string? Repeat() => summary.Sources.Repeat is var (name, epochs, same)
        ? Invariant($"This replay repeats {name} in {same:N0} of {Words.Counted(epochs, "epoch")}. ")
            + "Those are EdgeEeg's own stages, so this says nothing about accuracy."
        : null;

    public string FellAsleep(SleepCourse? course) => course == null ? Words.Absent : StartOf(course.FirstEpoch);

    public string Woke(SleepCourse? course) => course == null
        ? Words.Absent
        : (course.IsAsleepAtEnd ? "after " : "") + StartOf(course.EndEpoch);

    public static string Cycles(SleepCourse? course) =>
        Invariant($"{course?.Cycles.Count(cycle => cycle.IsComplete) ?? 0}")
        + (course?.Cycles is [.., { IsComplete: false }] ? " and a part" : "");

    public string StartOf(int epoch) => _axis.Moment(epoch * SleepStages.EpochSeconds * recording.TimeScale);
}
