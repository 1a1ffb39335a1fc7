using System.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What scoring programs call their columns, as <see cref="Key"/> spells it; the best first.</summary>
internal static class ScoringHeadings
{
    public static readonly string[] Stage =
    [
        "finalstage", "stage", "sleepstage", "stages", "sleepstages", "hypnogram", "hypno", "score", "scoring",
        "staging", "stade", "stadedesommeil", "stadium", "schlafstadium", "slaapstadium", "stadio", "estadio",
    ];

    /// <summary>Columns in which stages stand among other events.</summary>
    public static readonly string[] Event =
    [
        "label", "description", "annotation", "event", "events", "trialtype", "class", "name", "eventname", "eventtype",
        "evenement", "ereignis", "evento", "gebeurtenis", "instance", "state", "type", "value",
    ];

    public static readonly string[] Onset =
    [
        "onset", "start", "starttime", "onsettime", "begin", "seconds", "sec", "elapsed", "elapsedtime", "time",
        "clock", "clocktime", "timestamp", "datetime", "debut", "heurededebut", "heure", "temps", "beginn", "startzeit",
        "anfangszeit", "zeit", "uhrzeit", "inicio", "hora", "ora", "tijd",
    ];

    public static readonly string[] End =
        ["end", "stop", "endtime", "stoptime", "fin", "heuredefin", "ende", "endzeit"];

    public static readonly string[] Duration = ["duration", "dur", "duree", "dauer", "durata", "duracion", "duur"];

    public static readonly string[] Epoch =
        ["epoch", "epochs", "epochnumber", "epochno", "epochnr", "epochindex", "startepoch", "epoque", "epoche"];

    private static readonly Dictionary<string, double> UnitSeconds = new()
    {
        [""] = 1,
        ["s"] = 1,
        ["sec"] = 1,
        ["secs"] = 1,
        ["seconds"] = 1,
        ["inseconds"] = 1,
        ["hhmmss"] = 1,
        ["hhmmssxxx"] = 1,
        ["ms"] = 0.001,
        ["min"] = 60,
        ["minutes"] = 60,
        ["h"] = 3600,
        ["hours"] = 3600,
    };

    /// <summary>Its letters alone, in lower case and without accents.</summary>
    public static string Key(string heading)
    {
        var key = new StringBuilder();
        foreach (char letter in heading.ToLowerInvariant().Where(char.IsLetter))
        {
            key.Append(letter switch { 'é' or 'è' => 'e', 'ó' => 'o', _ => letter });
        }

        return key.ToString();
    }

    /// <summary>Also one scorer's column of several, such as stage_hum.</summary>
    public static bool IsStage(string key) => Stage.Contains(key)
        || key.StartsWith("stage", StringComparison.Ordinal) || key.EndsWith("stage", StringComparison.Ordinal);

    /// <summary>The first of some names that heads a column, perhaps with a unit. The column is -1 for none.</summary>
    public static (int Column, double UnitSeconds) Find(string[] keys, string[] names)
    {
        foreach (string name in names)
        {
            foreach (var (column, key) in keys.Index())
            {
                if (key.StartsWith(name, StringComparison.Ordinal)
                    && UnitSeconds.TryGetValue(key[name.Length..], out double unit))
                {
                    return (column, unit);
                }
            }
        }

        return (-1, 1);
    }
}
