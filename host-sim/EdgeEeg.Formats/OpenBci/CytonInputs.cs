namespace EdgeEeg.Formats.OpenBci;

/// <summary>The inputs of OpenBCI's Cyton and Daisy, which are the same in all of their files.</summary>
internal static class CytonInputs
{
    /// <summary>Where OpenBCI's headsets put them.</summary>
    private static readonly string[] UsualElectrodes =
        ["Fp1", "Fp2", "C3", "C4", "T5", "T6", "O1", "O2", "F7", "F8", "F3", "F4", "T3", "T4", "P3", "P4"];

    /// <summary>The electrodes are on the chip's negative inputs.</summary>
    public static Channel Describe(int input) =>
        Unplaced(input) with { IsInverted = true, UsualElectrode = UsualElectrodes[input] };

    /// <summary>An input of any other board, by the name that the OpenBCI GUI gives it.</summary>
    public static Channel Unplaced(int input) => new($"EXG Channel {input}", "uV", 0, 0) { IsEeg = true };
}
