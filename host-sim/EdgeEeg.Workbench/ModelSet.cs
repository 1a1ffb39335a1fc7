using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Workbench;

/// <summary>Gives each of the user's model files to the analysis whose features it names.</summary>
public static class ModelSet
{
    private static readonly Kind[] Kinds =
    [
        new("sleep", ModelFiles.Stager, (settings, model) => settings.SleepModel = model, [AnalysisMode.Sleep]),
        new("task", ModelFiles.Task, (settings, model) => settings.TaskModel = model, [AnalysisMode.Task]),
        new(
            "k-complex",
            ModelFiles.KComplex,
            (settings, model) => settings.KComplexModel = model,
            [AnalysisMode.Sleep]),
        new(
            "artifacts",
            ModelFiles.Artifacts,
            (settings, model) => settings.ArtifactModel = model,
            Enum.GetValues<AnalysisMode>()),
    ];

    /// <summary>Settings for a mode, with the built-in model of each kind that no file replaces.</summary>
    public static AnalysisSettings Settings(AnalysisMode mode, params string[] paths)
    {
        var settings = new AnalysisSettings(ModelFiles.Sleep(null)) { Mode = mode };
        Kind[] used = Array.FindAll(Kinds, kind => kind.Modes.Contains(mode));
        var given = new Dictionary<Kind, string>();
        foreach (string path in paths)
        {
            Kind kind = KindOf(path);
            if (!used.Contains(kind))
            {
                throw new InputException(
                    path,
                    $"is a model of the kind '{kind.Name}', which {mode.ToString().ToLowerInvariant()} mode "
                    + "does not use; leave it out, or change --mode");
            }

            if (mode != AnalysisMode.Screen && ArtifactModels.IsHurst(ModelFiles.Any(path)))
            {
                throw new InputException(
                    path, "is a Hurst model, for which the device has time only in screen mode; add --mode screen");
            }

            if (!given.TryAdd(kind, path))
            {
                throw new InputException(
                    path, $"is a model of the kind '{kind.Name}', and so is {given[kind]}; give one of each kind");
            }
        }

        foreach (Kind kind in used)
        {
            kind.Use(settings, kind.Load(given.GetValueOrDefault(kind)));
        }

        return settings;
    }

    /// <summary>Changes settings that were made from these files to the stock profile, if it can run them.</summary>
    public static void UseStock(AnalysisSettings settings, params string[] paths)
    {
        settings.Profile = Profile.Stock;
        string? path = Array.Find(paths, path => KindOf(path).Name == "sleep");
        if (path == null)
        {
            return;
        }

        if (settings.SleepModel.Features == WaveletStager.Features)
        {
            throw new InputException(
                path, "reads wavelet bands, which the stock profile does not compute; leave out --profile stock");
        }

        if (new FileInfo(path).Length > Model.MaxStockBytes)
        {
            throw new InputException(
                path,
                $"is larger than the {Model.MaxStockBytes} bytes that the stock profile has room for; "
                + "leave out --profile stock, or train it without --profile full");
        }
    }

    private static Kind KindOf(string path)
    {
        string features = ModelFiles.Any(path).Features;
        return Array.Find(Kinds, kind => features.StartsWith(kind.Name + "-", StringComparison.Ordinal))
            ?? throw new InputException(
                path,
                $"is a model for the features '{features}', which this version does not compute; "
                + "name a model made by 'edgeeeg train'");
    }

    /// <param name="Name">
    /// As 'edgeeeg train' calls it. The name of a model's features starts with it and a hyphen.
    /// </param>
    /// <param name="Load">Reads and checks a file, or the built-in model for null.</param>
    /// <param name="Use">Puts the model where its analysis looks for it.</param>
    /// <param name="Modes">The modes that run that analysis.</param>
    private sealed record Kind(
        string Name, Func<string?, Model> Load, Action<AnalysisSettings, Model> Use, AnalysisMode[] Modes);
}
