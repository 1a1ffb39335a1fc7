using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>The spellings of sleep stages. A bare number is none: its meaning depends on a convention.</summary>
[Experimental("EDGEEEG001")]
public static partial class StageNames
{
    /// <summary>Reads a word that is known to be meant as a stage, such as "N2", "Stage 2" or "R".</summary>
    public static ScoredStage? Parse(string text)
    {
        string word = Squeeze(text);
        Match prefix = Prefix().Match(word);
        return word[prefix.Length..] switch
        {
            "w" or "wk" or "wake" or "awake" or "wakefulness" or "wach" or "éveil" or "eveil" or "év" or "s0" or "n0"
                or "veille" or "wachen" or "wakker" or "veglia" or "vigilia" or "despierto" or "vaken"
                => ScoredStage.Wake,
            "n1" or "s1" or "nrem1" or "nonrem1" => ScoredStage.S1,
            "n2" or "s2" or "nrem2" or "nonrem2" => ScoredStage.S2,
            "s3" => ScoredStage.S3,
            "n4" or "s4" or "nrem4" or "nonrem4" => ScoredStage.S4,
            "n3" or "nrem3" or "nonrem3" or "sws" or "s3/s4" or "s3/4" or "n3/n4" => ScoredStage.N3,
            "r" or "rem" or "remsleep" or "sp" or "mor" or "remschlaf" or "paradoxal" => ScoredStage.Rem,
            "?" or "u" or "uns" or "unscored" or "unstaged" or "unknown" or "undefined" or "notscored" or "nd" or "na"
                or "n/a" or "nan" or "m" or "mt" or "mvt" or "movement" or "movementtime" or "a" or "art" or "artifact"
                or "artefact" or "artefakt" or "mouvement" or "bewegung" or "nostage" or "unsure" or "#n/a"
                or "inconnu" or "unbekannt" => ScoredStage.Unscored,
            var number when prefix.Success => number switch
            {
                "0" => ScoredStage.Wake,
                "1" or "i" or "1sleep" => ScoredStage.S1,
                "2" or "ii" or "2sleep" => ScoredStage.S2,
                "3" or "iii" or "3sleep" => ScoredStage.S3,
                "4" or "iv" or "4sleep" => ScoredStage.S4,
                "3/4" => ScoredStage.N3,
                "5" => ScoredStage.Rem,
                _ => null,
            },
            _ => null,
        };
    }

    /// <summary>As EDF+ writes it after "Sleep stage".</summary>
    public static string Of(ScoredStage stage) => stage switch
    {
        ScoredStage.Wake => "W",
        ScoredStage.N3 => "N3",
        ScoredStage.Rem => "R",
        ScoredStage.Unscored => "?",
        _ => $"{stage - ScoredStage.Wake}",
    };

    /// <summary>Whether an annotation calls itself a stage, as "Sleep stage W" and "SLEEP-S2" do.</summary>
    public static bool SaysStage(string text) => Prefix().IsMatch(Squeeze(text));

    private static string Squeeze(string text) =>
        string.Concat(text.Where(c => !char.IsWhiteSpace(c) && !"-_.:\"'".Contains(c))).ToLowerInvariant();

    [GeneratedRegex("^(sleepstage|sleep|stage|schlafstadium|schlaf|stadium|stadedesommeil|stade|sommeil|std)")]
    private static partial Regex Prefix();
}
