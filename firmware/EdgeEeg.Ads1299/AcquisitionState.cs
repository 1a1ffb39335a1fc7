namespace EdgeEeg.Ads1299;

/// <summary>What the driver is doing.</summary>
public enum AcquisitionState
{
    /// <summary>Not yet started, or stopped.</summary>
    Stopped,

    /// <summary>Frames arrive.</summary>
    Running,

    /// <summary>A fault was found, and the chips are being set up again.</summary>
    Recovering,

    /// <summary>Every attempt failed. Nothing more is tried until the driver is started again.</summary>
    Failed,
}
