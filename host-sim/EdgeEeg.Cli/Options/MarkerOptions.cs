using System.CommandLine;
using EdgeEeg.Cli.Runs;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Training;

namespace EdgeEeg.Cli.Options;

/// <summary>--markers and --hands, which say what the person was doing in task mode.</summary>
internal sealed class MarkerOptions
{
    private readonly Option<string?> _file = new("--markers")
    {
        Description = "In task mode, a table of onset_s, duration_s and label. "
            + "Without it, NAME.marks.csv beside the recording, or else its own.",
        HelpName = "FILE",
    };

    private readonly Option<HandLabels?> _hands = new("--hands")
    {
        Description =
            "The markers of the left and the right hand, such as T1,T2, if they do not say \"left\" and \"right\".",
        HelpName = "LEFT,RIGHT",
        CustomParser = given =>
        {
            string[] texts = given.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries);
            if (texts is [{ Length: > 0 } left, { Length: > 0 } right]
                && !left.Equals(right, StringComparison.OrdinalIgnoreCase))
            {
                return new HandLabels(left, right);
            }

            given.AddError("--hands takes two different marker texts with a comma between them, such as T1,T2.");
            return null;
        },
    };

    public static IReadOnlyList<Marker> Of(Recording recording, string? table = null) =>
        (table ?? MarkFile.Beside(recording.Path)) is string path ? MarkFile.Read(path)
        : recording.Device == null ? recording.Markers
        : DeviceFile.UsersMarkers(recording.Markers);

    public void AddTo(Command command)
    {
        command.Options.Add(_file);
        AddHandsTo(command);
    }

    public void AddHandsTo(Command command) => command.Options.Add(_hands);

    public HandLabels Hands(ParseResult call) => call.GetValue(_hands) ?? new HandLabels();

    /// <summary>The run, with its markers if it is in task mode.</summary>
    public ReplayRun Apply(ParseResult call, ReplayRun run, Recording recording, Action<string> warn)
    {
        if (run.Replayer.Settings.Mode != AnalysisMode.Task)
        {
            if (call.GetValue(_file) is string unused)
            {
                FileGuard.Reads(unused);
            }

            string[] names = [_file.Name, _hands.Name, "--baseline"];
            foreach (string name in names.Where(name => call.Tokens.Any(token => token.Value == name)))
            {
                warn($"{name} is ignored without --mode task.");
            }

            return run;
        }

        IReadOnlyList<Marker> markers = Of(recording, call.GetValue(_file));
        if (call.GetValue(_hands) is { } hands && markers.All(marker => hands.Of(marker.Text) == Hand.Unknown))
        {
            throw new InputException(
                recording.Path, $"has no marker \"{hands.Left}\" or \"{hands.Right}\"; check --hands and --markers");
        }

        return run with { Description = run.Description with { Annotations = markers, Hands = Hands(call) } };
    }
}
