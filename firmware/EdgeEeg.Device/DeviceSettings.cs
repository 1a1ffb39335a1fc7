using System;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device;

/// <summary>
/// What the user wrote in settings.txt. The device reads it at boot, and never changes it. See docs/bedside.md.
/// </summary>
public sealed class DeviceSettings
{
    public const string FileName = "settings.txt";
    public const int Format = 1;
    public const int MostBytes = 4096;
    public const int NoPin = DeviceWiring.NoPin;
    public const int NoOffset = int.MinValue;

    private const int MostWifiNameBytes = 32, MostHostCharacters = 63;
    private const string DefaultTimeServer = "pool.ntp.org";

    private const string Template =
        "# EdgeEeg reads this file when it is switched on.\r\nformat = 1\r\n\r\n"
        + "# Such as bedroom-2. If empty, it is made from the chip's id.\r\nname =\r\n\r\n"
        + "# A 2.4 GHz network. Without one, the button starts and stops recordings.\r\n"
        + "wifi_name =\r\nwifi_password =\r\n\r\n"
        + "# yes makes a network of its own instead, with the password in access-point.txt.\r\n"
        + "access_point = no\r\n\r\n"
        + "# Dates the files where wifi_name leads to it. off asks no server.\r\n"
        + "time_server = " + DefaultTimeServer + "\r\n\r\n"
        + "# Local time less UTC, such as 60 or -300. If empty, it is that of the last recording.\r\n"
        + "utc_offset_min =\r\n\r\n"
        + "# 1 or 2 ADS1299 chips\r\nchips = 2\r\n\r\n"
        + "# What is on each input, such as Fp1 Fp2 Cz O1 E1 E2 Chin - (a dash is an unused input).\r\n"
        + "# If empty: " + ChannelLayout.DefaultInputs + ", or with one chip the first eight.\r\ninputs =\r\n\r\n"
        + "# all, or those that you wear, such as Fp1 Fp2 C3 C4\r\nelectrodes = all\r\n\r\n"
        + "# 50, 60 or both\r\nmains = both\r\n\r\n"
        + "# How long a full battery lasts on this device\r\nbattery_hours = 12\r\n"
        + TelemetrySettings.Template;

    private string? _name;
    private byte[]? _chipId;

    /// <summary>The defaults, for a board that no file describes.</summary>
    public DeviceSettings(DeviceWiring? board = null, Mains mains = Mains.Either)
    {
        Board = board ?? new DeviceWiring();
        Worn = Board.Layout.All;
        Mains = mains;
    }

    /// <summary>See <see cref="DeviceName"/>.</summary>
    public string Name => _name ?? DeviceName.FromId(_chipId);

    /// <summary>Whether the device makes a network of its own. It then joins none.</summary>
    public bool IsAccessPoint { get; private set; }

    /// <summary>A host's name or address; null where none is to be asked.</summary>
    public string? TimeServer { get; private set; }

    /// <summary>For a time server's time, or <see cref="NoOffset"/>.</summary>
    public int UtcOffsetMinutes { get; private set; } = NoOffset;

    /// <summary>Null where the device is to join no network.</summary>
    public string? WifiName { get; private set; }

    /// <summary>
    /// The whole value, where its end was taken for a comment; otherwise null. A network may be called just that, so
    /// it is tried first.
    /// </summary>
    public string? WifiNameWithComment { get; private set; }

    /// <summary>Empty for an open network.</summary>
    public string WifiPassword { get; private set; } = "";

    /// <summary>
    /// The channels that are worn. The others are recorded too, but nobody is warned that they are off.
    /// </summary>
    public int Worn { get; private set; }

    /// <summary>Null where the device is to send none.</summary>
    public TelemetrySettings? Telemetry { get; private set; }

    public Mains Mains { get; private set; }

    public DeviceWiring Board { get; }

    /// <summary>How long a full battery lasts.</summary>
    public int BatteryMinutes { get; private set; } = 12 * 60;

    /// <summary>What is wrong with the file, as a sentence; null if nothing is.</summary>
    public string? Problem { get; private set; }

    /// <summary>
    /// Why the inputs cannot be as the file says, as a sentence; null if they can. The layout then only numbers them.
    /// </summary>
    public string? LayoutProblem { get; private set; }

    /// <summary>Whether these are the defaults because there was no card to read.</summary>
    public bool CardWasMissing { get; private set; }

    /// <summary>Reads the file, or leaves one to fill in. Whatever goes wrong, there are defaults.</summary>
    /// <param name="chipId">The MAC address, for the default name.</param>
    public static DeviceSettings Load(ICard card, byte[]? chipId = null)
    {
        DeviceSettings settings = ReadCard(card);
        settings._chipId = chipId;
        return settings;
    }

