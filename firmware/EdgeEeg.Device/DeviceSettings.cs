using System;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device;

/// <summary>
/// What the user wrote in settings.txt. The device reads it at boot, and never changes it. See docs/bedside.md.
/// </summary>
internal sealed class DeviceSettings
{
    public const string FileName = "settings.txt";
    public const int Format = 1;
    public const int NoPin = DeviceWiring.NoPin;

    /// <summary>In the order of <see cref="MainsAt"/>.</summary>
    public const string MainsWords = "both 50 60";

    private const int MostBytes = 4096;
    private const int HighestPin = 48;

    private const string Template =
        "# EdgeEeg reads this file when it is switched on.\r\nformat = 1\r\n\r\n"
        + "# A 2.4 GHz network. Without one, the button starts and stops recordings.\r\n"
        + "wifi_name =\r\nwifi_password =\r\n\r\n"
        + "# 1 or 2 ADS1299 chips\r\nchips = 2\r\n\r\n"
        + "# What is on each input, such as Fp1 Fp2 Cz O1 E1 E2 Chin - (a dash is an unused input).\r\n"
        + "# If empty: " + ChannelLayout.DefaultInputs + ", or with one chip the first eight.\r\ninputs =\r\n\r\n"
        + "# all, or those that you wear, such as Fp1 Fp2 C3 C4\r\nelectrodes = all\r\n\r\n"
        + "# 50, 60 or both\r\nmains = both\r\n\r\n"
        + "# How long a full battery lasts on this device\r\nbattery_hours = 12\r\n";

    public DeviceSettings() => Worn = Board.Layout.All;

    /// <summary>Null where the device is to run without a network.</summary>
    public string? WifiName { get; private set; }

    /// <summary>Empty for an open network.</summary>
    public string WifiPassword { get; private set; } = "";

    /// <summary>
    /// The channels that are worn. The others are recorded too, but nobody is warned that they are off.
    /// </summary>
    public int Worn { get; private set; }

    public Mains Mains { get; private set; }

    public DeviceWiring Board { get; } = new();

    public int BatteryHours { get; private set; } = 12;

    /// <summary>What is wrong with the file, as a sentence; null if nothing is.</summary>
    public string? Problem { get; private set; }

    /// <summary>
    /// Why the inputs cannot be as the file says, as a sentence; null if they can. The layout then only numbers them.
    /// </summary>
    public string? LayoutProblem { get; private set; }

    /// <summary>Whether these are the defaults because there was no card to read.</summary>
    public bool CardWasMissing { get; private set; }

    public static Mains MainsAt(int word) => (Mains)(word == 0 ? 0 : 40 + (10 * word));

    public static string WordFor(Mains mains) => mains == Mains.Either ? "both" : ((int)mains).ToString();

    /// <summary>Reads the file, or leaves one to fill in. Whatever goes wrong, there are defaults.</summary>
    public static DeviceSettings Load(ICard card)
    {
        try
        {
            // Where Windows hides extensions, Notepad's users end up with two.
            byte[]? file = card.ReadAll(FileName + ".txt", MostBytes) ?? card.ReadAll(FileName, MostBytes);
            if (file == null || (file.Length == 0 && !card.Exists(FileName + ".txt")))
            {
                LeaveTemplate(card);
            }

            return Parse(file ?? new byte[0]);
        }
        catch (CardException failure) when (failure.Fault == CardFault.Missing)
        {
            return new DeviceSettings { CardWasMissing = true };
        }
        catch (CardException failure)
        {
            string cause = failure.Message + ", and restart the device.";
            return new DeviceSettings { Problem = FileName + " was not read at the start: " + cause };
        }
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
        settings.ReadPins(file);
        file.Finish();
        settings.Problem = settings.LayoutProblem ?? file.Problem;
        return settings;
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
        WifiName = file.Text("wifi_name");
        WifiPassword = file.Text("wifi_password") ?? "";
        if (WifiPassword.Length is (> 0 and < 8) or > 64)
        {
            file.Complain("a Wi-Fi password has 8 to 64 characters");
        }

        Mains = MainsAt(file.Choice("mains", MainsWords, 0));
        BatteryHours = file.Number("battery_hours", 1, 1000, BatteryHours);
        const string Gains = "1 2 4 6 8 12 24";
        Board.Gain = (int)Texts.Number(Gains.Split(' ')[file.Choice("gain", Gains, 6)]);
        Board.Inverted = file.Flag("inverted", Board.Inverted);
        Board.GpioIsFree = file.Flag("gpio_is_free", Board.GpioIsFree);
        Board.LeadOhms = file.Number("lead_ohms", 0, 1_000_000, Board.LeadOhms);
        Board.PowerUpMilliseconds = file.Number("power_up_ms", 0, 5000, Board.PowerUpMilliseconds);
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

    // Two signals on one pin could drive against each other, so then no pin of the file is used.
    private void ReadPins(SettingsFile file)
    {
        DeviceWiring board = Board;
        const string Movable = "sclk mosi miso cs1 cs2 drdy start reset pwdn button light battery";
        string[] names = (Movable + " card_sclk card_mosi card_miso card_cs").Split(' ');
        int[] pins =
        [
            board.SpiClockPin, board.SpiOutPin, board.SpiInPin, board.FirstSelectPin, board.SecondSelectPin,
            board.DataReadyPin, board.StartPin, board.ResetPin, board.PowerDownPin,
            board.ButtonPin, board.LightPin, board.BatteryPin,
            board.CardClockPin, board.CardOutPin, board.CardInPin, board.CardSelectPin,
        ];

        // The signals from START on may be absent. The card cannot move, since this file is on it.
        const int SecondSelect = 4, Start = 6;
        bool oneChip = board.Chips == 1;
        for (int signal = 0; signal < 12; signal++)
        {
            int lowest = signal >= Start || (signal == SecondSelect && oneChip) ? NoPin : 0;
            pins[signal] = file.Number("pin_" + names[signal], lowest, HighestPin, pins[signal]);
        }

        pins[SecondSelect] = oneChip ? NoPin : pins[SecondSelect];

        for (int signal = 0; signal < pins.Length; signal++)
        {
            for (int other = 0; other < signal; other++)
            {
                if (pins[other] == pins[signal] && pins[signal] != NoPin)
                {
                    string both = "pin_" + names[other] + " and pin_" + names[signal];
                    file.Complain(both + " are the same, so all pins keep their defaults");
                    return;
                }
            }
        }

        board.SpiClockPin = pins[0];
        board.SpiOutPin = pins[1];
        board.SpiInPin = pins[2];
        board.FirstSelectPin = pins[3];
        board.SecondSelectPin = pins[4];
        board.DataReadyPin = pins[5];
        board.StartPin = pins[6];
        board.ResetPin = pins[7];
        board.PowerDownPin = pins[8];
        board.ButtonPin = pins[9];
        board.LightPin = pins[10];
        board.BatteryPin = pins[11];
    }
}
