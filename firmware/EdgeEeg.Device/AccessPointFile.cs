using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;

namespace EdgeEeg.Device;

/// <summary>The name and password of the device's own network, as the card keeps them. See docs/field.md.</summary>
public static class AccessPointFile
{
    public const string FileName = "access-point.txt";
    public const int MostBytes = 1024;

    /// <summary>ESP-IDF's default, which the image keeps.</summary>
    public const string Address = "192.168.4.1";

    // WPA2 takes 8, but whoever has overheard a phone joining can try passwords at leisure.
    private const int FewestCharacters = 12, MostCharacters = 63;

    /// <summary>Whether it is long enough, and not the one that every nanoFramework image comes with.</summary>
    public static bool IsPassword(string? text) =>
        text != null && text != "nanoframework" && AccessToken.IsPrintable(text, FewestCharacters, MostCharacters);

    /// <summary>Takes the card's password, or makes one of 100 bits. It leaves the network's name beside it.</summary>
    /// <returns>Null if the card has none and cannot keep one: nobody could then read it.</returns>
    public static string? Keep(ICard card, IRandom random, string network)
    {
        string? kept = null;
        try
        {
            var file = new SettingsFile(FileName, card.ReadAll(FileName, MostBytes) ?? new byte[0]);
            string? found = file.Text("password");
            kept = IsPassword(found) ? found : null;
            if (kept == null || file.Text("network") != network)
            {
                string password = kept ?? AccessToken.Make(random);
                card.WriteAll(
                    FileName, "format = 1\r\nnetwork = " + network + "\r\npassword = \"" + password + "\"\r\n");
                kept = password;
            }
        }
        catch (CardException)
        {
            // The status tells of the card.
        }

        return kept;
    }
}
