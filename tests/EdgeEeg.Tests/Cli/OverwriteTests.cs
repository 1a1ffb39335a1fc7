using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Tests.Training;

namespace EdgeEeg.Tests.Cli;

/// <summary>No command replaces what it reads, or anything else but an earlier result of its own.</summary>
public sealed class OverwriteTests : IDisposable
{
    private const string Stages = "W\nN2\n", Marks = "onset_s,duration_s,label\n1,2,eye\n";

    private static readonly string[] Ways = ["the same", "dots", "link", "linked folder", "hard link", "link back"];

    /// <summary>A kind of input, the result whose name it has, and a call that reads it as @INPUT.</summary>
    private static readonly (string Kind, string Result, string Call)[] Calls =
    [
        ("stages", "hypnogram.csv", "replay @n.edf --hypnogram @INPUT --out @out"),
        ("marks", "events.csv", "replay @n.edf --mode task --markers @INPUT --out @out"),
        ("marks", "events.csv", "replay @n.edf --markers @INPUT --out @out"),
        ("recording", "bands.csv", "replay @INPUT --out @out --record --trace-spi"),
        ("model", "summary.json", "demo --model @INPUT --out @out"),
        ("recording", "b.edf", "convert @INPUT @out/b.edf"),
        ("recording", "b.edf", "features @INPUT --out @out/b.edf"),
        ("stages", "t.csv", "features @n.edf --hypnogram @INPUT --out @out/t.csv"),
        ("table", "t.csv", "train sleep @INPUT --out @out/t.csv"),
        ("table", "m.md", "train sleep @INPUT --out @out/m"),
        ("table", "t.csv", "evaluate sleep @INPUT --predictions @out"),
        ("recording", "a-rest.edf", "train task @INPUT --out @out/a-rest.edf"),
        ("recording", "a.edf", "train sleep-wavelet @INPUT --out @out/a.edf"),
        ("recording", "a.edf", "train artifacts @n.edf --clean @INPUT --out @out/a.edf"),
        ("waveforms", "w.csv", "train k-complex @INPUT --out @out/w.csv"),
        ("recording", "token.txt", "serve @INPUT --card @out --port 0"),
        ("torn", "eeg-0002-01.bdf", "serve @INPUT --card @out --port 0"),
    ];

    private readonly Desk _desk = new();

    public OverwriteTests() => _desk.Recording("n.edf");

    public static IEnumerable<object[]> Readers() =>
        Calls.Select(call => new object[] { call.Kind, call.Result, call.Call });

    public void Dispose() => _desk.Dispose();

    [TheoryWith(Needs.Linux)]
    [MemberData(nameof(Readers))]
    public void An_input_is_refused_as_a_result_by_every_way_to_it(string kind, string result, string call) =>
        Assert.All(Ways, way =>
        {
            using var desk = new Desk();
            desk.Recording("n.edf");
            desk.Text("n.marks.csv", Marks);
            Make(desk, kind, $"out/{result}");
            string input = Alias(desk, way, result);

            string error = desk.Refuses(call.Replace("INPUT", input));

            Assert.Contains($"out/{result} would be overwritten", error);
            Assert.Contains("this command reads", error);
            Assert.Contains(input, error);
            Assert.Matches("; .*(another|copy)", error);
        });

    [TheoryWith(Needs.Linux)]
    [InlineData("in/a.edf", "out/b/events.csv", "replay @in --out @out")]
    [InlineData("in/b.hypnogram.txt", "out/a/hypnogram.csv", "replay @in --out @out")]
    [InlineData("in/b.marks.csv", "out/nights.csv", "replay @in --out @out --mode task")]
    [InlineData("in/b.marks.csv", "out/tasks.csv", "replay @in/b.edf --out @out --mode task")]
    [InlineData("in/b.marks.csv", "out/m", "train artifacts @in/b.edf --out @out/m")]
    [InlineData("in/a.edf", "out/m", "train sleep-wavelet @in --out @out/m")]
    [InlineData("s.sig", "out/t.csv", "convert @s.sts @out/t.csv")]
    [InlineData("s.sts", "out/t.csv", "features @s.sig --out @out/t.csv")]
    public void So_is_a_file_that_lies_beside_an_input_or_in_its_folder(string input, string result, string call)
    {
        _desk.Recording("in/a.edf");
        _desk.Recording("in/b.edf");
        _desk.Text("in/b.hypnogram.txt", Stages);
        _desk.Text("in/b.marks.csv", Marks);
        StellateReaderTests.Night().Save(_desk["s.sts"]);
        Outcome.Of("ln", _desk[input], _desk.Place(result)).Succeeded();

        Assert.Contains($"{result} would be overwritten, and is the same file as {input},", _desk.Refuses(call));
    }

