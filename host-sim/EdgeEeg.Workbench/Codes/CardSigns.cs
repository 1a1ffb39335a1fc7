using EdgeEeg.Device;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Workbench.Codes;

/// <summary>The QR codes of a card, which is read as the device reads it, and never changed.</summary>
public sealed class CardSigns(string card, Action<string> warn)
{
    private const string SwitchOn = "switch the device on once with this card in it";
    private const string GiveAddress = "give --address with the device's, as the router lists it";

    /// <param name="page">Null for where the card says that the page is.</param>
    public List<QrSign> Read(Uri? page)
    {
        if (!Directory.Exists(card))
        {
            throw new InputException(card, "is not a folder; name the card, or a copy of its files");
        }

        string token = AccessToken.In(Bytes(AccessToken.FileName, AccessToken.MostFileBytes) ?? [])
            ?? throw new InputException(card, $"has no token in {AccessToken.FileName}; {SwitchOn}");
        byte[] file = Bytes(DeviceSettings.FileName + ".txt", DeviceSettings.MostBytes)
            ?? Bytes(DeviceSettings.FileName, DeviceSettings.MostBytes) ?? [];
        var settings = DeviceSettings.Parse(file);
        if (settings.Problem != null)
        {
            warn(settings.Problem);
        }

        QrSign? network = settings.IsAccessPoint ? OwnNetwork() : RoutersNetwork(settings);
        page ??= network == null
            ? throw new InputException(
                card, "names no network; set access_point = yes or wifi_name in settings.txt, or give --address")
            : Address(settings, file);
        return [.. new[] { network, page == null ? null : QrSign.ForPage(page, token) }.OfType<QrSign>()];
    }

    private Uri? Address(DeviceSettings settings, byte[] file)
    {
        if (settings.IsAccessPoint)
        {
            return new Uri($"http://{AccessPointFile.Address}/");
        }

        // The default name comes from the chip, which the card knows nothing of.
        if (DeviceName.Read(new SettingsFile(DeviceSettings.FileName, file)) is not string name)
        {
            warn($"There is no code for signing in, as the card does not say where the page is; {GiveAddress}.");
            return null;
        }

        warn($"Not every router knows its devices by name. If the page does not open, {GiveAddress}.");
        return new Uri($"http://{DeviceName.ForHost(name)}/");
    }

    private QrSign OwnNetwork()
    {
        var file = new SettingsFile(
            AccessPointFile.FileName, Bytes(AccessPointFile.FileName, AccessPointFile.MostBytes) ?? []);
        return file.Text("network") is string name && file.Text("password") is string password
            && AccessPointFile.IsPassword(password)
            ? QrSign.ForNetwork(name, password)
            : throw new InputException(card, $"has no network and password in {AccessPointFile.FileName}; {SwitchOn}");
    }

    private QrSign? RoutersNetwork(DeviceSettings settings)
    {
        if (settings.WifiNameWithComment != null)
        {
            warn("The end of wifi_name was taken for a comment. If it belongs to the name, put the name in quotes.");
        }

        return settings.WifiName is string name ? QrSign.ForNetwork(name, settings.WifiPassword) : null;
    }

    /// <summary>As on FAT, capitals in a name do not count. One byte more than the most shows a long file.</summary>
    private byte[]? Bytes(string name, int most)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };
        if (Directory.GetFiles(card, name, anyCase) is not [string path, ..])
        {
            return null;
        }

        if (new FileInfo(FileGuard.Reads(path)).Length == 0)
        {
            return [];
        }

        using var reader = new BinaryReader(InputFile.Open(path));
        return reader.ReadBytes(most + 1);
    }
}
