using System.Reflection;
using System.Runtime.InteropServices;

namespace EdgeEeg.Cli;

/// <summary>Starts the tool anew on Linux, as the same process with the same arguments.</summary>
internal static class Relaunch
{
    private const string Variable = "LD_PRELOAD";

    private delegate int ExecCall(nint path, nint[] arguments, nint[] environment);

    /// <summary>Returns only if that cannot be done, or has been tried.</summary>
    /// <param name="library">Is loaded before all others.</param>
    public static void Preloading(string library)
    {
        string preloaded = Environment.GetEnvironmentVariable(Variable) ?? "";
        bool isOwnProcess = Assembly.GetEntryAssembly() == typeof(Relaunch).Assembly;
        if (!OperatingSystem.IsLinux() || !isOwnProcess || library.AsSpan().ContainsAny(' ', ':')
            || preloaded.Contains(library, StringComparison.Ordinal))
        {
            return;
        }

        IEnumerable<string> environment = Listed("environ")
            .Where(entry => !entry.StartsWith($"{Variable}=", StringComparison.Ordinal))
            .Append($"{Variable}={preloaded} {library}");
        var exec = Marshal.GetDelegateForFunctionPointer<ExecCall>(
            NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "execve"));
        _ = exec(Marshal.StringToCoTaskMemUTF8(Environment.ProcessPath), ForC(Listed("cmdline")), ForC(environment));
    }

    private static string[] Listed(string name) => File.ReadAllText($"/proc/self/{name}").Split('\0')[..^1];

    private static nint[] ForC(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];
}
