using System.Text;
using CsCheck;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Tests.Formats;

/// <summary>Scoring programs' layouts, for a recording of two minutes that starts a minute before midnight.</summary>
public sealed class ScoringTests : IDisposable
{
    private const string RemLogic = "RemLogic Export\nDate:\t31/01/2020\n\nEvénements inclus:\nSLEEP-S0\nSLEEP-S2\n\n"
        + "Stade de sommeil\tPosition\tHeure [hh:mm:ss]\tEvénement\tDurée[s]\nW\tDos\t11:59:30 PM\tSLEEP-S0\t30\n"
        + "W\tDos\t11:59:40 PM\tAPNEA\t12\nN2\tDos\t12:00:00 AM\tSLEEP-S2\t60\n";

    private const string Nox = "Start Time,End Time,Event,Duration,\n[],[],[],[s],\n"
        + "31/01/2020 23:59:30,01/02/2020 00:00:00,Wake,30,\n31/01/2020 23:59:40,31/01/2020 23:59:45,Movement,5,\n"
        + "01/02/2020 00:00:00,01/02/2020 00:01:00,N2,60,\n";

    private const string Nsrr = "<PSGAnnotation><ScoredEvents><ScoredEvent><EventType/>"
        + "<EventConcept>Recording Start Time</EventConcept><ClockTime>00.00.00 23.59.30</ClockTime></ScoredEvent>"
        + "<ScoredEvent><EventType>Stages|Stages</EventType><EventConcept>REM sleep|5</EventConcept><Start>0</Start>"
        + "<Duration>90.0</Duration></ScoredEvent><ScoredEvent><EventConcept>Hypopnea|Hypopnea</EventConcept>"
        + "<Start>10</Start><Duration>12</Duration></ScoredEvent></ScoredEvents></PSGAnnotation>";

    private const string Luna = "W\te:1\te:1\nN1\t30\t+30\narousal\t40\t43\nN2\t00:00:00\t...\nR\t0+00:01:30\t+30";

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.txt", RemLogic, "?W22", "APNEA 40")]
    [InlineData("a.csv", Nox, "?W22", "Movement 40")]
    [InlineData("a.xml", Nsrr, "?RRR", "Hypopnea 40")]
    [InlineData("a.annot", Luna, "W12R", "arousal 40")]
    [InlineData("a.annot", "# W\nW . . 0 60 .\nN3 . . 90 120 .", "WW?N", "")]
    [InlineData("a.eannot", "L\nW\nN2\nL", "?W2?", "Lights off 30,Lights on 90")]
    [InlineData("a.xml", "<CMPStudyConfig><EpochLength>60</EpochLength><SleepStages><SleepStage>3</SleepStage>"
        + "<SleepStage>5</SleepStage></SleepStages></CMPStudyConfig>", "NNRR", "")]
    [InlineData("a.ids", "0,60,W\n60,60,N2", "WW22", "")]
    [InlineData("a.txt", "0,30,W\n30,60,N1\n90,120,R", "W1?R", "")]
    [InlineData("a.txt", "*Duration_sec\t120\nWake\t30\nN2\t120", "W222", "")]
    [InlineData("a.hyp", "time_base 60\nsampling_period 0.01\nepoch_nb 2\nepoch_list\n0\n5", "WWRR", "")]
    [InlineData("a.tsv", "group\tname\tstart_sec\tduration_sec\nstage\t5\t0\t120\nart\t2\t3\t1", "RRRR", "2 3")]
    [InlineData("a.tsv", "onset\tduration\ttrial_type\n5\tn/a\tLights off\n30\t90\tSleep stage 2",
        "?222", "Lights off 5")]
    [InlineData("a.csv", "Epoch,Time,Stage\n1,00:00:00,Veille\n2,00:00:30,N1", "??W1", "")]
    [InlineData("a.csv", ",time,stage\n0,60,W\n1,90,N1", "??W1", "")]
    [InlineData("a.csv", "time,stage\n0:01:00,W\n0:01:30,N1", "??W1", "")]
    [InlineData("a.csv", "Epoch;Stage\n1;W\n2;\n4;R", "W??R", "")]
    [InlineData("a.csv", "stage,duration_min\nW,0.5\nN2,1.5", "W222", "")]
    [InlineData("a.txt", "Start Time: 31.01.2020 23:59:30\nRate: 30 s\n\n23:59:30,000; Wach\n00:00:00,000; N1",
        "?W1", "")]
    [InlineData("a.txt", "W\n\nN2\nR", "W?2R", "")]
    public void Layout_gives_its_stages_and_events(string name, string text, string stages, string events)
    {
        Scoring scoring = Read(name, text);

        Assert.Equal(stages, HypnogramTests.Letters(scoring.Stages));
        Assert.Equal(events, string.Join(',', scoring.Markers.Select(one => $"{one.Text} {one.OnsetSeconds}")));
    }

