using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Sleep;

namespace EdgeEeg.Workbench.Runs;

/// <summary>What a person says of a night: the stages to use, and when the lights were off.</summary>
public sealed record NightInput(string? StagesPath = null, LightsTime? LightsOff = null, LightsTime? LightsOn = null)
{
    /// <summary>Adds the stages, events, bad spans and bounds to the description of a run in sleep mode.</summary>
    /// <param name="marks">A table of markers that the user gave, which goes before the recording's own.</param>
    internal RecordingDescription Describe(
        RecordingDescription description, Scorers scorers, string? hypnogram, IReadOnlyList<Marker> marks,
        Action<string> warn)
    {
        GivenStages? given = StagesPath == null ? null : scorers.ToUse(StagesPath);
        ScorerHypnogram? scorer = scorers.ToCompare(hypnogram);
        SleepBounds bounds = new Lights(description, warn).Find(
            LightsOff,
            LightsOn,
            [
                (BoundSource.Marker, marks), (BoundSource.Marker, description.Annotations),
                .. scorers.Markers.Select(markers => (BoundSource.Hypnogram, markers)),
            ]);
        if (given != null)
        {
            scorers.RequireFit(StagesPath!, given, bounds.LightsOn);
        }

        return description with
        {
            Scorer = scorer,
            Given = given,
            BadSpans = scorers.BadSpans,
            Bounds = bounds,
            Annotations = scorers.WithEvents(description.Annotations),
        };
    }

    /// <summary>
    /// Sees to it that corrections in the folder of the results are neither replaced nor passed over.
    /// </summary>
    internal void CheckResults(string folder, Action<string> warn)
    {
        bool AreStages(string path) => StagesPath != null && Path.GetFullPath(StagesPath) == Path.GetFullPath(path);

        if (AreStages(Path.Combine(folder, OwnHypnogram.FileName)) && File.Exists(StagesPath))
        {
            string free = Enumerable.Range(1, int.MaxValue - 1)
                .Select(number => Path.Combine(folder, number == 1 ? "corrected.csv" : $"corrected-{number}.csv"))
                .First(path => !Path.Exists(path));
            throw new InputException(
                StagesPath,
                "would be overwritten by this run's own, and your corrections with it; "
                + $"rename it to {free} and give --stages {free}, or {ReplayRun.WayOut}");
        }

        string review = Path.Combine(folder, ReviewFile.FileName);
        if (!AreStages(review) && FileGuard.Recognises(review, ReviewFile.Recognises))
        {
            warn($"The results' folder holds a {ReviewFile.FileName}, whose corrections these results do not use; "
                + "give it to --stages.");
        }
    }

    /// <summary>For the modes that stage no sleep.</summary>
    internal void Ignore(Action<string> warn)
    {
        if (StagesPath != null)
        {
            FileGuard.Reads(StagesPath);
        }

        (string Name, object? Value)[] options =
            [("--stages", StagesPath), ("--lights-off", LightsOff), ("--lights-on", LightsOn)];
        foreach (var (name, _) in options.Where(option => option.Value != null))
        {
            warn($"{name} is ignored: only sleep mode has sleep statistics.");
        }
    }
}
