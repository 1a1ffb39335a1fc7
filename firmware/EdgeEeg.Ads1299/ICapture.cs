namespace EdgeEeg.Ads1299;

/// <summary>Reads a frame at each fall of DRDY and queues it. When the queue is full, new frames are dropped.</summary>
[Experimental("EDGEEEG001")]
public interface ICapture
{
    /// <summary>Takes over the bus, with the chips in continuous mode.</summary>
    void Resume();

    /// <summary>Gives the bus back, just after a frame was read unless none comes. The queue is kept.</summary>
    void Pause();

    /// <summary>Empties the queue. Only while paused.</summary>
    void Clear();

    /// <summary>Takes the oldest frames, each with the clock's time at which DRDY fell for it.</summary>
    /// <returns>How many. It waits for <paramref name="count"/>, and gives fewer only if DRDY falls silent.</returns>
    int Read(byte[] frames, long[] stamps, int count);
}
