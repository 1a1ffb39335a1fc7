using System.Text;
using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Review;

namespace EdgeEeg.Tests.Review;

public sealed class ReviewFileTests : IDisposable
{
    private static readonly string Fixture = Folders.Repository("tests/fixtures/v1-review/review.csv");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Version_1_opens_whole()
    {
        ReviewFile review = ReviewFile.Read(Fixture);

        Assert.True(ReviewFile.Recognises(Fixture));
        Assert.Equal(
            ("night, first.bdf", 125.4, "=Zoë \"Z\"", "crc32c-0123abcd", 29.85, 2),
            (review.RecordingName, review.DurationSeconds, review.Scorer, review.SignalChecksum, review.EpochSeconds,
                review.CurrentEpoch));
        Assert.Equal(new DateTime(2020, 1, 2, 22, 30, 0), review.Start);
        Assert.Equal(
            [
                new(0, ScoredStage.Wake), new(29.85, ScoredStage.S1, ScoredStage.S2),
                new(59.7, ScoredStage.N3, ScoredStage.N3), new ReviewedEpoch(89.55, ScoredStage.Unscored),
            ],
            review.Epochs);
        Assert.Equal([new BadSpan(12.5, 3.25)], review.BadSpans);
    }

    [Fact]
    public void A_European_spreadsheet_may_save_it_and_a_stage_changed_there_is_a_persons()
    {
        IEnumerable<string> lines = File.ReadLines(Fixture).Select(line => Regex.Replace(
            line.Replace(',', ';').Replace("W;device", "R;device"), @"(\d)\.(\d)", "$1,$2") + ";;\r\n");
        File.WriteAllText(_folder["review.csv"], string.Concat(lines) + ";;;;\r\n", Encoding.Latin1);

        ReviewFile review = ReviewFile.Read(_folder["review.csv"]), original = ReviewFile.Read(Fixture);

        Assert.Equal([new(0, ScoredStage.Wake, ScoredStage.Rem), .. original.Epochs.Skip(1)], review.Epochs);
        Assert.Equal(original.BadSpans, review.BadSpans);
        Assert.Equal(original.Scorer, review.Scorer);
    }

    [Fact]
    public void The_table_may_have_another_separator_than_the_lines_above_it()
    {
        File.WriteAllLines(
            _folder["review.csv"],
            File.ReadLines(Fixture).Select(line => line[0] == '#' ? line : line.Replace(',', '\t')));

        Assert.Equal(ReviewFile.Read(Fixture).Epochs, ReviewFile.Read(_folder["review.csv"]).Epochs);
    }

    [Theory]
    [InlineData("review,1", "review,2", "format version \"2\"")]
    [InlineData("epoch,59.7,29.85,N3,person,N3\n", "", "no row for the epoch at 59.7 s")]
    [InlineData("epoch,89.55,29.85,?,device,?\n", "", "no row for the epoch at 89.55 s")]
    [InlineData("bad,12.5,3.25,,person,", "epoch,0,30,W,device,W", "a row too many at 0 s")]
    [InlineData("N2,person", "deep,person", "\"deep\" in line 12, which is no stage")]
    [InlineData("bad,12.5", "bad,500", "at 500 s that covers no signal")]
    [InlineData("bad,12.5", "bad,-1", "no time in seconds")]
    [InlineData("set_by", "who", "no column set_by")]
    [InlineData("# epoch_s,29.85", "", "# epoch_s")]
    public void Damage_is_named(string text, string damaged, string cause)
    {
        File.WriteAllText(_folder["review.csv"], File.ReadAllText(Fixture).Replace(text, damaged));

        Assert.Contains(cause, Assert.Throws<InputException>(() => ReviewFile.Read(_folder["review.csv"])).Message);
    }

    [Fact]
    public void Any_name_comes_back_and_none_starts_a_formula()
    {
        var random = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            string name = random.GetString("=+-@;,'\" aé#", random.Next(8)).Trim();
            ReviewFile again = Rewritten(ReviewFile.Read(Fixture) with { Scorer = name });

            Assert.Equal(name, again.Scorer);
            Assert.DoesNotMatch("(^# scorer,|;)[\" ]*[=+@-]", File.ReadLines(_folder["review.csv"]).ElementAt(5));
        }
    }

    [Fact]
    public void Marking_and_unmarking_leave_the_same_tenths_of_a_second_as_painting_them_does()
    {
        var random = new Random(2);
        ReviewFile review = ReviewFile.Read(Fixture) with { BadSpans = [] };
        bool[] painted = new bool[1254];
        for (int i = 0; i < 200; i++)
        {
            int from = random.Next(painted.Length), until = from + random.Next(1, 200);
            bool isBad = random.Next(2) == 0;
            painted.AsSpan(from..Math.Min(until, painted.Length)).Fill(isBad);
            review = Rewritten(
                new ReviewEdit(isBad ? "mark" : "unmark", From: from / 10.0, Until: until / 10.0).ApplyTo(review));

            Assert.Equal(painted, painted.Select((_, tenth) => review.BadSpans.Any(
                span => span.OnsetSeconds < (tenth + 0.5) / 10 && (tenth + 0.5) / 10 < span.EndSeconds)));
            Assert.Equal(
                painted.Where((bad, at) => bad && (at == 0 || !painted[at - 1])).Count(), review.BadSpans.Count);
        }
    }

    private ReviewFile Rewritten(ReviewFile review)
    {
        using (var writer = new StreamWriter(_folder["review.csv"]))
        {
            review.Write(writer);
        }

        return ReviewFile.Read(_folder["review.csv"]);
    }
}
