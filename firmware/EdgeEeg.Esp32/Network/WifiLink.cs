using System;
using System.Device.Wifi;
using System.Net;
using System.Net.NetworkInformation;
using System.Threading;
using nanoFramework.Networking;

namespace EdgeEeg.Esp32.Network;

/// <summary>Asks the image once to join the network. It then keeps trying by itself, also after a loss.</summary>
/// <remarks>
/// A write to flash stops both cores and loses frames, which rules out WifiNetworkHelper.ConnectDhcp: each of its calls
/// saves the login. The radio's driver saves a new login too, but only at this one request.
/// </remarks>
/// <param name="name">Null to stay off every network, also one that the image remembers.</param>
internal sealed class WifiLink(string? name, string password)
{
    private const int PatienceMilliseconds = 30_000;

    // The image announces an address a moment before it starts its time client.
    private const int TimeClientStartMilliseconds = 50;

    private readonly AutoResetEvent _addressChanged = new(false);

    /// <summary>Call it before the chips are started. The request is made while they power up.</summary>
    public void Start() => new Thread(Run).Start();

    private void Run()
    {
        try
        {
            WifiAdapter adapter = WifiAdapter.FindAllAdapters()[0];
            adapter.Disconnect();
            Sntp.Stop();
            if (name != null)
            {
                NetworkChange.NetworkAddressChanged += (_, _) => _addressChanged.Set();

                // "Manual" would save the login once more.
                adapter.Connect(name, WifiReconnectionKind.Automatic, password);
                FollowAddress();
            }
        }
        catch (Exception failure)
        {
            Console.WriteLine("Wi-Fi could not be set up: " + failure);
        }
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
