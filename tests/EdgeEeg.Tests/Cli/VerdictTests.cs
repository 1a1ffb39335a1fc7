using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using EdgeEeg.Tests.Core.Quality;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

/// <summary>A recording's verdict, and screening on several boards. The signals are synthetic.</summary>
public sealed class VerdictTests : IDisposable
{
    private const int Rate = Spoilings.RateHz;
    private const string Sixteen = "Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2";
    private const string Nineteen = Sixteen + " Fz Cz Pz";

    private static readonly double[] Shared = Spoilings.Eeg(1, 10), Own = Spoilings.Eeg(2, 5);

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_clean_recording_is_usable_in_the_terminal_the_report_and_the_summary()
    {
        Save(Nineteen, Brain);

        string output = Replay("--mode screen");

        Assert.Equal("usable", Word);
        Assert.Contains("all 19 screened EEG channels are good", Reason);
        Assert.Contains($"Verdict: usable. {Reason}", output);
        Assert.Contains($"Verdict: usable.</b> {Reason}", Page);
        Assert.InRange((double)Summary["clean_percent"], 90, 100);
    }

    [Fact]
    public void One_flat_channel_among_19_is_named_and_the_first_16_keep_their_results()
    {
        Save(Sixteen, Brain);
        Replay("--mode screen");
        string[] before = [.. Qualities.Select(channel => channel.ToJsonString())];
        Save(Nineteen, (channel, at) => channel == 16 ? 0 : Brain(channel, at));

        string output = Replay("--mode screen");

        Assert.Equal(("doubtful", "Fz is bad (flat)."), (Word, Reason));
        Assert.Contains("19 channels on 2 emulated boards", output);
        Assert.Equal(before, Qualities.Take(16).Select(channel => channel.ToJsonString()));
        Assert.Empty(Summary["channels_left_out"].AsArray());
        Assert.Contains(Events, row => row[2] == "flat" && row[3] == "Fz");
    }

    [Fact]
    public void Channels_without_a_place_and_with_one_name_are_each_screened_once()
    {
        string[] labels = [.. Enumerable.Range(0, 40).Select(channel => $"EEG{Math.Min(channel, 38)}")];
        Save(string.Join(' ', labels), (channel, at) => channel == 39 ? 0 : Brain(channel, at), seconds: 12);

        string output = Replay("--mode screen");

        string[] names = [.. Qualities.Select(channel => (string)channel["channel"])];
        Assert.Equal(40, names.Distinct().Count());
        Assert.Equal("EEG38 (#40) is bad (flat).", Reason);
        Assert.All(names, name => Assert.Contains(name, output));
        Assert.All(names, name => Assert.Contains(name, Page));
    }

    [Fact]
    public void A_further_board_tells_a_blink_by_the_forehead_which_is_reported_once()
    {
        double[] field = [1, 1, 0.4, 0.4, 0.4, 0.4, .. Enumerable.Repeat(0.05, 10), 0.9, 0.05, 0.05];
        static double Blink(int at) => 200 * Math.Exp(-Math.Pow(((at % (10 * Rate)) - (7.2 * Rate)) / (0.1 * Rate), 2));
        Save(Sixteen + " AF7 FCC3h C3-Cz", (channel, at) => Brain(channel, at) + (field[channel] * Blink(at)));

        Replay("--mode screen");

        string[] Blinks(string name) =>
            [.. Events.Where(row => row[2] == "eye" && row[3] == name).Select(row => row[0])];
        Assert.Equal((3, 3, 0), (Blinks("Fp1").Length, Blinks("AF7").Length, Blinks("C3-Cz").Length));
        Assert.Equal(19, Qualities.Count);
        double[] onsets = [.. Events.Select(row => double.Parse(row[0], CultureInfo.InvariantCulture))];
        Assert.Equal(onsets.Order(), onsets);
    }

    [Theory]
    [InlineData("flat", "screen")]
    [InlineData("flat", "sleep")]
    [InlineData("flat", "task --baseline 10")]
    [InlineData("railed", "screen")]
    [InlineData("white", "screen")]
    [InlineData("pink", "screen")]
    [InlineData("pink", "sleep")]
    [InlineData("pink", "task --baseline 10")]
    public void A_file_without_EEG_is_unusable(string kind, string mode)
    {
        double[] noise = Spoilings.Noise(3, kind == "pink" ? 1 : 0, 8);
        Save("C3 C4 O1 O2", unit: kind == "railed" ? "mV" : "uV", signal: (channel, at) => kind switch
        {
            "flat" => 0,
            "railed" => 400,
            _ => noise[(channel * 40 * Rate) + at],
        });

        Replay($"--mode {mode}");

        Assert.Equal(("unusable", 0), (Word, Math.Round((double)Summary["clean_percent"] / 100)));
        Assert.True(mode != "screen" || Qualities.All(channel => (string)channel["verdict"] == "bad"));
    }

    [Fact]
    public void A_night_is_judged_by_how_much_of_it_has_stages()
    {
        (string, string) Night(int flatFromSecond)
        {
            Save("C3", (_, at) => at < flatFromSecond * Rate ? Shared[at] : 0, seconds: 960);
            Replay("--mode sleep");
            return (Word, Reason);
        }

        Assert.Equal("usable", Night(960).Item1);
        Assert.Equal(("doubtful", "12.5 % could not be staged."), Night(840));
        Assert.Equal("unusable", Night(300).Item1);
    }

