using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Workbench.Runs;

/// <summary>A finished replay, with the paths of the device's recordings and the count of old results gone.</summary>
public sealed record ReplayResult(
    RecordingDescription Description, RunSummary Summary, string Folder, IReadOnlyList<string> Recordings,
    int RemovedFiles);

/// <summary>The finished replays of a folder. Without a table, none could be used and nothing was changed.</summary>
public sealed record FolderResult(IReadOnlyList<NightsCsv.Night> Nights, string? TablePath, int RemovedFiles);