    [Theory]
    [InlineData("recording", "b.edf", "convert @n.edf @b.edf")]
    [InlineData("samples", "b.csv", "convert @n.edf @b.csv")]
    [InlineData("marks", "b.csv", "convert @n.edf @b.csv")]
    [InlineData("samples", "night.csv", "features @n.edf --out @night.csv")]
    [InlineData("stages", "out/hypnogram.csv", "replay @n.edf --out @out")]
    [InlineData("marks", "out/events.csv", "demo --mode screen --out @out")]
    [InlineData("marks", "out/summary.json", "demo --out @out")]
    [InlineData("marks", "out/report.html", "demo --out @out")]
    [InlineData("samples", "out/nights.csv", "replay @ --out @out")]
    [InlineData("stages", "out/n/hypnogram.csv", "replay @ --out @out")]
    [InlineData("recording", "b.edf", "train sleep-wavelet @n.edf --out @b.edf")]
    [InlineData("marks", "notes.md", "train task @n.edf --out @notes")]
    public void A_file_that_is_not_read_is_not_replaced_either(string kind, string name, string call)
    {
        Make(_desk, kind, name);

        Assert.Contains($"{name} would be overwritten, and is not as an earlier run", _desk.Refuses(call));
    }

    [Fact]
    public void An_earlier_result_is_safe_while_it_is_read_and_its_copy_is_not_taken_for_it()
    {
        _desk.Run("replay @n.edf --out @out");
        File.Copy(_desk["out/hypnogram.csv"], _desk["copy.csv"]);

        Assert.Contains("reads it", _desk.Refuses("replay @n.edf --hypnogram @out/hypnogram.csv --out @out"));
        _desk.Run("replay @n.edf --hypnogram @copy.csv --out @out");
    }

    [Theory]
    [InlineData("edf", "--fill-gaps")]
    [InlineData("bdf", "--keep-gaps")]
    [InlineData("csv", "--unit mV")]
    public void A_conversion_replaces_a_copy_of_its_own_source_and_of_no_other(string ending, string option)
    {
        string Samples(int count, int changed = -1) => "C3,C4\n"
            + string.Concat(Enumerable.Range(0, count).Select(n => $"{n * n % 97},{(n == changed ? 50 : n % 7)}\n"));
        string call = $"convert @a.txt @copy.{ending} --rate";
        _desk.Text("a.txt", Samples(500));
        _desk.Run($"{call} 100");

        _desk.Run($"{call} 100");
        _desk.Run($"{call} 250 {option}");
        _desk.Text("a.txt", Samples(600));
        _desk.Run($"{call} 250");
        _desk.Text("a.txt", Samples(599));
        _desk.Refuses($"{call} 250");
        _desk.Text("a.txt", Samples(600, changed: 590));
        _desk.Refuses($"{call} 250");
    }

    [Fact]
    public void An_original_is_not_replaced_by_way_of_its_own_copy()
    {
        _desk.Run("convert @n.edf @n.csv");

        _desk.Refuses("convert @n.csv @n.edf");
    }

    [Theory]
    [InlineData("features @n.edf --out @t.csv")]
    [InlineData("train sleep @data --out @data/m --passes 1")]
    [InlineData("evaluate sleep @data --predictions @out")]
    [InlineData("convert @stages.edf @t.csv")]
    [InlineData("convert @stages.edf @t.edf")]
    [InlineData("replay @n.edf --out @ --mode task")]
    public void A_command_replaces_an_empty_file_and_then_its_own_result(string call)
    {
        _desk.Text("t.csv", "");
        SyntheticNights.Night("anna", 20, seed: 1).Save(_desk["data"]);
        new EdfBuilder(1, 0) { Annotations = _ => EdfBuilder.List(0) + EdfBuilder.List(60, 30, "Sleep stage R") }
            .Save(_desk["stages.edf"]);
        _desk.Run(call);
        string[] first = Snapshot.Of(_desk.Root);

        _desk.Run(call);

        Assert.Equal(first, Snapshot.Of(_desk.Root));
    }

    [Theory]
    [InlineData("v1-output/converted/copy.edf", "copy.edf", "convert @card.bdf @copy.edf")]
    [InlineData("v1-output/converted/copy.csv", "copy.csv", "convert @card.bdf @copy.csv")]
    [InlineData("v1/models/sleep.model", "m", "train sleep @data --out @m --passes 1")]
    public void What_the_first_release_wrote_is_replaced_too(string fixture, string name, string call)
    {
        _desk.Fixture(fixture, name);
        _desk.Fixture("v1/card/eeg-0002-01.bdf", "card.bdf");
        File.Copy(Folders.Repository("firmware/models/sleep.model.md"), _desk["m.md"]);
        SyntheticNights.Night("anna", 20, seed: 1).Save(_desk["data"]);

        Assert.Contains(_desk[name], _desk.Run(call));
    }

