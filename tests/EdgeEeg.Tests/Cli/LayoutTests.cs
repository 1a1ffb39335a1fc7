using System.Text.Json.Nodes;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

public sealed class LayoutTests : IDisposable
{
    private const string OneChip = "chips = 1\ninputs = Fp1 Fp2 Cz O1 E1 E2 Chin -";

    private readonly Desk _desk = new();

    public LayoutTests() => _desk.Text("board.txt", OneChip);

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Channels_go_to_the_inputs_of_their_labels_and_the_rest_are_named()
    {
        Save("EMG submental", "EEG C3-A2", "EEG Cz-A1", "LOC", "Fp1", "Wrist");

        Outcome run = Tool.Run(_desk.Words("replay @a.edf --settings @board.txt --map Wrist=E2 --out @o"));

        Assert.Contains("Left out (no input has this label): EEG C3-A2", run.Succeeded());
        Assert.Contains("No channel of the file was found for Fp2, O1;", run.Error);
        Assert.Equal(
            ["Fp1=Fp1", "Fp2=", "Cz=EEG Cz-A1", "O1=", "E1=LOC", "E2=Wrist", "Chin=EMG submental"],
            Summary("o")["channel_mapping"].AsArray().Select(input => $"{input["input"]}={input["label"]}"));
        Assert.Contains("no channel for Fp2, O1, E2", _desk.Run("info @a.edf --settings @board.txt"));
    }

    [Theory]
    [InlineData("chips = 1\ninputs = Fp1 Fp2 F3 F4 C3 C4 O1 O2 Cz", "too many labels")]
    [InlineData("inputs = C3 c3", "C3 is named twice")]
    [InlineData("inputs = E1 Chin", "no input is EEG")]
    [InlineData("chips = 3", "chips must be")]
    public void A_layout_that_cannot_work_ends_in_its_sentence(string settings, string cause)
    {
        _desk.Text("bad.txt", settings);

        string error = _desk.Refuses("demo --settings @bad.txt --out @o");

        Assert.StartsWith("error: bad.txt ", error);
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("", "has no EEG channel for the inputs Fp1 Fp2 Cz O1 E1 E2 Chin among")]
    [InlineData(" --map 1=C4", "--map names C4, and the board's inputs are Fp1 Fp2 Cz O1 E1 E2 Chin")]
    public void No_channel_stands_in_for_another(string map, string cause)
    {
        Save("C3", "E1");

        Assert.Contains(cause, _desk.Refuses($"replay @a.edf --settings @board.txt --out @o{map}"));
    }

    [Theory]
    [InlineData("sleep", "bands.csv", 2)]
    [InlineData("task --baseline 30", "powers.csv", 1)]
    public void Other_signals_are_drawn_and_checked_but_in_no_statistic(string mode, string table, int column)
    {
        _desk.Run($"demo --minutes 2 --settings @board.txt --mode {mode} --out @o --fault lead-off:at=60,on=Chin");

        Assert.Equal(
            ["Fp1", "Fp2", "Cz", "O1"],
            File.ReadLines(_desk[$"o/{table}"]).Skip(1).Select(row => row.Split(',')[column]).Distinct());
        JsonNode chin = Summary("o")["signal_quality"].AsArray().Single(row => (string)row["input"] == "Chin");
        Assert.InRange((double)chin["lost_percent"]["lead-off"], 45, 55);
        Assert.Contains("EMG: Chin", File.ReadAllText(_desk["o/report.html"]));
    }

    [Fact]
    public void The_devices_recording_replays_in_the_layout_that_it_was_made_with()
    {
        _desk.Text("own.txt", "chips = 1\ninputs = Cz - Fpz-Oz Wrist:emg E1 ECG M2 X1:eeg");
        _desk.Run("demo --minutes 2 --settings @own.txt --out @live --record @own.bdf");

        _desk.Run("replay @own.bdf --out @again");

        Assert.Equal(
            ["Cz:", "Fpz-Oz:", "Wrist:emg", "E1:eog", "ECG:ecg", "M2:other", "X1:"],
            Summary("again")["channel_mapping"].AsArray().Select(input => $"{input["input"]}:{input["kind"]}"));
        Assert.Equal(File.ReadAllText(_desk["live/bands.csv"]), File.ReadAllText(_desk["again/bands.csv"]));
    }

    // Each emulated amplifier has noise of its own, but adds none to the device's own file.
    [Theory]
    [InlineData("sleep")]
    [InlineData("sleep --profile stock")]
    [InlineData("screen")]
    [InlineData("task --baseline 30")]
    public void Shuffling_the_inputs_changes_no_result(string mode)
    {
        (string Inputs, string Shuffled)[] boards =
        [
            (OneChip, "inputs = - Chin O1 - E2 Fp2 - - - Cz E1 - Fp1"),
            ("chips = 2", "inputs = O2 C3 F8 Fp2 T5 P3 F3 T4 O1 Fp1 C4 T6 F7 P4 T3 F4"),
        ];
        foreach (var (index, (inputs, shuffled)) in boards.Index())
        {
            _desk.Text("one.txt", inputs);
            _desk.Text("other.txt", shuffled);
            _desk.Run($"demo --minutes 3 --settings @one.txt --out @live --record @{index}.bdf");

            // Unlike the device's own file, a copy gets the amplifiers' noise.
            _desk.Run($"convert @{index}.bdf @{index}.csv");
            _desk.Run($"replay @{index}.csv --mode {mode} --settings @one.txt --out @one");
            _desk.Run($"replay @{index}.csv --mode {mode} --settings @other.txt --out @other");

            Assert.All(
                new DirectoryInfo(_desk["one"]).GetFiles().Where(file => file.Name != "summary.json"),
                file => Assert.Equal(File.ReadAllText(file.FullName), File.ReadAllText(_desk[$"other/{file.Name}"])));
            JsonNode one = Summary("one"), other = Summary("other");
            one["channel_mapping"] = other["channel_mapping"] = null;
            Assert.Equal(one.ToJsonString(), other.ToJsonString());
        }
    }

    private JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(_desk[$"{folder}/summary.json"]));

    private void Save(params string[] labels)
    {
        var random = new Random(1);
        labels.Aggregate(new EdfBuilder(60), (file, label) => file.Add(label, 100, _ => 60 * random.NextDouble()))
            .Save(_desk["a.edf"]);
    }
}
