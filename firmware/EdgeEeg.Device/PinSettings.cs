using System.Collections;

namespace EdgeEeg.Device;

/// <summary>The settings that begin with "pin_".</summary>
internal sealed class PinSettings(SettingsFile file)
{
    private const int NoPin = DeviceWiring.NoPin, HighestPin = 48;

    private readonly ArrayList _pins = new();
    private readonly ArrayList _names = new();
    private string? _clash;

    /// <summary>Two signals on one pin could drive against each other, so then no pin of the file is used.</summary>
    public void ApplyTo(DeviceWiring board)
    {
        var defaults = new DeviceWiring();
        Assign(board, defaults);
        if (_clash != null)
        {
            file.Complain(_clash + " are the same, so all pins keep their defaults");

            // A line is read only once, so this time there are none.
            Assign(board, defaults);
        }
    }

    private void Assign(DeviceWiring board, DeviceWiring defaults)
    {
        board.SpiClockPin = Read("pin_sclk", defaults.SpiClockPin);
        board.SpiOutPin = Read("pin_mosi", defaults.SpiOutPin);
        board.SpiInPin = Read("pin_miso", defaults.SpiInPin);
        board.FirstSelectPin = Read("pin_cs1", defaults.FirstSelectPin);
        bool oneChip = board.Chips == 1;
        int secondSelect = file.Number("pin_cs2", oneChip ? NoPin : 0, HighestPin, defaults.SecondSelectPin);
        board.SecondSelectPin = Claim("pin_cs2", oneChip ? NoPin : secondSelect);
        board.DataReadyPin = Read("pin_drdy", defaults.DataReadyPin);
        board.StartPin = Read("pin_start", defaults.StartPin, least: NoPin);
        board.ResetPin = Read("pin_reset", defaults.ResetPin, least: NoPin);
        board.PowerDownPin = Read("pin_pwdn", defaults.PowerDownPin, least: NoPin);
        board.ButtonPin = Read("pin_button", defaults.ButtonPin, least: NoPin);
        board.LightPin = Read("pin_light", defaults.LightPin, least: NoPin);
        board.BatteryPin = Read("pin_battery", defaults.BatteryPin, least: NoPin);

        // The card cannot move, since this file is on it.
        Claim("pin_card_sclk", board.CardClockPin);
        Claim("pin_card_mosi", board.CardOutPin);
        Claim("pin_card_miso", board.CardInPin);
        Claim("pin_card_cs", board.CardSelectPin);
    }

    private int Read(string name, int fallback, int least = 0) =>
        Claim(name, file.Number(name, least, HighestPin, fallback));

    private int Claim(string name, int pin)
    {
        for (int other = 0; other < _pins.Count && pin != NoPin; other++)
        {
            if ((int)_pins[other]! == pin)
            {
                _clash ??= (string?)_names[other] + " and " + name;
            }
        }

        _pins.Add(pin);
        _names.Add(name);
        return pin;
    }
}
