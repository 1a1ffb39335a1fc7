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
    /// The value of the last line with this name, without any quotes around it; null if there is none.
    /// </summary>
    public string? Text(string name)
    {
        string? value = Take(name);
        if (value != null && value.IndexOf(Texts.Unreadable) >= 0)
        {
            Complain(name + " has a character in an unknown encoding; save the file as UTF-8");
            return null;
        }

        return value == null ? null : Unquoted(value);
    }

    /// <summary>The words of a value as they were typed, up to any comment; null if there are none.</summary>
    public string? List(string name)
    {
        string words = Unquoted((Take(name) ?? "").Split('#')[0].Trim(' ')).Trim(' ');
        return words.Length == 0 ? null : words;
    }

    public int Number(string name, int least, int most, int fallback)
    {
        string? word = Word(name);
        long value = word == null ? fallback : Texts.Number(word);
        if (word == null || (value >= least && value <= most))
        {
            return (int)value;
        }

        Complain(name + " must be a whole number from " + least.ToString() + " to " + most.ToString());
        return fallback;
    }

    /// <summary>One of the words; null if the file gives none of them.</summary>
    public string? Choice(string name, string[] words)
    {
        string? word = Word(name);
        if (word != null && Texts.IndexIn(words, word) < 0)
        {
            Complain(name + " must be one of: " + Texts.Join(words));
            return null;
        }

        return word;
    }

    public bool Flag(string name, bool fallback)
    {
        string? word = Choice(name, ["no", "yes", "false", "true", "0", "1"]);
        return word == null ? fallback : word is "yes" or "true" or "1";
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

    // Only a free text can hold a '#'; after anything else it starts a comment.
    private string? Word(string name)
    {
        string? text = Text(name);
        return text == null ? null : text.Split('#')[0].Trim(' ').ToLower();
    }
}
