using System.Text;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using static EdgeEeg.Tests.Formats.EdfBuilder;

namespace EdgeEeg.Tests.Formats;

public sealed class HypnogramTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    /// <summary>One letter for each epoch; N is the undivided N3.</summary>
    internal static string Letters(IEnumerable<ScoredStage> stages) =>
        string.Concat(stages.Select(stage => "W1234NR?"[(int)stage]));

    [Theory]
    [InlineData("W\nN1\nN2\nN3\nR\n?\n", "W12NR?")]
    [InlineData("wake\rs1\rs2\rs3\rs4\rrem\rMT", "W1234R?")]
    [InlineData("Sleep stage W\r\nSleep stage 4\r\n\"Sleep stage R\"\r\nMovement time", "W4R?")]
    [InlineData("Éveil;\nStade 2;\nSP;\n;", "W2R")]
    [InlineData("W\n1\n2\n3\n4\nR", "W1234R")]
    [InlineData("[Hypnogram]\n# by the second scorer\nW\nN2", "W2")]
    [InlineData("Stage\nW\nN2", "W2")]
    [InlineData("epoch,onset_s,stage,confidence,final_stage\n0,0,W,0.9,N1\n1,30,N2,0.8,N2", "12")]
    [InlineData("Epoch;STAGE\n3;W\n4;N2", "??W2")]
    [InlineData("1 W\n2 N2\n3 R", "W2R")]
    [InlineData("23:59:30\tW\n00:00:00\tN2\n00:01:00\tR", "W22R")]
    [InlineData("onset\tduration\tstage\n30\t60\tW\n120\t30\tR", "?WW?R")]
    public void Stages_are_read_in_the_usual_spellings_and_layouts(string text, string expected)
    {
        Assert.Equal(expected, Read(text));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("aasm", "W12NR")]
    [InlineData("rk", "W1234")]
    [InlineData("ucddb", "WR123")]
    [InlineData("0=R,1=W,2=N1,3=N2,4=N3", "RW12N")]
    public void Numbers_follow_the_convention_that_is_named(string convention, string expected) =>
        Assert.Equal(expected, Read("0\n1\n2.0\n3.000e+00\n4", new(StageNumbers.Parse(convention))));

    [Theory]
    [InlineData("0\n1\n2", "give --stage-numbers")]
    [InlineData("W\n1\n4", "stage 4 in line 3")]
    [InlineData("W\nN2\nN7\nR", "\"N7\" in line 3")]
    [InlineData("X\nX\nW", "\"X\" in line 2")]
    [InlineData("1,W\n2,N2\n4,R", "line 3")]
    [InlineData("Wake 120\nN1 150\nN2 900", "line 2")]
    [InlineData("nothing here", "no sleep stages")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Number_outside_the_convention_is_refused() =>
        Assert.Contains(
            "stage 5", Assert.Throws<InputException>(() => Read("0\n5", new(StageNumbers.Parse("aasm")))).Message);

    [Fact]
    public void Skipped_title_is_reported_since_it_may_be_a_mistyped_stage()
    {
        Assert.Equal("2", Read("Wkae\nN2"));
        Assert.Contains("Wkae", Assert.Single(_warnings));
    }

    [Fact]
    public void Short_epochs_are_merged_by_majority() =>
        Assert.Equal("W2", Read("5\n5\n5\n5\n2\n2\n5\n2\n2\n2\n2\n4\n2", new(StageNumbers.Parse("dreams"))));

    [Fact]
    public void Lines_that_fit_the_recording_at_another_epoch_length_are_asked_about()
    {
        Recording recording = Recorded(600);
        string text = string.Concat(Enumerable.Repeat("N2\n", 30));

        Assert.Contains(
            "--hypnogram-epoch 20", Assert.Throws<InputException>(() => Read(text, scored: recording)).Message);
        Assert.Equal(new string('2', 20), Read(text, new(EpochSeconds: 20), recording));
        Assert.Empty(_warnings);
        Assert.Equal("W", Read("W", scored: recording));
        Assert.Contains("1 epochs and the recording 20", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("Sleep stage W", "Sleep stage 2", 60, "WW22")]
    [InlineData("Sleep stage W", "Sleep stage 2", 0, "WW2")]
    [InlineData("W", "N2", 60, "WW22")]
    [InlineData("Stage 1", "REM", 60, "11RR")]
    [InlineData("N1", "N2", 0.2, null)]
    [InlineData("Awake", "Eyes closed", 60, null)]
    public void Recording_has_its_own_stages_where_its_annotations_are_such(
        string first, string second, double seconds, string expected)
    {
        ScoredStage[] stages = Hypnogram.Of(Recorded(120, List(0, seconds, first) + List(60, seconds, second)));

        Assert.Equal(expected, stages == null ? null : Letters(stages));
    }

    [Theory]
    [InlineData(60, "??WR", "aligned by the clock")]
    [InlineData(-30, "R", "aligned by the clock")]
    [InlineData(86_400, "WR", "dated outside")]
    public void Annotation_file_is_aligned_by_its_start(int laterSeconds, string expected, string warning)
    {
        Recording recording = Recorded(120);
        string path = new EdfBuilder(1, 0)
        {
            Annotations = _ => List(0) + List(0, 30, "Sleep stage W") + List(30, 30, "Sleep stage R"),
        }
            .Save(_folder["scored"]);

        recording = recording with { Start = recording.Start.Value.AddSeconds(-laterSeconds) };

        Assert.Equal(expected, Letters(Hypnogram.Read(path, null, recording, _warnings.Add)));
        Assert.Contains(warning, _warnings[0]);
    }

    [Theory]
    [InlineData("22:31:00;W\n22:31:30;R", "??WR")]
    [InlineData("00:00:00;W\n00:00:30;R", "WR")]
    public void Times_of_day_are_aligned_with_the_start_of_the_recording(string text, string expected) =>
        Assert.Equal(expected, Read(text, scored: Recorded(120)));

    [FactWith(Needs.Data)]
    public void Real_hypnograms_are_read()
    {
        ScoredStage[] night = Hypnogram.Read(Folders.Data("formats/edf/SC4001EC-Hypnogram.edf"));

        Assert.Equal((2880, 1021, 125),
            (night.Length, Array.IndexOf(night, ScoredStage.S1), night.Count(stage => stage == ScoredStage.Rem)));
        Assert.Equal(822, Hypnogram.Read(Folders.Data("sleep/ucddb/ucddb018.hypnogram.txt")).Length);
        Assert.Equal(60, Hypnogram.Read(
            Folders.Data("waves/dreams-spindles/Hypnogram_excerpt1.txt"), new(StageNumbers.Parse("dreams"))).Length);
    }

    private Recording Recorded(int seconds, string annotations = "") => RecordingFile.Open(
        new EdfBuilder(1, seconds) { Annotations = _ => List(0) + annotations }.Add("C3", 1, _ => 0)
            .Save(_folder["night"]));

    private string Read(string text, HypnogramReadOptions options = null, Recording scored = null)
    {
        File.WriteAllText(_folder["stages"], text, Encoding.Unicode);
        return Letters(Hypnogram.Read(_folder["stages"], options, scored, _warnings.Add));
    }
}
