using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>The keys of a .vhdr file. No two of the sections that are read have a key in common.</summary>
internal sealed class VisionHeader
{
    /// <summary>Several times what the most channels need.</summary>
    private const int MostLines = 16 * Limits.Channels;

    private readonly Dictionary<string, VisionLine> _lines = [];
    private readonly List<string> _comment = [];

    public VisionHeader(string path)
    {
        Path = path;
        foreach (VisionLine line in VisionText.Lines(path).Take(MostLines))
        {
            if (line.Section == VisionText.FreeText)
            {
                _comment.Add(line.Text);
            }
            else if (line.Section is "COMMON INFOS" or "BINARY INFOS" or "ASCII INFOS" or "CHANNEL INFOS"
                && line.Key is { Length: > 0 } key && !_lines.TryAdd(key, line) && _lines[key].Value != line.Value)
            {
                throw Damaged($"gives {FileText.Quote(line.Text)} in line {line.Number}, and another value before");
            }
        }
    }

    public string Path { get; }

    /// <summary>The free text at the end, where the recorder lists its filters.</summary>
    public IReadOnlyList<string> Comment => _comment;

    public VisionLine? Line(string key) =>
        _lines.TryGetValue(key.ToUpperInvariant(), out VisionLine line) ? line : null;

    public string? Text(string key) => Line(key)?.Value is { Length: > 0 } value ? value : null;

    /// <summary>One of the words that a key may have. The first is the format's default.</summary>
    public string Word(string key, params string[] words) =>
        Text(key)?.ToUpperInvariant() is not string word ? words[0]
        : words.Contains(word) ? word
        : throw Damaged($"has the {key} {FileText.Quote(word)}, and not {string.Join(" or ", words)}");

    /// <summary>A whole number, or 0 if the key is absent.</summary>
    public long Count(string key) => Text(key) is not string text ? 0
        : Numbers.Parse(text) is >= 0 and < 1e15 and double count && double.IsInteger(count) ? (long)count
        : throw Damaged($"has the {key} {FileText.Quote(text)}, which is no whole number");

    public InputException Damaged(string problem) =>
        new(Path, $"is a BrainVision header that {problem}; correct it, or export the recording again");
}
