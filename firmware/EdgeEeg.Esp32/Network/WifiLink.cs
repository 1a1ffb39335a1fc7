using System;
using System.Device.Wifi;
using System.Net;
using System.Net.NetworkInformation;
using System.Threading;
using EdgeEeg.Device;
using EdgeEeg.Esp32.Ports;
using nanoFramework.Networking;

namespace EdgeEeg.Esp32.Network;

/// <summary>Asks the image once to join the network. It then keeps trying by itself, also after a loss.</summary>
/// <remarks>
/// A write to flash stops both cores and loses frames, which rules out WifiNetworkHelper.ConnectDhcp: each of its calls
/// saves the login. The radio's driver saves a new login too, but only at this one request.
/// </remarks>
/// <param name="device">With no network's name, it stays off every one, also one that the image remembers.</param>
internal sealed class WifiLink(Controller device)
{
    private const int PatienceMilliseconds = 30_000;

    // The image announces an address a moment before it starts its time client.
    private const int TimeClientStartMilliseconds = 50;

    private const string ChoiceFile = "I:\\edgeeeg-1.wifi";

    private readonly DeviceSettings _settings = device.Settings;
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
    public void Start() => Guard(() =>
    {
        WifiAdapter adapter = WifiAdapter.FindAllAdapters()[0];
        adapter.Disconnect();
        Sntp.Stop();
        if (_settings.WifiName is not string name)
        {
            return;
        }

        NetworkChange.NetworkAddressChanged += (_, _) => _addressChanged.Set();
        SetHostName(adapter);
        new Thread(() => Guard(FollowAddress)).Start();
        string? whole = _settings.WifiNameWithComment;
        if ((whole == null ? name : Remembered(whole, name)) is string known)
        {
            new Thread(() => Guard(() => Join(adapter, known))).Start();
        }
        else
        {
            TryBoth(adapter, whole!, name);
        }
    });

    private static void Guard(ThreadStart work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            Console.WriteLine("Wi-Fi could not be set up: " + failure);
        }
    }

    private static string? Remembered(string whole, string name)
    {
        string choice = FlashFile.ReadText(ChoiceFile);
        return choice == whole + "\n" + whole ? whole : choice == whole + "\n" + name ? name : null;
    }

    // What looks like a comment may be part of the name. Each try writes to flash, so the recording waits for both,
    // and later boots go by the outcome.
    private void TryBoth(WifiAdapter adapter, string whole, string name)
    {
        if ((Join(adapter, whole) ? whole : Join(adapter, name) ? name : null) is string joined)
        {
            FlashFile.WriteText(ChoiceFile, whole + "\n" + joined);
        }
    }

    private void SetHostName(WifiAdapter adapter)
    {
        try
        {
            adapter.SetDeviceName(DeviceName.ForHost(_settings.Name));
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
        WifiConnectionResult result = adapter.Connect(name, WifiReconnectionKind.Automatic, _settings.WifiPassword);
        return result.ConnectionStatus == WifiConnectionStatus.Success;
    }

    private void FollowAddress()
    {
        if (!_addressChanged.WaitOne(PatienceMilliseconds, false))
        {
            Console.WriteLine("Wi-Fi is not joined yet; check wifi_name and wifi_password in settings.txt.");
            _addressChanged.WaitOne();
        }

        if (_settings.TimeServer is string server)
        {
            new TimeClient(device, server).Start();
        }

        for (; ; _addressChanged.WaitOne())
        {
            // The image would ask pool.ntp.org every hour, whatever the settings say.
            Sntp.Stop();
            Thread.Sleep(TimeClientStartMilliseconds);
            Sntp.Stop();

            IPAddress address = IPAddress.GetDefaultLocalAddress();
            bool isLost = address.Equals(IPAddress.Any);
            Console.WriteLine(isLost ? "Wi-Fi is lost." : "The page is at http://" + address + "/");
        }
    }
}