    [Theory]
    [InlineData("W\n\nN2", "Empty lines are skipped")]
    [InlineData("W\nW\nW\nW\nW\nN7\nW\nW\nW\nW", "\"N7\" in line 6, which is no stage; it is left unscored")]
    [InlineData("onset,stage_hum,stage_ai\n0,W,N1\n30,W,N1", "\"stage_hum\" is read")]
    [InlineData("onset,duration,event\n0,30,N2\n30,30,Hereillä", "\"Hereillä\" in line 3")]
    [InlineData("onset,duration,stage\n0,60,W\n30,30,N2", "two stages at once")]
    public void Doubt_is_told(string text, string warning)
    {
        Read("a.txt", text);

        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("<!DOCTYPE a [<!ENTITY b \"0\">]><a><SleepStage>&b;</SleepStage></a>", "DTD")]
    [InlineData("<a><SleepStage>0</SleepStage>", "damaged")]
    [InlineData("start,end,stage\n30,0,W", "no end after its start in line 2")]
    [InlineData("time,stage\n12:59:30,W\n01:00:00,W", "no later time in line 3")]
    public void Unusable_file_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read("a.txt", text)).Message);

    [Fact]
    public void Times_that_fit_both_ways_are_asked_about()
    {
        const string Text = "00:01:00,W\n00:01:30,R";

        Assert.Contains("--hypnogram-times", Assert.Throws<InputException>(() => Read("a", Text, null, 600)).Message);
        Assert.Equal(
            new Alignment(AlignedBy.Clock, 120), Read("a", Text, new(Times: HypnogramTimes.Clock), 600).Alignment);
        Assert.Equal(
            new Alignment(AlignedBy.Elapsed, 60), Read("a", Text, new(Times: HypnogramTimes.Elapsed), 600).Alignment);
    }

    [Fact]
    public void Description_file_gives_the_numbers_and_their_time()
    {
        File.WriteAllText(_folder["a_description.txt"], "time 60\nW 5\nN2 1\n");

        Assert.Equal("WW22", HypnogramTests.Letters(Read("a.txt", "5\n1").Stages));
    }

    [Theory]
    [InlineData(RemLogic)]
    [InlineData(Nox)]
    [InlineData(Nsrr)]
    [InlineData(Luna)]
    public void Cut_or_corrupted_file_gives_a_result_or_a_refusal(string sound)
    {
        const string Junk = "09-+,;.:\t\n \"#<>eL";
        Recording night = Night(120);
        Gen.Select(Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Char[Junk]).Array[0, 4], Gen.Int[1, 3 * sound.Length])
            .SampleSeeded(150, damage =>
            {
                char[] text = [.. sound];
                Array.ForEach(damage.Item1, one => text[one.Item1] = one.Item2);
                File.WriteAllText(_folder["a"], new string(text, 0, Math.Min(text.Length, damage.Item2)));
                Exception failure = Record.Exception(() => Hypnogram.Read(_folder["a"], null, night));
                Assert.True(failure is null or InputException, failure?.ToString());
            });
    }

    [FactWith(Needs.Data)]
    public void Files_that_users_bring_give_their_stages()
    {
        Recording night = RecordingFile.Open(Folders.Data("cases/night.edf"));
        string Stages(string name, string numbers = null) => HypnogramTests.Letters(Hypnogram.Read(
            Folders.Data("cases/" + name), new(numbers == null ? null : StageNumbers.Parse(numbers)), night))[..30];
        string truth = Stages("night.truth.txt");

        Assert.All(
            ["clock_late.txt", "epoch_and_clock.csv", "pandas_index.csv", "elapsed.csv", "luna_lights.eannot"],
            name => Assert.Equal("????" + truth[4..], Stages(name)));
        Assert.Equal(truth[..10] + "?????" + truth[15..], Stages("start_end_hole.csv"));
        Assert.Equal(truth[..10] + "?" + truth[11..], Stages("blank_line.txt"));
        Assert.All(
            [
                "profusion.xml", "nsrr.xml", "luna.annot", "remlogic.txt", "visbrain.txt", "bids_trial_type.tsv",
                "nox_events.csv",
            ],
            name => Assert.Equal(truth, Stages(name).Replace('3', 'N')));
        Assert.Equal(truth, Stages("bids_stage_hum.tsv", "aasm"));
        Assert.All(
            ["snooz.tsv", "stage_and_flag.txt"], name => Assert.Equal(truth, Stages(name, "rk").Replace('3', 'N')));
    }

    private Recording Night(int seconds) =>
        RecordingFile.Open(new EdfBuilder(1, seconds).Add("C3", 1, _ => 0).Save(_folder["night"])) with
        {
            Start = new DateTime(2020, 1, 31, 23, 59, 0),
        };

    private Scoring Read(string name, string text, HypnogramReadOptions options = null, int seconds = 120)
    {
        File.WriteAllText(_folder[name], text, Encoding.Unicode);
        return Hypnogram.ReadScoring(_folder[name], options ?? new(), Night(seconds), _warnings.Add);
    }
}
