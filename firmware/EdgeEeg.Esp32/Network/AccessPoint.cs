using System;
using System.Net.NetworkInformation;
using EdgeEeg.Device;
using EdgeEeg.Esp32.Ports;
using Options = System.Net.NetworkInformation.WirelessAPConfiguration.ConfigurationOptions;

namespace EdgeEeg.Esp32.Network;

/// <summary>The device's own network. The image starts it before Main, from a configuration in flash.</summary>
/// <remarks>So a change takes a write to flash and a restart, and so does turning it off.</remarks>
internal sealed class AccessPoint(DeviceSettings settings, IBoard board)
{
    // One less than Wi-Fi allows, since the image ends the name with a zero.
    private const int MostNameCharacters = 31;
    private const byte MostPhones = 4;

    // Says "yes" from just before a restart until the next boot.
    private const string RestartedFile = "I:\\edgeeeg-1.restarted";

    /// <summary>Call it before any recording resumes. If the configuration has to change, it does not return.</summary>
    /// <returns>Whether the network is on the air.</returns>
    public bool Start()
    {
        try
        {
            string name = settings.Name.Length > MostNameCharacters
                ? settings.Name.Substring(0, MostNameCharacters)
                : settings.Name;
            string? password = settings.IsAccessPoint ? AccessPointFile.Keep(board.Card, board.Random, name) : null;
            if (settings.IsAccessPoint && password == null)
            {
                Console.WriteLine("The access point stays off, since the card cannot keep its password.");
            }

            if (!Configure(name, password))
            {
                return false;
            }

            new DhcpServer().Start();
            new NameServer(DeviceName.ForHost(settings.Name)).Start();
            Console.WriteLine("The page is at http://" + AccessPointFile.Address + "/");
            return true;
        }
        catch (Exception failure)
        {
            Console.WriteLine("The access point could not be set up: " + failure);
            return false;
        }
    }

    /// <param name="password">Null to turn it off.</param>
    /// <returns>Whether it is on the air, behind a password that a card has given it.</returns>
    private bool Configure(string name, string? password)
    {
        // A card that forgets what is written to it would ask for a change at every boot.
        bool hasRestarted = FlashFile.ReadText(RestartedFile) == "yes";
        if (hasRestarted)
        {
            FlashFile.WriteText(RestartedFile, "no");
        }

        WirelessAPConfiguration stored = WirelessAPConfiguration.GetAllWirelessAPConfigurations()[0];
        bool isOn = (stored.Options & Options.Enable) != 0;
        bool isLocked = stored.Options == Options.AutoStart && stored.Authentication == AuthenticationType.WPA2
            && AccessPointFile.IsPassword(stored.Password);

        // Without its card the device does not know what is wanted, and restarts anyway when the card comes.
        if (settings.CardWasMissing && isLocked)
        {
            return true;
        }

        if (password == null ? !isOn : isLocked && stored.Ssid == name && stored.Password == password)
        {
            return isOn;
        }

        Save(stored, name, password);
        if (!hasRestarted && FlashFile.WriteText(RestartedFile, "yes"))
        {
            Console.WriteLine("EdgeEeg restarts, to turn its access point " + (password == null ? "off." : "on."));
            board.Restart();
        }

        Console.WriteLine("The access point changes at the next start.");
        return false;
    }

    private static void Save(WirelessAPConfiguration stored, string name, string? password)
    {
        stored.Options = password == null ? Options.Disable : Options.AutoStart;
        if (password != null)
        {
            stored.Ssid = name;
            stored.Password = password;
            stored.Authentication = AuthenticationType.WPA2;
            stored.Encryption = EncryptionType.WPA2;
            stored.MaxConnections = MostPhones;
        }

        stored.SaveConfiguration();
    }
}
