using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Device.Api;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Bedside;

/// <summary>Listing, naming and deleting whole recordings.</summary>
public sealed class ShelfTests
{
    private static readonly string OldCard = Folders.Repository("tests/fixtures/v1/card");

    [Fact]
    public void Older_recordings_are_listed_newest_first_among_new_ones_and_download()
    {
        using var bench = new DeviceBench();
        byte[] old = File.ReadAllBytes(Path.Combine(OldCard, "eeg-0001-01.bdf"));
        File.WriteAllBytes(bench.Card["eeg-0004-01.bdf"], old);
        File.WriteAllBytes(bench.Card["eeg-0004-03.bdf"], old);
        bench.Boot().Record(3);
        bench.Send("GET", "recordings/eeg-0004-01.bdf");
        Assert.False((bool)bench.Ask("GET", "results/4")["downloaded"]);
        Exchange download = bench.Send("GET", "recordings/eeg-0004-03.bdf");

        JsonArray list = bench.Boot().Ask("GET", "results")["results"].AsArray();

        Assert.Equal(old, download.Bytes);
        Assert.Equal("attachment; filename=\"eeg-0004-03.bdf\"", download.Headers["Content-Disposition"]);
        Assert.Equal(
            [(5, "sleep", 1, false), (4, null, 2, true)],
            list.Select(one => ((int)one["number"], (string)one["kind"], (int)one["parts"], (bool)one["downloaded"])));
        Assert.Equal(("2027-01-31T23:00:00", 2 * old.Length), ((string)list[1]["start"], (int)list[1]["bytes"]));
        Assert.Equal("", (string)bench.Ask("GET", "hypnogram?number=4")["stages"]);
    }

    [Theory]
    [InlineData("S01", "S01", "S01_")]
    [InlineData("=1+1 ../\"<\u00e9>", "=1+1_../\"<_>", "_1_1_________")]
    [InlineData("", "X", "")]
    public void Subject_and_device_are_text_in_the_header_and_the_files_name(string subject, string code, string part)
    {
        using DeviceBench bench = RecordFor(subject);
        string path = bench.Recordings.Single(), name = $"bed-3_{part}eeg-0001-01.bdf";

        JsonNode result = bench.Boot().Ask("GET", "results/1");

        Assert.Equal($"{code} X X X device:bed-3", Encoding.ASCII.GetString(File.ReadAllBytes(path), 8, 80).TrimEnd());
        Assert.Equal((subject, "bed-3"), ((string)result["subject"] ?? "", (string)result["device"]));
        Assert.Equal(name, (string)result["files"][0]["save_as"]);
        Assert.Contains($"\"{name}\"", bench.Send("GET", "recordings/eeg-0001-01.bdf").Headers["Content-Disposition"]);
        Assert.NotNull(RecordingFile.Open(path).Device);
        Assert.Equal(400, bench.Send("POST", "recording", $$"""{"subject":"{{new string('\u00e9', 17)}}"}""").Status);
    }

    [FactWith(Needs.Python)]
    public void MNE_reads_the_subject_without_a_warning()
    {
        const string Script = """
            import sys, warnings, mne
            warnings.simplefilter('error', RuntimeWarning)
            raw = mne.io.read_raw_bdf(sys.argv[1], verbose='WARNING')
            print(raw.n_times, raw._raw_extras[0]['subject_info']['id'])
            """;
        using DeviceBench bench = RecordFor("a=b \u00e9");

        Assert.Equal("500 a=b__", Python.Run(Script, bench.Recordings.Single()).Trim());
    }

    [Fact]
    public void A_delete_takes_all_of_a_recording_and_its_number_is_not_used_again()
    {
        using DeviceBench bench = new DeviceBench("power-cut:at=5,for=1").Boot();
        int id = (int)bench.Ask("POST", "recording")["id"];
        bench.RunThroughRestart().Run(2).Ask("DELETE", "recording");

        Assert.Equal(409, bench.Send("DELETE", $"results/1?id={id + 1}").Status);
        Assert.Equal(2, bench.Recordings.Length);
        bench.Ask("DELETE", $"results/1?id={id}");

        Assert.Empty(Directory.GetFiles(bench.Card.Root, "eeg-*"));
        Assert.Null(bench.Status["id"]);
        Assert.Equal(404, bench.Send("DELETE", "results/1").Status);
        Assert.EndsWith("eeg-0002-01.bdf", bench.Boot().Record(1));
    }

