using System.Text;
using EdgeEeg.StandIns;

namespace System.Net.NetworkInformation;

internal enum AuthenticationType : byte
{
    None = 0,
    Open = 4,
    WEP = 6,
    WPA2 = 8,
}

internal enum EncryptionType : byte
{
    None = 0,
    WPA2 = 3,
}

/// <summary>System.Net WirelessAPConfiguration.cs, and its native half in nf.</summary>
internal sealed class WirelessAPConfiguration(StoredAccessPoint stored)
{
    [Flags]
    public enum ConfigurationOptions : byte
    {
        None = 0,
        Disable = 1,
        Enable = 2,
        AutoStart = 4 | Enable,
    }

    public string Ssid { get; set; } = stored.Name;

    public string Password { get; set; } = stored.Password;

    public AuthenticationType Authentication { get; set; } = stored.Authentication;

    /// <summary>The image never reads it.</summary>
    public EncryptionType Encryption { get; set; }

    public ConfigurationOptions Options { get; set; } = stored.Options;

    public byte MaxConnections { get; set; } = stored.MaxConnections;

    public static WirelessAPConfiguration[] GetAllWirelessAPConfigurations() =>
        [new(Esp32Module.NativeCall().Wifi.AccessPoint.Stored)];

    /// <summary>The checks of line 145, which hold even while it is off. The native half counts bytes.</summary>
    public void SaveConfiguration()
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Encoding.UTF8.GetByteCount(Ssid), 32);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Encoding.UTF8.GetByteCount(Password), 64);
        ArgumentOutOfRangeException.ThrowIfZero(MaxConnections);
        if (Authentication is not (AuthenticationType.None or AuthenticationType.Open))
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(Password.Length, 8);
        }

        Esp32Module.NativeCall().Wifi.AccessPoint.Store(new(Ssid, Password, Authentication, Options, MaxConnections));
    }
}
