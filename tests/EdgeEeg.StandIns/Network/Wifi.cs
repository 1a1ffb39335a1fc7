using EdgeEeg.StandIns;

namespace System.Device.Wifi;

internal enum WifiReconnectionKind
{
    Automatic,
    Manual,
}

internal enum WifiConnectionStatus
{
    NetworkNotAvailable,
    Success,
}

internal sealed record WifiConnectionResult(WifiConnectionStatus ConnectionStatus);

/// <summary>Lines are those of nf sys_dev_wifi_native_System_Device_Wifi_WifiAdapter.cpp.</summary>
internal sealed class WifiAdapter
{
    private const int PatienceMicroseconds = 20_000_000;

    public static WifiAdapter[] FindAllAdapters() => [new()];

    /// <summary>It waits for the first attempt's end, or 20 s, while other threads run (:140, :188).</summary>
    public WifiConnectionResult Connect(string name, WifiReconnectionKind kind, string password)
    {
        Esp32Module module = Esp32Module.NativeCall();
        var login = new WifiLogin(name, password);

        // The kind is passed on as flags, in which Manual's 1 means "save" (:142, nf Target_Network.cpp:230).
        if (kind == WifiReconnectionKind.Manual)
        {
            module.Wifi.Store(login);
        }

        module.Wifi.Connect(login);
        module.Threads.Wait(PatienceMicroseconds, () => module.Wifi.Joined != null);
        return new(
            module.Wifi.Joined == true ? WifiConnectionStatus.Success : WifiConnectionStatus.NetworkNotAvailable);
    }

    /// <summary>It counts from the next connection on (:25; System.Device.Wifi WifiAdapter.cs:207).</summary>
    public void SetDeviceName(string deviceName) => Esp32Module.NativeCall().Wifi.HostName =
        deviceName is { Length: > 0 and <= 32 } ? deviceName : throw new ArgumentException(null, nameof(deviceName));

    public void Disconnect() => Esp32Module.NativeCall().Wifi.Disconnect();
}
