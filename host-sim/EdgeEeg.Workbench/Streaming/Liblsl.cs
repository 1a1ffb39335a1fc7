using System.Runtime.InteropServices;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>The calls of Lab Streaming Layer's C library that an outlet needs. It is found at run time.</summary>
internal sealed class Liblsl
{
    public const string Variable = "EDGEEEG_LIBLSL";

    // lsl_channel_format_t
    public const int FloatFormat = 1, StringFormat = 3;

    private const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;
    private const string Remedy =
        $"Install it, for example with 'conda install -c conda-forge liblsl', and name its file in {Variable}.";

    private static readonly string[] FileNames =
        OperatingSystem.IsWindows() ? ["lsl.dll"]
        : OperatingSystem.IsMacOS() ? ["liblsl.dylib", "liblsl.2.dylib", "lsl.framework/lsl"]
        : ["liblsl.so", "liblsl.so.2"];

    private Liblsl(nint library, string path)
    {
        T Find<T>(string name) => NativeLibrary.TryGetExport(library, name, out nint address)
            ? Marshal.GetDelegateForFunctionPointer<T>(address)
            : throw new IOException($"{path} is not liblsl, since it has no {name}. {Remedy}");

        LocalClock = Find<ClockCall>("lsl_local_clock");
        CreateInfo = Find<CreateInfoCall>("lsl_create_streaminfo");
        DestroyInfo = Find<DestroyCall>("lsl_destroy_streaminfo");
        DescriptionOf = Find<DescriptionCall>("lsl_get_desc");
        AppendChild = Find<ChildCall>("lsl_append_child");
        AppendValue = Find<ValueCall>("lsl_append_child_value");
        CreateOutlet = Find<CreateOutletCall>("lsl_create_outlet");
        DestroyOutlet = Find<DestroyCall>("lsl_destroy_outlet");
        PushFloats = Find<PushFloatsCall>("lsl_push_sample_ft");
        PushStrings = Find<PushStringsCall>("lsl_push_sample_strt");
    }

    public delegate double ClockCall();

    public delegate nint CreateInfoCall(
        [MarshalAs(Utf8)] string name, [MarshalAs(Utf8)] string type, int channels, double rateHz, int format,
        [MarshalAs(Utf8)] string sourceId);

    public delegate void DestroyCall(nint handle);

    public delegate nint DescriptionCall(nint info);

    public delegate nint ChildCall(nint element, [MarshalAs(Utf8)] string name);

    public delegate nint ValueCall(nint element, [MarshalAs(Utf8)] string name, [MarshalAs(Utf8)] string value);

    public delegate nint CreateOutletCall(nint info, int chunkSamples, int bufferSeconds);

    public delegate int PushFloatsCall(nint outlet, float[] sample, double stamp);

    public delegate int PushStringsCall(nint outlet, nint[] sample, double stamp);

    public ClockCall LocalClock { get; }

    public CreateInfoCall CreateInfo { get; }

    public DestroyCall DestroyInfo { get; }

    public DescriptionCall DescriptionOf { get; }

    public ChildCall AppendChild { get; }

    public ValueCall AppendValue { get; }

    public CreateOutletCall CreateOutlet { get; }

    public DestroyCall DestroyOutlet { get; }

    public PushFloatsCall PushFloats { get; }

    public PushStringsCall PushStrings { get; }

    /// <param name="named">The library's file or folder; null or empty to look in the usual places.</param>
    /// <exception cref="IOException">It is missing.</exception>
    public static Liblsl Load(string? named)
    {
        bool isNamed = !string.IsNullOrEmpty(named);
        IEnumerable<string> paths = !isNamed ? UsualFolders().SelectMany(FilesIn)
            : Directory.Exists(named) ? FilesIn(named)
            : [File.Exists(named) ? Path.GetFullPath(named) : named!];
        IOException? unusable = null;
        foreach (string path in paths)
        {
            try
            {
                return new Liblsl(NativeLibrary.Load(path), path);
            }
            catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
            {
                unusable ??= File.Exists(path) ? Unusable(path, failure) : null;
            }
        }

        throw unusable ?? new IOException(isNamed
            ? $"{Variable} names {named}, where there is no liblsl. {Remedy}"
            : $"Streaming needs Lab Streaming Layer's library, liblsl, which was not found. {Remedy}");
    }

    private static IOException Unusable(string path, Exception failure)
    {
        // The system's own words come last.
        string cause = failure.Message.Trim().Split('\n')[^1].TrimEnd('.');
        string file = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        string runtime = Path.Combine(Path.GetDirectoryName(file)!, "libstdc++.so.6");
        return cause.Contains("libstdc++", StringComparison.Ordinal) && File.Exists(runtime)
            ? new OldCppRuntimeException(path, runtime)
            : new IOException($"{path} cannot be loaded as liblsl ({cause}). {Remedy}");
    }

    private static IEnumerable<string> FilesIn(string folder) => FileNames.Select(name => Path.Combine(folder, name));

    /// <summary>The empty one leaves the search to the system.</summary>
    private static string[] UsualFolders()
    {
        string[] conda = Environment.GetEnvironmentVariable("CONDA_PREFIX") is { Length: > 0 } prefix
            ? [Path.Combine(prefix, "lib"), Path.Combine(prefix, "Library", "bin")]
            : [];
        string[] local = OperatingSystem.IsWindows()
            ? []
            : ["/usr/local/lib", "/usr/local/Frameworks", "/opt/homebrew/lib", "/opt/homebrew/Frameworks"];
        return [AppContext.BaseDirectory, .. conda, "", .. local];
    }
}
