using System.Globalization;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Tests.Cli;

public sealed class FaultAndRecordTests : IDisposable
{
    private const int Seconds = 300;
    private const string Own = "live/eeg-0001-01.bdf";

    private static readonly float[] Night = Generate();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("full", "Fp1 Fp2 C3 C4 O1")]
    [InlineData("stock", "Fp1 Fp2 C3 C4 O1")]
    [InlineData("full", "Fpz-Cz Pz-Oz")]
    [InlineData("full", "EEG")]
    public void Replaying_the_devices_own_file_gives_the_stages_that_it_gave_live(string profile, string labels)
    {
        // Four gaps in a record share annotations, which hides frames that the stock profile has read.
        string every = profile == "stock" ? "0.4" : "0.3";
        string faults =
            "clock-drift:percent=2 clock-drift:at=100,percent=-0.5 lead-off:at=40,for=50,on=Fp1 "
            + $"lost-frames:at=29.9,every=45,frames=1 corrupt-frames:at=130,every={every},until=140,frames=2 "
            + "chip-reset:at=200,chip=1 slow-card:at=150 mains:at=220,for=20 electrode-pop:at=250";
        Replay(Source(labels), "live", faults, "--record", "--profile", profile).Succeeded();

        string terminal = Replay(_folder[Own], "again", "", "--profile", profile).Succeeded();

        string[][] live = Table("live/hypnogram.csv"), again = Table("again/hypnogram.csv");
        Assert.Equal(live.Select(row => row[2..6]), again.Select(row => row[2..6]));
        Assert.Equal(live.Select(row => row[^1]), again.Select(row => row[^1]));
        Assert.All(live, row => Assert.Equal(row[4] == "?", Number(row[^1]) == 0));
        Assert.InRange(live.Count(row => row[2] != "?"), 8, 10);
        Assert.All(live.Concat(again), row => Assert.Equal(Number(row[0]) * 30 / 1.02, Number(row[1]), 0.01));
        Assert.Contains($"the stages that the device gave live in {live.Length} of {live.Length} epochs", terminal);
        Assert.DoesNotContain("kappa", terminal);
    }

    [Fact]
    public void Info_gives_the_true_length_and_takes_no_filler_for_signal()
    {
        Replay(Source("C3"), "live", "clock-drift:percent=-1 lost-frames:at=100,frames=600", "--record").Succeeded();

        JsonNode info = JsonNode.Parse(Tool.Run("info", _folder[Own], "--json").Succeeded());

        Assert.Equal(Seconds, RecordingFile.Open(_folder[Own]).DurationSeconds, 0.01);
        Assert.Equal(247.5, (double)info["channels"][8]["rate_hz"], 0.001);
        Assert.InRange((double)info["channels"][8]["min"], -1000, 0);
        Assert.Equal(
            [0, 102.4], info["segments"].AsArray().Select(segment => Math.Round((double)segment["onset_s"], 1)));
    }

    [Fact]
    public void Faults_of_the_electrodes_come_at_their_true_times_on_their_channels()
    {
        Replay(Source("Fp1 C3"), "live",
            "clock-drift lead-off:at=4m,for=5,on=C3 electrode-pop:at=20,on=Fp1,uv=3000 "
            + "mains:at=30,for=1,on=C3,uv=2000", "--record").Succeeded();

        var file = new StrictBdf(File.ReadAllBytes(_folder[Own]));
        double[] Beyond(int input, int least, int most) =>
            [.. file.Frames.Where(frame => file.Microvolts(frame, input) > least
                && file.Microvolts(frame, input) < most).Select(file.Seconds)];
        double[] pop = Beyond(0, 1500, 4000), mains = Beyond(8, 1000, 4000), off = Beyond(8, 100_000, 200_000);
        Assert.Equal(
            [20, 20.1, 30, 31, 240, 245],
            new[] { pop[0], pop[^1], mains[0], mains[^1], off[0], off[^1] }.Select(time => Math.Round(time, 1)));
    }

    [Fact]
    public void After_a_power_cut_the_device_resumes_in_a_new_file_and_the_results_keep_their_times()
    {
        Outcome run = Replay(Source("C3"), "live", "power-cut:at=61,for=55", "--record", _folder["night.bdf"]);

        Assert.Contains("At 61.0 s the power was cut.", run.Error);
        Assert.Contains("night-02.bdf", run.Succeeded());
        StrictBdf before = new(File.ReadAllBytes(_folder["night.bdf"])),
            after = new(File.ReadAllBytes(_folder["night-02.bdf"]));
        Assert.Equal((57, 183, "Resumed after a power cut"), (before.Records, after.Records, after.Notes[0].Text));
        Assert.Equal(6, after.Notes.Count(note => note.Text.StartsWith("Sleep stage", StringComparison.Ordinal)));
        Assert.Equal([2, 3], Table("live/hypnogram.csv").Where(row => row[2] == "?").Select(row => Number(row[0])));
        Assert.Contains(
            "never overwrites",
            Tool.Refuses("replay", Source("C3"), "--out", _folder["live"], "--record", _folder["night.bdf"]));
    }

    [Theory]
    [InlineData("full-card:at=100", "the card is full", 0, 100, true)]
    [InlineData("removed-card:at=100", "the card is missing", 0, 97, false)]
    [InlineData("slow-card:at=100", "the card is slow", 0, 300, true)]
    [InlineData("low-battery:at=20,for=100", "the battery was empty", 7, 105, true)]
    [InlineData("power-cut:at=100", "the power was cut", 7, 97, false)]
    public void A_fault_of_the_card_or_the_power_is_named_and_leaves_a_sound_file(
        string fault, string reason, int unstaged, int seconds, bool ended)
    {
        Outcome run = Replay(Source("C3"), "live", fault, "--record");

        var file = new StrictBdf(File.ReadAllBytes(_folder[Own]));
        Assert.Contains(reason, run.Error);
        Assert.Equal(
            (0, unstaged, ended),
            (run.ExitCode, Table("live/hypnogram.csv").Count(row => row[2] == "?"), file.IsEnded));
        Assert.InRange(file.Records, seconds - 1, seconds + 1);
    }

    [Fact]
    public void Chips_that_the_driver_gave_up_on_are_tried_again()
    {
        Outcome run = Replay(Source("C3"), "live", "chip-reset:at=31,every=0.5,until=55");

        Assert.Contains("the driver gave up", run.Error);
        Assert.Equal([1], Table("live/hypnogram.csv").Where(row => row[2] == "?").Select(row => Number(row[0])));
    }

    [Fact]
    public void A_device_that_boots_without_its_card_restarts_when_that_is_back_and_resumes()
    {
        Outcome run = Replay(Source("C3"), "live", "removed-card:at=50,for=50 power-cut:at=60,for=1", "--record");

        Assert.Contains("the device restarted, since its card was back", run.Error);
        var after = new StrictBdf(File.ReadAllBytes(_folder["live/eeg-0001-02.bdf"]));
        Assert.Equal("Resumed after a power cut", after.Notes[0].Text);
        Assert.InRange(after.Records, 194, 200);
        Assert.DoesNotContain(Table("live/hypnogram.csv"), row => row[2] == "?");
    }

    [Fact]
    public void The_devices_own_file_is_replayed_in_the_layout_that_it_was_recorded_in()
    {
        File.WriteAllText(_folder["board.txt"], "chips = 1\ninputs = Cz - Fpz E1 Chin");
        Replay(Source("Fpz Cz E1 Chin"), "live", "", "--record", "--settings", _folder["board.txt"]).Succeeded();

        Replay(_folder[Own], "again", "", "--record").Succeeded();

        Assert.Equal(
            Table("live/hypnogram.csv").Select(row => row[2..6]),
            Table("again/hypnogram.csv").Select(row => row[2..6]));
        Assert.Equal(
            "Cz:eeg - Fpz:eeg E1:eog Chin:emg", RecordingFile.Open(_folder["again/eeg-0001-01.bdf"]).Device.Inputs);
    }

    [Fact]
    public void Any_fault_may_come_at_the_first_frame_or_the_last()
    {
        string source = new EdfBuilder(31).Add("C3", 250, time => Signal(time, 8)).Save(_folder["short.edf"]);
        var kinds = EdgeEeg.Emulator.Faults.FaultText.Kinds;
        foreach (string fault in kinds.SelectMany(kind => new[] { $"{kind}:at=0", $"{kind}:at=30.996" }))
        {
            Assert.Equal((fault, 0), (fault, Replay(source, "live", fault, "--record").ExitCode));
            Assert.Single(Table("live/hypnogram.csv"));
        }
    }

    [Fact]
    public void The_trace_decodes_the_bus_and_counts_the_frames_that_it_leaves_out()
    {
        string trace = Replay(Source("C3"), "live", "corrupt-frames:at=5,frames=1,chip=1", "--trace-spi").Succeeded();

        Assert.All(
            [
                "pin     RESET low", "chip 0  SDATAC", "chip 0  RREG ID         3E  ADS1299, 8 channels",
                "chip 1  RESET",
                "chip 0  WREG CONFIG1    B6  250 SPS, clock output on",
                "chip 1  WREG CH8SET     60  gain 24, electrode, SRB2 off",
                "chip 1  frame CFE005 (off: C4 T5 T6 P3 P4 O1 O2)", "(corrupt)", "more frame reads",
            ],
            line => Assert.Contains(line, trace));
        Assert.InRange(trace.Split('\n').Length, 200, 400);
    }

    [Fact]
    public void A_wrong_fault_is_a_wrong_call()
    {
        Outcome run = Replay("night.edf", "live", "lead-off pwer-cut");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--fault pwer-cut: there is no fault \"pwer-cut\"; did you mean power-cut?", run.Error);
    }

    private static float[] Generate()
    {
        float[] microvolts = new float[16 * 250 * Seconds];
        new SyntheticNight(2, 1).Read(microvolts);
        return microvolts;
    }

    private static double Signal(double time, int input) =>
        Night[(16 * (int)Math.Round(time * 250)) + input] - Night[input];

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private string Source(string labels) => labels.Split(' ').Index()
        .Aggregate(
            new EdfBuilder(Seconds),
            (file, channel) => file.Add(channel.Item, 250, time => Signal(time, 3 * channel.Index)))
        .Save(_folder["night.edf"]);

    private Outcome Replay(string file, string results, string faults, params string[] more) => Tool.Run(
        ["replay", file, "--out", _folder[results], .. faults.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(fault => new[] { "--fault", fault }), .. more]);

    private string[][] Table(string name) =>
        [.. File.ReadAllLines(_folder[name]).Skip(1).Select(line => line.Split(','))];
}
