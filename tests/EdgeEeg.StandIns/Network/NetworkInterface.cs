using EdgeEeg.StandIns;

namespace System.Net.NetworkInformation;

internal sealed class NetworkInterface
{
    /// <summary>
    /// The six bytes of the stored configuration, which the image's first boot took from the chip's fuses
    /// (nf sys_net_native_System_Net_NetworkInformation_NetworkInterface.cpp:62,
    /// targetHAL_ConfigurationManager.cpp:409). These are from the range for documentation.
    /// </summary>
    public byte[] PhysicalAddress { get; } = [0x00, 0x00, 0x5E, 0x00, 0x53, 0xA7];

    /// <summary>Those that are not 0.0.0.0, as of the lease (nf lwIP_Sockets.cpp:1262).</summary>
    public string[] IPv4DnsAddresses { get; } = Esp32Module.Current.Wifi.HasAddress ? [TimeServers.NameServer] : [];

    /// <summary>The Wi-Fi station comes first (System.Net NetworkInterface.cs:91).</summary>
    public static NetworkInterface[] GetAllNetworkInterfaces()
    {
        Esp32Module.NativeCall();
        return [new()];
    }
}
