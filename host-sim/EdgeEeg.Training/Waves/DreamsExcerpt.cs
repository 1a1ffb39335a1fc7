using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Training.Waves;

/// <summary>One excerptN.txt of the DREAMS Sleep Spindles Database, with the files that lie beside it.</summary>
public sealed partial record DreamsExcerpt(string Path)
{
    public const double Seconds = 30 * 60;

    /// <summary>The first expert marked only this far.</summary>
    public const double MarkedSeconds = 1000;

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public string HypnogramPath => Beside("Hypnogram");

    /// <summary>The excerpts that a file or folder stands for; none if it is not of this database.</summary>
    public static DreamsExcerpt[] In(string path) =>
    [
        .. (Directory.Exists(path) ? Directory.GetFiles(path) : [path])
            .Where(file => ExcerptName().IsMatch(System.IO.Path.GetFileName(file)))
            .Order(StringComparer.Ordinal)
            .Select(file => new DreamsExcerpt(file)),
    ];

    /// <summary>The file does not state its rate, but every excerpt lasts 30 minutes.</summary>
    public double RateHz()
    {
        double rateHz = RecordingFile.Open(Path, new ReadOptions(1, "uV")).DurationSeconds / Seconds;
        return rateHz >= 1 && Math.Abs(rateHz - Math.Round(rateHz)) < 0.01
            ? Math.Round(rateHz)
            : throw new InputException(
                Path, "does not hold 30 minutes at a whole rate, as a DREAMS excerpt does; copy it again");
    }

    /// <summary>What either expert marked within <see cref="MarkedSeconds"/>. Marks that overlap are joined.</summary>
    public List<Stretch> Spindles()
    {
        string second = Beside("Visual_scoring2");
        IEnumerable<Stretch> marks =
            [.. ReadMarks(Beside("Visual_scoring1")), .. File.Exists(second) ? ReadMarks(second) : []];
        return Stretch.Join(marks.Where(mark => mark.From < MarkedSeconds));
    }

    private static IEnumerable<Stretch> ReadMarks(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        for (int number = 1; reader.ReadLine() is string line; number++)
        {
            string[] cells = line.Split([' ', '\t', '\u00A0', '\x1A', '\0'], StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 0 && cells[0][0] is not ('[' or '#'))
            {
                yield return Array.ConvertAll(cells, Numbers.Parse) is [double onset, double duration and > 0]
                    ? new Stretch(onset, onset + duration)
                    : throw new InputException(
                        path, $"has {FileText.Quote(line)} in line {number}; give an onset and a duration in seconds");
            }
        }
    }

    [GeneratedRegex(@"^excerpt\d+\.txt$")]
    private static partial Regex ExcerptName();

    private string Beside(string prefix) =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", $"{prefix}_{Name}.txt");
}
