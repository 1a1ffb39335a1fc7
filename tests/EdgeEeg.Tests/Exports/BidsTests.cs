using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Tests.Cli;

namespace EdgeEeg.Tests.Exports;

public sealed class BidsTests : IDisposable
{
    private const string First = "bids/sub-01/ses-01/eeg/sub-01_ses-01_task-sleep";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [FactWith(Needs.BidsValidator)]
    public void The_validator_finds_no_error()
    {
        _desk.Troubled("in/a.edf", marker: "\"tab\tand quote");
        _desk.Fixture("v1/card", "in/card");
        _desk.Text("in/table.csv", "time_s,C3 (uV),C3 (uV),=odd\n" + string.Concat(Enumerable.Range(0, 500)
            .Select(at => FormattableString.Invariant($"{at / 100.0},{at % 17},{at % 7},1\n"))));
        _desk.Run("export @in --bids @bids --mode screen --mains 50");

        Outcome outcome = Outcome.Of("node", NeedsExtensions.BidsValidator, _desk["bids"], "--json");

        JsonNode report = JsonNode.Parse(outcome.Output);
        Assert.Empty(report["issues"]["errors"].AsArray().Select(error => error.ToJsonString()));
        Assert.True(report["summary"]["subjects"].AsArray().Count >= 3);
    }

    [Fact]
    public void A_session_has_the_signal_the_channels_status_and_the_stages()
    {
        Recording source = RecordingFile.Open(_desk.Troubled("in/a.edf"));

        _desk.Run("export @in --bids @bids");

        Recording copy = RecordingFile.Open(_desk[First + "_eeg.edf"]);
        Assert.Equal(Formats.Reading.Values(source, 0), Formats.Reading.Values(copy, 0));
        Assert.Equal(
            ["EEG C3 EEG good", "EEG C4 EEG good", "EEG O2 EEG bad", "ECG ECG n/a"],
            _desk.Rows(First + "_channels.tsv", '\t')[1..].Select(row => $"{row[0]} {row[1]} {row[^1]}"));
        string[][] events = _desk.Rows(First + "_events.tsv", '\t');
        Assert.Equal(["0", "30", "60", "90"], events.Where(row => row[2].Contains("stage")).Select(row => row[0]));
        Assert.Contains(events, row => row is [_, _, "BAD_flat", "EEG C3", _]);
        Assert.Contains(events, row => row is ["5", "0", "Lights off", "n/a", _]);
    }

    [Fact]
    public void One_id_is_one_subject_and_no_name_gets_out()
    {
        _desk.Troubled("in/Quimby/a.edf", "Mrs quimby (P4711) coughs", "P4711 F 02-MAY-1951 Quimby_Ramona");
        _desk.Troubled("in/Quimby/b.edf", patient: "P4711 F 02-MAY-1951 Quimby_Ramona");
        _desk.Troubled("in/Ramona.edf");

        _desk.Run("export @in --bids @bids --mode screen");

        Assert.Equal(["sub-01/ses-01", "sub-02/ses-01", "sub-02/ses-02"], Sessions());
        Assert.All(
            Directory.GetFiles(_desk["bids"], "*", SearchOption.AllDirectories),
            path => Assert.DoesNotMatch("(?i)quimby|ramona|P4711|MAY-1951", path + File.ReadAllText(path)));
    }

    [Fact]
    public void A_persons_review_and_list_of_channels_are_exported_from_the_right_results()
    {
        _desk.Troubled("in/one/a.edf");
        _desk.Troubled("in/two/a.edf");
        _desk.Run("replay @in/one --out @out/one");
        _desk.Run("replay @in/two --out @out/two");
        string results = _desk["out/one/a"];
        File.AppendAllText(Path.Combine(results, "bad_channels.txt"), "EEG C4\r\n");
        using (StreamWriter file = File.CreateText(Path.Combine(results, ReviewFile.FileName)))
        {
            ReviewedEpoch[] epochs =
                [.. Enumerable.Range(0, 4).Select(at => new ReviewedEpoch(30 * at, ScoredStage.Wake, ScoredStage.Rem))];
            new ReviewFile("a.edf", 120, epochs) { Scorer = "Quimby", BadSpans = [new BadSpan(70, 5)] }.Write(file);
        }

        Assert.Contains("review.csv", _desk.Run("export @in --bids @bids --results @out"));

        string[][] events = _desk.Rows(First + "_events.tsv", '\t');
        Assert.Equal(
            Enumerable.Repeat("Sleep stage R", 4), events.Select(row => row[2]).Where(text => text.Contains("stage")));
        Assert.Contains(events, row => row is ["70", "5", "BAD_manual", ..]);
        Assert.Equal("bad", _desk.Rows(First + "_channels.tsv", '\t')[2][^1]);
        Assert.DoesNotContain("manual", File.ReadAllText(_desk[First.Replace("sub-01", "sub-02") + "_events.tsv"]));
    }

