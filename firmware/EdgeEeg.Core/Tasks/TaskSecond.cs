namespace EdgeEeg.Core.Tasks;

[Experimental("EDGEEEG001")]
public enum MentalState
{
    Rest,
    Task,

    /// <summary>No channel has both a baseline and a recent clean signal.</summary>
    Unknown,
}

/// <summary>What the device knows as a second ends in task mode. One instance is filled anew for each.</summary>
[Experimental("EDGEEEG001")]
public sealed class TaskSecond(TaskPlaces places)
{
    public TaskPlaces Places => places;

    /// <summary>The second starts at this many seconds.</summary>
    public int Index { get; set; }

    /// <summary>The channels that were connected, received, and neither flat nor railed throughout.</summary>
    public int Usable { get; set; }

    /// <summary>The usable channels that were also free of artifacts.</summary>
    public int Clean { get; set; }

    /// <summary>The channels that have <see cref="Powers"/>: the clean, and C3 and C4 despite eye or muscle.</summary>
    public int Measured { get; set; }

    /// <summary>Mean power in squared samples, laid out by <see cref="TaskBands"/>.</summary>
    public long[] Powers { get; } = new long[TaskBands.Cells];

    /// <summary>A second of the baseline is rest because the user says so: nothing has judged it.</summary>
    public bool InBaseline { get; set; }

    public MentalState State { get; set; }

    /// <summary>The probability of <see cref="State"/> in Q16; zero where it is unknown.</summary>
    public int Confidence { get; set; }

    /// <summary>The channels that <see cref="State"/> rests on.</summary>
    public int Judged { get; set; }
}
