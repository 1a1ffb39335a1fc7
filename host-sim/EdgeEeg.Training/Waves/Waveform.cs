using EdgeEeg.Core.Waves;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Training.Waves;

/// <summary>One labelled second of EEG at 50 Hz.</summary>
/// <param name="Class">"k-complex", or the name of any other kind.</param>
/// <param name="Split">"train", "test", or empty where the table does not say.</param>
/// <param name="Microvolts">The samples.</param>
public sealed record Waveform(string Class, string Split, float[] Microvolts)
{
    public const string KComplex = "k-complex";
    public const string Columns = "the columns class, s0 to s49 in µV, and optionally split";

    private const double MostMicrovolts = 10_000;

    public bool IsKComplex => Class == KComplex;

    /// <summary>The rows of the tables, but for those of one split.</summary>
    public static Waveform[] Read(string[] paths, string except)
    {
        Waveform[] rows = [.. paths.SelectMany(Read).Where(row => row.Split != except)];
        return rows.Length > 0
            ? rows
            : throw new InputException(paths[0], $"has no waveforms outside the {except} split; add some");
    }

    public Waveform Inverted() => this with { Microvolts = Array.ConvertAll(Microvolts, sample => -sample) };

    private static IEnumerable<Waveform> Read(string path)
    {
        List<(int Line, string[] Cells)> rows = CsvFile.Read(path);
        string[] header = rows.Count == 0 ? [] : Array.ConvertAll(rows[0].Cells, cell => cell.ToLowerInvariant());
        int Find(string name) => Array.IndexOf(header, name) is var column and >= 0
            ? column
            : throw new InputException(path, $"has no column {name}; give it {Columns}");
        int classAt = Find("class"), splitAt = Array.IndexOf(header, "split");
        int[] samplesAt = [.. Enumerable.Range(0, KComplexNetwork.Frames).Select(sample => Find($"s{sample}"))];
        foreach (var (line, cells) in rows.Skip(1))
        {
            string Cell(int column) => cells.ElementAtOrDefault(column) ?? "";
            float Sample(int column) => Numbers.Parse(Cell(column)) is double value && Math.Abs(value) <= MostMicrovolts
                ? (float)value
                : throw new InputException(path,
                    $"has {FileText.Quote(Cell(column))} as {header[column]} in line {line}; give a number of µV");
            string name = Cell(classAt).ToLowerInvariant(), split = Cell(splitAt).ToLowerInvariant();
            if (name.Length == 0 || split is not ("train" or "test" or ""))
            {
                throw new InputException(
                    path, $"needs a class in line {line}, and a split of train or test if any; correct it");
            }

            yield return new Waveform(name, split, Array.ConvertAll(samplesAt, Sample));
        }
    }
}

/// <summary>A waveform as the firmware received it.</summary>
/// <param name="Waveform">What was played.</param>
/// <param name="Samples">Its second of the firmware's 50 Hz signal.</param>
/// <param name="Reported">Whether the whole detector reported a K-complex there.</param>
public sealed record PlayedWaveform(Waveform Waveform, int[] Samples, bool Reported);
