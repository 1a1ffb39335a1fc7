using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Text;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Training;

/// <summary>Reads a <see cref="FeatureTable"/>, also as a spreadsheet saves it. Columns are found by name.</summary>
internal sealed class FeatureTableReader
{
    /// <summary>Stands for the logarithm of 0.</summary>
    private const double LowestLogarithm = -40;

    /// <summary>A variance of 0.001 µV² in every band is far below any amplifier's noise.</summary>
    private const int FlatLogVariance = -10 * FixedPoint.One;

    private readonly string _path;
    private readonly List<FeatureRow> _rows = [];
    private readonly int _columns;
    private readonly int _epochColumn;
    private readonly int _stageColumn;
    private readonly int[] _featureColumns;
    private int _line;
    private bool _hasPoints;
    private string? _strangeStage;
    private string? _hole;

    private FeatureTableReader(string path, string[] header)
    {
        string[] names = [.. header.Select(name => name.ToLowerInvariant().Replace(' ', '_').Replace('-', '_'))];
        _path = path;
        _columns = names.Length;
        _epochColumn = Array.IndexOf(names, "epoch");
        _stageColumn = Array.IndexOf(names, "stage");
        _featureColumns = [.. FeatureTable.Columns.Select(name => Array.IndexOf(names, name))];
        if (FeatureTable.Columns.Except(names).FirstOrDefault() is string missing)
        {
            throw new InputException(path, $"has no column '{missing}'; make feature tables with 'edgeeeg features'");
        }

        string[] needed = ["epoch", "stage", .. FeatureTable.Columns];
        if (needed.FirstOrDefault(name => names.Count(other => other == name) > 1) is string twice)
        {
            throw new InputException(path, $"has two columns named '{twice}'; remove one");
        }
    }

    /// <param name="warn">Is told of the first stage that is not understood, and the first missing feature.</param>
    public static List<FeatureRow> Read(string path, Action<string>? warn)
    {
        FeatureTableReader? table = null;
        foreach (var (line, cells) in CsvFile.Read(path))
        {
            if (table == null)
            {
                table = new FeatureTableReader(path, cells);
            }
            else
            {
                table.Add(cells, line);
            }
        }

        if (table?._strangeStage != null)
        {
            warn?.Invoke(
                $"{path} has {table._strangeStage}; such epochs count as unscored. Write W, N1, N2, N3 and R.");
        }

        if (table?._hole != null)
        {
            warn?.Invoke($"{path} has {table._hole}; such epochs count as having no signal.");
        }

        return table?._rows.Count > 0
            ? table._rows
            : throw new InputException(path, "has no epochs; make feature tables with 'edgeeeg features'");
    }

    private void Add(string[] cells, int line)
    {
        _line = line;
        if (cells.Length <= Math.Max(_featureColumns.Max(), Math.Max(_epochColumn, _stageColumn))
            || cells.Skip(_columns).Any(cell => cell.Length > 0))
        {
            throw Bad($"{cells.Length} cells for {_columns} columns");
        }

        _hasPoints = _featureColumns.Any(column => cells[column].Contains('.'));
        SleepStage stage = _stageColumn < 0 ? SleepStage.Unknown : ParseStage(cells[_stageColumn]);
        _rows.Add(
            new FeatureRow(_epochColumn < 0 ? _rows.Count : ParseEpoch(cells[_epochColumn]), stage, Parse(cells)));
    }

    private int ParseEpoch(string cell)
    {
        double epoch = ParseNumber(cell, "epoch");
        if (!double.IsInteger(epoch) || epoch > int.MaxValue)
        {
            throw Bad($"{FileText.Quote(cell)} for epoch, which must be a whole number");
        }

        return _rows.Count == 0 || epoch > _rows[^1].Epoch
            ? (int)epoch
            : throw Bad($"epoch {cell} after epoch {_rows[^1].Epoch}, but a table is one night in order");
    }

    private SleepStage ParseStage(string cell)
    {
        ScoredStage? stage = cell.Length == 0 ? ScoredStage.Unscored : StageNames.Parse(cell);
        _strangeStage ??= stage == null ? $"the unknown stage {FileText.Quote(cell)} in line {_line}" : null;
        return stage?.Aasm() ?? SleepStage.Unknown;
    }

    private int[]? Parse(string[] cells)
    {
        int[] features = new int[EpochFeatures.Count];
        string? missing = null;
        for (int index = 0; index < features.Length; index++)
        {
            string cell = cells[_featureColumns[index]];
            if (cell.Length == 0 || cell.Equals("nan", StringComparison.OrdinalIgnoreCase))
            {
                missing ??= FeatureTable.Columns[index];
                features[index] = int.MinValue;
                continue;
            }

            double value = ParseNumber(cell, FeatureTable.Columns[index]);
            value = FeatureTable.IsLogarithm(index) ? Math.Max(Math.Log2(value), LowestLogarithm) : value;
            features[index] = (int)Math.Round(value * FixedPoint.One);
        }

        bool flat = !features.AsSpan(EpochFeatures.LogVariance, EpochFeatures.WaveletBands)
            .ContainsAnyInRange(FlatLogVariance, int.MaxValue);
        _hole ??= missing != null && !flat ? $"no value for {missing} in line {_line}" : null;
        return missing == null && !flat ? features : null;
    }

    /// <summary>
    /// A comma is a decimal mark, but not in a row that also has points: there one of them marks thousands.
    /// </summary>
    private double ParseNumber(string cell, string column) =>
        double.TryParse(
            _hasPoints ? cell : cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture,
            out double value)
        && double.IsFinite(value) && value >= 0
            ? value
            : throw Bad($"{FileText.Quote(cell)} for {column}, which must be a plain number of 0 or more");

    private InputException Bad(string what) => new(_path, $"has in line {_line} {what}; correct that line");
}
