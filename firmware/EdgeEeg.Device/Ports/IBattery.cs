namespace EdgeEeg.Device.Ports;

/// <summary>One lithium-polymer cell.</summary>
public interface IBattery
{
    /// <summary>Zero where the board cannot measure it.</summary>
    int Millivolts { get; }
}
