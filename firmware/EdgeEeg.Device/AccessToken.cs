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

    public const int MostFileBytes = 4 * MostCharacters;

    // Five bits each, and no two that look alike.
    private const string Letters = "0123456789abcdefghjkmnpqrstvwxyz";

    private char[]? _secret;

    public bool IsSet => _secret != null;

    /// <summary>Why the card gave no token.</summary>
    public CardFault Fault { get; private set; }

    /// <summary>Says that what the card held could not be a token, and was replaced at this boot; or null.</summary>
    public string? Notice { get; private set; }

    /// <summary>The token that a device would take from this file; null if it would make a new one.</summary>
    public static string? In(byte[] file) => Find(Texts.Lines(file));

    /// <returns>False unless it is printable ASCII without spaces.</returns>
    public bool Set(string secret)
    {
        bool fits = secret.IndexOf(' ') < 0 && IsPrintable(secret, 1, MostCharacters);
        _secret = fits ? secret.ToCharArray() : _secret;
        return fits;
    }

    /// <summary>
    /// Takes the card's token, or makes one of 100 bits and leaves it there. It stays unset if the card fails.
    /// </summary>
    public void Load(ICard card, IRandom random)
    {
        try
        {
            string[] lines = Texts.Lines(card.ReadAll(FileName, MostFileBytes) ?? new byte[0]);
            if (Find(lines) is string found)
            {
                _secret = found.ToCharArray();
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

    internal static string Make(IRandom random)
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

    /// <summary>Printable ASCII is what a header can carry, and what WPA2 takes for a password.</summary>
    internal static bool IsPrintable(string secret, int fewest, int most)
    {
        bool fits = secret.Length >= fewest && secret.Length <= most;
        foreach (char character in secret.ToCharArray())
        {
            fits &= character is >= ' ' and <= '~';
        }

        return fits;
    }

    // A single word comes first, since a line with spaces may be a note beside it.
    private static string? Find(string[] lines)
    {
        string? phrase = null;
        foreach (string line in lines)
        {
            string found = line.Trim(' ');
            if (IsPrintable(found, FewestOnCard, MostCharacters))
            {
                if (found.IndexOf(' ') < 0)
                {
                    return found;
                }

                phrase ??= found[0] == '#' ? null : found;
            }
        }

        return phrase;
    }
}
