using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Artifacts;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Kernels;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Cli.Commands;

/// <summary>'train artifacts' and 'evaluate artifacts'.</summary>
internal sealed class ArtifactCommands(Terminal terminal)
{
    private const string Kind = "artifacts";
    private const string Data = "Recordings, or folders of them. Each has NAME.marks.csv beside it.";

    private readonly Option<string[]> _clean = Paths("--clean", "Recordings without artifacts, or a folder of them.");
    private readonly InputOptions _input = new();

    public Command Train()
    {
        var options = new TrainOptions(Kind, Data, defaultPasses: 20);
        Option<string?> recipe = FirmwareOptions.Choice(
            "--recipe", "bands (the default), or the Hurst network of Al-Kasasbeh and Lvov.", "bands", "hurst");
        Command command = options.CreateCommand("Train the detector of eye and muscle artifacts on marked recordings.");
        command.Options.Add(recipe);
        AddSharedTo(command);
        command.SetAction(call =>
        {
            string[] data = call.GetRequiredValue(options.Data);
            MarkedRecording[] recordings = Read(call, data);
            if (!recordings.Any(recording => recording.Marks.Any(mark => mark.Kind is MarkKind.Eye or MarkKind.Muscle)))
            {
                throw new InputException(
                    data[0], "has no eye or muscle mark to learn from; label them 'eye' or 'muscle'");
            }

            var output = new ModelOutput(call.GetRequiredValue(options.Out));
            ArtifactRecipe method = call.GetValue(recipe) == "hurst"
                ? new HurstRecipe(new VectorKernels())
                : new BandRecipe(new VectorKernels());
            ArtifactStudy study = terminal.WithProgress("Training", progress => new ArtifactStudy(
                method, recordings, Replay(call), call.GetValue(options.Folds), call.GetValue(options.Passes),
                call.GetValue(options.Seed), progress));
            if (study.Figures is { } figures)
            {
                terminal.Show(Terminal.Table(figures.Headings, figures.Rows));
            }
            else if (call.GetValue(options.Folds) > 0)
            {
                terminal.Warn(
                    "All recordings are one person's, so there is no cross-validation. Name them PERSON_RUN.edf.");
            }

            output.Write(study.File, study.Card(options.CommandLine(call), call.GetValue(options.Credit)));
            terminal.Say(
                $"Wrote model {Model.Parse(study.File).Id} to {output.ModelPath}, and its card to {output.CardPath}.");
        });
        return command;
    }

    public Command Evaluate()
    {
        var data = new Argument<string[]>("DATA") { Description = Data, Arity = ArgumentArity.ZeroOrMore };
        var file =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        Option<string[]> open = Paths("--eyes-open", "Recordings with the eyes open throughout.");
        Option<string[]> closed = Paths("--eyes-closed", "Recordings with the eyes closed throughout.");
        var command = new Command(
            Kind, "Screen marked recordings, and compare the events with the marks.") { data, file, open, closed };
        AddSharedTo(command);
        command.Validators.Add(call =>
        {
            if (call.GetResult(data) is not { Tokens.Count: > 0 }
                && new[] { _clean, open, closed }.All(option => call.GetResult(option) == null))
            {
                call.AddError("Name marked recordings, or give --clean, --eyes-open or --eyes-closed.");
            }
        });
        command.SetAction(call =>
        {
            Model model = ModelFiles.Artifacts(call.GetValue(file));
            var score = new ArtifactScore();
            ScreenReplay replay = Replay(call);
            Array.ForEach(Read(call, call.GetValue(data) ?? []), recording => score.Add(recording, model, replay));
            Array.ForEach(
                RecordingList.Find(call.GetValue(open) ?? []), path => score.Add(path, Eyes.Open, model, replay));
            Array.ForEach(
                RecordingList.Find(call.GetValue(closed) ?? []), path => score.Add(path, Eyes.Closed, model, replay));
            terminal.Say(
                $"Model {model.Id}. Its training recordings flatter it; its card has figures for new people.");
            terminal.Show(Terminal.Table(score.Table().Headings, score.Table().Rows));
        });
        return command;
    }

    private static Option<string[]> Paths(string name, string description) =>
        new(name) { Description = description, HelpName = "PATH" };

    private void AddSharedTo(Command command)
    {
        command.Options.Add(_clean);
        _input.AddTo(command);
    }

    private MarkedRecording[] Read(ParseResult call, string[] paths)
    {
        string[] clean = RecordingList.Find(call.GetValue(_clean) ?? []);
        return [.. RecordingList.Find(paths).ExceptBy(clean.Select(Path.GetFullPath), Path.GetFullPath).Select(Read),
            .. clean.Select(MarkedRecording.Clean)];
    }

    private static MarkedRecording Read(string path) =>
        MarkedRecording.Marked(path, MarkFile.Read(MarkFile.Beside(path) ?? throw new InputException(
            path,
            $"has no marks; put {Path.GetFileNameWithoutExtension(path)}.marks.csv beside it, "
            + "or name it with --clean if it has no artifacts")));

    private ScreenReplay Replay(ParseResult call)
    {
        var settings = new AnalysisSettings(ModelFiles.Sleep(null)) { Mode = AnalysisMode.Screen };
        return (path, model, observer) =>
        {
            using RecordingFeed feed = _input.OpenFeed(call, path);
            settings.ArtifactModel = model;
            Replayer.Of(feed, settings).Run(observer, _ => { });
        };
    }
}
