namespace EdgeEeg.Signal;

/// <summary>The 16 electrodes of the 10-20 system, against the ears, in the order of the chips' inputs.</summary>
/// <remarks>A set of inputs is a mask: bit n stands for input n.</remarks>
internal static class Montage
{
    public const int Count = 16;
    public const int All = (1 << Count) - 1;

    public const int Fp1 = 0, Fp2 = 1, F3 = 2, F4 = 3, F7 = 4, F8 = 5, T3 = 6, T4 = 7;
    public const int C3 = 8, C4 = 9, T5 = 10, T6 = 11, P3 = 12, P4 = 13, O1 = 14, O2 = 15;

    private static readonly string[] Names =
        ["Fp1", "Fp2", "F3", "F4", "F7", "F8", "T3", "T4", "C3", "C4", "T5", "T6", "P3", "P4", "O1", "O2"];

    public static string Name(int input) => Names[input];

    /// <summary>0 to 15, in a new array.</summary>
    public static int[] Inputs() => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
}