    [Theory]
    [InlineData("--mode sleep")]
    [InlineData("--mode task --baseline 10")]
    [InlineData("--mode screen --settings @board.txt")]
    public void With_one_board_the_other_channels_are_said_not_to_be_screened(string options)
    {
        _desk.Text("board.txt", "chips = 1\ninputs = C3 C4\n");
        Save(options.Contains("board") ? "C3 C4 Fz Cz Pz" : Nineteen, Brain);

        Assert.Contains("Fz, Cz, Pz are left out and not screened", Replay(options));
    }

    [Theory]
    [InlineData(1, "usable", "Fp1 is spoiled (mains).")]
    [InlineData(16, "doubtful", "Fp1, Fp2, F3, F4, F7, F8 and 10 more are spoiled (mains).")]
    public void Hum_is_named_and_borne_on_a_few_channels(int humming, string word, string sentence)
    {
        static double Hum(int at) => 90 * double.SinPi(2 * 50.0 * at / Rate);
        Save(Sixteen, (channel, at) => Brain(channel, at) + (channel < humming ? Hum(at) : 0));

        Replay("--mode screen");

        Assert.Equal(word, Word);
        Assert.Contains(sentence, Reason);
    }

    [Fact]
    public void Electrodes_that_are_not_worn_do_not_count()
    {
        _desk.Text("board.txt", "electrodes = Fp1 Fp2 F3\n");
        Save(Sixteen, (channel, at) => channel < 3 ? Brain(channel, at) : 0);

        Replay("--mode screen --settings @board.txt");

        Assert.Equal("usable", Word);
    }

    [Fact]
    public void Faults_and_the_card_are_the_first_boards_and_a_drift_is_every_boards()
    {
        Save(Nineteen, (channel, at) => channel is 8 or 17 && at > 20 * Rate ? 0 : Brain(channel, at));

        Replay("--mode screen --record --map Pz=- --fault clock-drift:percent=2 --fault lead-off:at=0s,on=O1");

        string FlatFrom(string name) => Events.First(row => row[2] == "flat" && row[3] == name)[0];
        Assert.Equal(FlatFrom("C3"), FlatFrom("Cz"));
        Assert.Equal(18, Qualities.Count);
        Assert.Equal(["O1"], Events.Where(row => row[2] == "lead-off").Select(row => row[3]).Distinct());
        Assert.Contains("are for the first board", Page);
    }

    [Fact]
    public void A_cued_tests_answers_are_counted_as_its_page_counts_them()
    {
        (double Onset, double? Duration, string Text)[] markers =
        [
            (0, 5, "baseline"), (5, 9, "arithmetic"),
            (5.1, null, "cue Is 13 x 12 = 156?"), (6, null, "answer yes, correct, 1000 ms"),
            (8, null, "cue Is 14 x 12 = 158?"), (9, 2, null), (10, null, "answer yes, wrong, 2500 ms"),
            (11, null, "cue Is 16 x 12 = 192?"), (14, 9, "colour"), (14.01, null, "answer none"),
            (15, null, "cue Is coal pink?"), (16, null, "answer pass, 900 ms"),
            (18, null, "cue Is milk white?"), (19, null, "test broken off"),
        ];
        new EdfBuilder(markers.Length + 10)
        {
            Reserved = "EDF+C",
            Annotations = record => EdfBuilder.List(record, null, "") + string.Concat(
                markers.Skip(record).Take(1).Select(
                    one => EdfBuilder.List(one.Onset, one.Duration, one.Text == null ? "eye" : $"Marker: {one.Text}"))),
        }.Add("C3", Rate, time => Shared[(int)Math.Round(time * Rate)]).Save(_desk["in.edf"]);

        string output = Replay("--mode task --baseline 5");

        Assert.Equal(
            """[{"task":"arithmetic","asked":3,"wrong":1,"unanswered":1,"mean_time_s":1.75},"""
            + """{"task":"colour","asked":1,"wrong":0,"unanswered":1,"mean_time_s":null}]""",
            Summary["tasks"]["answers"].ToJsonString());
        Assert.DoesNotContain("cue", Summary["tasks"]["marked"].ToJsonString());
        Assert.Matches(@"arithmetic\W+3\W+1\W+1\W+1\.75 s", output);
        Assert.Contains("<td>1.75 s</td>", Page);
    }

    private JsonNode Summary => JsonNode.Parse(File.ReadAllText(_desk["out/summary.json"]));

    private string Word => (string)Summary["verdict"];

    private string Reason => (string)Summary["verdict_reason"];

    private JsonArray Qualities => Summary["signal_quality"].AsArray();

    private string Page => WebUtility.HtmlDecode(File.ReadAllText(_desk["out/report.html"]));

    private string[][] Events => [.. File.ReadLines(_desk["out/events.csv"]).Skip(1).Select(row => row.Split(','))];

    private static double Brain(int channel, int at) => Shared[at] + Own[(channel * 20 * Rate) + at];

    private string Replay(string options) => _desk.Run($"replay @in.edf --out @out {options}");

    private void Save(string labels, Func<int, int, double> signal, int seconds = 30, string unit = "uV")
    {
        var file = new EdfBuilder(seconds);
        foreach (var (channel, label) in labels.Split(' ').Index())
        {
            file.Add(label, Rate, time => signal(channel, (int)Math.Round(time * Rate)), unit: unit);
        }

        file.Save(_desk["in.edf"]);
    }
}
