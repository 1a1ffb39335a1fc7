using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>One value for each default electrode, in order: a voltage, or how strongly a source shows there.</summary>
internal readonly record struct ScalpField(Vector256<float> Front, Vector256<float> Back)
{
    private static readonly Vector256<float> LeftMinusRight = Vector256.Create(1f, -1, 1, -1, 1, -1, 1, -1);

    public static ScalpField Frontal { get; } = Pairs(1, 0.9f, 0.65f, 0.35f, 0.55f, 0.25f, 0.35f, 0.25f);

    public static ScalpField Central { get; } = Pairs(0.45f, 0.85f, 0.4f, 0.4f, 1, 0.35f, 0.8f, 0.35f);

    public static ScalpField Occipital { get; } = Pairs(0.12f, 0.2f, 0.12f, 0.25f, 0.35f, 0.65f, 0.75f, 1);

    public static ScalpField Muscles { get; } = Pairs(1, 0.7f, 1.1f, 1.4f, 0.6f, 0.9f, 0.5f, 0.7f);

    public static ScalpField EyesUp { get; } = Pairs(1, 0.35f, 0.3f, 0.08f, 0.12f, 0.03f, 0.05f, 0.02f);

    public static ScalpField EyesLeft { get; } =
        Pairs(0.45f, 0.25f, 1, 0.3f, 0.08f, 0.08f, 0.03f, 0).Leaning(1, both: 0);

    public static ScalpField operator +(ScalpField a, ScalpField b) => new(a.Front + b.Front, a.Back + b.Back);

    public static ScalpField operator -(ScalpField a, ScalpField b) => new(a.Front - b.Front, a.Back - b.Back);

    public static ScalpField operator *(ScalpField a, ScalpField b) => new(a.Front * b.Front, a.Back * b.Back);

    public static ScalpField operator *(ScalpField a, float scale) => new(a.Front * scale, a.Back * scale);

    /// <summary>Weighs the left side by <c>both + left</c> and the right by <c>both - left</c>.</summary>
    public ScalpField Leaning(float left, float both = 1)
    {
        var weights = Vector256.Create(both) + (LeftMinusRight * left);
        return this * new ScalpField(weights, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<float> frame)
    {
        (Vector256.Create<float>(frame) + Front).CopyTo(frame);
        (Vector256.Create<float>(frame[8..]) + Back).CopyTo(frame[8..]);
    }

    /// <summary>The same on both sides. Each argument is named after the left electrode of its pair.</summary>
    private static ScalpField Pairs(float fp1, float f3, float f7, float t3, float c3, float t5, float p3, float o1) =>
        new(Vector256.Create(fp1, fp1, f3, f3, f7, f7, t3, t3), Vector256.Create(c3, c3, t5, t5, p3, p3, o1, o1));
}
