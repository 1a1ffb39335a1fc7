namespace EdgeEeg.Device;

/// <summary>The cell's voltage from the ESP32's converter, whose own scale may be 10 % off.</summary>
/// <remarks>
/// nanoFramework returns raw codes, without the calibration in the chip's eFuses (nf-interpreter, NativeReadValue calls
/// adc1_get_raw). So the reference board puts 1.8 V on a second pin, near where half of an empty cell lies, and the
/// errors of gain and offset both cancel there.
/// </remarks>
public static class CellVoltage
{
    /// <summary>How many readings make a sum.</summary>
    public const int Readings = 8;

    private const int ReferenceBoardGaugePin = 36, ReferenceBoardReferencePin = 39;
    private const int ReferenceMillivolts = 1800;

    // Further off than this, the pin has no reference on it.
    private const int ReferenceToleranceMillivolts = ReferenceMillivolts * 15 / 100;

    // With the 12 dB of attenuation that nanoFramework sets, a typical chip's line from 0.15 to 2.45 V.
    private const int MillivoltsAtZero = 142, MillivoltsPer4096 = 3300;

    /// <summary>
    /// Where to look for the reference. None if the board has that pin in other use, which an analog read would end.
    /// </summary>
    public static int ReferencePin(DeviceWiring board)
    {
        const int Pin = ReferenceBoardReferencePin;

        // The pin has no output driver, so only an input can be on it.
        bool taken = board.SpiInPin == Pin || board.DataReadyPin == Pin || board.ButtonPin == Pin;
        return board.BatteryPin == ReferenceBoardGaugePin && !taken ? Pin : DeviceSettings.NoPin;
    }

    /// <summary>From sums of raw codes, of half the cell and of the reference. Without one, the second is 0.</summary>
    public static int Millivolts(int halfCellSum, int referenceSum)
    {
        int cell = 2 * Typical(halfCellSum), reference = Typical(referenceSum);
        int error = reference - ReferenceMillivolts;
        bool isFitted = error is >= -ReferenceToleranceMillivolts and <= ReferenceToleranceMillivolts;
        return isFitted ? cell * ReferenceMillivolts / reference : cell;
    }

    private static int Typical(int sum) => MillivoltsAtZero + (sum * MillivoltsPer4096 / (Readings * 4096));
}
