using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Writing;

/// <summary>Unfinished files lie beside their targets as NAME.PROCESS.partial, until they take their place.</summary>
internal static partial class Drafts
{
    public static string For(string target) => $"{target}.{Environment.ProcessId}.partial";

    /// <summary>Puts all drafts in place and removes all stale files, or else changes nothing.</summary>
    public static void Swap(IReadOnlyList<(string Draft, string Target)> files, IReadOnlyList<string> stale)
    {
        var moves = new Stack<(string From, string To)>();
        var setAside = new List<string>();
        try
        {
            // A lone file is replaced in one step.
            bool isLone = files.Count == 1 && stale.Count == 0;
            foreach (string old in stale.Concat(files.Select(file => file.Target)))
            {
                if (!isLone && File.Exists(old))
                {
                    setAside.Add($"{old}.{Environment.ProcessId}.earlier");
                    Move(old, setAside[^1]);
                }
            }

            foreach (var (draft, target) in files)
            {
                Move(draft, target);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach (var (from, to) in moves)
            {
                TidyUp(() => File.Move(to, from));
            }

            throw;
        }

        setAside.ForEach(Remove);

        void Move(string from, string to)
        {
            File.Move(from, to, overwrite: true);
            moves.Push((from, to));
        }
    }

    /// <summary>Removes the drafts of these files that killed processes left behind.</summary>
    public static void RemoveOrphans(IEnumerable<string> targets)
    {
        foreach (var folder in targets.GroupBy(Path.GetDirectoryName).Where(folder => Directory.Exists(folder.Key)))
        {
            TidyUp(() => Array.ForEach(Directory.GetFileSystemEntries(folder.Key!, "*.partial"), path =>
            {
                if (DraftName().Match(path) is { Success: true } name && folder.Contains(name.Groups[1].Value)
                    && HasEnded(int.Parse(name.Groups[2].Value, CultureInfo.InvariantCulture))
                    && (Directory.Exists(path) || FileGuard.MayRemove(path, _ => true)))
                {
                    Remove(path);
                }
            }));
        }
    }

    /// <summary>Removes a draft, which may be a whole folder.</summary>
    public static void Remove(string draft)
    {
        // After a signal, the command's own thread may still be adding files to the folder.
        const int Tries = 5;
        for (int i = 0; i < Tries && Path.Exists(draft); i++)
        {
            TidyUp(Directory.Exists(draft) ? () => Directory.Delete(draft, recursive: true) : () => File.Delete(draft));
        }
    }

    public static void TidyUp(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The failure that abandoned the files, if any, is the one to report.
        }
    }

    private static bool HasEnded(int process)
    {
        try
        {
            Process.GetProcessById(process).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    [GeneratedRegex(@"^(.+)\.([0-9]{1,9})\.partial$")]
    private static partial Regex DraftName();
}
