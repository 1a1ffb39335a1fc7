using System.Collections.Concurrent;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Study;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Runs;

/// <summary>The finished replays of a folder.</summary>
/// <param name="IsWritten">False if none could be used, and earlier results were therefore left as they were.</param>
public sealed record FolderResult(IReadOnlyList<StudyRow> Rows, bool IsWritten, int RemovedFiles);

/// <summary>Replays the recordings of a folder, several at a time, each into a folder of its own.</summary>
/// <remarks>The results of all appear together at the end, so a folder never holds parts of two runs.</remarks>
/// <param name="input">
/// For all recordings. Without a hypnogram, each one's is the one beside it. Its stages may be a folder of results,
/// whose reviews are then used.
/// </param>
/// <param name="newSettings">Makes the settings of one replay.</param>
public sealed class FolderReplay(ReplayInput input, Func<AnalysisSettings> newSettings)
{
    /// <param name="source">The folder in which the recordings were found.</param>
    public FolderResult Execute(string source, IReadOnlyList<FoundRecording> recordings, string results, IRunLog log)
    {
        // A model that cannot be used is one error, not one for each recording.
        string mode = newSettings().Mode.ToString().ToLowerInvariant();
        using var staged = new StagedFiles(results, ReplayRun.WayOut);
        Job[] jobs = [.. recordings.Zip(ResultNames.Of(recordings), (recording, folder) =>
            new Job(recording, folder, InputOf(recording, results, folder), staged.Part(staged.PathOf(folder))))];
        if (input.Night.StagesPath is string reviews && jobs.All(job => job.Input.Night.StagesPath == null))
        {
            throw new InputException(
                reviews, $"holds no {ReviewFile.FileName} of these recordings, such as {jobs[0].Folder}/"
                + $"{ReviewFile.FileName}; give --stages the folder of results in which they were reviewed");
        }

        Expect(staged, jobs, mode);
        TextWriter table = staged.CreateText(ResultFolder.NightsTable);
        StudyRow[] rows =
            log.WithProgress(Words.Counted(jobs.Length, "recording"), progress => ReplayAll(jobs, progress));
        string[] failed = [.. jobs.Where((_, index) => rows[index].Error != null).Select(job => job.Folder)];
        if (failed.Length == jobs.Length && ResultFolder.HoldsResults(results))
        {
            return new FolderResult(rows, IsWritten: false, RemovedFiles: 0);
        }

        NightsCsv.Write(table, rows);
        StudyPage.Write(staged.CreateText(ResultFolder.StudyPage), new DirectoryInfo(source).Name, mode, rows);
        ResultFolder.RetireEarlier(staged, spared: failed);
        return new FolderResult(rows, IsWritten: true, staged.Commit());
    }

    /// <summary>Refuses the whole run before it starts if a file is in the way of any recording's results.</summary>
    private static void Expect(StagedFiles staged, Job[] jobs, string mode)
    {
        foreach (Job job in jobs)
        {
            IReadOnlyList<string> parts = job.Recording.Paths;
            string?[] inputs =
                [.. parts, job.Input.HypnogramPath, job.Input.Night.StagesPath, MarkFile.Beside(parts[0])];
            inputs.OfType<string>().ToList().ForEach(path => FileGuard.Reads(path));
        }

        ResultFolder.ExpectStudy(staged);
        Array.ForEach(jobs, job => ResultFolder.ExpectRecording(job.Results, mode));
    }

    private ReplayInput InputOf(FoundRecording recording, string results, string folder)
    {
        string[] beside = input.HypnogramPath == null ? Companions.HypnogramsBeside(recording.Paths[0]) : [];
        string? stages = input.Night.StagesPath;
        return input with
        {
            HypnogramPath = input.HypnogramPath ?? (beside is [var only] ? only : null),
            RivalHypnograms = beside.Length > 1 ? beside : [],
            ResultsFolder = Path.Combine(results, folder),
            Night = Directory.Exists(stages)
                ? input.Night with { StagesPath = IfThere(Path.Combine(stages, folder, ReviewFile.FileName)) }
                : input.Night,
        };
    }

    private static string? IfThere(string file) => File.Exists(file) ? file : null;

    private StudyRow[] ReplayAll(Job[] jobs, Action<double> progress)
    {
        var rows = new StudyRow[jobs.Length];
        var gate = new Lock();
        double done = 0;
        Parallel.ForEach(
            Partitioner.Create(0, jobs.Length, rangeSize: 1),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            range =>
            {
                double counted = 0;
                rows[range.Item1] = Replay(jobs[range.Item1], Count);
                Count(1);

                void Count(double share)
                {
                    lock (gate)
                    {
                        (done, counted) = (done + share - counted, share);
                        progress(done / jobs.Length);
                    }
                }
            });
        return rows;
    }

    private StudyRow Replay(Job job, Action<double> progress)
    {
        using StagedFiles results = job.Results;
        try
        {
            using RecordingFeed feed =
                job.Recording.Failure == null ? job.Input.Open(job.Recording.Paths) : throw job.Recording.Failure;
            ReplayRun run = job.Input.Prepare(feed, newSettings());
            RunSummary summary = run.Write(results, progress);
            ResultFolder.RetireEarlier(results);
            results.Commit();
            return StudyRow.Of(job.Recording.Name, job.Folder, run.Description, summary);
        }
        catch (Exception failure) when (Failures.Explain(failure) is string error)
        {
            string earlier = ResultFolder.HoldsResults(results.PathOf(""))
                ? $" The folder {job.Folder} still holds an earlier run's results."
                : "";
            return StudyRow.Failed(job.Recording.Name, error + earlier);
        }
    }

    private sealed record Job(FoundRecording Recording, string Folder, ReplayInput Input, StagedFiles Results);
}