    [Fact]
    public void Recording_into_a_folder_numbers_on_and_repairs_nothing_there()
    {
        _desk.Fixture("v1/card/eeg-0002-01.bdf", "card/eeg-0002-01.bdf");
        _desk.Text("card/eeg-next.tmp", "half a header");
        string[] before = Snapshot.Of(_desk["card"]);

        _desk.Run("replay @card/eeg-0002-01.bdf --mode screen --out @out --record @card");

        Assert.Equal(
            ["eeg-0003-01.bdf", "eeg-0003.res"],
            Snapshot.Of(_desk["card"]).Except(before).Select(file => file.Split(' ')[0]));
        Assert.Empty(before.Except(Snapshot.Of(_desk["card"])));
    }

    [FactWith(Needs.Linux)]
    public void A_pipe_is_neither_read_nor_replaced()
    {
        Outcome.Of("mkfifo", _desk["pipe"]).Succeeded();

        Assert.Contains("is a device or a pipe", Tool.Refuses(_desk.Words("features @n.edf --out @pipe")));
    }

    [TheoryWith(Needs.Linux)]
    [InlineData("dots")]
    [InlineData("link")]
    [InlineData("linked folder")]
    [InlineData("hard link")]
    [InlineData("link back")]
    public void Without_inodes_a_file_is_known_by_its_size_and_times(string way)
    {
        string[] keys = FileIdentity.Keys(_desk.Recording("out/a.edf", seconds: 1), byInode: false);

        Assert.NotEmpty(keys.Intersect(FileIdentity.Keys(_desk[Alias(_desk, way, "a.edf")], byInode: false)));
        Assert.Empty(keys.Intersect(FileIdentity.Keys(_desk["n.edf"], byInode: false)));
    }

    /// <summary>Two files alike but for their case and inode stand in for a file system that ignores case.</summary>
    [FactWith(Needs.Linux)]
    public void Another_case_of_a_name_is_the_same_file_if_it_shows_the_same_size_and_time()
    {
        File.Copy(_desk["n.edf"], _desk["N.EDF"]);
        Array.ForEach(Directory.GetFiles(_desk.Root), path => File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch));

        Assert.Contains("is the same file as n.edf", _desk.Refuses("convert @n.edf @N.EDF"));
    }

    [Fact]
    public void A_file_is_guarded_that_is_read_or_that_appears_after_its_name_was_taken()
    {
        using var guard = FileGuard.Begin();
        using var files = new StagedFiles(_desk.Root);
        files.Expect("n.edf", _ => true);
        files.CreateText("late.csv").Write("ours");
        _desk.Text("late.csv", "theirs");

        Assert.Throws<InputException>(() => InputFile.Open(_desk["n.edf"]));
        Assert.Throws<InputException>(() => files.Commit());
        Assert.Equal("theirs", File.ReadAllText(_desk["late.csv"]));
    }

    /// <summary>Another path to a file in the folder "out".</summary>
    private static string Alias(Desk desk, string way, string name)
    {
        switch (way)
        {
            case "dots":
                return $"out/../out/./{name}";
            case "link":
                File.CreateSymbolicLink(desk.Place($"in/{name}"), $"../out/{name}");
                return $"in/{name}";
            case "linked folder":
                Directory.CreateSymbolicLink(desk["in"], "out");
                return $"in/{name}";
            case "hard link":
                Outcome.Of("ln", desk[$"out/{name}"], desk.Place($"in/{name}")).Succeeded();
                return $"in/{name}";
            case "link back":
                File.CreateSymbolicLink(desk.Place($"deep/down/{name}"), $"../../out/{name}");
                Directory.CreateSymbolicLink(desk["in"], "deep/down");
                return $"in/{name}";
            default:
                return $"out/{name}";
        }
    }

    private static void Make(Desk desk, string kind, string name)
    {
        string Cells(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, 50).Select(cell));
        switch (kind)
        {
            case "recording":
                desk.Recording(name);
                break;
            case "model" or "torn":
                desk.Fixture(kind == "model" ? "v1/models/sleep.model" : "v1/card/eeg-0002-01.bdf", name);
                break;
            default:
                desk.Text(name, kind switch
                {
                    "stages" => Stages,
                    "marks" => Marks,
                    "table" => SyntheticNights.Text(SyntheticNights.Night("t", 20, seed: 1)),
                    "waveforms" => $"class,{Cells(n => $"s{n}")}\n" + string.Concat(
                        Enumerable.Range(0, 4).Select(n => $"{(n < 2 ? "k-complex" : "other")},{Cells(_ => "1")}\n")),
                    _ => "time_s,C3 [uV]\n0,1\n0.01,2\n0.02,3\n",
                });
                break;
        }
    }
}
