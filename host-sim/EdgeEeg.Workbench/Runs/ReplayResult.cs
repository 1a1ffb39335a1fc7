using EdgeEeg.Reports;

namespace EdgeEeg.Workbench.Runs;

/// <summary>A finished replay, with the paths of the device's recordings and the count of old results gone.</summary>
public sealed record ReplayResult(
    RecordingDescription Description, RunSummary Summary, string Folder, IReadOnlyList<string> Recordings,
    int RemovedFiles);
