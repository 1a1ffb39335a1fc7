using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Workbench.Ward.Simulation;

/// <summary>
/// A card that keeps only the beginning and the length of each recording, for a bed whose files nobody can fetch. The
/// signal would take 43 MB an hour.
/// </summary>
internal sealed class SignalForgettingStore(ICardStore kept) : ICardStore
{
    /// <summary>More than a header.</summary>
    private const int KeptBytes = 1 << 16;

    private readonly Dictionary<string, long> _lengths = [];

    public bool IsThere => kept.IsThere;

    public long FreeBytes => kept.FreeBytes;

    public IReadOnlyList<string> Names => kept.Names;

    public long LengthOf(string name) => _lengths.TryGetValue(name, out long length) ? length : kept.LengthOf(name);

    public void Create(string name) => kept.Create(name);

    public void Delete(string name)
    {
        _lengths.Remove(name);
        kept.Delete(name);
    }

    public void Read(string name, long position, Span<byte> target)
    {
        target.Clear();
        kept.Read(name, position, target[..Kept(name, position, target.Length)]);
    }

    public void Write(string name, long position, ReadOnlySpan<byte> bytes)
    {
        _lengths[name] = Math.Max(LengthOf(name), position + bytes.Length);
        kept.Write(name, position, bytes[..Kept(name, position, bytes.Length)]);
    }

    public void Shorten(string name, long length)
    {
        _lengths[name] = length;
        kept.Shorten(name, length);
    }

    /// <summary>How many of these bytes the card keeps.</summary>
    private static int Kept(string name, long position, int count) =>
        name.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase)
            ? (int)Math.Clamp(KeptBytes - position, 0, count)
            : count;
}
