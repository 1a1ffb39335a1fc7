namespace EdgeEeg.Formats;

/// <summary>One signal of a recording. Label and unit are the file's own words; the unit may be empty.</summary>
[Experimental("EDGEEEG001")]
public sealed record Channel(string Label, string Unit, double RateHz, long Samples)
{
    /// <summary>Whether this is EEG, in formats that say so apart from the label.</summary>
    public bool? IsEeg { get; init; }

    /// <summary>Where the recorder's maker puts this channel, in formats that name no electrodes.</summary>
    public string? UsualElectrode { get; init; }

    /// <summary>The recorder stores reference minus electrode.</summary>
    public bool IsInverted { get; init; }

    /// <summary>What an EDF or BDF header says of its filters, for <see cref="Edf.Prefilter"/>.</summary>
    public string Prefiltering { get; init; } = "";

    /// <summary>The steps of the stored integers, in formats that store integers.</summary>
    public Scaling? Scaling { get; init; }

    /// <summary>The limits that an EDF or BDF header gave, with which a copy is exact.</summary>
    internal Edf.SignalRange? EdfRange { get; init; }
}
