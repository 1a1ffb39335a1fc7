namespace EdgeEeg.Emulator.Storage;

/// <summary>The root directory of a <see cref="CardModel"/>, and the clusters that each file holds.</summary>
/// <remarks>Lines are those of ff.c in ESP-IDF v5.5.4.</remarks>
internal sealed class CardDirectory(CardModel card)
{
    private const int SlotsInSector = CardSectors.Bytes / 32, LettersInSlot = 13;
    private const long LargestCardBytes = 32_000_000_000;

    private readonly Dictionary<string, ClusterChain> _chains = [];
    private readonly List<string> _notYetWritten = [];
    private int _chainsMade;

    public long UsedClusters { get; private set; }

    private IEnumerable<string> Names => card.Store.Names.Concat(_notYetWritten);

    /// <summary>After a mount. Clusters that a cut left chained beyond a file's length stay taken.</summary>
    public void Load()
    {
        _notYetWritten.Clear();
        UsedClusters = Names.Sum(name => ChainOf(name).Clusters);
    }

    /// <summary>dir_find, line 2389: reads from the start until it meets the name, in any case.</summary>
    /// <returns>The name as it is stored or null, and the sector in which the search ended.</returns>
    public (string? Name, int Sector) Find(string? wanted)
    {
        int slots = 0;
        card.Sectors.HoldDirectory(0);
        foreach (string name in Names.ToArray())
        {
            slots += SlotsFor(name);
            card.Sectors.HoldDirectory((slots - 1) / SlotsInSector);
            if (name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            {
                return (name, (slots - 1) / SlotsInSector);
            }
        }

        card.Sectors.HoldDirectory(slots / SlotsInSector);
        return (null, slots / SlotsInSector);
    }

    public string[] List()
    {
        Find(null);
        return [.. Names];
    }

    public long LengthOf(string name) => _notYetWritten.Contains(name) ? 0 : card.Store.LengthOf(name);

    /// <summary>dir_register, line 2470. The entry reaches the card when another sector is needed.</summary>
    /// <returns>The entry's sector.</returns>
    public int Create(string name)
    {
        // One search for a short name that is not taken, and one for free slots.
        Find(null);
        int sector = Find(null).Sector;
        _chains.Remove(name);
        _notYetWritten.Add(name);
        card.Sectors.ChangeDirectory(() =>
        {
            card.Store.Create(name);
            _notYetWritten.Remove(name);
        });
        return sector;
    }

    /// <summary>f_unlink, line 5003: the entry goes first, and then the clusters. Its sector is held.</summary>
    public void Delete(string name)
    {
        ClusterChain chain = ChainOf(name);
        card.Sectors.ChangeDirectory(() => card.Store.Delete(name));
        Shorten(chain, 0);
        card.Sectors.Synchronise();
        _chains.Remove(name);
    }

    public ClusterChain ChainOf(string name)
    {
        if (!_chains.TryGetValue(name, out ClusterChain? chain))
        {
            _chains[name] = chain = new ClusterChain(++_chainsMade);
        }

        chain.Clusters = Math.Max(chain.Clusters, card.ClustersFor(LengthOf(name)));
        return chain;
    }

    /// <summary>create_chain, line 1529: marks a free cluster as the last, and then links it.</summary>
    /// <returns>False on a full card.</returns>
    public bool Lengthen(ClusterChain chain)
    {
        if (!card.HasFreeCluster)
        {
            // Line 1591: the count of free clusters can be too high after a cut, and then every entry is read.
            long capacity = Math.Min(card.Options.CapacityBytes, LargestCardBytes);
            card.Sectors.FollowChain(++_chainsMade, 0, card.IsFull ? 0 : card.ClustersFor(capacity));
            return false;
        }

        card.Sectors.ChangeChain(chain.Number, chain.Clusters);
        card.Sectors.ChangeChain(chain.Number, Math.Max(0, chain.Clusters - 1));
        chain.Clusters++;
        UsedClusters++;
        return true;
    }

    /// <summary>remove_chain, line 1434.</summary>
    public void Shorten(ClusterChain chain, long clusters)
    {
        for (long cluster = clusters; cluster < chain.Clusters; cluster++)
        {
            card.Sectors.ChangeChain(chain.Number, cluster);
        }

        UsedClusters -= Math.Max(0, chain.Clusters - clusters);
        chain.Clusters = Math.Min(chain.Clusters, clusters);
    }

    // A name that does not fit eight and three letters takes further slots.
    private static int SlotsFor(string name) =>
        name.Split('.') is [{ Length: <= 8 }, { Length: <= 3 }]
            ? 1
            : 1 + ((name.Length + LettersInSlot - 1) / LettersInSlot);
}

/// <summary>The clusters of one file.</summary>
internal sealed class ClusterChain(int number)
{
    /// <summary>From 1.</summary>
    public int Number => number;

    public long Clusters { get; set; }
}
