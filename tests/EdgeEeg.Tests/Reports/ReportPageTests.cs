using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Reports;

namespace EdgeEeg.Tests.Reports;

public class ReportPageTests
{
    [Fact]
    public void Statistics_stand_beside_the_scorers_with_kappa_and_the_confusion_matrix()
    {
        using var night = new ReportedNight("WW2?", ReportedNight.ScoredAs("W22R"), final: "W22?");

        Assert.Contains("Total sleep time 1 min Scorer: 1.5 min Sleep efficiency 66.7 % Scorer: 75.0 %", night.Prose);
        Assert.Contains("Final: kappa 0.64 , accuracy 75.0 % Live: 0.33, 50.0 %", night.Prose);
        Assert.Contains("N2 0 0 2 0 0 0 100.0 % N3 0 0 0 0 0 0 – R 0 0 0 0 0 1 0.0 %", night.Prose);
    }

    [Fact]
    public void Without_a_scorer_there_is_no_agreement_and_each_stage_that_occurred_has_a_trace()
    {
        using var night = new ReportedNight("W2?R2");

        Assert.DoesNotContain("kappa", night.Prose);
        Assert.Equal(["W", "N2", "R"], Regex.Matches(night.Page, @"EEG in stage (\w+)").Select(m => m.Groups[1].Value));
        Assert.Contains("research instrument", night.Prose);
    }

    [Theory]
    [InlineData("", "shorter than 30 s")]
    [InlineData("???", "Nothing could be staged")]
    [InlineData("???", "Total sleep time – ")]
    [InlineData("2", "Total sleep time 30 s")]
    [InlineData("2?22", "30 s could not be staged")]
    [InlineData("WW", "Sleep latency – Scorer: 0 min REM latency – ")]
    public void An_odd_night_is_explained(string stages, string words)
    {
        using var night = new ReportedNight(stages, ReportedNight.ScoredAs("22"));

        Assert.Contains(words, night.Prose);
        Assert.DoesNotMatch("NaN|Infinity|∞", Regex.Replace(night.Page, "base64,[^\"]*", ""));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(long.MaxValue)]
    public void Any_power_that_the_device_can_give_is_drawn(long power)
    {
        using var night = new ReportedNight("22", adjust: epoch => Array.Fill(epoch.Spectrum, power));

        Assert.Contains(power == 0 ? "Spectrogram -31 -30 dB" : "Spectrogram 159 160 dB", night.Prose);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_synthetic_night_is_called_so(bool synthetic)
    {
        using var night = new ReportedNight("W2", ReportedNight.ScoredAs("W2") with { Synthetic = synthetic });

        Assert.Equal(synthetic, night.Page.Contains("<title>Synthetic signal"));
        Assert.Equal(synthetic, night.Prose.Contains("no person was recorded"));
        Assert.Equal(!synthetic, night.Prose.Contains("Scorer"));
    }

    [Theory]
    [InlineData(0, "notch 50 and 60 Hz")]
    [InlineData(60, "notch 60 Hz")]
    public void The_footer_names_the_notches_that_ran(int mainsHz, string words)
    {
        ReplaySettings settings = ReportedNight.OneChannel.Settings with { MainsHz = mainsHz };
        using var night = new ReportedNight("W", ReportedNight.OneChannel with { Settings = settings });

        Assert.Contains(words, night.Prose);
    }

    [Fact]
    public void Text_from_files_stays_text_and_the_page_needs_no_other_file()
    {
        const string Text = "\"}</style></title><marquee a='&amp;'>";
        using var night = new ReportedNight("W2", ReportedNight.OneChannel with
        {
            FileName = Text,
            Format = Text,
            Models = [new(Text, Text)],
            Channels = [Usual.Connected(Usual.C3, Text, Text)],
            LeftOut = [new(Text, Text)],
            Annotations = [new(1, 0, Text)],
            Warnings = [Text],
            Scorer = new ScorerHypnogram(Text, Stages.Of("W2")),
        });

        Assert.DoesNotMatch("<marquee|<script|<link|@import|url\\(", night.Page);
        Assert.Single(Regex.Matches(night.Page, "</style>"));
        Assert.Contains($"Warning: {Text} ", night.Prose);
        Assert.Contains($"Count {Text} 0:00:01 1 ", night.Prose);
        Assert.DoesNotMatch("(src|href)=\"(?!data:|#)", night.Page);
    }

    [Fact]
    public void Gaps_and_annotations_are_given_in_clock_time()
    {
        using var night = new ReportedNight("W2W", ReportedNight.OneChannel with
        {
            Start = new DateTime(2024, 3, 1, 23, 59, 30),
            Gaps = [new(40, 2.5)],
            Annotations =
                [new(-3, 0, "Early"), .. Enumerable.Repeat<Marker>(new(45, 0, "Snore"), 4), new(1e30, 0, "Late")],
        });

        Assert.Contains("1 March 2024, 23:59:30 to 00:01:05", night.Prose);
        Assert.Contains("Gaps 2.5 s at 00:00:10", night.Prose);
        Assert.Contains("Early -3 s 1 Snore 00:00:15, 00:00:15, 00:00:15, … 4 Late 1E+30 s 1", night.Prose);
    }

    [Fact]
    public void The_hypnogram_marks_each_final_stage_on_its_row_and_at_its_time()
    {
        using var night = new ReportedNight("WWW", final: "WR3");

        // The grid is 27,000 by 1,000, and the rows from the top are W, R, N1, N2 and N3.
        Assert.Contains("""class="level W" d="m0 115l9000 0"/>""", night.Page);
        Assert.Contains("""class="level R" d="m9000 308l9000 0"/>""", night.Page);
        Assert.Contains("""class="level N3" d="m18000 885l9000 0"/>""", night.Page);
    }

    [Fact]
    public void A_trace_is_drawn_negative_up_to_the_scale_of_its_bar()
    {
        using var night = new ReportedNight("2", adjust: epoch =>
            Array.Fill(epoch.Trace, (int)Math.Round(-25 / EdgeEeg.Reports.Units.MicrovoltsPerStep)));

        Assert.Contains("""class="eeg" d="m0 250l9 0""", night.Page);
        Assert.Matches("""y1="25%" y2="75%"/>\s<text[^>]*>50 &#181;V<""", night.Page);
    }

    [Fact]
    public void Eighty_hours_make_no_larger_a_page_than_one_day()
    {
        // The worst case for each: another stage in every column.
        using var day = new ReportedNight(string.Concat(Enumerable.Repeat("W123R", 576)));
        using var days = new ReportedNight(string.Concat(Enumerable.Repeat("WWWW111122223333RRRR", 480)));

        Assert.InRange(days.Page.Length, 0, day.Page.Length);
        Assert.Contains("Drawn in steps of 2 min", days.Prose);
        Assert.DoesNotContain("Drawn in steps", day.Prose);
    }
}
