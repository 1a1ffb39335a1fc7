namespace EdgeEeg.Emulator.Storage;

/// <summary>What lies on a card, as a computer would find it. It outlasts power cuts.</summary>
[Experimental("EDGEEEG001")]
public interface ICardStore
{
    /// <summary>False while the card is away.</summary>
    bool IsThere { get; }

    long FreeBytes { get; }

    /// <summary>In the order of the card's directory.</summary>
    IReadOnlyList<string> Names { get; }

    long LengthOf(string name);

    void Create(string name);

    void Delete(string name);

    /// <summary>The span lies within the file.</summary>
    void Read(string name, long position, Span<byte> target);

    /// <summary>Lengthens the file if need be.</summary>
    void Write(string name, long position, ReadOnlySpan<byte> bytes);

    void Shorten(string name, long length);
}
