using System.Buffers.Binary;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training;

/// <summary>Where a model and its card will go. Make it before training, to learn at once if they cannot.</summary>
public sealed class ModelOutput
{
    private const string WayOut = "give --out another name";

    public ModelOutput(string path)
    {
        ModelPath = path;

        // The drafts are not kept through training, where a killed process would leave them behind.
        using var trial = new StagedFiles("", WayOut);
        Stage(trial, [], "");
    }

    public string ModelPath { get; }

    public string CardPath => $"{ModelPath}.md";

    /// <summary>Writes both files, or neither.</summary>
    public void Write(byte[] model, string card)
    {
        using var files = new StagedFiles("", WayOut);
        Stage(files, model, card);
        files.Commit();
    }

    private static bool IsModel(string path) =>
        BinaryPrimitives.TryReadInt32LittleEndian(InputFile.Head(path), out int start) && start == Model.Signature;

    private void Stage(StagedFiles files, byte[] model, string card)
    {
        files.Expect(ModelPath, IsModel);
        files.Expect(CardPath, ModelCard.IsCard);
        files.Create(ModelPath).Write(model);
        files.CreateText(CardPath).Write(card);
    }
}
