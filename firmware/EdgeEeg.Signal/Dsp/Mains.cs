namespace EdgeEeg.Signal.Dsp;

/// <summary>The mains frequency to remove, in Hz.</summary>
[Experimental("EDGEEEG001")]
public enum Mains
{
    /// <summary>For a recording from anywhere: both notches run.</summary>
    Either = 0,
    Fifty = 50,
    Sixty = 60,
}

[Experimental("EDGEEEG001")]
public static class MainsNotch
{
    public static int[] Sections(Mains mains) => mains switch
    {
        Mains.Fifty => FilterTables.Notch50(),
        Mains.Sixty => FilterTables.Notch60(),
        _ => BiquadCascade.Join(FilterTables.Notch50(), FilterTables.Notch60()),
    };
}
