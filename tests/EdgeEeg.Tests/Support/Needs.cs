namespace EdgeEeg.Tests.Support;

/// <summary>What a test needs beyond the .NET SDK.</summary>
[Flags]
public enum Needs
{
    /// <summary>Real recordings: see <see cref="Folders.Data"/>.</summary>
    Data = 1,

    /// <summary>Python with MNE, PyWavelets and SciPy.</summary>
    Python = 2,

    /// <summary>GCC for C and C++ on Linux, with its sanitizers.</summary>
    Gcc = 16,

    /// <summary>GCC for Xtensa and for RISC-V.</summary>
    CrossCompilers = 32,

    /// <summary>nanoFramework's interpreter and converter.</summary>
    NanoClr = 64,

    /// <summary>Signals and /dev/full.</summary>
    Linux = 1024,

    /// <summary>EDFlib, a strict reader of EDF+ and BDF+.</summary>
    EdfLib = 4096,

    /// <summary>Chromium, for Playwright to drive.</summary>
    Chromium = 128,

    /// <summary>The circuit simulator.</summary>
    Ngspice = 2048,

    /// <summary>Node.js, and npm's bids-validator in tests/bids-validator.</summary>
    BidsValidator = 8192,

    /// <summary>The MQTT broker, with its mosquitto_passwd.</summary>
    Mosquitto = 16384,

    /// <summary>Lab Streaming Layer's library.</summary>
    Liblsl = 32768,
}

/// <summary>A fact that is skipped, with the reason, where something that it needs is missing.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Needs needs) => Skip = needs.Missing();
}

/// <summary>A theory that is skipped, with the reason, where something that it needs is missing.</summary>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Needs needs) => Skip = needs.Missing();
}

internal static class NeedsExtensions
{
    public static string Chromium => Environment.GetEnvironmentVariable("EDGEEEG_CHROMIUM") ?? "/usr/bin/chromium";

    public static string BidsValidator =>
        Folders.Repository("tests/bids-validator/node_modules/bids-validator/bin/bids-validator");

    /// <summary>Debian keeps it where only root's path looks.</summary>
    public static string Mosquitto => IsOnPath("mosquitto") ? "mosquitto" : "/usr/sbin/mosquitto";

    public static string Liblsl => Environment.GetEnvironmentVariable("EDGEEEG_LIBLSL");

    public static string Missing(this Needs needs)
    {
        if (needs.HasFlag(Needs.Data) && !Directory.Exists(Folders.Data()))
        {
            return "Needs the recordings; name their folder in EDGEEEG_DATA.";
        }

        if (needs.HasFlag(Needs.Python) && !Python.IsInstalled)
        {
            return "Needs Python with MNE, PyWavelets and SciPy; name it in EDGEEEG_PYTHON.";
        }

        if (needs.HasFlag(Needs.Linux) && !OperatingSystem.IsLinux())
        {
            return "Needs Linux.";
        }

        if (needs.HasFlag(Needs.Gcc) && !(OperatingSystem.IsLinux() && IsOnPath("g++")))
        {
            return "Needs g++ on Linux.";
        }

        if (needs.HasFlag(Needs.CrossCompilers)
            && !(IsOnPath("xtensa-lx106-elf-gcc") && IsOnPath("riscv64-unknown-elf-gcc")))
        {
            return "Needs gcc-xtensa-lx106 and gcc-riscv64-unknown-elf.";
        }

        if (needs.HasFlag(Needs.EdfLib) && !System.Runtime.InteropServices.NativeLibrary.TryLoad("libedf.so.1", out _))
        {
            return "Needs libedf1.";
        }

        if (needs.HasFlag(Needs.NanoClr) && string.IsNullOrEmpty(NanoClr.NanoProbe.Runtime))
        {
            return "Needs nanoCLR; name its folder in EDGEEEG_NANOCLR.";
        }

        if (needs.HasFlag(Needs.Chromium) && !File.Exists(Chromium))
        {
            return "Needs Chromium; name it in EDGEEEG_CHROMIUM.";
        }

        if (needs.HasFlag(Needs.Ngspice) && !IsOnPath("ngspice"))
        {
            return "Needs ngspice.";
        }

        if (needs.HasFlag(Needs.BidsValidator) && !(IsOnPath("node") && File.Exists(BidsValidator)))
        {
            return "Needs bids-validator; run npm install in tests/bids-validator.";
        }

        if (needs.HasFlag(Needs.Mosquitto) && !(IsOnPath("mosquitto") || File.Exists(Mosquitto)))
        {
            return "Needs Mosquitto.";
        }

        if (needs.HasFlag(Needs.Liblsl) && !File.Exists(Liblsl))
        {
            return "Needs liblsl; name its file in EDGEEEG_LIBLSL.";
        }

        return null;
    }

    private static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}
