using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

/// <summary>What other threads may know of the <see cref="Recorder"/>. It is never seen half changed.</summary>
/// <remarks>
/// A new one is made when a recording, a file or a fault begins or ends. Between those only the counts move, each in
/// one piece, so that a step allocates nothing. They are fields because every step touches them.
/// </remarks>
public sealed class RecorderSnapshot(bool isRecording, string? fileName, CardFault fault, int waitingMarkers)
{
    public readonly bool IsRecording = isRecording;
    public readonly string? FileName = fileName;
    public readonly CardFault Fault = fault;

    /// <summary>Markers that were accepted, and that a card fault has kept out of the files so far.</summary>
    public readonly int WaitingMarkers = waitingMarkers;

    public long Milliseconds;
    public long LostFrames;
    public long UnsavedFrames;
}
