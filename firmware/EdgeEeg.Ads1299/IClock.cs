namespace EdgeEeg.Ads1299;

/// <summary>The microcontroller's crystal: it never steps and never runs backwards.</summary>
public interface IClock
{
    /// <summary>The time since any fixed moment.</summary>
    long Microseconds { get; }

    /// <summary>Waits at least this long.</summary>
    void Delay(int microseconds);
}
