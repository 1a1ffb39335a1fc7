namespace EdgeEeg.Formats;

/// <summary>One pass over the samples of a recording.</summary>
[Experimental("EDGEEEG001")]
public interface ISampleDecoder : IDisposable
{
    /// <summary>Appends the next short stretch of time to each channel's queue, in the channel's own unit.</summary>
    /// <param name="queues">One for each channel of the recording; null where it is not wanted.</param>
    /// <returns>False once nothing is left.</returns>
    bool Decode(SampleQueue?[] queues);
}
