using System.Collections;

namespace EdgeEeg.Device.Api;

/// <summary>
/// A request's body: one flat JSON object of strings, numbers, true and false. It may be empty, and a field that is
/// null counts as absent.
/// </summary>
internal sealed class JsonFields
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _values = new();
    private readonly char[] _text;
    private int _at;

    /// <param name="known">The names that the route takes.</param>
    public JsonFields(string body, string[] known)
    {
        _text = body.ToCharArray();
        if (Take('{') && !Take('}'))
        {
            do
            {
                string name = Quoted();
                Require(Take(':'));
                if (Texts.IndexIn(known, name) < 0)
                {
                    throw new Refusal(
                        Refusal.BadRequest,
                        "The body has an unknown field. This route takes: " + Texts.Join(known) + ".");
                }

                if ((Next() == '"' ? Quoted() : Bare()) is string value)
                {
                    _names.Add(name);
                    _values.Add(value);
                }
            }
            while (Take(','));
            Require(Take('}'));
        }

        Next();
        Require(_at == _text.Length);
    }

    /// <summary>The field as text, whatever its type; null if it is absent.</summary>
    public string? Text(string name)
    {
        for (int index = _names.Count - 1; index >= 0; index--)
        {
            if ((string?)_names[index] == name)
            {
                return (string?)_values[index];
            }
        }

        return null;
    }

    /// <summary>A whole number within its range. Where the field is absent, the fallback must be so.</summary>
    public long Number(string name, long least, long most, long fallback = Texts.NotANumber)
    {
        string? text = Text(name);
        long value = text == null ? fallback : Decimals.Whole(text);
        return value >= least && value <= most
            ? value
            : throw new Refusal(
                Refusal.BadRequest,
                name + " must be a whole number from " + least.ToString() + " to " + most.ToString() + ".");
    }

    /// <summary>One of the words, or the fallback where the field is absent.</summary>
    public string Choice(string name, string[] words, string fallback)
    {
        string word = Text(name) ?? fallback;
        long number = Decimals.Whole(word);
        word = number == Texts.NotANumber ? word : number.ToString();
        return Texts.IndexIn(words, word) >= 0
            ? word
            : throw new Refusal(Refusal.BadRequest, name + " must be one of: " + Texts.Join(words) + ".");
    }

    /// <summary>A field that the route only reports. It may come back as it was given.</summary>
    public void RequireUnchanged(string name, string value)
    {
        string text = Text(name) ?? value;
        if (text != value && Decimals.Whole(text).ToString() != value)
        {
            throw new Refusal(Refusal.BadRequest, name + " is " + value + ", and is changed only on the card.");
        }
    }

    private static void Require(bool wellFormed)
    {
        if (!wellFormed)
        {
            throw new Refusal(
                Refusal.BadRequest,
                "The body must be one flat JSON object in UTF-8, with no control characters in its texts.");
        }
    }

    private char Next()
    {
        while (_at < _text.Length && _text[_at] is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
        {
            _at++;
        }

        return _at < _text.Length ? _text[_at] : '\0';
    }

    private bool Take(char wanted)
    {
        bool there = Next() == wanted;
        _at += there ? 1 : 0;
        return there;
    }

    private char Read()
    {
        Require(_at < _text.Length);
        return _text[_at++];
    }

    private string? Bare()
    {
        int start = _at;
        while (_at < _text.Length
            && _text[_at] is (>= '0' and <= '9') or (>= 'a' and <= 'z') or '-' or '+' or '.' or 'E')
        {
            _at++;
        }

        string word = new(_text, start, _at - start);
        Require(word is "true" or "false" or "null" || (_at > start && _text[start] <= '9'));
        return word == "null" ? null : word;
    }

    // Decodes in place, as the result is never longer than its source.
    private string Quoted()
    {
        Require(Take('"'));
        int start = _at, end = _at;
        bool pairOpen = false;
        for (char character = Read(); character != '"'; character = Read())
        {
            character = character == '\\' ? Escaped() : character;
            Require(character is >= ' ' and not Texts.Unreadable && pairOpen == ((character & 0xFC00) == 0xDC00));
            pairOpen = (character & 0xFC00) == 0xD800;
            _text[end++] = character;
        }

        Require(!pairOpen);
        return new string(_text, start, end - start);
    }

    private char Escaped()
    {
        char kind = Read();
        if (kind != 'u')
        {
            Require(kind is '"' or '\\' or '/');
            return kind;
        }

        int code = 0;
        for (int place = 0; place < 4; place++)
        {
            int digit = Read(), letter = (digit | 0x20) - 'a';
            Require(digit is >= '0' and <= '9' || letter is >= 0 and < 6);
            code = (code << 4) | (digit <= '9' ? digit - '0' : letter + 10);
        }

        return (char)code;
    }
}
