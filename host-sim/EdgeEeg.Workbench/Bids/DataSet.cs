using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Bids;

/// <summary>Where one recording lies in a data set.</summary>
internal sealed record Session(string Subject, string Name)
{
    public string Folder => $"{Subject}/{Name}";

    /// <summary>How the names of its files begin.</summary>
    public string Prefix => $"{Subject}_{Name}";
}

/// <summary>A BIDS folder that grows: a recording keeps its place, a new one gets the next, and none goes.</summary>
/// <remarks>Each session has a hidden receipt, with the checksums of its source and of the files written.</remarks>
internal sealed class DataSet
{
    public const string WayOut = "give --bids another folder";

    private const string Description = "dataset_description.json", Participants = "participants.tsv";
    private const string Receipt = ".edgeeeg.json", Product = "EdgeEeg";
    private const int ReceiptVersion = 1;

    private readonly string _root;
    private readonly Dictionary<string, Session> _bySource = [];

    public DataSet(string root)
    {
        _root = root;
        if (string.IsNullOrWhiteSpace(root) || File.Exists(root))
        {
            throw new InputException(root, $"is not a folder; {WayOut}");
        }

        foreach (string subject in Folders(root, "sub-"))
        {
            foreach (Session session in Folders(Path.Combine(root, subject), "ses-").Select(
                name => new Session(subject, name)))
            {
                if (ReceiptOf(session)?["source"]?.ToString() is string source)
                {
                    _bySource[source] = session;
                }
            }
        }

        string description = Path.Combine(root, Description);
        if (_bySource.Count == 0 && (Folders(root, "sub-").Length > 0 || Path.Exists(description))
            && !FileGuard.Recognises(description, path => File.ReadAllText(path).Contains($"\"{Product}\"")))
        {
            throw new InputException(root, $"holds a data set that this command did not make; {WayOut}");
        }
    }

    public static string ProductVersion => typeof(DataSet).Assembly.GetName().Version!.ToString(3);

    /// <summary>Null for a recording that was not exported before.</summary>
    public Session? Find(string source) => _bySource.GetValueOrDefault(source);

    /// <param name="subject">Null for a new one.</param>
    public Session Next(string? subject)
    {
        subject ??= NextName(_root, "sub-");
        return new Session(subject, NextName(Path.Combine(_root, subject), "ses-"));
    }

    /// <summary>Lets a session's files replace those of an earlier export, unless someone has edited them.</summary>
    public void ExpectEarlier(StagedFiles files, Session session)
    {
        files.Expect($"{session.Folder}/{Receipt}", _ => ReceiptOf(session) != null);
        foreach (var (name, checksum) in ReceiptOf(session)?["files"] as JsonObject ?? [])
        {
            bool IsUnedited(string path)
            {
                using FileStream file = InputFile.Open(path);
                return Checksum.Of(file) == checksum?.ToString();
            }

            if (name.StartsWith(session.Folder + "/", StringComparison.Ordinal)
                && !name.Contains("..", StringComparison.Ordinal))
            {
                files.Expect(name, IsUnedited);
                files.Retire(name, IsUnedited);
            }
        }
    }

    /// <summary>Commits a session's files, with whatever the data set needs to be whole.</summary>
    public static void Commit(StagedFiles files, Session session, string source)
    {
        files.WriteJson($"{session.Folder}/{Receipt}", new JsonObject
        {
            ["format_version"] = ReceiptVersion,
            ["source"] = source,
            ["files"] = new JsonObject(
                files.Checksums().Select(file => KeyValuePair.Create(file.Name, (JsonNode?)file.Checksum))),
        });
        AddParticipant(files, session.Subject);
        Describe(files);
        files.Commit();
    }

    private static string[] Folders(string parent, string prefix) => Directory.Exists(parent)
        ? [.. new DirectoryInfo(parent).GetDirectories(prefix + "*").Select(folder => folder.Name)]
        : [];

    private static string NextName(string parent, string prefix)
    {
        int last = Folders(parent, prefix).Select(name =>
            int.TryParse(name.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out int number) ? number : 0)
            .DefaultIfEmpty().Max();
        return Invariant($"{prefix}{last + 1:00}");
    }

    /// <summary>People fill this table in, so it only ever gains rows.</summary>
    private static void AddParticipant(StagedFiles files, string subject)
    {
        string path = files.PathOf(Participants);
        byte[] old = File.Exists(path) ? File.ReadAllBytes(path) : [];
        string text = System.Text.Encoding.UTF8.GetString(old);
        string[][] rows = [.. text.Split('\n').Select(line => line.TrimEnd('\r').Split('\t'))];
        if (rows.Any(row => row[0].Trim('"') == subject))
        {
            return;
        }

        string end = text.Contains('\r') ? "\r\n" : "\n";
        string added = (old.Length == 0 ? "participant_id" + end : text.EndsWith('\n') ? "" : end)
            + string.Join('\t', rows[0].Select((_, column) => column == 0 ? subject : Sidecars.Unknown)) + end;
        files.Expect(Participants, now => File.ReadAllBytes(now).AsSpan().SequenceEqual(old));
        files.Create(Participants).Write([.. old, .. System.Text.Encoding.UTF8.GetBytes(added)]);
    }

    /// <summary>These are for people to complete, and are written only where they are missing.</summary>
    private static void Describe(StagedFiles files)
    {
        if (!Path.Exists(files.PathOf(Description)))
        {
            files.WriteJson(Description, new JsonObject
            {
                ["Name"] = "EEG recordings",
                ["BIDSVersion"] = "1.9.0",
                ["DatasetType"] = "raw",
                ["GeneratedBy"] = new JsonArray(new JsonObject { ["Name"] = Product, ["Version"] = ProductVersion }),
            });
        }

        if (Directory.GetFiles(files.PathOf(""), "README*").Length == 0)
        {
            files.CreateText("README").WriteLine("""
                EEG recordings, exported by EdgeEeg. Each session is one recording, with its parts joined.

                The signal is unfiltered and in the units of its source. Where nothing was recorded, the last values
                are held, and events.tsv has BAD_ACQ_SKIP. The stages, events and channel status were found by
                EdgeEeg, which is a research instrument and not a medical device. Each events.json says whether a
                person reviewed the stages.
                """);
        }
    }

    private JsonObject? ReceiptOf(Session session)
    {
        string path = Path.Combine(_root, session.Folder, Receipt);
        try
        {
            return File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) as JsonObject : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
