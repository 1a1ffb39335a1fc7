using EdgeEeg.StandIns;

namespace System.Net.NetworkInformation;

internal static class NetworkChange
{
    /// <summary>Raised on another thread, at each new lease (nf targetHAL_Network.cpp:317).</summary>
    public static event EventHandler NetworkAddressChanged
    {
        add => Esp32Module.Current.Wifi.AddressChanged += () => value(null, EventArgs.Empty);
        remove => throw new NotSupportedException();
    }
}
