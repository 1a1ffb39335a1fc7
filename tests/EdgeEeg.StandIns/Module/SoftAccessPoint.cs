using System.Net.NetworkInformation;
using Options = System.Net.NetworkInformation.WirelessAPConfiguration.ConfigurationOptions;

namespace EdgeEeg.StandIns;

internal sealed record StoredAccessPoint(
    string Name, string Password, AuthenticationType Authentication, Options Options, byte MaxConnections = 4);

/// <summary>The image's access point, which follows the configuration in flash as it was at boot.</summary>
internal sealed class SoftAccessPoint(Esp32Module module)
{
    /// <summary>idf's default, which holds while none is stored (nf NF_ESP32_Wireless.cpp:429).</summary>
    public const string Address = "192.168.4.1";

    /// <summary>A new image has this password, and is off (nf targetHAL_ConfigurationManager.cpp:350).</summary>
    public StoredAccessPoint Stored { get; set; } =
        new("nano_0053A7", "nanoframework", AuthenticationType.WPA2, Options.Disable);

    /// <summary>Null while it is off. An open network has an empty password.</summary>
    public WifiLogin? OnAir { get; private set; }

    /// <summary>All that has been on the air, boot by boot.</summary>
    public List<WifiLogin> History { get; } = [];

    /// <summary>Whether the flash reports a save, and keeps the old configuration.</summary>
    public bool ForgetsSaves { get; set; }

    /// <summary>Only the Enable bit counts (:84), and any kind below WEP makes an open network (:469).</summary>
    public void Boot()
    {
        if (Stored.Options.HasFlag(Options.Enable))
        {
            OnAir = new(Stored.Name, Stored.Authentication < AuthenticationType.WEP ? "" : Stored.Password);
            History.Add(OnAir);
        }
    }

    public void Halt() => OnAir = null;

    /// <summary>It is written whether or not it has changed, and nothing restarts the radio.</summary>
    public void Store(StoredAccessPoint configuration)
    {
        module.WriteFlash("nanoFramework's access point");
        Stored = ForgetsSaves ? Stored : configuration;
    }
}
