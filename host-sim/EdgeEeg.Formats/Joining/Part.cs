using EdgeEeg.Formats.Edf;

namespace EdgeEeg.Formats.Joining;

/// <summary>What ended the part before. The numbers are those of the results file.</summary>
internal enum Interruption
{
    None = 0,
    PowerCut = 1,
    CardFault = 2,
}

/// <summary>One file that is to be joined to others.</summary>
internal sealed class Part(Recording recording)
{
    public const string OneByOne = "use the files one by one";

    public Recording Recording { get; } = recording;

    public string Path => Recording.Path;

    public string FileName => System.IO.Path.GetFileName(Path);

    /// <summary>Null unless the file is the device's, and has kept its name.</summary>
    public PartName? Name { get; } = recording.Device == null ? null : PartName.Of(recording.Path);

    /// <summary>Why the device began this part. A first part has no reason, nor has one after a roll-over.</summary>
    public Interruption Follows { get; } = Says(recording, DeviceFile.AfterPowerCutText) ? Interruption.PowerCut
        : Says(recording, DeviceFile.AfterCardFaultText) ? Interruption.CardFault
        : Interruption.None;

    /// <summary>Whether the device was stopped in it. The converse does not hold: the note may find no room.</summary>
    public bool WasStopped => Says(Recording, DeviceFile.EndText);

    public bool HasSignal => Recording.Segments.Any(segment => segment.DurationSeconds > 0);

    /// <summary>Whether the names show that files between the two are not there.</summary>
    public bool SkipsPartsAfter(Part earlier) => Name != null && earlier.Name != null
        && Name.Part != (Name.Number == earlier.Name.Number ? earlier.Name.Part + 1 : 1);

    /// <summary>A sentence about why the two cannot be joined.</summary>
    public InputException Refusal(Part other, string cause, string wayOut = "name the parts of one recording") =>
        new(Path, $"cannot be joined to {other.Path}: {cause}; {wayOut}");

    private static bool Says(Recording recording, string text) =>
        recording.Device != null && recording.Markers.Any(marker => marker.Text == text);
}
