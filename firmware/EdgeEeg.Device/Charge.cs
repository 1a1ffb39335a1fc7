namespace EdgeEeg.Device;

/// <summary>What a cell's voltage says of its charge. The curve is a typical one, so the result is rough.</summary>
public static class Charge
{
    /// <summary>From here down, the user is to be warned.</summary>
    public const int LowPercent = 15;

    /// <summary>From here down, a recording is to be closed while there is still power for it.</summary>
    public const int EmptyPercent = 2;

    // At 0, 10, ... 100 %, under a light load.
    private static readonly int[] Curve = [3400, 3680, 3730, 3770, 3800, 3840, 3870, 3950, 4020, 4110, 4200];

    public static int Percent(int millivolts)
    {
        for (int step = 0; step < 10; step++)
        {
            if (millivolts < Curve[step + 1])
            {
                int above = millivolts > Curve[step] ? millivolts - Curve[step] : 0;
                return (10 * step) + (10 * above / (Curve[step + 1] - Curve[step]));
            }
        }

        return 100;
    }

    /// <summary>The lowest voltage that reads as this charge, from 0 to 100 %.</summary>
    public static int Millivolts(int percent)
    {
        int step = percent < 100 ? percent / 10 : 9;
        return Curve[step] + ((((percent - (10 * step)) * (Curve[step + 1] - Curve[step])) + 9) / 10);
    }
}
