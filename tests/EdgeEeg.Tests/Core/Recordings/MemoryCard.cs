using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>The card model in memory, as a computer would find it. It takes no virtual time.</summary>
internal sealed class MemoryCard(ICardStore store = null)
{
    public CardModel Model { get; } = new(Rig.InstantCard with { ClusterBytes = 8192 }, store);

    public byte[] this[string name] => Model.Get(name);

    public static implicit operator CardModel(MemoryCard card) => card.Model;

    public string[] List() => [.. Model.Store.Names.Order(StringComparer.Ordinal)];

    public void Put(string name, byte[] bytes) => Model.Put(name, bytes);
}
