using System.Globalization;
using System.Resources;
using System.Xml.Linq;
using EdgeEeg.StandIns;

namespace nanoFramework.Runtime.Native;

internal static class Power
{
    /// <summary>It resets the whole chip (nf targetHAL_Power.c:22).</summary>
    public static void RebootDevice() => Esp32Module.NativeCall().Halt(HaltCause.Reboot);
}

internal static class Rtc
{
    /// <summary>It calls settimeofday, and writes nothing to flash (nf nf_rt_native_..._Rtc.cpp:32).</summary>
    public static bool SetSystemTime(DateTime time)
    {
        Esp32Module.NativeCall().SystemTime = time;
        return true;
    }
}

internal static class ResourceUtility
{
    private static readonly Dictionary<short, string> Files = XElement.Load(Open("BuiltIn.resx")).Elements("data")
        .ToDictionary(entry => IdOf((string)entry.Attribute("name")!), entry => entry.Value.Split('\\', ';')[^2]);

    /// <summary>
    /// nanoFramework finds a resource by this number: djb2 of the name's even and odd letters, folded to 16 bits.
    /// </summary>
    public static short IdOf(string name)
    {
        int Half(int parity) => name.Where((_, index) => index % 2 == parity)
            .Aggregate(5381 * 0x10001, (hash, letter) => (hash * 33) ^ letter);
        int whole = Half(0) + (Half(1) * 1_566_083_941);
        return (short)(whole ^ (whole >> 16));
    }

    /// <summary>A new copy each time, of a file that BuiltIn.resx lists.</summary>
    public static object GetObject(ResourceManager manager, Enum id)
    {
        Esp32Module.NativeCall();
        ArgumentOutOfRangeException.ThrowIfNotEqual(manager.BaseName, "EdgeEeg.Esp32.BuiltIn");
        using var file = new BinaryReader(Open(Files[Convert.ToInt16(id, CultureInfo.InvariantCulture)]));
        return file.ReadBytes((int)file.BaseStream.Length);
    }

    private static Stream Open(string name) => typeof(Power).Assembly.GetManifestResourceStream(name)!;
}
