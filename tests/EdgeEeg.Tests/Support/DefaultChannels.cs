using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Support;

/// <summary>The numbers of the default layout's channels.</summary>
internal static class DefaultChannels
{
    public const int Count = 16;
    public const int All = (1 << Count) - 1;

    public const int Fp1 = 0, Fp2 = 1, F3 = 2, F4 = 3, F7 = 4, F8 = 5, T3 = 6, T4 = 7;
    public const int C3 = 8, C4 = 9, T5 = 10, T6 = 11, P3 = 12, P4 = 13, O1 = 14, O2 = 15;

    public static string Name(int channel) => ChannelLayout.DefaultInputs.Split(' ')[channel];

    public static int[] Inputs() => [.. Enumerable.Range(0, Count)];
}
