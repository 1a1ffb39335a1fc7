using System.Globalization;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Emulator.Faults;

/// <summary>Reads a fault as the command line spells it: KIND, or KIND:NAME=VALUE,NAME=VALUE.</summary>
[Experimental("EDGEEEG001")]
public static class FaultText
{
    private const double LongestSeconds = 31 * 86_400;

    // Each kind's settings, with their defaults where they have any.
    private static readonly (string Name, FaultKind Kind, string Settings)[] Spellings =
    [
        ("lead-off", FaultKind.LeadOff, "at=10,for,every,until,on"),
        ("impedance", FaultKind.Impedance, "at=0,on,kohm=100"),
        ("electrode-pop", FaultKind.ElectrodePop, "at=10,every,until,on,uv=500"),
        ("mains", FaultKind.Mains, "at=10,for,every,until,on=all,uv=200,hz=50"),
        ("clock-drift", FaultKind.ClockDrift, "at=0,for,percent=0.5"),
        ("corrupt-frames", FaultKind.CorruptFrames, "at=10,every,until,frames=5,chip=0"),
        ("lost-frames", FaultKind.LostFrames, "at=10,every,until,frames=25"),
        ("chip-reset", FaultKind.ChipReset, "at=10,every,until,chip=0"),
        ("slow-card", FaultKind.SlowCard, "at=10,for=2,every,until"),
        ("full-card", FaultKind.FullCard, "at=10,for,every,until"),
        ("removed-card", FaultKind.RemovedCard, "at=10,for,every,until"),
        ("sector-time", FaultKind.SectorTime, "at=0,ms=1,cluster=32"),
        ("low-battery", FaultKind.LowBattery, "at=10,for,percent=10"),
        ("power-cut", FaultKind.PowerCut, "at=10,for,every,until"),
    ];

    public static IEnumerable<string> Kinds => Spellings.Select(spelling => spelling.Name);

    public static string Name(this FaultKind kind) => Spellings.First(spelling => spelling.Kind == kind).Name;

    /// <summary>For the reference board.</summary>
    public static Fault Parse(string text) => Parse(text, new BoardProfile());

    /// <summary>Channels go by the labels of the board's layout. Where none is named, it is the first.</summary>
    /// <exception cref="FormatException">With a phrase that says what is wrong and what would be right.</exception>
    public static Fault Parse(string text, BoardProfile board)
    {
        string[] parts = text.Split([':', ','], StringSplitOptions.TrimEntries);
        var (name, kind, settings) = Spellings.FirstOrDefault(spelling => Same(spelling.Name, parts[0]));
        if (name == null)
        {
            throw new FormatException($"there is no fault \"{parts[0]}\"; {Advice(parts[0])}");
        }

        string[][] known = [.. settings.Split(',').Select(setting => setting.Split('='))];
        var blank = new Fault(kind) { Inputs = known.Any(pair => pair[0] == "on") ? 1 << board.Layout[0].Input : 0 };
        Fault fault = known.Where(pair => pair.Length == 2)
            .Aggregate(blank, (sum, pair) => Set(sum, pair[0], pair[1], board));
        var given = new HashSet<string>();
        foreach (string part in parts.Skip(1))
        {
            string[] pair = part.Split('=', 2, StringSplitOptions.TrimEntries);
            string key = pair[0].ToLowerInvariant();
            if (pair.Length != 2 || !known.Any(setting => setting[0] == key))
            {
                string names = string.Join(", ", known.Select(setting => setting[0] + "="));
                string advice = given.Contains("on") && pair.Length == 1
                    ? "on= joins electrodes with +"
                    : $"write it as {name}:at=90s";
                throw new FormatException($"{name} takes {names} and not \"{part}\"; {advice}");
            }

            fault = given.Add(key)
                ? Set(fault, key, pair[1], board)
                : throw new FormatException($"{key}= is given twice");
        }

        return fault.Until > fault.At && (double.IsFinite(fault.Every) || !given.Contains("until"))
            ? fault
            : throw new FormatException("until= ends what every= repeats, so it needs that and a time after at=");
    }

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string Advice(string word)
    {
        string[] stems = [.. word.ToLowerInvariant().Split('-', '_', ' ', '@').Where(stem => stem.Length >= 3)
            .Select(stem => stem[..3])];
        int Likeness(string kind) =>
            stems.Count(stem => kind.Split('-').Any(part => part.StartsWith(stem, StringComparison.Ordinal)));
        int best = Kinds.Max(Likeness);
        string near = best == 0
            ? ""
            : $"did you mean {string.Join(" or ", Kinds.Where(kind => Likeness(kind) == best))}? ";
        return $"{near}{(best == 0 ? "the" : "The")} faults are {string.Join(", ", Kinds)}";
    }

