using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Core.Waves;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Workbench;

/// <summary>The models built into the program, or the user's in their place.</summary>
public static class ModelFiles
{
    public static Model Sleep(string? path) =>
        Load("sleep", path, model => _ = new SleepStager(model, new ManagedKernels()));

    public static Model WaveletSleep(string path) =>
        Load("sleep-wavelet", path, model => _ = new WaveletStager(model, new ManagedKernels()));

    /// <summary>A model for either stager.</summary>
    public static Model Stager(string? path) =>
        Load("sleep", path, model => _ = EpochStager.For(model, new ManagedKernels(), hasBands: true));

    public static Model Task(string? path) =>
        Load("task", path, model => _ = new TaskClassifier(model, new ManagedKernels(), Baseline.DefaultSeconds));

    public static Model KComplex(string? path) => Load("k-complex", path, KComplexNetwork.Check);

    public static Model Artifacts(string? path) => Load("artifacts", path, ArtifactModels.Check);

    /// <summary>A whole model of any kind.</summary>
    public static Model Any(string path) => Load("KIND", path, _ => { });

    /// <param name="kind">As 'edgeeeg train' calls it. The built-in model is firmware/models/KIND.model.</param>
    /// <param name="check">Throws a <see cref="ModelFormatException"/> for a model of another kind.</param>
    private static Model Load(string kind, string? path, Action<Model> check)
    {
        using Stream file = path == null
            ? typeof(ModelFiles).Assembly.GetManifestResourceStream($"{kind}.model")!
            : InputFile.Open(path);

        // One byte more than a model may have is enough to refuse a large file.
        byte[] bytes = new byte[Math.Min(file.Length, Model.MaxBytes + 1)];
        file.ReadExactly(bytes);
        try
        {
            Model model = Model.Parse(bytes);
            check(model);
            return model;
        }
        catch (ModelFormatException error) when (path != null)
        {
            throw new InputException(
                path, $"{error.Message}; name a model made by 'edgeeeg train {kind}', or none for the built-in one",
                error);
        }
    }
}
