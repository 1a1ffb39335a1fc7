using System.Threading;

namespace EdgeEeg.Device;

/// <summary>Stands in for volatile, which nanoFramework does not have.</summary>
internal static class Fenced
{
    /// <summary>Reads what another thread wrote by Interlocked. No earlier or later read moves across it.</summary>
    public static int Read(ref int shared) => Interlocked.CompareExchange(ref shared, 0, 0);
}