    public static DeviceSettings Parse(byte[] bytes)
    {
        var settings = new DeviceSettings();
        if (bytes.Length > MostBytes)
        {
            settings.Problem = FileName + " is longer than 4096 bytes, and was not read; save it as plain text.";
            return settings;
        }

        var file = new SettingsFile(FileName, bytes);
        if (file.Number("format", 1, 9999, Format) > Format)
        {
            file.Complain("this format is for a newer firmware, so some settings may be misread");
        }

        settings.Read(file);
        settings.ReadLayout(file);
        new PinSettings(file).ApplyTo(settings.Board);
        file.Finish();
        settings.Problem = settings.LayoutProblem ?? file.Problem;
        return settings;
    }

    /// <summary>How long the battery lasts from this charge.</summary>
    public int MinutesAt(int percent) => percent * BatteryMinutes / 100;

    private static DeviceSettings ReadCard(ICard card)
    {
        try
        {
            // Where Windows hides extensions, Notepad's users end up with two.
            byte[]? doubled = card.ReadAll(FileName + ".txt", MostBytes);
            byte[]? file = doubled ?? card.ReadAll(FileName, MostBytes);
            if (doubled == null && (file == null || file.Length == 0))
            {
                LeaveTemplate(card);
            }

            DeviceSettings settings = Parse(file ?? new byte[0]);
            if (doubled != null && card.Exists(FileName))
            {
                settings.Problem = "There are two settings files: settings.txt.txt is read, and settings.txt is not. "
                    + "Keep only one." + (settings.Problem == null ? "" : " " + settings.Problem);
            }

            return settings;
        }
        catch (CardException failure) when (failure.Fault == CardFault.Missing)
        {
            return new DeviceSettings { CardWasMissing = true };
        }
        catch (CardException failure)
        {
            return new DeviceSettings { Problem = FileName + " was not read at the start: " + failure.Message + "." };
        }
    }

    private static void LeaveTemplate(ICard card)
    {
        try
        {
            card.WriteAll(FileName, Template);
        }
        catch (CardException failure) when (failure.Fault == CardFault.Full)
        {
            // The defaults are all that it says, and the status tells of the card.
        }
    }

    private void Read(SettingsFile file)
    {
        _name = DeviceName.Read(file);
        WifiName = file.TextBeforeComment("wifi_name", out string? whole);
        WifiNameWithComment = whole != null && Texts.Utf8Length(whole) <= MostWifiNameBytes ? whole : null;
        WifiPassword = file.Text("wifi_password") ?? "";
        if (WifiPassword.Length is (> 0 and < 8) or > 64)
        {
            file.Complain("a Wi-Fi password has 8 to 64 characters");
        }

        IsAccessPoint = file.Flag("access_point", false);
        WifiName = IsAccessPoint ? null : WifiName;
        ReadTime(file);
        Telemetry = TelemetrySettings.Read(file);
        Mains = Words.MainsCalled(file.Choice("mains", Words.MainsChoices, "hz"));
        BatteryMinutes = file.Minutes("battery_hours", 1000, BatteryMinutes);
        string? gain = file.Choice("gain", ["1", "2", "4", "6", "8", "12", "24"]);
        Board.Gain = gain == null ? Board.Gain : (int)Texts.Number(gain);
        Board.Inverted = file.Flag("inverted", Board.Inverted);
        Board.GpioIsFree = file.Flag("gpio_is_free", Board.GpioIsFree);
        Board.LeadOhms = file.Number("lead_ohms", 0, 1_000_000, Board.LeadOhms, "ohm ohms");
        Board.PowerUpMilliseconds = file.Number("power_up_ms", 0, 5000, Board.PowerUpMilliseconds, "ms");
    }

    private void ReadTime(SettingsFile file)
    {
        // Whoever mistypes a server of their own does not want the public one asked.
        string server = file.List("time_server")?.ToLower() ?? DefaultTimeServer;
        if (server.Length > MostHostCharacters
            || server.TrimStart("abcdefghijklmnopqrstuvwxyz0123456789-.".ToCharArray()).Length > 0)
        {
            file.Complain("time_server is off, or one host's name or address");
        }
        else if (Texts.IndexIn(["off", "no", "none", "false", "0"], server) < 0)
        {
            TimeServer = Texts.IndexIn(["on", "yes", "true", "1"], server) < 0 ? server : DefaultTimeServer;
        }

        UtcOffsetMinutes = file.Number("utc_offset_min", -720, 840, NoOffset, "min");
        if (UtcOffsetMinutes != NoOffset && UtcOffsetMinutes % 15 != 0)
        {
            file.Complain("utc_offset_min is in minutes, such as 60 or -300");
            UtcOffsetMinutes = NoOffset;
        }
    }

    private void ReadLayout(SettingsFile file)
    {
        Board.Chips = file.Number("chips", 1, 2, Board.Chips);
        try
        {
            Board.Layout = LayoutSetting.Read(file, Board.Chips);
        }
        catch (ArgumentException failure)
        {
            LayoutProblem = file.AboutLine("inputs cannot be used: " + failure.Message);
            Board.Layout = LayoutSetting.Numbered(Board.Chips);
        }

        Worn = LayoutSetting.ReadWorn(file, Board.Layout);
    }
}
