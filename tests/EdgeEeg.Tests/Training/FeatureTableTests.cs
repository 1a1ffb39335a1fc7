using System.IO.Compression;
using System.Text;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Training;

namespace EdgeEeg.Tests.Training;

public sealed class FeatureTableTests : IDisposable
{
    private static readonly FeatureTable Night = SyntheticNights.Night("night", 30, seed: 1);
    private static readonly string Text = SyntheticNights.Text(Night);

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("as written")]
    [InlineData("gzip")]
    [InlineData("UTF-16 with tabs")]
    [InlineData("semicolons and decimal commas")]
    [InlineData("title and empty rows")]
    [InlineData("quotes and capitals")]
    [InlineData("columns reversed")]
    public void A_table_comes_back_exactly_however_it_was_saved(string way)
    {
        string EachLine(Func<string[], IEnumerable<string>> change) =>
            string.Join('\n', Text.TrimEnd().Split('\n').Select(line => string.Join(',', change(line.Split(',')))));

        FeatureTable read = Read(way switch
        {
            "gzip" => Zipped(),
            "UTF-16 with tabs" => Encoding.Unicode.GetBytes("\uFEFF" + Text.Replace(',', '\t').Replace("\n", "\r\n")),
            _ => Encoding.UTF8.GetBytes(way switch
            {
                "semicolons and decimal commas" => "\uFEFFsep=;\n" + Text.Replace(',', ';').Replace('.', ','),
                "title and empty rows" => "Night 1,,,\n\n" + Text.Replace("\n", "\n,,,\n"),
                "quotes and capitals" => EachLine(cells => cells.Select(cell => $" \"{cell.ToUpperInvariant()}\"")),
                "columns reversed" => EachLine(Enumerable.Reverse),
                _ => Text,
            }),
        });

        Assert.Equal(Night.Rows.Select(row => (row.Epoch, row.Stage)), read.Rows.Select(row => (row.Epoch, row.Stage)));
        Assert.Equal(Night.Rows.Select(row => row.Features), read.Rows.Select(row => row.Features));
    }

    [Fact]
    public void Powers_and_shares_become_logarithms_and_the_rest_stays()
    {
        int[] features = ReadRow("0,S4," + string.Join(',', Enumerable.Repeat("0.25", EpochFeatures.Count))).Features;

        double[] expected = [.. Enumerable.Repeat(-2, 12), .. Enumerable.Repeat(0.25, 6), -2, -2, -2, -2, -2, 0.25];
        Assert.Equal(expected, features.Select(value => (double)value / FixedPoint.One));
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("0")]
    [InlineData("1e-20")]
    public void An_empty_or_flat_epoch_has_no_signal(string cell) =>
        Assert.Null(ReadRow("0,W," + string.Join(',', Enumerable.Repeat(cell, EpochFeatures.Count))).Features);

    [Theory]
    [InlineData("var_d3", "power", "no column 'var_d3'")]
    [InlineData("stage", "epoch", "two columns named 'epoch'")]
    [InlineData("\n2,", "\n1,", "line 4 epoch 1 after epoch 1")]
    [InlineData("\n2,", "\n2.5,", "line 4 \"2.5\" for epoch")]
    [InlineData(",15\n", ",-1\n", "line 2 \"-1\" for edge95_hz")]
    [InlineData(",15\n", ",\"1,500\"\n", "line 2 \"1,500\" for edge95_hz")]
    [InlineData(",15\n", "\n", "line 2 25 cells for 26 columns")]
    public void A_fault_is_named_with_its_place(string right, string wrong, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(Text.Replace(right, wrong)))).Message);

    [Fact]
    public void A_missing_value_gets_one_warning()
    {
        var warnings = new List<string>();
        File.WriteAllText(_folder["night.csv"], Text.Replace(",15\n", ",\n"));

        Assert.Null(FeatureTable.Read(_folder["night.csv"], warnings.Add).Rows[0].Features);
        Assert.Contains("no value for edge95_hz in line 2", Assert.Single(warnings));
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] whole = Zipped();
        for (int length = 0; length < whole.Length; length += length < 20 ? 1 : 97)
        {
            Assert.Throws<InputException>(() => Read(whole[..length]));
        }
    }

    [Fact]
    public void Random_damage_is_read_or_refused_and_never_crashes()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(Text[..random.Next(1, 1200)]);
            bytes[random.Next(bytes.Length)] = random.GetItems("\",;\n\0e-#"u8, 1)[0];
            Assert.True(Record.Exception(() => Read(bytes)) is null or InputException);
        }
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Zipped()
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(Text));
        }

        return packed.ToArray();
    }

    private FeatureRow ReadRow(string row) =>
        Read(Encoding.UTF8.GetBytes($"{Text.Split('\n')[0]}\n{row}")).Rows.Single();

    private FeatureTable Read(byte[] bytes)
    {
        File.WriteAllBytes(_folder["night.csv"], bytes);
        return FeatureTable.Read(_folder["night.csv"]);
    }
}
