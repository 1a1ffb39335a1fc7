namespace EdgeEeg.Device.Api;

/// <summary>What an address may have after its "?". Other names are ignored.</summary>
internal sealed class Query(string text)
{
    /// <summary>Negative if it is left out.</summary>
    public int From { get; } = Value(text, "from", least: 0, absent: -1);

    /// <summary>A recording's; negative if it is left out.</summary>
    public int Number { get; } = Value(text, "number", least: 1, absent: -1);

    /// <summary>A recording's; zero if it is left out.</summary>
    public int Id { get; } = Value(text, "id", least: 1, absent: 0);

    private static int Value(string query, string name, int least, int absent)
    {
        int at = query.Length == 0 ? -1 : ("&" + query).IndexOf("&" + name + "=");
        long value = at < 0 ? 0 : Texts.Number(query.Substring(at + name.Length + 1).Split('&')[0]);
        return at < 0 ? absent
            : value >= least && value <= int.MaxValue ? (int)value
            : throw new Refusal(
                Refusal.BadRequest, name + " must be a whole number, " + least.ToString() + " or more.");
    }
}
