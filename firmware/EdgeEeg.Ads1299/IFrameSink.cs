namespace EdgeEeg.Ads1299;

/// <summary>Hears of every frame that was due, in order: it either arrived sound or was lost.</summary>
internal interface IFrameSink
{
    void Add(byte[] frames, int first, int count);

    void Skip(long count);
}
