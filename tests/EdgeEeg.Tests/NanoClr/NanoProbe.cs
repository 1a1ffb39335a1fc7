using System.Globalization;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Tests.Native;

namespace EdgeEeg.Tests.NanoClr;

internal sealed record ProbeResult(
    byte[] Notes, int HeapBytes, int GarbageBytes, int Collections, int LostFrames, int TelemetryGarbageBytes);

/// <summary>
/// Our assemblies and our C, made ready for the runtime that EDGEEEG_NANOCLR names. See docs/firmware.md.
/// </summary>
public sealed class NanoProbe : IDisposable
{
    /// <summary>The ESP32's word size. The budgets are counted on an interpreter that shares it.</summary>
    internal const int BoardBits = 32;

    private const int ChecksumOffset = 20;

    /// <summary>Each after those that it refers to.</summary>
    internal static readonly string[] Assemblies =
    [
        "EdgeEeg.Signal.Nano", "EdgeEeg.Ads1299.Nano", "EdgeEeg.Core.Nano", "EdgeEeg.Device.Nano",
        "EdgeEeg.Native", "EdgeEeg.Probe.Host", "EdgeEeg.Probe",
    ];

    private readonly TempFolder _folder = new();
    private bool _built;

    internal static string Runtime => Environment.GetEnvironmentVariable("EDGEEEG_NANOCLR");

    /// <summary>The interpreter's word size, from the start of its ELF header.</summary>
    internal static int Bits
    {
        get
        {
            string interpreter = Path.Combine(Runtime, "nanoclr");
            using var reader = new BinaryReader(File.OpenRead(interpreter));
            return reader.ReadBytes(5) switch
            {
                [0x7F, (byte)'E', (byte)'L', (byte)'F', 1] => 32,
                [0x7F, (byte)'E', (byte)'L', (byte)'F', 2] => 64,
                _ => throw new InvalidOperationException($"{interpreter} must be the interpreter itself, an ELF file."),
            };
        }
    }

    public void Dispose() => _folder.Dispose();

    internal static string Built(string assembly) => Path.Combine(AppContext.BaseDirectory, assembly + ".dll");

    /// <summary>Plays a desktop run's tape. The stock profile gets a runtime without the native library.</summary>
    internal ProbeResult Run(DesktopRun run, bool nativeKernels, params string[] launcher)
    {
        Build();
        File.WriteAllBytes(_folder["tape"], [.. BitConverter.GetBytes(nativeKernels ? 1L : 0L), .. run.Tape]);
        string output = Outcome.Of(
            "env",
            [
                $"EDGEEEG_TAPE={_folder["tape"]}",
                $"EDGEEEG_NOTES={_folder["notes"]}",
                $"NANOCLR_INTEROP={_folder[run.Profile == Profile.Stock ? "stock" : "full"]}",
                .. launcher,
                Path.Combine(Runtime, "nanoclr"),
                Path.Combine(Runtime, "mscorlib.pe"),
                .. Assemblies.Select(name => _folder[name + ".pe"]),
            ]).Succeeded();
        string line = output.Split('\n').FirstOrDefault(line => line.StartsWith("probe: ", StringComparison.Ordinal))
            ?? throw new InvalidOperationException(
                $"The probe did not finish:\n{output[^Math.Min(output.Length, 600)..]}");
        int[] figures = [.. line.Split(' ').Skip(1).Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        return new ProbeResult(
            File.ReadAllBytes(_folder["notes"]), figures[0], figures[1], figures[2], figures[3], figures[4]);
    }

    private void Build()
    {
        if (_built)
        {
            return;
        }

        for (int index = 0; index < Assemblies.Length; index++)
        {
            string[] arguments =
                [Built(Assemblies[index]), _folder[Assemblies[index] + ".pe"], .. Assemblies[..index].Select(Built)];
            Outcome.Of(Path.Combine(Runtime, "dll2pe"), arguments).Succeeded();
        }

        uint checksum = BitConverter.ToUInt32(File.ReadAllBytes(_folder["EdgeEeg.Probe.Host.pe"]), ChecksumOffset);
        string[] flags = ["-O2", "-fPIC", .. Bits == 32 ? ["-m32"] : Array.Empty<string>()];
        string[] glue = [Folders.Repository("tests/EdgeEeg.Probe.Host/host.cpp"),
            Folders.Repository("firmware/native/interop/EdgeEeg_Native.cpp")];
        string[] objects =
        [
            .. NativeBuild.Compile(_folder.Root, [.. NativeBuild.Kernels, .. NativeBuild.Capture], flags),
            .. NativeBuild.Compile(_folder.Root, glue,
                [.. flags, $"-DHOST_CHECKSUM={checksum}u", $"@{Path.Combine(Runtime, "cxxflags")}"]),
        ];
        string library = _folder["library.so"];
        Outcome.Of("g++", ["-shared", .. flags, .. objects, "-o", library]).Succeeded();
        string[] links = ["stock/EdgeEeg.Probe.Host.so", "full/EdgeEeg.Probe.Host.so", "full/EdgeEeg.Native.so"];
        foreach (string name in links)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_folder[name]));
            File.CreateSymbolicLink(_folder[name], library);
        }

        _built = true;
    }
}
