using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Page;

namespace EdgeEeg.Reports.Sleep;

/// <summary>
/// Settles which of a run's other stages are a person's, and which are EdgeEeg's own come round again.
/// </summary>
/// <remarks>
/// A spreadsheet changes a table's bytes without any edit. So an edit to an earlier hypnogram.csv is known only once
/// the night has been staged again.
/// </remarks>
public sealed class StageSources
{
    /// <summary>A spreadsheet may round a confidence to two decimals.</summary>
    private const double ConfidenceTolerance = 0.006;

    private readonly Hypnogram _run;
    private readonly List<string> _warnings = [];

    internal StageSources(RecordingDescription recording, Hypnogram run)
    {
        _run = run;
        if (recording.Given is { } given)
        {
            Given = given with { Hypnogram = Settle(given.Hypnogram, takesLive: false) };
            ChangedEpochs = Count(run.Count, epoch => !AreSame(given.At(epoch, recording.TimeScale), run[epoch].Final));
        }

        if (recording.Scorer is not { } other)
        {
            return;
        }

        other = Settle(other, takesLive: true);
        if (!other.IsAutomatic)
        {
            Scorer = other;
            return;
        }

        int epochs = Math.Min(run.Count, other.Stages.Count);
        bool areFinal = other.Table != null || other.IsExported;
        Repeat = new RepeatedStages(other.Name, epochs, Count(
            epochs, epoch => AreSame(other.At(epoch), areFinal ? run[epoch].Final : run[epoch].Live)));
    }

    /// <summary>Null where the final stages are in use.</summary>
    public GivenStages? Given { get; }

    /// <summary>Those in which the given stage is not the final one.</summary>
    public int ChangedEpochs { get; }

    /// <summary>Null without one, and never EdgeEeg itself.</summary>
    public ScorerHypnogram? Scorer { get; }

    /// <summary>Set where the stages to compare with were EdgeEeg's own.</summary>
    public RepeatedStages? Repeat { get; }

    public bool IsPersons => Given is { Hypnogram.IsAutomatic: false };

    /// <summary>A sentence for each scorer's file, on how it was laid on the recording.</summary>
    public IEnumerable<string> Alignments => new[] { Given?.Hypnogram, Scorer }
        .Select(one => one?.Alignment?.Describe(one.Name)).OfType<string>().Distinct();

    internal IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Undivided N3 is the same as S3, and as S4.</summary>
    internal static bool AreSame(SleepStage one, SleepStage other) =>
        one == other || one.Aasm() == other || one == other.Aasm();

    private static int Count(int epochs, Func<int, bool> test) => Enumerable.Range(0, epochs).Count(test);

    /// <param name="takesLive">Whether a table that was edited only in its live stages stands for those.</param>
    private ScorerHypnogram Settle(ScorerHypnogram stages, bool takesLive)
    {
        if (stages.Table is not { } table)
        {
            return stages.IsExported && Count(
                Math.Min(_run.Count, stages.Stages.Count), epoch => !AreSame(stages.At(epoch), _run[epoch].Final)) == 0
                ? stages with { IsAutomatic = true }
                : stages;
        }

        int epochs = Math.Min(_run.Count, Math.Min(stages.Stages.Count, table.Live.Count));
        int finalEdits = Count(epochs, epoch => !AreSame(stages.At(epoch), _run[epoch].Final));
        int liveEdits = Count(epochs, epoch =>
            !AreSame(table.Live[epoch], _run[epoch].Live) && table.Live[epoch] != stages.At(epoch));
        bool isSameRun = Count(epochs, epoch =>
            Math.Abs((table.Confidence[epoch] - _run[epoch].Confidence) ?? 0) > ConfidenceTolerance) == 0;
        bool liveIsEdited = isSameRun && liveEdits > 0;
        if (!stages.IsAutomatic && finalEdits == 0 && takesLive && isSameRun && table.Confidence.Any(c => c != null)
            && Count(epochs, epoch => !AreSame(table.Live[epoch], _run[epoch].Live)) > 0)
        {
            return new ScorerHypnogram(stages.Name, table.Live);
        }

        if (liveIsEdited)
        {
            _warnings.Add($"The column stage of {stages.Name} was changed in {Words.Counted(liveEdits, "epoch")}, "
                + "but final_stage is the one that is read; make the corrections there.");
        }

        if (stages.IsAutomatic || finalEdits == 0)
        {
            _warnings.Add($"{stages.Name} has no correction in final_stage, so its stages are EdgeEeg's own.");
            return stages with { IsAutomatic = true };
        }

        if (!isSameRun)
        {
            _warnings.Add($"{stages.Name} comes from another recording, other options or another version, so what a "
                + "person changed in it cannot be told; its final_stage is taken for a person's.");
        }
        else if (takesLive)
        {
            _warnings.Add($"The final_stage of {stages.Name} was corrected in {Words.Counted(finalEdits, "epoch")}. "
                + "It is only compared with, and its other epochs agree by themselves; give it to --stages to have "
                + "the statistics use it.");
        }

        return stages;
    }
}

/// <summary>How far a replay repeats EdgeEeg's earlier stages. It says nothing about their accuracy.</summary>
public sealed record RepeatedStages(string Name, int Epochs, int SameEpochs);
