using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Training;

/// <summary>
/// One night's features as CSV: a row for each epoch, in µV², nats, shares and Hz. See docs/models.md.
/// </summary>
/// <param name="Name">The file's name without .csv or .csv.gz.</param>
public sealed record FeatureTable(string Name, IReadOnlyList<FeatureRow> Rows)
{
    private static readonly string[] Endings = [".csv.gz", ".csv"];
    private static readonly string[] WaveletBands = ["a5", "d5", "d4", "d3", "d2", "d1"];

    /// <summary>The names of the features, in the order of <see cref="EpochFeatures"/>.</summary>
    public static string[] Columns { get; } =
    [
        .. WaveletBands.Select(band => $"energy_{band}"),
        .. WaveletBands.Select(band => $"var_{band}"),
        .. WaveletBands.Select(band => $"entropy_{band}"),
        "rel_delta", "rel_theta", "rel_alpha", "rel_beta", "rel_gamma", "edge95_hz",
    ];

    private static string Header => $"epoch,stage,{string.Join(',', Columns)}";

    /// <summary>Whether the device holds the base-2 logarithm of what the table holds.</summary>
    public static bool IsLogarithm(int feature) =>
        feature is < EpochFeatures.Entropy or (>= EpochFeatures.LogShare and < EpochFeatures.EdgeHz);

    public static FeatureTable Read(string path, Action<string>? warn = null) =>
        new(NameOf(path), FeatureTableReader.Read(path, warn));

    /// <summary>The tables named, and those directly inside the folders named, in order of name.</summary>
    public static string[] Find(IEnumerable<string> paths)
    {
        string[] files = [.. paths.SelectMany(Expand).Select(FileGuard.Reads).DistinctBy(Path.GetFullPath)
            .OrderBy(NameOf, StringComparer.Ordinal)];
        string[]? twins = files.GroupBy(NameOf, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1)?.ToArray();
        return twins == null
            ? files
            : throw new InputException(twins[1], $"has the same name as {twins[0]}; rename one, or leave it out");
    }

    public static string NameOf(string path) => Path.GetFileName(path)[..^(EndingOf(path)?.Length ?? 0)];

    public static void WriteHeader(TextWriter writer) => writer.WriteLine(Header);

    public static bool IsTable(string path) => InputFile.HeadText(path).StartsWith(Header, StringComparison.Ordinal);

    /// <summary>An epoch without usable signal has empty cells for its features.</summary>
    public static void WriteRow(TextWriter writer, int epoch, SleepStage stage, int[]? features)
    {
        IEnumerable<string> cells =
            Columns.Select((_, index) => features == null ? "" : Format(index, features[index]));
        writer.WriteLine(
            string.Create(CultureInfo.InvariantCulture, $"{epoch},{stage.Name()},{string.Join(',', cells)}"));
    }

    /// <summary>Eight digits bring every Q16 value back as it was.</summary>
    private static string Format(int feature, int q16)
    {
        double value = (double)q16 / FixedPoint.One;
        return (IsLogarithm(feature) ? double.Exp2(value) : value).ToString("g8", CultureInfo.InvariantCulture);
    }

    private static string? EndingOf(string path) =>
        Endings.FirstOrDefault(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : throw new InputException(path, "does not exist; check the name");
        }

        string[] tables = [.. Directory.EnumerateFiles(path)
            .Where(file => EndingOf(file) != null && !Path.GetFileName(file).StartsWith('.'))];
        return tables.Length > 0
            ? tables
            : throw new InputException(path, "holds no .csv or .csv.gz tables; make them with 'edgeeeg features'");
    }
}
