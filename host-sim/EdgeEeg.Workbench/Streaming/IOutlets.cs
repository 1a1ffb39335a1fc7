namespace EdgeEeg.Workbench.Streaming;

/// <summary>Where a device's two streams go. Times are seconds on the clock of <see cref="Now"/>.</summary>
internal interface IOutlets
{
    double Now { get; }

    /// <summary>After each start of the device. A stream stays open if its description is the same.</summary>
    void Open(DeviceDescription device);

    void Push(float[] microvolts, double stamp);

    void Mark(string text, double stamp);
}
