using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;

namespace EdgeEeg.Device;

/// <summary>The secret that every request to the API must carry. Until there is one, none is let in.</summary>
public sealed class AccessToken
{
    public const string FileName = "token.txt";
    public const int MostCharacters = 128;

    // Anything shorter on the card may be what a power cut left of a token.
    private const int FewestOnCard = 12;

    private const int MostFileBytes = 4 * MostCharacters;

    // Five bits each, and no two that look alike.
    private const string Letters = "0123456789abcdefghjkmnpqrstvwxyz";

    private char[]? _secret;

    public bool IsSet => _secret != null;

    /// <summary>Why the card gave no token.</summary>
    public CardFault Fault { get; private set; }

    /// <summary>Says that what the card held could not be a token, and was replaced at this boot; or null.</summary>
    public string? Notice { get; private set; }

    /// <returns>False unless it is printable ASCII without spaces.</returns>
    public bool Set(string secret) => secret.IndexOf(' ') < 0 && SetPhrase(secret);

    /// <summary>
    /// Takes the card's token, or makes one of 100 bits and leaves it there. It stays unset if the card fails.
    /// </summary>
    public void Load(ICard card, IRandom random)
    {
        try
        {
            string[] lines = Texts.Lines(card.ReadAll(FileName, MostFileBytes) ?? new byte[0]);

            // A single word comes first, since a line with spaces may be a note beside it.
            if (TakeFrom(lines, allowSpaces: false) || TakeFrom(lines, allowSpaces: true))
            {
                return;
            }

            string made = Make(random);
            card.WriteAll(FileName, made);
            Set(made);
            if (string.Concat(lines).Trim(' ').Length > 0)
            {
                Notice = "The token in token.txt was replaced, as it needs 12 to 128 ASCII characters. "
                    + "Read the new one on the card.";
            }
        }
        catch (CardException failure)
        {
            // A token that nobody can read is of no use. The controller tries again.
            Fault = failure.Fault;
        }
    }

    /// <summary>The work depends on the length of what was offered, and on nothing in the secret.</summary>
    public bool Matches(string offered)
    {
        char[]? secret = _secret;
        if (secret == null || offered.Length > MostCharacters)
        {
            return false;
        }

        char[] characters = offered.ToCharArray();
        int difference = characters.Length ^ secret.Length;
        for (int at = 0; at < characters.Length; at++)
        {
            difference |= characters[at] ^ secret[at % secret.Length];
        }

        return difference == 0;
    }

    private static string Make(IRandom random)
    {
        byte[] bytes = new byte[23];
        char[] token = new char[bytes.Length];
        random.Fill(bytes);
        for (int at = 0; at < token.Length; at++)
        {
            token[at] = at % 6 == 5 ? '-' : Letters[bytes[at] & 31];
        }

        return new string(token);
    }

    private bool TakeFrom(string[] lines, bool allowSpaces)
    {
        foreach (string line in lines)
        {
            string found = line.Trim(' ');
            if (found.Length >= FewestOnCard && (allowSpaces ? found[0] != '#' && SetPhrase(found) : Set(found)))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>False unless it is printable ASCII, which is what a header can carry.</returns>
    private bool SetPhrase(string secret)
    {
        char[] characters = secret.ToCharArray();
        bool fits = characters.Length is > 0 and <= MostCharacters;
        foreach (char character in characters)
        {
            fits &= character is >= ' ' and <= '~';
        }

        _secret = fits ? characters : _secret;
        return fits;
    }
}
