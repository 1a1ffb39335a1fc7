using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Replays every recording in a folder, several at a time, each into a folder of its own.</summary>
/// <remarks>The results of all appear together at the end, so a folder never holds parts of two runs.</remarks>
/// <param name="input">For all recordings. Each one's hypnogram is the one beside it.</param>
/// <param name="newSettings">Makes the settings of one replay.</param>
public sealed class FolderReplay(ReplayInput input, Func<AnalysisSettings> newSettings)
{
    private const string TableName = ResultFolder.NightsTable;

    // What lies beside recordings without being one.
    private static readonly string[] OtherEndings =
    [
        ".hypnogram.txt", "-hypnogram.edf", ".marks.csv", ".features.csv", ".partial", ".model", ".md", ".json",
        ".html", ".pdf", ".png", ".jpg", ".res", "catalog.bin", "choices.txt", "baseline.bin",
        "readme.txt", "license.txt", "settings.txt", "token.txt", "desktop.ini", "thumbs.db", TableName,
    ];

    private static string? HypnogramBeside(string recording) =>
        Path.ChangeExtension(recording, ".hypnogram.txt") is var path && File.Exists(path) ? path : null;

    public FolderResult Execute(string source, string results, IRunLog log)
    {
        // A model that cannot be used is one error, not one for each recording.
        string mode = newSettings().Mode.ToString().ToLowerInvariant();
        string[] files = Recordings(source);
        string[] folders = Array.ConvertAll(files, file => FolderName(file, files));
        using var staged = new StagedFiles(results, ReplayRun.WayOut);
        StagedFiles[] parts = Expect(staged, files, folders, mode);
        TextWriter table = staged.CreateText(TableName);
        var nights = new NightsCsv.Night[files.Length];
        double[] shares = new double[files.Length];
        log.WithProgress(Words.Counted(files.Length, "recording"), progress => Parallel.ForEach(
            System.Collections.Concurrent.Partitioner.Create([.. Enumerable.Range(0, files.Length)], loadBalance: true),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            index =>
            {
                nights[index] = Replay(files[index], folders[index], parts[index], share =>
                {
                    shares[index] = share;
                    progress(shares.Average());
                });
                shares[index] = 1;
            }));
        string[] failed = [.. folders.Where((_, index) => nights[index].Error != null)];
        if (failed.Length == files.Length && ResultFolder.HoldsResults(results))
        {
            return new FolderResult(nights, TablePath: null, RemovedFiles: 0);
        }

        NightsCsv.Write(table, nights);
        ResultFolder.RetireEarlier(staged, spared: failed);
        return new FolderResult(nights, Path.Combine(results, TableName), staged.Commit());
    }

    /// <summary>Refuses the whole run before it starts if a file is in the way of any recording's results.</summary>
    private static StagedFiles[] Expect(StagedFiles staged, string[] files, string[] folders, string mode)
    {
        foreach (string file in files)
        {
            string?[] inputs = [file, HypnogramBeside(file), MarkFile.Beside(file)];
            inputs.OfType<string>().ToList().ForEach(path => FileGuard.Reads(path));
        }

        ResultFolder.ExpectStudy(staged);
        StagedFiles[] parts = Array.ConvertAll(folders, folder => staged.Part(staged.PathOf(folder)));
        Array.ForEach(parts, part => ResultFolder.ExpectRecording(part, mode));
        return parts;
    }

    private static string[] Recordings(string folder)
    {
        string[] all = [.. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal)];
        bool IsSecondHalf(string file) => file.EndsWith(".sig", StringComparison.OrdinalIgnoreCase)
            && all.Contains(Path.ChangeExtension(file, ".sts"), StringComparer.OrdinalIgnoreCase);
        string[] files = Array.FindAll(all, file => !Path.GetFileName(file).StartsWith('.') && !IsSecondHalf(file)
            && !OtherEndings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));
        return files.Length > 0
            ? files
            : throw new InputException(folder, "holds no recording; name the folder that they are directly in");
    }

    /// <summary>
    /// The file's name, without its extension unless another file's results would then go to the same place.
    /// </summary>
    private static string FolderName(string file, string[] files)
    {
        string stem = Path.GetFileNameWithoutExtension(file);
        string[] alike = Array.FindAll(
            files, other => stem.Equals(Path.GetFileNameWithoutExtension(other), StringComparison.OrdinalIgnoreCase));
        return alike.Length == 1 && Path.HasExtension(file) && !Path.HasExtension(stem)
            ? stem
            : $"{Path.GetFileName(file)}-{Array.IndexOf(alike, file) + 1}";
    }

    private NightsCsv.Night Replay(string file, string folder, StagedFiles results, Action<double> progress)
    {
        try
        {
            using RecordingFeed feed = input.Open([file]);
            ReplayRun run = (input with { HypnogramPath = HypnogramBeside(file) }).Prepare(feed, newSettings());
            RunSummary summary = run.Write(results, progress);
            ResultFolder.RetireEarlier(results);
            results.Commit();
            return new NightsCsv.Night(Path.GetFileName(file), folder, run.Description, summary);
        }
        catch (Exception failure) when (Failures.Explain(failure) is string error)
        {
            string earlier = ResultFolder.HoldsResults(results.PathOf(""))
                ? $" The folder {folder} still holds an earlier run's results."
                : "";
            return new NightsCsv.Night(Path.GetFileName(file), "") { Error = error + earlier };
        }
        finally
        {
            results.Dispose();
        }
    }
}
