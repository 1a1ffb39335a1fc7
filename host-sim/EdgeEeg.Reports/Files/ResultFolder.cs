using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Exports;

namespace EdgeEeg.Reports.Files;

/// <summary>Keeps a folder to the results of one run. Ours are told from other people's files by content.</summary>
public static class ResultFolder
{
    public const string NightsTable = "nights.csv", StudyPage = "study.html";

    private const string Summary = "summary.json", Page = "report.html", Events = "events.csv";
    private const string ChecksumsKey = "checksums";

    /// <summary>How each table of a single recording has begun in every release, and the mode that writes it.</summary>
    private static readonly (string Name, string? Mode, string Start)[] Tables =
    [
        (Events, null, "onset_s,duration_s,type,channel,amplitude_uv,frequency_hz,note"),
        (ExportFiles.Text, null, MneText.Start),
        (ExportFiles.Edf, null, ""),
        (ExportFiles.BadChannels, null, ""),
        ("hypnogram.csv", "sleep", "epoch,onset_s,stage,confidence,final_stage,derivation,"),
        ("bands.csv", "sleep", "epoch,onset_s,channel,usable_s,a8_uv2,"),
        ("eyes.csv", "screen", "onset_s,duration_s,eyes"),
        ("states.csv", "task", "onset_s,duration_s,state,confidence,baseline,channels"),
        ("powers.csv", "task", "onset_s,channel,delta_uv2,theta_uv2,"),
        ("tasks.csv", "task", "task,channel,clean_s,delta_uv2,"),
    ];

    /// <summary>Refuses a folder where a file is in the way of one recording's results.</summary>
    public static void ExpectRecording(StagedFiles files, string mode)
    {
        foreach (string name in Tables.Where(table => (table.Mode ?? mode) == mode).Select(table => table.Name))
        {
            files.Expect(name, IsResult);
        }

        files.Expect(Summary, IsResult);
        files.Expect(Page, IsResult);
    }

    public static void ExpectStudy(StagedFiles files)
    {
        files.Expect(NightsTable, IsResult);
        files.Expect(StudyPage, IsResult);
    }

    /// <summary>Has the commit remove every earlier result that it does not replace.</summary>
    /// <param name="spared">Subfolders that stay as they are.</param>
    public static void RetireEarlier(StagedFiles files, params string[] spared)
    {
        RetireRecording(files, "");
        files.Retire(NightsTable, IsResult);
        files.Retire(StudyPage, IsResult);
        foreach (string folder in ListedFolders(files.PathOf(NightsTable)).Except(spared))
        {
            RetireRecording(files, folder);
            files.RetireFolder(folder);
        }
    }

    /// <summary>Whether a folder holds the results of one recording, or a table of many.</summary>
    public static bool HoldsResults(string folder) =>
        new[] { Summary, NightsTable }.Any(name => FileGuard.Recognises(Path.Combine(folder, name), IsResult));

    /// <summary>Whether a file is one of a replay's results, edited or not, by its name and its company.</summary>
    public static bool IsAmongResults(string path) =>
        Tables.Any(table => table.Name == Path.GetFileName(path)) && HoldsResults(Path.GetDirectoryName(path)!);

    /// <summary>Writes summary.json. Call it once the tables are whole, since it lists their checksums.</summary>
    public static void WriteSummary(StagedFiles files, JsonObject summary)
    {
        summary[ChecksumsKey] = new JsonObject(
            files.Checksums().Select(file => KeyValuePair.Create(file.Name, (JsonNode?)file.Checksum)));
        SummaryJson.Write(files.Create(Summary), summary);
    }

    private static void RetireRecording(StagedFiles files, string folder)
    {
        foreach (string name in Tables.Select(table => table.Name).Concat([Summary, Page]))
        {
            files.Retire(Path.Combine(folder, name), IsResult);
        }
    }

    /// <summary>Only the subfolders that an earlier nights.csv names are that run's. Links are not followed.</summary>
    private static string[] ListedFolders(string table)
    {
        string[] listed = [];
        FileGuard.Recognises(table, path =>
        {
            HashSet<string> named = IsResult(path) ? NightsCsv.Folders(path) : [];
            listed = [.. new FileInfo(path).Directory!.GetDirectories()
                .Where(folder => folder.LinkTarget == null && named.Contains(NightsCsv.Cell(folder.Name)))
                .Select(folder => folder.Name)];
            return true;
        });
        return listed;
    }

    private static bool IsResult(string path)
    {
        string name = Path.GetFileName(path);
        if (name == ExportFiles.BadChannels)
        {
            // MNE takes every line for a channel, so there is no heading to know it by.
            return new FileInfo(path).Length == 0 || IsUnedited(path) == true;
        }

        string head = InputFile.HeadText(path);
        return name switch
        {
            Summary => head.StartsWith("{\n  \"format_version\": ", StringComparison.Ordinal)
                && head.Contains("\"product_version\": ", StringComparison.Ordinal),
            Page or StudyPage => head.StartsWith("<!DOCTYPE html>", StringComparison.Ordinal)
                && File.ReadLines(path).Any(line => line.Contains("<footer>EdgeEeg ", StringComparison.Ordinal)),
            NightsTable => head.StartsWith("file,status,folder,start,duration_s,", StringComparison.Ordinal),
            ExportFiles.Edf => AnnotationFile.Matches(head) && IsUnedited(path) != false,
            _ => head.StartsWith(Tables.Single(table => table.Name == name).Start, StringComparison.Ordinal)
                && IsUnedited(path) != false,
        };
    }

    /// <summary>A scorer may correct our hypnogram.csv in place. Null without checksums to tell by.</summary>
    private static bool? IsUnedited(string table)
    {
        string summary = Path.Combine(Path.GetDirectoryName(table)!, Summary);
        try
        {
            if (!FileGuard.Recognises(summary, IsResult)
                || JsonNode.Parse(File.ReadAllText(summary))?[ChecksumsKey] is not JsonObject checksums)
            {
                return null;
            }

            using FileStream file = InputFile.Open(table);
            return checksums[Path.GetFileName(table)]?.ToString() == Checksum.Of(file);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
