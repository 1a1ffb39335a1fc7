using System.Threading;

namespace EdgeEeg.Device;

/// <summary>The core's only way to sleep, so that the board's tests can run it in virtual time.</summary>
internal static class Pause
{
    /// <returns>False if the calling thread lives in real time.</returns>
    public delegate bool Sleeper(int milliseconds);

    /// <summary>Null but in those tests.</summary>
    public static Sleeper? InVirtualTime { get; set; }

    public static void For(int milliseconds)
    {
        if (InVirtualTime == null || !InVirtualTime(milliseconds))
        {
            Thread.Sleep(milliseconds);
        }
    }
}
