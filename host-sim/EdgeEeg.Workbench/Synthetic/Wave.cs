namespace EdgeEeg.Workbench.Synthetic;

/// <summary>A kind of passing event in the generated night.</summary>
/// <param name="Shape">Its course, with a peak near 1, from the fraction gone by and the seconds gone by.</param>
/// <param name="PerMinute">How often it comes in wake, N1, N2, N3 and REM.</param>
/// <param name="EitherSign">Eyes move both ways.</param>
internal sealed record Wave(
    ScalpField Field,
    float Microvolts,
    float Seconds,
    Func<float, float, float> Shape,
    float[] PerMinute,
    bool EitherSign = false)
{
    public static IReadOnlyList<Wave> All { get; } =
    [
        new(ScalpField.EyesUp, 110, 0.4f, Blink, [12, 0, 0, 0, 0]),
        new(ScalpField.EyesLeft + (ScalpField.EyesUp * 0.35f), 70, 1.2f, Saccade, [14, 0, 0, 0, 10], EitherSign: true),
        new(ScalpField.EyesLeft + (ScalpField.EyesUp * 0.2f), 40, 4, RollingEyes, [0, 6, 0, 0, 0], EitherSign: true),
        new(ScalpField.Central, 60, 0.3f, VertexWave, [0, 1.2f, 0.5f, 0, 0]),
        new(ScalpField.Central, 26, 1.3f, Spindle, [0, 0, 5, 1.5f, 0]),
        new(ScalpField.Frontal, 115, 1.1f, KComplex, [0, 0, 2.5f, 3, 0]),
        new(ScalpField.Central, 28, 2.5f, SawtoothWaves, [0, 0, 0, 0, 1.5f]),
    ];

    private static float Blink(float fraction, float seconds) => Bell(fraction * (1.5f - (0.5f * fraction)));

    /// <summary>A quick rise and a slow return.</summary>
    private static float Saccade(float fraction, float seconds) =>
        fraction < 0.06f ? Bell(fraction / 0.12f) : (1 - fraction) * (1 - fraction) / (0.94f * 0.94f);

    private static float RollingEyes(float fraction, float seconds) =>
        1.5f * Bell(fraction) * float.SinPi(2 * fraction);

    private static float VertexWave(float fraction, float seconds) => Bell(fraction) * float.SinPi(3 * fraction);

    private static float Spindle(float fraction, float seconds) => Bell(fraction) * float.SinPi(2 * 13 * seconds);

    /// <summary>A sharp negative wave, and a slower positive one.</summary>
    private static float KComplex(float fraction, float seconds) =>
        (fraction > 0.25f ? 0.6f * Bell((fraction - 0.25f) / 0.75f) : 0)
        - (fraction < 0.45f ? Bell(fraction / 0.45f) : 0);

    private static float SawtoothWaves(float fraction, float seconds) =>
        float.SinPi(fraction) * (float.SinPi(2 * 3 * seconds) + (0.35f * float.SinPi(2 * 6 * seconds)));

    private static float Bell(float fraction) => 0.5f - (0.5f * float.CosPi(2 * fraction));
}
