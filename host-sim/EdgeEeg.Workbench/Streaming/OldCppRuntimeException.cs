namespace EdgeEeg.Workbench.Streaming;

/// <summary>liblsl needs a newer libstdc++ than the system's, and has one beside it, as conda-forge's does.</summary>
/// <remarks>.NET has loaded the system's by now, and a process takes only one, so only a new start helps.</remarks>
public sealed class OldCppRuntimeException(string liblsl, string newerRuntime) : IOException(
    $"{liblsl} needs a newer libstdc++ than the system's; "
    + $"name {newerRuntime} in LD_PRELOAD, by a path without spaces.")
{
    public string NewerRuntime => newerRuntime;
}
