namespace EdgeEeg.Core.Sleep;

/// <summary>The AASM stages, in the order of a network's outputs, and then those of Rechtschaffen and Kales.</summary>
[Experimental("EDGEEEG001")]
public enum SleepStage
{
    Wake,
    N1,
    N2,
    N3,
    Rem,

    /// <summary>No usable signal, or an epoch that a scorer left out.</summary>
    Unknown,

    S1,
    S2,
    S3,
    S4,
}

[Experimental("EDGEEEG001")]
public enum Scheme
{
    Aasm,

    /// <summary>Rechtschaffen and Kales: S1 to S4 in place of N1 to N3. It needs the full profile.</summary>
    Rk,
}

[Experimental("EDGEEEG001")]
public static class SleepStages
{
    /// <summary>The AASM stages, without <see cref="SleepStage.Unknown"/>.</summary>
    public const int Count = 5;

    /// <summary>The length of a table with a place for every value.</summary>
    public const int Values = (int)SleepStage.S4 + 1;

    public const int EpochSeconds = 30;

    private static readonly string[] Names = ["W", "N1", "N2", "N3", "R", "?", "S1", "S2", "S3", "S4"];

    public static string Name(this SleepStage stage) => Names[(int)stage];

    public static SleepStage Aasm(this SleepStage stage) =>
        stage < SleepStage.S1
            ? stage
            : stage == SleepStage.S4 ? SleepStage.N3 : SleepStage.N1 + (stage - SleepStage.S1);

    /// <summary>An AASM stage in a scheme. N3 is stage 4 where slow waves fill half the epoch.</summary>
    public static SleepStage In(this SleepStage stage, Scheme scheme, bool halfSlow) =>
        scheme == Scheme.Aasm || stage is < SleepStage.N1 or > SleepStage.N3 ? stage
        : stage == SleepStage.N3 && halfSlow ? SleepStage.S4
        : SleepStage.S1 + (stage - SleepStage.N1);
}
