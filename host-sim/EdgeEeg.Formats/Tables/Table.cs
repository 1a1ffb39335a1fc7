namespace EdgeEeg.Formats.Tables;

internal enum CellKind : byte
{
    Number,

    /// <summary>A time of day, read as its seconds.</summary>
    Clock,

    /// <summary>Any text; rows may also end before it.</summary>
    Text,

    /// <summary>Must be there, and is not read.</summary>
    Unused,
}

/// <summary>All that is needed to read the rows of a file, as often as that is wanted.</summary>
internal sealed record Table(string Path, Dialect Dialect, long FirstLine, CellKind[] Kinds)
{
    /// <summary>A row with text in this column and no samples is an event between two samples. -1 for none.</summary>
    public int EventColumn { get; init; } = -1;
}
