namespace EdgeEeg.Device;

/// <summary>
/// Lines of "name = value". A value that cannot be used leaves its default, and is named in <see cref="Problem"/>.
/// </summary>
/// <remarks>A problem quotes nothing of the file but an input's label, since it holds a password.</remarks>
public sealed class SettingsFile
{
    private readonly string _fileName;
    private readonly string?[] _names;
    private readonly string[] _values;
    private int _line;

    public SettingsFile(string fileName, byte[] file)
    {
        _fileName = fileName;
        _values = Texts.Lines(file);
        _names = new string[_values.Length];
        for (_line = 0; _line < _values.Length; _line++)
        {
            // On nanoCLR an element that was never set is not null, and comparing it stops the interpreter.
            _names[_line] = null;
            string line = _values[_line].Trim(' ');
            int equals = line.IndexOfAny(['=', ':']);
            if (line.Length > 0 && line[0] is not ('#' or ';'))
            {
                _names[_line] = equals < 0 ? "" : Name(line.Substring(0, equals).Trim(' '));
                _values[_line] = line.Substring(equals + 1).Trim(' ');
            }
        }
    }

    /// <summary>The first thing that was wrong, as a sentence; null if nothing was.</summary>
    public string? Problem { get; private set; }

    /// <summary>
    /// The value of the last line with this name, without any quotes around it; null if there is none. It has no
    /// comment, so that a password can hold any character.
    /// </summary>
    public string? Text(string name) => Readable(name, Take(name));

    /// <summary>A free text up to any comment: a '#' after a space, unless a number follows.</summary>
    /// <param name="whole">The text with what was taken for a comment; null if there was none.</param>
    public string? TextBeforeComment(string name, out string? whole)
    {
        string value = Take(name) ?? "";

        // An array, since nanoCLR's searches of a string miscount after an emoji.
        char[] text = value.ToCharArray();
        bool isQuoted = false;
        int mark = 0;
        for (; mark < text.Length; mark++)
        {
            isQuoted = text[mark] is '"' or '\u201C' or '\u201D' ? mark == 0 : isQuoted;
            if (!isQuoted && BeginsComment(text, mark))
            {
                break;
            }
        }

        whole = mark < value.Length ? value : null;
        return Readable(name, (whole == null ? value : new string(text, 0, mark)).Trim(' '));
    }

    /// <summary>The words of a value as they were typed, up to any comment; null if there are none.</summary>
    public string? List(string name)
    {
        string words = Unquoted((Take(name) ?? "").Split('#')[0].Trim(' ')).Trim(' ');
        return words.Length == 0 ? null : words;
    }

    /// <param name="units">Those that may follow the number, in small letters.</param>
    public int Number(string name, int least, int most, int fallback, string units = "")
    {
        string? word = Word(name, units);
        long value = word == null ? fallback : Decimals.Whole(word.TrimStart('+'));
        if (word == null || (value >= least && value <= most))
        {
            return (int)value;
        }

        Complain(name + " must be a whole number from " + least.ToString() + " to " + most.ToString());
        return fallback;
    }

    /// <summary>A time that is written in hours, such as 10.5, in minutes.</summary>
    public int Minutes(string name, int mostHours, int fallback)
    {
        string? word = Word(name, "h hr hrs hour hours");
        long thousandths = word == null ? 0 : Decimals.Thousandths(word);
        if (thousandths >= 100 && thousandths <= mostHours * 1000)
        {
            return (((int)thousandths * 60) + 500) / 1000;
        }

        if (word != null)
        {
            Complain(name + " must be a number from 0.1 to " + mostHours.ToString());
        }

        return fallback;
    }

    /// <summary>One of the words; null if the file gives none of them.</summary>
    public string? Choice(string name, string[] words, string units = "")
    {
        string? word = Word(name, units);
        long number = Decimals.Whole(word ?? "");
        word = number == Texts.NotANumber ? word : number.ToString();
        if (word != null && Texts.IndexIn(words, word) < 0)
        {
            Complain(name + " must be one of: " + Texts.Join(words));
            return null;
        }

        return word;
    }

    public bool Flag(string name, bool fallback)
    {
        string? word = Choice(name, ["no", "yes", "false", "true", "0", "1", "off", "on"]);
        return word == null ? fallback : word is "yes" or "true" or "1" or "on";
    }

    /// <summary>Names a problem with the line that was read last.</summary>
    public void Complain(string problem) => Problem ??= AboutLine(problem);

    /// <summary>Makes a sentence of a clause about the line that was read last.</summary>
    public string AboutLine(string clause) => _fileName + ", line " + (_line + 1).ToString() + ": " + clause + ".";

    /// <summary>Complains of a line that nothing has asked for.</summary>
    public void Finish()
    {
        for (_line = 0; _line < _names.Length; _line++)
        {
            if (_names[_line] != null)
            {
                Complain("this is not a known setting in the form name = value");
            }
        }
    }

    private static string Name(string typed)
    {
        char[] name = typed.ToLower().ToCharArray();
        for (int at = 0; at < name.Length; at++)
        {
            name[at] = name[at] is ' ' or '-' ? '_' : name[at];
        }

        return new string(name);
    }

    private static string Unquoted(string value) =>
        value.Length > 1 && value[0] is '"' or '\u201C' && value[value.Length - 1] is '"' or '\u201D'
            ? value.Substring(1, value.Length - 2)
            : value;

    // "#home", "Cafe#1", "Flat #2b" and "Flat # 2" are names.
    private static bool BeginsComment(char[] text, int at)
    {
        char next = at + 1 < text.Length ? text[at + 1] : ' ';
        return text[at] == '#' && (at == 0 ? next : text[at - 1]) == ' ' && next is < '0' or > '9'
            && !Texts.IsDigits(new string(text, at, text.Length - at).TrimStart('#', ' '));
    }

    private string? Take(string name)
    {
        string value = "";
        for (int line = 0; line < _names.Length; line++)
        {
            if (_names[line] == name)
            {
                _names[line] = null;
                _line = line;
                value = _values[line];
            }
        }

        return value.Length == 0 ? null : value;
    }

    private string? Readable(string name, string? value)
    {
        if (value != null && value.IndexOf(Texts.Unreadable) >= 0)
        {
            Complain(name + " has a character in an unknown encoding; save the file as UTF-8");
            return null;
        }

        return value == null || value.Length == 0 ? null : Unquoted(value);
    }

    /// <summary>A value in small letters, without its comment or unit, and with a point for a decimal comma.</summary>
    private string? Word(string name, string units)
    {
        string? word = Readable(name, Unquoted(Take(name) ?? "").Split('#', ';')[0].Trim(' '))?.Trim(' ').ToLower();
        if (word == null)
        {
            return null;
        }

        string unit = word.TrimStart("-0123456789.,".ToCharArray());
        string[] parts = word.Substring(0, word.Length - unit.Length).Split('.', ',');
        bool unitFits = unit.Length == 0 || Texts.IndexIn(units.Split(' '), unit.Trim(' ')) >= 0;

        // 20.000 and 20,000 are twenty in one country, and twenty thousand in another.
        bool isPlain = parts.Length == 1 || (parts.Length == 2 && parts[1].Length != 3);
        return !unitFits ? word : !isPlain ? "?" : parts.Length == 1 ? parts[0] : parts[0] + "." + parts[1];
    }
}
