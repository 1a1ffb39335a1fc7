using EdgeEeg.StandIns;

namespace System.Net;

internal static class LocalAddress
{
    extension(IPAddress)
    {
        /// <summary>Any, while there is no lease (System.Net IPAddress.cs:395).</summary>
        public static IPAddress GetDefaultLocalAddress() =>
            Esp32Module.NativeCall().Wifi.HasAddress ? IPAddress.Parse(WifiRadio.Address) : IPAddress.Any;
    }
}
