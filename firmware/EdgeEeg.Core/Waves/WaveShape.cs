using EdgeEeg.Signal;
using static EdgeEeg.Core.Waves.WaveSignal;

namespace EdgeEeg.Core.Waves;

/// <summary>One cycle of the 0.3-6 Hz signal, negative phase first, and what its shape alone says.</summary>
/// <remarks>
/// Times are frames of 20 ms and sizes are samples. Criteria marked AASM are the scoring manual's. The others are the
/// project's own: see docs/waves.md. One instance is filled anew for each cycle.
/// </remarks>
internal sealed class WaveShape
{
    /// <summary>6 Hz, the top of the band.</summary>
    public const int FewestFrames = 8;

    /// <summary>AASM: slow waves are 0.5-2 Hz. The limits leave room for jitter.</summary>
    public const int FewestSlowFrames = 24, MostSlowFrames = 110;

    /// <summary>AASM: 0.5 s or longer. The high-pass ends the positive phase about 0.1 s early.</summary>
    public const int FewestKComplexFrames = 400 / FrameMilliseconds;

    public const int LeastVertexDepth = 40 * Microvolt;

    /// <summary>AASM: slow waves measure more than 75 µV from peak to peak.</summary>
    private const int LeastSlowSwing = 75 * Samples.FullScale / Samples.FullScaleMicrovolts;

    /// <summary>AASM sets a K-complex no size. It must stand out; this floor only keeps out a very flat EEG.</summary>
    public const int LeastKComplexSwing = 60 * Microvolt;

    private const int FewestTroughFrames = 120 / FrameMilliseconds;
    private const int MostVertexNegativeFrames = 220 / FrameMilliseconds;

    /// <summary>A fall this short always counts as sharp.</summary>
    private const int SharpFallFrames = 240 / FrameMilliseconds;

    /// <summary>The two high-passes take frames² / this from a wave: 5 % at 1 Hz, and 19 % at 0.5 Hz.</summary>
    private const int HighPassLossFramesSquared = 43_000;

    public int Column;

    /// <summary>From its onset to the end of the tick.</summary>
    public int Age;

    public int Frames;
    public int NegativeFrames;

    /// <summary>From its onset to its trough.</summary>
    public int FallFrames;

    /// <summary>Of the trough below zero.</summary>
    public int Depth;

    /// <summary>Of the positive phase above zero.</summary>
    public int Height;

    /// <summary>That of the cycle before.</summary>
    public int HeightBefore;

    /// <summary>From peak to peak.</summary>
    public int Swing;

    /// <summary>The swing as it was before the high-passes.</summary>
    public int Size => Restore(Swing, Frames);

    /// <summary>Large enough, and with a real trough: a quarter of its swing or more.</summary>
    public bool IsSlowWave => Restore(Swing, Frames) >= LeastSlowSwing && 4 * Depth >= Swing;

    /// <summary>
    /// How much of its start is mere background: a K-complex takes at most twice as long to fall as to rise again.
    /// </summary>
    public int LeadFrames
    {
        get
        {
            int twiceRise = 2 * (NegativeFrames - FallFrames);
            int longestFall = twiceRise > SharpFallFrames ? twiceRise : SharpFallFrames;
            return FallFrames > longestFall ? FallFrames - longestFall : 0;
        }
    }

    /// <summary>The frames that count as slow. A low positive phase may be no more than the high-pass's tail.</summary>
    public int FilledFrames =>
        Depth > 2 * Height && 2 * Frames > 3 * NegativeFrames ? 3 * NegativeFrames / 2 : Frames;

    /// <summary>Whether a flank, measured as a scorer would, makes a slow wave of so many frames.</summary>
    public bool FallIsSlowWave(int frames) => frames is >= FewestSlowFrames and <= MostSlowFrames
        && Restore(HeightBefore + Depth, frames) >= LeastSlowSwing && HeightBefore <= 3 * Depth;

    /// <summary>A sharp negative wave, without the long, high positive phase of a K-complex.</summary>
    public bool IsVertexWave()
    {
        bool sharp = NegativeFrames <= MostVertexNegativeFrames && Depth >= LeastVertexDepth;
        bool mainlyNegative = Depth >= Height && Depth >= HeightBefore;
        return sharp && mainlyNegative
            && !(Frames > FewestSlowFrames && Swing >= LeastSlowSwing && 2 * Depth < 3 * Height);
    }

    /// <summary>
    /// AASM: a negative wave, followed at once by a positive one. In real complexes that is often the larger.
    /// </summary>
    /// <param name="nearEyes">There, a peak before the trough is more likely a blink.</param>
    public bool IsKComplex(bool nearEyes)
    {
        bool hasTrough = NegativeFrames >= FewestTroughFrames && 5 * Depth > Height;

        // A vertex wave has as narrow a trough, and little after it.
        bool hasPeak = NegativeFrames <= MostVertexNegativeFrames ? 3 * Height > 2 * Depth : 2 * Height > Depth;
        bool startsNegative = 4 * HeightBefore < (nearEyes ? 3 : 6) * Depth;
        return hasTrough && hasPeak && startsNegative;
    }

    private static int Restore(int swing, int frames) => swing + (swing * frames * frames / HighPassLossFramesSquared);
}
