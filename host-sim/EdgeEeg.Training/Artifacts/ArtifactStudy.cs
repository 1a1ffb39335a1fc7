using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Artifacts;

/// <summary>Cross-validates a recipe by person, through the emulator, and then trains it on everyone.</summary>
public sealed class ArtifactStudy
{
    private readonly ArtifactRecipe _recipe;
    private readonly IReadOnlyList<MarkedRecording> _recordings;
    private readonly List<ArtifactScore> _folds = [];
    private readonly ArtifactScore _all = new();

    public ArtifactStudy(
        ArtifactRecipe recipe, IReadOnlyList<MarkedRecording> recordings, ScreenReplay replay,
        int folds, int passes, int seed, Action<double> progress)
    {
        (_recipe, _recordings) = (recipe, recordings);
        var examples = new Dictionary<string, List<ArtifactExample>>();
        foreach (MarkedRecording recording in recordings)
        {
            examples[recording.Path] = recipe.Examples(recording, replay);
            progress(0.4 * examples.Count / recordings.Count);
        }

        File = Train(recordings);
        var splits = People.Folds(recordings, recording => recording.Person, folds);
        foreach (var (training, test) in splits)
        {
            var model = Model.Parse(Train(training));
            _folds.Add(new ArtifactScore());
            Array.ForEach(test, recording => _folds[^1].Add(recording, model, replay));
            _all.Add(_folds[^1]);
            progress(0.4 + (0.6 * _folds.Count / splits.Length));
        }

        byte[] Train(IReadOnlyList<MarkedRecording> some)
        {
            (MarkedRecording, ArtifactExample)[] all =
                [.. some.SelectMany(
                    recording => examples[recording.Path], (recording, example) => (recording, example))];
            return all.Length > 0
                ? recipe.Train(all, passes, new Random(seed))
                : throw new InputException(
                    some[0].Path, "has no usable signal under its marks; check their times, or add recordings");
        }
    }

    public byte[] File { get; }

    /// <summary>By label and by person. None without cross-validation.</summary>
    public TextTable[] Figures => _all.ByPerson() is { } people ? [_all.Table(_folds), people] : [];

    public string Card(string command, string? credit)
    {
        var card = new ModelCard(_recipe.Title, File, command);
        card.Paragraph(_recipe.Method);
        card.Heading("Data");
        card.Paragraph(credit ?? "No source or credit was given.");
        card.Table(new TextTable(
            ["Folder", "People", "Recordings", "Eye marks", "Muscle marks"],
            [.. _recordings.GroupBy(recording => recording.Source).OrderBy(source => source.Key, StringComparer.Ordinal)
                .Select(source => new[]
            {
                source.Key, $"{source.DistinctBy(recording => recording.Person).Count()}", $"{source.Count()}",
                $"{Marks(source, MarkKind.Eye)}", $"{Marks(source, MarkKind.Muscle)}",
            })]));
        card.Heading("Figures");
        if (Figures is { Length: > 0 } figures)
        {
            card.Paragraph(
                $"Cross-validation in {_folds.Count} folds by person, replayed in screen mode. Each fold trains a\n"
                + "model of its own; the model in the file was trained on everyone. A mark is flagged if an eye or\n"
                + "muscle event on any channel overlaps it, and named right if one of its own kind does.\n"
                + "Clean time is flagged by those events and by pops.");
            Array.ForEach(figures, card.Table);
        }
        else
        {
            card.Paragraph("Not cross-validated: nothing is known of how this model does on new people.");
        }

        card.Heading("Limits");
        card.List(
            "It is for research, not for diagnosis.",
            "The marks name no channel, so the figures say nothing of which channels are flagged.",
            "It takes any large slow or fast activity for an artifact, also a seizure or pathological slowing.");
        return card.ToString();
    }

    private static int Marks(IEnumerable<MarkedRecording> recordings, MarkKind kind) =>
        recordings.Sum(recording => recording.Marks.Count(mark => mark.Kind == kind));
}
