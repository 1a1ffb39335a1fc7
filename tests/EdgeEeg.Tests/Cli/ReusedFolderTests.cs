using System.Text.Json.Nodes;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Tests.Cli;

/// <summary>A folder for results holds those of one run, and whatever else its user put there.</summary>
public sealed class ReusedFolderTests : IDisposable
{
    private readonly Desk _desk = new();

    public ReusedFolderTests()
    {
        _desk.Recording("in/a.edf");
        _desk.Recording("in/=b, c.edf");
    }

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Each_run_leaves_what_it_would_in_a_new_folder()
    {
        string[] calls =
        [
            "@in/a.edf", "@in/a.edf --mode task", "@in/a.edf --mode screen", "@in", "@in --mode task", "@other",
            "@in/a.edf",
        ];
        _desk.Recording("other/z.edf");

        Assert.All(calls, (call, index) =>
        {
            _desk.Run($"replay {call} --out @out");
            _desk.Run($"replay {call} --out @new{index}");
            Assert.Equal(Snapshot.Of(_desk[$"new{index}"]), Snapshot.Of(_desk["out"]));
        });
    }

    [Fact]
    public void The_first_releases_results_of_all_modes_are_known()
    {
        _desk.Fixture("v1-output/results", "out");

        Assert.Contains("Removed 9 files", _desk.Run("replay @in/a.edf --out @out"));

        _desk.Run("replay @in/a.edf --out @new");
        Assert.Equal(Snapshot.Of(_desk["new"]), Snapshot.Of(_desk["out"]));
    }

    [Fact]
    public void Other_files_stay_and_so_do_recordings_and_other_runs_in_subfolders()
    {
        _desk.Run("replay @in --out @out");
        _desk.Run("replay @in/a.edf --out @out/own");
        _desk.Text("out/a/notes.txt", "Slept badly.");
        _desk.Text("out/a/eyes.csv", "colour\nbrown\n");
        _desk.Text("out/hypnogram.csv", "W\nN2\n");
        string[] own = Snapshot.Of(_desk["out/own"]);

        _desk.Run("replay @in/a.edf --out @out --mode screen --record");
        _desk.Run("replay @in/a.edf --out @out --mode screen --record");

        Assert.Equal(
            ["a", "a/eyes.csv", "a/notes.txt", "annotations.edf", "annotations.txt", "bad_channels.txt",
                "eeg-0001-01.bdf", "eeg-0001.res", "eeg-0002-01.bdf", "eeg-0002.res",
                "events.csv", "eyes.csv", "hypnogram.csv", "report.html", "summary.json"],
            Snapshot.Names(_desk["out"]).Where(name => !name.StartsWith("own", StringComparison.Ordinal)));
        Assert.Equal(own, Snapshot.Of(_desk["out/own"]));
    }

    [FactWith(Needs.Linux)]
    public void Nothing_is_removed_through_a_link()
    {
        _desk.Run("replay @in --out @out");
        Directory.Move(_desk["out/a"], _desk["archive"]);
        Directory.CreateSymbolicLink(_desk["out/a"], "../archive");
        string[] archive = Snapshot.Of(_desk["archive"]);

        _desk.Run("replay @in/a.edf --out @out");

        Assert.Equal(archive, Snapshot.Of(_desk["archive"]));
    }

    [Fact]
    public void A_stale_result_stays_if_the_run_reads_it()
    {
        _desk.Run("replay @in/a.edf --out @out");

        _desk.Run("replay @in/a.edf --out @out --mode screen --hypnogram @out/hypnogram.csv");

        Assert.Equal((true, false), (File.Exists(_desk["out/hypnogram.csv"]), File.Exists(_desk["out/bands.csv"])));
    }

    [Fact]
    public void A_hypnogram_that_a_scorer_has_corrected_is_theirs()
    {
        _desk.Run("replay @in/a.edf --out @out");
        string[] lines = File.ReadAllLines(_desk["out/hypnogram.csv"]);
        string corrected = _desk.Text("out/hypnogram.csv", $"{lines[0]}\n0,0,N1\n{lines[2]}\n");

        Assert.Contains("hypnogram.csv would be overwritten", _desk.Refuses("replay @in/a.edf --out @out"));
        _desk.Run("replay @in/a.edf --out @out --mode screen");
        _desk.Run("replay @in/a.edf --out @out --mode task");
        Assert.Contains("0,0,N1\n", File.ReadAllText(corrected));
    }

    [Fact]
    public void The_summary_has_the_CRC_32C_of_each_table()
    {
        _desk.Run("replay @in/a.edf --out @out");

        Assert.Equal("e3069283", Checksum.Of(new MemoryStream("123456789"u8.ToArray())));
        Assert.Equal(
            new DirectoryInfo(_desk["out"]).GetFiles().Where(file => file.Extension is not (".json" or ".html"))
                .Select(file => (file.Name, Checksum.Of(new MemoryStream(File.ReadAllBytes(file.FullName))))).Order(),
            JsonNode.Parse(File.ReadAllText(_desk["out/summary.json"]))["checksums"].AsObject()
                .Select(entry => (entry.Key, (string)entry.Value)).Order());
    }

    [Fact]
    public void A_recording_that_fails_keeps_its_earlier_results_and_if_all_fail_nothing_changes()
    {
        _desk.Run("replay @in --out @out");
        string[] earlier = Snapshot.Of(_desk["out/a"]);
        _desk.Text("in/a.edf", "");

        Outcome outcome = Tool.Run(_desk.Words("replay @in --out @out"));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("a still holds an earlier run's", outcome.Error);
        Assert.Equal(earlier, Snapshot.Of(_desk["out/a"]));

        File.Delete(_desk["in/=b, c.edf"]);
        _desk.Refuses("replay @in --out @out");
    }

    [Fact]
    public void A_failure_while_the_files_change_places_puts_all_back()
    {
        Array.ForEach(["one", "two", "stale"], name => _desk.Text(name, "earlier"));
        string[] before = Snapshot.Of(_desk.Root);
        using (var files = new StagedFiles(_desk.Root))
        {
            foreach (string name in "one two".Split(' '))
            {
                files.Expect(name, _ => true);
                files.CreateText(name).Write("later");
            }

            files.Retire("stale", _ => true);
            File.Delete(Drafts.For(_desk["two"]));
            Assert.ThrowsAny<IOException>(() => files.Commit());
        }

        Assert.Equal(before, Snapshot.Of(_desk.Root));
    }

    [Fact]
    public void A_run_that_is_refused_makes_no_folder()
    {
        _desk.Text("out/events.csv", "mine");

        _desk.Refuses("demo --out @out --record @new/card");
        _desk.Refuses("demo --out @in/a.edf/out --record @new/night.bdf");
        _desk.Refuses("serve @missing.edf --card @new/card --port 0");
    }
}