    [Fact]
    public void On_a_full_card_the_list_works_and_only_earlier_recordings_can_be_deleted()
    {
        using DeviceBench bench = new DeviceBench("full-card:at=8").Boot();
        bench.Record(2);
        bench.Ask("POST", "recording");

        Assert.Equal("full", (string)bench.Run(20).Status["card"]["state"]);
        Assert.Equal(2, bench.Ask("GET", "results")["results"].AsArray().Count);
        Assert.Equal(409, bench.Send("DELETE", "recordings/eeg-0002-01.bdf").Status);
        Assert.Equal(409, bench.Send("DELETE", "results/2").Status);
        bench.Ask("DELETE", "results/1");
        Assert.Single(bench.Ask("GET", "results")["results"].AsArray());
    }

    [Fact]
    public void A_download_in_ranges_holds_off_a_delete_and_counts_only_without_holes()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        bench.Record(2);
        bool After(string range)
        {
            bench.Handle(new("GET", "/api/recordings/eeg-0001-01.bdf") { RequestHeaders = { ["Range"] = range } });
            return (bool)bench.Ask("GET", "results/1")["downloaded"];
        }

        Assert.False(After("bytes=0-999") || After("bytes=2000-") || After("bytes=0-999"));
        Assert.Equal(409, bench.Run(25).Send("DELETE", "results/1").Status);
        Assert.Equal(409, bench.Send("DELETE", "recordings/eeg-0001-01.bdf").Status);
        Assert.True(After("bytes=1000-"));
        After("bytes=0-999");
        bench.Run(31).Ask("DELETE", "results/1");
    }

    [Fact]
    public void Listing_ten_times_the_recordings_costs_ten_times_the_reads_and_the_same_memory_for_a_page()
    {
        var (fewReads, fewBytes) = CostOfListing(300);
        var (manyReads, manyBytes) = CostOfListing(3000);

        Assert.InRange((double)manyReads / fewReads, 5, 10.5);
        Assert.InRange((double)manyBytes / fewBytes, 0.9, 1.1);
    }

    private static DeviceBench RecordFor(string subject)
    {
        var bench = new DeviceBench();
        File.WriteAllText(bench.Card["settings.txt"], "name = bed-3");
        bench.Boot().Ask("POST", "recording", new JsonObject { ["subject"] = subject }.ToJsonString());
        bench.Run(1.5).Ask("DELETE", "recording");
        return bench;
    }

    /// <returns>The sector reads of a whole list, and the most that the firmware allocated for a page.</returns>
    private static (long Reads, long Bytes) CostOfListing(int recordings)
    {
        using var bench = new DeviceBench { Model = new CardModel(Rig.InstantCard) };
        bench.Boot().Ask("GET", "results");
        for (int number = 1; number <= recordings; number++)
        {
            bench.Model.Put($"eeg-{number:D4}-01.bdf", []);
        }

        bench.Model.Put($"eeg-{recordings:D4}-01.bdf", [0]);
        var router = new Router(bench.Boot().Device, 1);
        long ListAll()
        {
            var numbers = new List<int>();
            long mostBytes = 0;
            for (string query = ""; query != null;)
            {
                var page = new Exchange("GET", "/api/results" + query);
                long before = bench.Files.AllocatedElsewhere;
                router.Handle(page);
                mostBytes = Math.Max(mostBytes, bench.Files.AllocatedElsewhere - before);
                numbers.AddRange(page.Json["results"].AsArray().Select(entry => (int)entry["number"]));
                query = page.Json["next"] == null ? null : $"?from={page.Json["next"]}";
            }

            Assert.Equal(Enumerable.Range(1, recordings).Reverse(), numbers);
            return mostBytes;
        }

        // The first list describes each recording, once and for all.
        ListAll();
        long reads = bench.Model.Sectors.Reads, bytes = ListAll();
        return (bench.Model.Sectors.Reads - reads, bytes);
    }
}
