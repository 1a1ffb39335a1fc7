using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Training;

namespace EdgeEeg.Tests.Formats;

/// <summary>Scorers' and markers' tables that could be read in two ways.</summary>
public sealed class DoubtfulTextTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("30", "1,200", null)]
    [InlineData("30.5", "1,200", null)]
    [InlineData("30,5", "1.200", null)]
    [InlineData("0,5", "1,200", 1.2)]
    [InlineData("1,000", "1,200", 1.2)]
    [InlineData("1", "1.200", 1.2)]
    public void A_time_that_may_have_grouped_thousands_gets_a_question(string first, string second, double? seconds)
    {
        string path = Save($"onset;label\n{first};W\n{second};N2\n");

        if (seconds != null)
        {
            Assert.Equal(seconds, MarkFile.Read(path)[1].OnsetSeconds);
            return;
        }

        Assert.All(
            new Func<object>[] { () => MarkFile.Read(path), () => Hypnogram.Read(path) },
            read => Assert.Contains(
                $"{second} in line 3, which may be thousands", Assert.Throws<InputException>(read).Message));
    }

    [Fact]
    public void A_stage_in_a_misspelt_group_leaves_its_hole_with_a_warning()
    {
        var warnings = new List<string>();

        ScoredStage[] stages = Hypnogram.Read(
            Save("group,name,start_sec,duration_sec\nstage.,0,0,30\nstage,2,30,30\nother,1,30,30\n"),
            warn: warnings.Add);

        Assert.Equal([ScoredStage.Unscored, ScoredStage.S2], stages);
        Assert.Contains("\"0\" for an epoch without a stage", Assert.Single(warnings));
    }

    [Fact]
    public void A_spreadsheets_error_cell_is_no_comment() => Assert.Contains(
        "line 3",
        Assert.Throws<InputException>(
            () => Hypnogram.Read(Save("start,end,stage\n0,30,W\n#DIV/0!,60,N1\n60,90,N2\n"))).Message);

    private string Save(string text)
    {
        File.WriteAllText(_folder["table.csv"], text);
        return _folder["table.csv"];
    }
}
