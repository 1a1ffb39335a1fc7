namespace EdgeEeg.Workbench.Streaming;

internal enum DeviceFault
{
    /// <summary>No answer came in time.</summary>
    Silent,

    /// <summary>It cannot be reached, cannot answer at present, or something else answers in its place.</summary>
    Away,

    /// <summary>It will not stream until someone changes its token or firmware.</summary>
    Refuses,
}

/// <summary>A request to a device failed.</summary>
/// <param name="problem">The rest of a sentence that begins with the device's address.</param>
internal sealed class DeviceException(DeviceFault fault, string problem, Exception? cause = null)
    : Exception(problem, cause)
{
    public DeviceFault Fault => fault;

    public static DeviceException Stranger(Exception? cause = null) => new(
        DeviceFault.Away, "answers, but not as an EdgeEeg device does; give the address of the device's page", cause);
}
