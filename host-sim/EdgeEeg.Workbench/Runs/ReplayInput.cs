using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Runs;

/// <summary>How to read a recording, and the stages and markers that go with it.</summary>
public sealed record ReplayInput(FeedOptions Feed, HypnogramReadOptions Conventions)
{
    /// <summary>Null for the reference board, or the one that made the recording.</summary>
    public DeviceSettings? Board { get; init; }

    /// <summary>Null for the recording's own stages.</summary>
    public string? HypnogramPath { get; init; }

    /// <summary>Scorers' files beside the recording, of which none is used since there are several.</summary>
    public IReadOnlyList<string> RivalHypnograms { get; init; } = [];

    public NightInput Night { get; init; } = new();

    /// <summary>Where this recording's results will go, to look for a person's corrections there.</summary>
    public string? ResultsFolder { get; init; }

    /// <summary>Null for the marks beside the recording, or else its own.</summary>
    public string? MarkersPath { get; init; }

    /// <summary>Null for markers that say "left" and "right".</summary>
    public HandLabels? Hands { get; init; }

    /// <summary>The names of the options given that only task mode uses, for a warning in the other modes.</summary>
    public IReadOnlyList<string> TaskOptions { get; init; } = [];

    public RecordingFeed Open(IReadOnlyList<string> parts) =>
        RecordingFeed.Open(parts, Feed with { Layout = Board?.Board.Layout });

    /// <summary>Reads the stages and the markers. What is doubtful in them goes into the report too.</summary>
    public ReplayRun Prepare(RecordingFeed feed, AnalysisSettings settings)
    {
        List<string> warnings = [.. feed.Warnings];
        warnings.AddRange(settings.Mode == AnalysisMode.Sleep ? StatedFilters.Warnings(feed) : []);
        if (RivalHypnograms.Count > 0)
        {
            warnings.Add($"{string.Join(" and ", RivalHypnograms.Select(Path.GetFileName))} lie beside the recording, "
                + "so none is compared with; keep one there, or replay it alone with --hypnogram.");
        }

        var run = ReplayRun.Of(feed, Board, settings);
        var scorers = new Scorers(feed, Conventions, settings.Scheme, warnings.Add);
        RecordingDescription description = run.Description with { Warnings = warnings };
        Marker[] lights = [];
        if (settings.Mode == AnalysisMode.Sleep)
        {
            if (ResultsFolder != null)
            {
                Night.CheckResults(ResultsFolder, warnings.Add);
            }

            lights = MarkedLights(feed.Recording);
            description = Night.Describe(description, scorers, HypnogramPath, lights, warnings.Add);
        }
        else
        {
            Night.Ignore(warnings.Add);
            description = description with { Scorer = scorers.ToCompare(HypnogramPath) };
        }

        if (settings.Mode == AnalysisMode.Task)
        {
            return run with { Description = WithMarkers(description, feed.Recording) };
        }

        if (MarkersPath != null)
        {
            FileGuard.Reads(MarkersPath);
        }

        warnings.AddRange(TaskOptions.Where(name => name != "--markers" || lights.Length == 0)
            .Select(name => $"{name} is ignored without --mode task."));
        return run with { Description = description };
    }

    /// <summary>
    /// Sleep mode needs nothing else of a table of markers, so one that cannot be read does not stop it.
    /// </summary>
    private Marker[] MarkedLights(Recording recording) =>
        (MarkersPath ?? MarkFile.Beside(recording.Path)) is string path
        && FileGuard.Recognises(path, table => MarkFile.Read(table).Length > 0)
            ? [.. MarkFile.Read(path).Where(marker => LightsMarkers.IsEither(marker.Text))]
            : [];

    private RecordingDescription WithMarkers(RecordingDescription description, Recording recording)
    {
        IReadOnlyList<Marker> markers = Companions.Markers(recording, MarkersPath);
        if (Hands != null && markers.All(marker => Hands.Of(marker.Text) == Hand.Unknown))
        {
            throw new InputException(
                recording.Path, $"has no marker \"{Hands.Left}\" or \"{Hands.Right}\"; check --hands and --markers");
        }

        return description with { Annotations = markers, Hands = Hands ?? new HandLabels() };
    }
}