    [Fact]
    public void A_data_set_grows_and_keeps_its_places_and_what_people_added()
    {
        _desk.Recording("one/m.edf", seconds: 5);
        _desk.Recording("two/b.edf", seconds: 5);
        _desk.Run("export @one --bids @one/bids --mode screen");
        string[] before = Snapshot.Of(_desk["one/bids"]);
        _desk.Run("export @one --bids @one/bids --mode screen");
        Assert.Equal(before, Snapshot.Of(_desk["one/bids"]));
        _desk.Text("one/bids/participants.tsv", "participant_id\tage\r\nsub-01\t44");
        _desk.Text("one/bids/README", "Ours");
        _desk.Recording("one/a.edf", seconds: 5);

        _desk.Run("export @two --bids @one/bids --mode screen");
        string table = _desk.Run("export @one --bids @one/bids --mode screen --task rest");

        Assert.Matches(@"a\.edf.*sub-03.*\n.*m\.edf.*sub-01", table);
        Assert.Empty(Directory.GetFiles(_desk["one/bids/sub-01/ses-01/eeg"], "*screen*"));
        Assert.Equal(
            "participant_id\tage\r\nsub-01\t44\r\nsub-02\tn/a\r\nsub-03\tn/a\r\n",
            File.ReadAllText(_desk["one/bids/participants.tsv"]));
        Assert.Equal("Ours", File.ReadAllText(_desk["one/bids/README"]));
    }

    [FactWith(Needs.Python)]
    public void The_parts_of_a_night_are_one_session_that_MNE_opens()
    {
        _desk.Run("demo --minutes 2 --out @made --record @card --fault power-cut:at=40s,for=10s");
        Assert.Equal(2, Directory.GetFiles(_desk["card"], "*.bdf").Length);

        _desk.Run("export @card --bids @bids");

        Assert.Equal(["sub-01/ses-01"], Sessions());
        Assert.Contains(_desk.Rows(First + "_events.tsv", '\t'), row => row[2] == "BAD_ACQ_SKIP");
        const string Length = "import sys, mne; print(mne.io.read_raw(sys.argv[1], verbose=0).times[-1] > 110)";
        Assert.Equal("True", Python.Run(Length, _desk[First + "_eeg.bdf"]).Trim());
    }

    [Fact]
    public void A_broken_recording_stops_no_other()
    {
        _desk.Text("in/a.edf", "");
        _desk.Recording("in/b.edf");

        Outcome outcome = Tool.Run(_desk.Words("export @in --bids @bids"));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("a.edf", outcome.Error);
        Assert.Equal(["sub-01/ses-01"], Sessions());
    }

    [Fact]
    public void Wrong_folders_are_named_and_nothing_is_overwritten()
    {
        _desk.Recording("in/a.edf");
        _desk.Run("replay @in --out @out");
        _desk.Run("export @in --bids @bids --results @out");
        File.AppendAllText(_desk[First + "_events.tsv"], "1\t1\tmine\tn/a\tn/a\n");
        _desk.Text("theirs/dataset_description.json", "{}");

        Assert.Contains("add --results", _desk.Refuses("export @out --bids @new"));
        Assert.Contains("holds no results", _desk.Refuses("export @in --bids @new --results @theirs"));
        Assert.Contains("is a file", _desk.Refuses("export @in/a.edf --bids @new"));
        Assert.Contains("holds the recordings", _desk.Refuses("export @in --bids @in"));
        Assert.Contains("did not make", _desk.Refuses("export @in --bids @theirs"));
        Assert.Contains("_events.tsv", _desk.Refuses("export @in --bids @bids --results @out"));
        Assert.Equal(2, Tool.Run(_desk.Words("export @in --bids @new --task a_b")).ExitCode);
    }

    private IEnumerable<string> Sessions() => Snapshot.Names(_desk["bids"]).Where(name => name.Split('/').Length == 2);
}
