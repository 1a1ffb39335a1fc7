using System;
using System.Device.Wifi;
using System.Net;
using System.Net.NetworkInformation;
using System.Threading;
using EdgeEeg.Device;
using nanoFramework.Networking;

namespace EdgeEeg.Esp32.Network;

/// <summary>Asks the image once to join the network. It then keeps trying by itself, also after a loss.</summary>
/// <remarks>
/// A write to flash stops both cores and loses frames, which rules out WifiNetworkHelper.ConnectDhcp: each of its calls
/// saves the login. The radio's driver saves a new login too, but only at this one request.
/// </remarks>
/// <param name="settings">With no network's name, it stays off every one, also one that the image remembers.</param>
internal sealed class WifiLink(DeviceSettings settings)
{
    private const int PatienceMilliseconds = 30_000;

    // The image announces an address a moment before it starts its time client.
    private const int TimeClientStartMilliseconds = 50;

    private readonly AutoResetEvent _addressChanged = new(false);

    /// <summary>The first interface's MAC address, which the image takes from the chip's fuses; or null.</summary>
    public static byte[]? ChipId()
    {
        try
        {
            return NetworkInterface.GetAllNetworkInterfaces()[0].PhysicalAddress;
        }
        catch (Exception)
        {
            // The image has no network configuration, which must not keep the device from recording.
            return null;
        }
    }

    /// <summary>Call it before the chips are started. The request is made while they power up.</summary>
    public void Start() => new Thread(Run).Start();

    private void Run()
    {
        try
        {
            WifiAdapter adapter = WifiAdapter.FindAllAdapters()[0];
            adapter.Disconnect();
            Sntp.Stop();
            if (settings.WifiName is string name)
            {
                NetworkChange.NetworkAddressChanged += (_, _) => _addressChanged.Set();
                SetHostName(adapter);
                if (settings.WifiNameWithComment is not string whole || !Join(adapter, whole))
                {
                    Join(adapter, name);
                }

                FollowAddress();
            }
        }
        catch (Exception failure)
        {
            Console.WriteLine("Wi-Fi could not be set up: " + failure);
        }
    }

    private void SetHostName(WifiAdapter adapter)
    {
        try
        {
            adapter.SetDeviceName(DeviceName.ForHost(settings.Name));
        }
        catch (Exception)
        {
            Console.WriteLine("The host name could not be set, so the router shows the image's own.");
        }
    }

    // "Manual" would save the login once more.
    private bool Join(WifiAdapter adapter, string name)
    {
        adapter.Disconnect();
        WifiConnectionResult result = adapter.Connect(name, WifiReconnectionKind.Automatic, settings.WifiPassword);
        return result.ConnectionStatus == WifiConnectionStatus.Success;
    }

    private void FollowAddress()
    {
        if (!_addressChanged.WaitOne(PatienceMilliseconds, false))
        {
            Console.WriteLine("Wi-Fi is not joined yet; check wifi_name and wifi_password in settings.txt.");
            _addressChanged.WaitOne();
        }

        for (; ; _addressChanged.WaitOne())
        {
            // The image would ask pool.ntp.org every hour for a time that the device does not use.
            Sntp.Stop();
            Thread.Sleep(TimeClientStartMilliseconds);
            Sntp.Stop();

            IPAddress address = IPAddress.GetDefaultLocalAddress();
            bool isLost = address.Equals(IPAddress.Any);
            Console.WriteLine(isLost ? "Wi-Fi is lost." : "The page is at http://" + address + "/");
        }
    }
}
