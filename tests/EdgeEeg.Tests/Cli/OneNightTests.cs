using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Tests.Cli;

/// <summary>A synthetic night of eight minutes, recorded through the device with faults.</summary>
public sealed class OneNightTests : IDisposable
{
    private const int Seconds = 480;
    private const string TwoCuts = "--fault power-cut:at=125,for=20 --fault power-cut:at=305,for=20";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_card_with_two_power_cuts_replays_as_one_night_whose_epochs_are_the_devices()
    {
        Record(TwoCuts);

        _desk.Run("replay @card --out @again");

        string[] parts = [.. Directory.GetFiles(_desk["card"], "*.bdf").Order()];
        string folder = Assert.Single(Directory.GetDirectories(_desk["again"]));
        string[] stages =
            [.. File.ReadLines(Path.Combine(folder, "hypnogram.csv")).Skip(1).Select(row => row.Split(',')[2])];
        Assert.Equal("++++?+++++?+++++", string.Concat(stages.Select(stage => stage == "?" ? '?' : '+')));
        Assert.Contains("gap of unknown length", File.ReadAllText(Path.Combine(folder, "report.html")));
        Assert.Equal(
            parts.SelectMany(part => Hypnogram.Of(RecordingFile.Open(part))),
            Hypnogram.Of(RecordingParts.Open(parts, new ReadOptions())).Where(stage => stage != ScoredStage.Unscored));
    }

    [Fact]
    public void Inputs_that_were_never_on_the_skin_stay_unused_across_a_power_cut()
    {
        new EdfBuilder(90).Add("C3", 100, time => 30 * Math.Sin(60 * time)).Save(_desk.Place("c3.edf"));
        _desk.Run("replay @c3.edf --out @cut --record @one --fault power-cut:at=40s,for=5s");

        _desk.Run("replay @one --out @joined");

        string summary = File.ReadAllText(_desk["joined/eeg-0001-01/summary.json"]);
        Assert.Equal(15, summary.Split("never on the skin").Length - 1);
    }

    [FactWith(Needs.Python)]
    public void Converted_it_opens_in_mne_as_one_recording_with_every_annotation()
    {
        Record(TwoCuts);

        Assert.Contains("3 parts", _desk.Run("convert @card @card/night.bdf"));
        _desk.Run("convert @card @card/night.bdf");

        Recording copy = RecordingFile.Open(_desk["card/night.bdf"]);
        JsonNode read = JsonNode.Parse(Python.Run(
            """
            import json, sys, mne, numpy, warnings
            warnings.filterwarnings("error", ".*annotation")
            raw = mne.io.read_raw(sys.argv[1], verbose="warning")
            signal = raw.get_data("C3", reject_by_annotation="NaN", verbose="error")
            print(json.dumps({"seconds": numpy.isfinite(signal).sum() / 250,
                "notes": list(raw.annotations.description)}))
            """,
            copy.Path));
        double recorded = Directory.GetFiles(_desk["card"], "eeg-*.bdf")
            .Sum(part => RecordingFile.Open(part).DurationSeconds);
        Assert.Equal(recorded, (double)read["seconds"], 0.05);
        Assert.Equal(copy.Markers.Count, read["notes"].AsArray().Count);
        Assert.Equal(2, read["notes"].AsArray().Count(note => (string)note == "Gap of unknown length"));
    }

    [Fact]
    public void Without_a_date_the_results_tell_how_long_the_card_was_out()
    {
        Record("--fault power-cut:at=40,for=5 --fault removed-card:at=200,for=100");
        JsonArray Parts() => JsonNode.Parse(_desk.Run("info @card --json"))["parts"].AsArray();
        static double End(JsonNode part) => (double)part["onset_s"] + (double)part["duration_s"];

        JsonArray parts = Parts();
        File.Delete(_desk["card/eeg-0001.res"]);

        Assert.Equal([false, true, false], parts.Select(part => (bool)part["follows_unknown_gap"]));
        Assert.Equal(Seconds - 46.5, End(parts[2]) - (double)parts[1]["onset_s"], 0.5);
        Assert.True((bool)Parts()[2]["follows_unknown_gap"]);
    }

    [Fact]
    public void Parts_are_inputs_and_a_card_of_two_recordings_is_not_guessed_at()
    {
        new DevicePart { IsResumed = false }.Save(_desk.Place("card/eeg-0001-01.bdf"));
        new DevicePart().Save(_desk["card/eeg-0001-02.bdf"]);
        _desk.Text("card/eeg-0001-03.bdf", "");

        Assert.Contains("this command reads", _desk.Refuses("convert @card @card/eeg-0001-02.bdf"));
        Assert.Contains("this command reads", _desk.Refuses("convert @card @card/eeg-0001-03.bdf"));
        Assert.Contains("only part 2", Tool.Run(_desk.Words("convert @card/eeg-0001-02.bdf @a.edf")).Error);
        Assert.Contains("only part 1", Tool.Run(_desk.Words("info @card/eeg-0001-01.bdf")).Error);
        _desk.Fixture("v1/card/eeg-0002-01.bdf", "card/eeg-0002-01.bdf");
        Assert.Contains(
            "holds 2 recordings (eeg-0001-01.bdf to eeg-0001-03.bdf, eeg-0002-01.bdf)",
            _desk.Refuses("convert @card @b.edf"));
        Assert.Equal(2, Tool.Run(_desk.Words("convert @a.edf")).ExitCode);
    }

    [Fact]
    public void Convert_keeps_the_filters_and_early_annotations_and_the_id_only_if_asked()
    {
        byte[] bytes = new EdfBuilder(4)
        {
            Reserved = "EDF+C",
            Annotations = r => EdfBuilder.List(r)
                + (r > 0 ? "" : EdfBuilder.List(-5, null, "lights off") + EdfBuilder.List(-2, 3, "arousal")),
        }.Add("C3", 100, Math.Sin).ToBytes();
        Encoding.ASCII.GetBytes("S-07 F 02-MAY-1951 Family_Name").CopyTo(bytes, 8);
        Encoding.ASCII.GetBytes("HP:0.3Hz LP:35Hz").CopyTo(bytes, 256 + (2 * 136));
        File.WriteAllBytes(_desk["a.edf"], bytes);

        Assert.Contains("id, \"S-07\", is left out", Tool.Run(_desk.Words("convert @a.edf @b.edf")).Error);
        Assert.Null(RecordingFile.Open(_desk["b.edf"]).Subject);
        Assert.DoesNotContain("S-07", Tool.Run(_desk.Words("convert @a.edf @b.edf --keep-subject")).Error);

        Recording copy = RecordingFile.Open(_desk["b.edf"]);
        Assert.Equal("S-07 X X X", File.ReadAllText(copy.Path)[8..88].Trim());
        Assert.Equal("HP:0.3Hz LP:35Hz", copy.Channels[0].Prefiltering);
        Assert.Equal([new(0, 0, "lights off (5 s before the start)"), new Marker(0, 1, "arousal")], copy.Markers);
        _desk.Run("convert @a.edf @b.edf");
    }

    private void Record(string faults)
    {
        float[] night = new float[16 * 250 * Seconds];
        new SyntheticNight(2, 1).Read(night);
        new EdfBuilder(Seconds).Add("C3", 250, time => night[(16 * (int)Math.Round(time * 250)) + 8] - night[8])
            .Save(_desk["night.edf"]);
        _desk.Run($"replay @night.edf --out @live --record @card {faults}");
    }
}
