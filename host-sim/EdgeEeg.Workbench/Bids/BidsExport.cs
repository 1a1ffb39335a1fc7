using System.Security.Cryptography;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Files;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Workbench.Bids;

/// <summary>What became of one recording.</summary>
/// <param name="Name">Its path from the folder that was exported.</param>
/// <param name="Place">Such as "sub-01/ses-01"; empty if it failed.</param>
/// <param name="Source">Where its stages and events are from, in a few words.</param>
public sealed record ExportedRecording(string Name, string Place = "", string Source = "")
{
    public string? Error { get; init; }
}

/// <summary>Adds every recording in a folder to a BIDS data set. Each appears whole or not at all.</summary>
/// <param name="input">For all recordings.</param>
/// <param name="newSettings">Makes the settings for a recording that has no results yet.</param>
/// <param name="log">Is told of each recording's warnings.</param>
public sealed class BidsExport(ReplayInput input, Func<AnalysisSettings> newSettings, IRunLog log)
{
    private readonly Dictionary<string, string> _subjectsById = [];

    /// <summary>The --out folder of an earlier replay. Null to replay each recording now.</summary>
    public string? ResultsFolder { get; init; }

    /// <summary>BIDS's label for what the person did. Null for the name of the mode.</summary>
    public string? TaskName { get; init; }

    public IReadOnlyList<ExportedRecording> Execute(string folder, string target)
    {
        // A model that cannot be used is one error, not one for each recording.
        newSettings();
        var dataSet = new DataSet(target);
        FoundRecording[] found = Search(folder, target);
        ResultIndex? results = ResultsFolder == null ? null : new ResultIndex(ResultsFolder);
        string[] sources = Fingerprints(found);
        var namesakes = found.CountBy(recording => Path.GetFileName(recording.Name)).ToDictionary();
        var exported = new ExportedRecording[found.Length];

        // Those exported before come first, and tell which subject each id has.
        foreach (int index in Enumerable.Range(0, found.Length).OrderBy(index => dataSet.Find(sources[index]) == null))
        {
            FoundRecording one = found[index];
            try
            {
                // A guard of its own: it knows files by inode, and those of removed drafts are soon used again.
                using var guard = FileGuard.Begin();
                Recording recording = one.Failure == null
                    ? RecordingParts.Open(one.Paths, new ReadOptions(input.Feed.RateHz, input.Feed.Unit))
                    : throw one.Failure;
                string? earlier = results?.FolderOf(recording, one.Name, namesakes[Path.GetFileName(one.Name)] > 1);
                using var files = new StagedFiles(target, DataSet.WayOut);
                exported[index] = log.WithProgress(one.Name, progress =>
                    Export(new Job(one, recording, sources[index], earlier), dataSet, files, progress));
            }
            catch (Exception failure) when (Failures.Explain(failure) is string error)
            {
                exported[index] = new ExportedRecording(one.Name) { Error = error };
            }
        }

        return exported;
    }

    private static FoundRecording[] Search(string folder, string target)
    {
        static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

        string? problem = File.Exists(folder) ? "is a file; name the folder that holds the recordings"
            : !Directory.Exists(folder) ? "does not exist; check the name"
            : Full(folder) == Full(target) ? $"holds the recordings; {DataSet.WayOut}"
            : null;
        if (problem != null)
        {
            throw new InputException(folder, problem);
        }

        var onlyResults = new InputException(
            folder, $"holds results, which have no signal; name the recordings' folder, and add --results {folder}");
        try
        {
            FoundRecording[] found = [.. RecordingSearch.In(folder, spared: target).Where(one =>
                !ResultFolder.IsAmongResults(one.Paths[0]) && Path.GetFileName(one.Name) != ReviewFile.FileName)];
            return found.Length > 0 ? found : throw onlyResults;
        }
        catch (InputException) when (Directory.GetDirectories(folder).Append(folder).Any(ResultFolder.HoldsResults))
        {
            throw onlyResults;
        }
    }

    /// <summary>Tell a recording again under any name. Copies of one file are numbered.</summary>
    private static string[] Fingerprints(FoundRecording[] found)
    {
        var copies = new Dictionary<string, int>();
        return [.. found.Select(recording =>
        {
            string hash = "";
            FileGuard.Recognises(recording.Paths[0], path =>
            {
                using FileStream file = InputFile.Open(path, bufferBytes: 1 << 16);
                hash = Convert.ToHexStringLower(SHA256.HashData(file));
                return true;
            });
            return $"{hash}-{copies[hash] = copies.GetValueOrDefault(hash) + 1}";
        })];
    }

    private ExportedRecording Export(Job job, DataSet dataSet, StagedFiles files, Action<double> progress)
    {
        void Warn(string warning) => log.Warn($"{job.Found.Name}: {warning}");
        string? id = job.Recording.Subject;
        Session session =
            dataSet.Find(job.Fingerprint) ?? dataSet.Next(id == null ? null : _subjectsById.GetValueOrDefault(id));
        dataSet.ExpectEarlier(files, session);

        ReviewFile? review = job.Results == null ? null : Findings.ReviewIn(job.Results, job.Recording);
        Findings? stored = job.Results == null ? null : Findings.In(job.Results, review);
        if (stored == null && review == null && ResultsFolder != null)
        {
            Warn($"{ResultsFolder} has no annotations of it, so it is replayed now.");
        }

        Findings findings = stored ?? Replay(job, review, files, Warn, share => progress(share / 2));
        var anonymity = new Anonymity(job.Recording, job.Found.Paths[0]);
        IReadOnlyList<string> losses = new SessionFiles(files, job.Recording, findings, anonymity)
            .Write(session, TaskName ?? findings.Summary.Mode, share => progress((1 + share) / 2));
        DataSet.Commit(files, session, job.Fingerprint);
        losses.ToList().ForEach(Warn);
        if (anonymity.HasHidden)
        {
            Warn("The subject's name or id was in a marker, and is replaced by X.");
        }

        if (id != null)
        {
            _subjectsById.TryAdd(id, session.Subject);
        }

        return new ExportedRecording(
            job.Found.Name, session.Folder,
            (stored == null ? "replayed now" : "results") + (review == null ? "" : $", and {ReviewFile.FileName}"));
    }

    private Findings Replay(
        Job job, ReviewFile? review, StagedFiles files, Action<string> warn, Action<double> progress)
    {
        string scratch = files.CreateScratch("results");
        using RecordingFeed feed = input.Open(job.Found.Paths);
        using var results = new StagedFiles(scratch);
        ReplayRun run = input.Prepare(feed, newSettings());

        // The signal is exported without gaps in its records, so MNE's trouble with them does not arise.
        run = run with { Description = run.Description with { Format = run.Description.Format.Replace("+D", "+C") } };
        IReadOnlyList<string> warnings = run.Write(results, progress).Warnings;
        results.Commit();
        run.Description.Warnings.Concat(warnings).ToList().ForEach(warn);
        return Findings.In(scratch, review)!;
    }

    /// <param name="Results">The folder of its earlier results, if it has any.</param>
    private sealed record Job(FoundRecording Found, Recording Recording, string Fingerprint, string? Results);
}
