namespace EdgeEeg.Emulator.Storage;

/// <summary>A card's files in memory. A copy shares their pages until either side changes one.</summary>
internal sealed class MemoryStore : ICardStore
{
    private const int PageBytes = 1 << 16;

    private readonly OrderedDictionary<string, Content> _files = [];

    public bool IsThere => true;

    public long FreeBytes => long.MaxValue;

    public IReadOnlyList<string> Names => _files.Keys;

    /// <summary>Rises with every change.</summary>
    public long Changes { get; private set; }

    public MemoryStore Copy()
    {
        var copy = new MemoryStore();
        foreach (var (name, content) in _files)
        {
            content.OwnPages.Clear();
            copy._files[name] = new Content { Length = content.Length, Pages = [.. content.Pages] };
        }

        return copy;
    }

    public long LengthOf(string name) => Find(name).Length;

    public void Create(string name)
    {
        Changes++;
        _files.Add(name, new Content());
    }

    public void Delete(string name)
    {
        Changes++;
        _files.Remove(name);
    }

    public void Read(string name, long position, Span<byte> target)
    {
        Content content = Find(name);
        for (int count; target.Length > 0; position += count, target = target[count..])
        {
            int at = (int)(position % PageBytes);
            count = Math.Min(target.Length, PageBytes - at);
            content.Pages[(int)(position / PageBytes)].AsSpan(at, count).CopyTo(target);
        }
    }

    public void Write(string name, long position, ReadOnlySpan<byte> bytes)
    {
        Content content = Find(name);
        Changes++;
        content.Length = Math.Max(content.Length, position + bytes.Length);
        for (int count; bytes.Length > 0; position += count, bytes = bytes[count..])
        {
            int at = (int)(position % PageBytes);
            count = Math.Min(bytes.Length, PageBytes - at);
            bytes[..count].CopyTo(content.PageToChange((int)(position / PageBytes)).AsSpan(at));
        }
    }

    public void Shorten(string name, long length)
    {
        Changes++;
        Find(name).Length = length;
    }

    private Content Find(string name) => _files.GetValueOrDefault(name) ?? throw new FileNotFoundException(name);

    private sealed class Content
    {
        public long Length { get; set; }

        public List<byte[]> Pages { get; init; } = [];

        /// <summary>The numbers of the pages that no copy shares.</summary>
        public HashSet<int> OwnPages { get; } = [];

        public byte[] PageToChange(int number)
        {
            while (Pages.Count <= number)
            {
                OwnPages.Add(Pages.Count);
                Pages.Add(new byte[PageBytes]);
            }

            if (OwnPages.Add(number))
            {
                Pages[number] = [.. Pages[number]];
            }

            return Pages[number];
        }
    }
}
