using EdgeEeg.StandIns;

namespace nanoFramework.Networking;

internal static class Sntp
{
    /// <summary>Before the client has started, this does nothing (nf ..._Networking_Sntp.cpp:30).</summary>
    public static void Stop() => Esp32Module.NativeCall().Wifi.StopTimeClient();
}
