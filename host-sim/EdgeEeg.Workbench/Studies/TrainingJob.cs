using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;

namespace EdgeEeg.Workbench.Studies;

/// <summary>What every kind of training takes.</summary>
/// <param name="Data">Files, or folders of them.</param>
/// <param name="Out">The model file. Its card goes beside it.</param>
/// <param name="Folds">Of the cross-validation; 0 for none.</param>
/// <param name="Passes">How often training goes through the data.</param>
/// <param name="Seed">The same seed and data give the same model.</param>
/// <param name="CommandLine">For the card: how to make the model again.</param>
/// <param name="Credit">For the card: who recorded and labelled the data.</param>
public sealed record TrainingJob(
    string[] Data, string Out, int Folds, int Passes, int Seed, string CommandLine, string? Credit)
{
    public static void Announce(byte[] model, ModelOutput output, IRunLog log) =>
        log.Say($"Wrote model {Model.Parse(model).Id} to {output.ModelPath}, and its card to {output.CardPath}.");

    /// <summary>For training on recordings, which take long to read: a clash with one is found first.</summary>
    public ModelOutput OutputBeforeRecordings()
    {
        RecordingList.Find(Data);
        return new ModelOutput(Out);
    }
}
