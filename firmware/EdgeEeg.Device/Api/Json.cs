namespace EdgeEeg.Device.Api;

/// <summary>Builds one JSON object. A null name stands for an element of an array.</summary>
/// <remarks>It gathers whole strings and joins them once, since only that runs as native code on a board.</remarks>
internal sealed class Json
{
    private static readonly char[] Special = SpecialCharacters();

    private string[] _parts = new string[32];
    private int _count;
    private string _closers = "}";
    private bool _empty = true;

    public Json() => Add("{");

    public Json Object(string? name) => Open(name, "{", "}");

    public Json List(string name) => Open(name, "[", "]");

    /// <summary>Closes the innermost object or list.</summary>
    public Json End()
    {
        Add(_closers.Substring(0, 1));
        _closers = _closers.Substring(1);
        _empty = false;
        return this;
    }

    public Json Flag(string name, bool value) => Raw(name, value ? "true" : "false");

    /// <summary>Writes value / 10^decimals. The API has no negative numbers, so one stands for null.</summary>
    public Json Number(string? name, long value, int decimals = 0)
    {
        string digits = value.ToString().PadLeft(decimals + 1, '0');
        int point = digits.Length - decimals;
        string text = decimals == 0 ? digits : digits.Substring(0, point) + "." + digits.Substring(point);
        return Raw(name, value < 0 ? "null" : text);
    }

    /// <summary>A Q16 share from 0 to 1, or a negative number for null.</summary>
    public Json Share(string name, int share) => Number(name, share < 0 ? -1 : ((share * 1000) + (1 << 15)) >> 16, 3);

    public Json Text(string? name, string? value) => Raw(name, value == null ? "null" : "\"" + Escape(value) + "\"");

    /// <summary>Closes all that is open.</summary>
    public string Finish()
    {
        Add(_closers);
        return string.Concat(_parts);
    }

    private static char[] SpecialCharacters()
    {
        char[] special = new char[' ' + 1];
        for (int code = 1; code < ' '; code++)
        {
            special[code] = (char)code;
        }

        special[0] = '"';
        special[' '] = '\\';
        return special;
    }

    private static string Escape(string text)
    {
        if (text.IndexOfAny(Special) < 0)
        {
            return text;
        }

        char[] escaped = new char[2 * text.Length];
        int count = 0;
        foreach (char character in text.ToCharArray())
        {
            if (character is '"' or '\\')
            {
                escaped[count++] = '\\';
            }

            escaped[count++] = character < ' ' ? ' ' : character;
        }

        return new string(escaped, 0, count);
    }

    private Json Open(string? name, string opener, string closer)
    {
        Raw(name, opener);
        _closers = closer + _closers;
        _empty = true;
        return this;
    }

    private Json Raw(string? name, string value)
    {
        Add(name != null ? (_empty ? "\"" : ",\"") + name + "\":" + value : _empty ? value : "," + value);
        _empty = false;
        return this;
    }

    private void Add(string part)
    {
        if (_count == _parts.Length)
        {
            string joined = string.Concat(_parts);
            _parts = new string[_count];
            _parts[0] = joined;
            _count = 1;
        }

        _parts[_count++] = part;
    }
}