    private static Fault Set(Fault fault, string key, string value, BoardProfile board) => key switch
    {
        "at" => fault with { At = Seconds(key, value, 0) },
        "for" => fault with { For = Seconds(key, value, 0.001) },
        "every" => fault with { Every = Seconds(key, value, 0.01) },
        "until" => fault with { Until = Seconds(key, value, 0) },
        "on" => fault with
        {
            Inputs = value.Split('+', StringSplitOptions.TrimEntries)
                .Aggregate(0, (mask, name) => mask | Inputs(name, board.Layout)),
        },
        "hz" => fault with { Hz = Number(key, value, 1, 124) },
        "chip" => fault with { Chip = (int)Number(key, value, 0, board.Chips - 1, whole: true) },
        "frames" => fault with { Size = Number(key, value, 1, 1_000_000, whole: true) },
        "ms" => fault with { Size = Number(key, value, 0, 100) },
        "cluster" => fault with
        {
            ClusterKilobytes = (int)Number(key, value, 1, 64, whole: true) is int kilobytes && int.IsPow2(kilobytes)
                ? kilobytes
                : throw new FormatException($"cluster= takes 1, 2, 4, 8, 16, 32 or 64 KB, and not \"{value}\""),
        },
        "kohm" => fault with { Size = Number(key, value, 0, 100_000) },
        "uv" => fault with { Size = Number(key, value, -1_000_000, 1_000_000) },
        _ when fault.Kind == FaultKind.ClockDrift => fault with { Size = Number(key, value, -2.5, 2.5) },
        _ => fault with { Size = Number(key, value, 0, 100) },
    };

    private static int Inputs(string name, ChannelLayout layout)
    {
        InputChannel[] all = [.. Enumerable.Range(0, layout.Count).Select(channel => layout[channel])];
        return layout.Find(name) is >= 0 and int found ? 1 << all[found].Input
            : Same(name, "all") ? all.Sum(used => 1 << used.Input)
            : throw new FormatException(
                $"there is no electrode \"{name}\"; on= takes all, or any of "
                + $"{string.Join(' ', all.Select(used => used.Label))} joined by +");
    }

    private static double Seconds(string key, string value, double least)
    {
        string digits = value.TrimEnd([.. "hmins"]);
        double seconds = Read(digits) * value[digits.Length..] switch
        {
            "ms" => 0.001,
            "" or "s" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            _ => double.NaN,
        };
        return seconds >= least && seconds <= LongestSeconds ? seconds
            : throw new FormatException(
                Invariant($"{key}= takes a time from {least} s to 31 days, ")
                + $"such as 90, 250ms, 10m or 1.5h, and not \"{value}\"");
    }

    private static double Number(string key, string value, double least, double most, bool whole = false) =>
        Read(value) is var number && number >= least && number <= most && (!whole || double.IsInteger(number)) ? number
        : throw new FormatException(
            Invariant($"{key}= takes a {(whole ? "whole " : "")}number from {least} to {most}, and not \"{value}\""));

    private static double Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;
}
