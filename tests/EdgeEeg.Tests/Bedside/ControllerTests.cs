using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Tests.Simulator.Board;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Bedside;

public sealed class ControllerTests
{
    [Fact]
    public void The_button_starts_after_one_second_and_stops_after_three_with_no_network()
    {
        using DeviceBench bench = new DeviceBench().Boot().Run(1);
        bool AfterPress(double seconds)
        {
            bench.Board.ButtonIsDown = true;
            bench.Run(seconds).Board.ButtonIsDown = false;
            return bench.Run(1).Device.Recorder.IsRecording;
        }

        Assert.Equal([false, true, true, false], new[] { 0.6, 6, 2.5, 6 }.Select(AfterPress).ToArray());
        Assert.Single(bench.Recordings);
    }

    [Fact]
    public void A_button_that_is_stuck_from_boot_does_nothing()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        bench.Board.ButtonIsDown = true;

        Assert.False(bench.Run(5).Device.Recorder.IsRecording);
    }

    [Theory]
    [InlineData(false, "mains", 10, 2)]
    [InlineData(true, "mains", 1, 1)]
    [InlineData(true, "lead-off:at=1", 3, 3)]
    [InlineData(false, "low-battery:at=0", 3, 3)]
    [InlineData(true, "removed-card:at=1", 10, 10)]
    public void The_light_tells_the_state_in_four_seconds(bool recording, string fault, int litSteps, int flashes)
    {
        using DeviceBench bench = new DeviceBench(fault).Boot();
        bench.Device.Execute(new Order(recording ? OrderKind.Start : OrderKind.Stop));
        bench.Run(4);

        bool[] lit = [.. Enumerable.Range(0, 20).Select(_ => bench.Run(0.1).Board.IsLit)];

        Assert.Equal(
            (litSteps, flashes),
            (lit.Count(on => on), Enumerable.Range(0, 20).Count(at => lit[at] && !lit[(at + 1) % 20])));
    }

    [Fact]
    public void Only_a_worn_electrode_gives_a_warning_when_it_is_off()
    {
        using var bench = new DeviceBench("lead-off:at=0,on=O1+O2", "lead-off:at=6,on=C3");
        File.WriteAllText(bench.Card["settings.txt"], "electrodes = fp1, Fp2;C3  C4");

        Assert.Empty(bench.Boot().Run(3).Warnings);
        Assert.Equal(12, bench.Status["signal"]["not_worn"].AsArray().Count);
        Assert.Null(bench.Ask("GET", "screening")["channels"][15]["verdict"]);
        Assert.Equal(
            "Off the skin: C3. Attach, and check the lead.",
            (string)Assert.Single(bench.Run(5).Status["warnings"].AsArray())["text"]);
    }

    [Fact]
    public void After_a_power_cut_the_recording_goes_on_in_its_mode_and_in_a_new_file()
    {
        using DeviceBench bench = new DeviceBench("power-cut:at=8,for=3").Boot();
        bench.Ask("POST", "recording", """{"mode":"screen"}""");

        var status = bench.RunThroughRestart().Run(3).Status;

        Assert.Equal(
            (true, "screen", "eeg-0001-02.bdf"),
            ((bool)status["resumed"], (string)status["mode"], (string)status["file"]));
        Assert.Equal(["resumed", "clock"], bench.Warnings);
        Assert.Equal("sleep", (string)bench.Ask("GET", "settings")["mode"]);
    }

    [Fact]
    public void A_low_battery_warns_and_an_empty_one_closes_the_recording_for_good()
    {
        using DeviceBench bench = new DeviceBench("low-battery:at=2,percent=10,for=20").Boot();
        Assert.Equal(10.8, (double)bench.Status["battery"]["hours_left"]);
        bench.Ask("POST", "recording");

        Assert.Contains("battery", bench.Run(6).Warnings);
        Assert.True(bench.Device.Recorder.IsRecording);
        Assert.Equal(["battery", "stopped"], bench.Run(22).Warnings);
        Assert.Equal(409, bench.Send("POST", "recording").Status);
        Assert.False(bench.Boot().Device.Recorder.IsRecording);
    }

    [Fact]
    public void Chips_that_the_driver_gave_up_on_are_tried_again()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        bench.Ask("POST", "recording");
        bench.Run(2).Rig.Board.Emulator.RemoveChip(1);

        Assert.Equal("failed", (string)bench.Run(25).Status["signal"]["state"]);
        Assert.Contains("second ADS1299", (string)bench.Status["warnings"][0]["text"]);
        bench.Rig.Board.Emulator.RestoreChip(1);
        var status = bench.Run(Controller.RetrySeconds + 3).Status;

        Assert.Equal("running", (string)status["signal"]["state"]);
        Assert.InRange((double)status["elapsed_s"], 59.5, 61);
        Assert.InRange((int)status["lost_frames"], 25 * 250, 58 * 250);
    }

    [Theory]
    [InlineData("removed-card", "missing")]
    [InlineData("full-card", "full")]
    public void Without_a_card_staging_goes_on_and_the_status_says_why(string fault, string state)
    {
        using DeviceBench bench = new DeviceBench(fault).Boot();
        bench.Ask("POST", "recording");
        var status = bench.Run(65).Status;

        Assert.Equal(
            (2, state, null), ((int)status["epochs"], (string)status["card"]["state"], (string)status["file"]));
        Assert.Contains("nothing is saved", (string)status["warnings"][0]["text"]);
        Assert.Equal(409, bench.Send("POST", "markers", """{"text":"lost"}""").Status);
    }

    [Theory]
    [InlineData("full")]
    [InlineData("stock")]
    public void The_hypnogram_is_what_a_replay_of_the_devices_file_gives(string profile)
    {
        using DeviceBench bench = new DeviceBench { Profile = Enum.Parse<Profile>(profile, ignoreCase: true) }.Boot()
            .Run(420);
        string file = bench.Record(305);
        Assert.Equal(0, Tool.Run("replay", file, "--profile", profile, "--out", bench.Card["out"]).ExitCode);

        string replayed =
            string.Concat(File.ReadLines(bench.Card["out/hypnogram.csv"]).Skip(1).Select(row => row.Split(',')[4][^1]));
        var hypnogram = bench.Ask("GET", "hypnogram");

        Assert.Equal((replayed, 10), ((string)hypnogram["stages"], (int)hypnogram["final"]));
        Assert.Equal(replayed[7..], (string)bench.Ask("GET", "hypnogram?from=7")["stages"]);
        Assert.Equal(
            30 * replayed.Count(stage => stage != 'W'), (int)bench.Run(40).Ask("GET", "statistics")["sleep_s"]);
    }

    [Fact]
    public void The_stock_profile_says_what_it_leaves_out_and_refuses_it()
    {
        using DeviceBench bench = new DeviceBench("lead-off:at=0,on=O2") { Profile = Profile.Stock }.Boot().Run(1);

        Assert.Contains("live signal", bench.Status["leaves_out"].AsArray().Select(part => (string)part));
        Assert.Equal(409, bench.Send("GET", "live").Status);
        Assert.Equal(409, bench.Send("POST", "recording", """{"mode":"task"}""").Status);
        Assert.Equal("lead-off", (string)bench.Ask("GET", "screening")["channels"][15]["cause"]);
    }

    [Fact]
    public void The_impedance_check_reads_each_electrode_and_never_runs_into_a_recording()
    {
        using DeviceBench bench = new DeviceBench("impedance:on=C3,kohm=120", "lead-off:at=0,on=O2").Boot().Run(2);
        Assert.True((bool)bench.Ask("POST", "impedance")["measuring"]);

        var channels = bench.Run(3).Ask("GET", "impedance")["channels"];
        Assert.InRange((int)channels[8]["ohms"], 108_000, 132_000);
        Assert.InRange((int)channels[0]["ohms"], 4500, 5500);
        Assert.Null(channels[15]["ohms"]);

        bench.Ask("POST", "impedance");
        bench.Run(0.5).Ask("POST", "recording");
        Assert.Equal(409, bench.Send("POST", "impedance").Status);
        Assert.InRange(Tone(bench.Run(1).Send("GET", "live").Bytes, input: 8), 0, 10);
        Assert.InRange(Tone(File.ReadAllBytes(bench.Run(2).Recordings[0]), input: 8, inFile: true), 0, 10);
    }

    [Fact]
    public void Band_powers_go_to_the_task_that_was_marked()
    {
        var alpha =
            new FormulaSource((frame, _) => (frame < 12 * 250 ? 20 : 10) * float.SinPi(2 * 10 * (frame % 25) / 250f));
        using DeviceBench bench = new DeviceBench { Source = alpha }.Boot();
        bench.Ask("POST", "recording", """{"mode":"task","baseline_s":10}""");
        bench.Run(1).Ask("POST", "markers", """{"text":"baseline","task":"baseline"}""");
        bench.Run(9).Ask("POST", "markers", """{"text":"pause","task":"none"}""");
        bench.Run(4).Ask("POST", "markers", """{"text":"sums","task":"arithmetic"}""");
        bench.Run(8).Ask("DELETE", "recording");

        var tasks = bench.Ask("GET", "tasks")["tasks"];

        Assert.Equal(200, (double)tasks[0]["power_uv2"]["alpha"], tolerance: 6);
        Assert.Equal(50, (double)tasks[1]["power_uv2"]["alpha"], tolerance: 1.5);
        Assert.Null(tasks[2]["power_uv2"]["alpha"]);
    }

    [Fact]
    public void The_status_gives_the_mental_state_only_while_recording_in_task_mode()
    {
        using DeviceBench bench = new DeviceBench().Boot();
        bench.Ask("POST", "recording", """{"mode":"task","baseline_s":20}""");

        Assert.Equal("baseline", (string)bench.Run(10).Status["mental_state"]);
        Assert.Matches("^(rest|task)$", (string)bench.Run(30).Status["mental_state"]);
        Assert.Null(bench.Ask("DELETE", "recording")["mental_state"]);
        bench.Ask("POST", "recording");
        Assert.Null(bench.Run(5).Status["mental_state"]);
    }

    [Fact]
    public void The_stock_profile_refuses_a_model_that_it_has_no_room_for()
    {
        using var stock = new DeviceBench { Profile = Profile.Stock };
        byte[] shipped = BuiltInFiles.Read("sleep.model");
        File.WriteAllBytes(stock.Card["sleep.model"], [.. shipped, .. shipped]);

        Assert.Equal(ModelFiles.Sleep(null).Id, stock.Boot().Device.Analysis.SleepModel.Id);
        Assert.Contains("larger than the 16000 bytes", stock.Device.ModelProblem);
    }

    [Fact]
    public void A_model_on_the_card_is_used_only_if_it_is_sound_and_of_its_kind()
    {
        using var bench = new DeviceBench();
        File.WriteAllBytes(bench.Card["sleep.model"], BuiltInFiles.Read("task.model"));
        Assert.Contains("sleep.model on the card", bench.Boot().Device.ModelProblem);
        Assert.Equal(["model"], bench.Warnings);

        byte[] model = BuiltInFiles.Read("sleep.model");
        model[^20] ^= 1;
        BitConverter.GetBytes(EdgeEeg.Signal.Inference.Crc32.Of(model, model.Length - 4))
            .CopyTo(model, model.Length - 4);
        File.WriteAllBytes(bench.Card["sleep.model"], model);

        Assert.Equal(
            EdgeEeg.Signal.Inference.Model.Parse(model).Id, (string)bench.Boot().Ask("GET", "settings")["sleep_model"]);
    }

    [Fact]
    public void A_step_of_a_recording_allocates_nothing()
    {
        using DeviceBench bench =
            new DeviceBench { Source = new FormulaSource((frame, input) => (frame * (input + 3)) % 41) }.Boot();
        bench.Ask("POST", "recording");
        bench.Run(65);

        long before = bench.Files.AllocatedElsewhere;
        bench.Run(65);

        Assert.Equal(0, bench.Files.AllocatedElsewhere - before);
    }

    [Fact]
    public void An_order_that_was_given_up_is_not_carried_out()
    {
        using DeviceBench bench = new DeviceBench().Boot();

        Assert.False(bench.Device.Orders.Send(new Order(OrderKind.Start), patienceMilliseconds: 20));
        Assert.False(bench.Run(1).Device.Recorder.IsRecording);
        Assert.True((bool)bench.Ask("POST", "recording")["recording"]);
    }

    /// <summary>
    /// The size in µV of the check's tone, at an eighth of the rate, over 200 live frames or a file's first.
    /// </summary>
    private static double Tone(byte[] bytes, int input, bool inFile = false)
    {
        System.Numerics.Complex sum = 0;
        for (int frame = 0; frame < 200; frame++)
        {
            int at = inFile
                ? (256 * 18) + (3 * ((250 * input) + frame))
                : bytes.Length - (54 * (200 - frame)) + EdgeEeg.Ads1299.Frame.OffsetOf(input);
            int code =
                ((sbyte)bytes[at + (inFile ? 2 : 0)] << 16) | (bytes[at + 1] << 8) | bytes[at + (inFile ? 0 : 2)];
            sum += System.Numerics.Complex.FromPolarCoordinates(code * 0.02235 / 100, Math.PI * frame / 4);
        }

        return sum.Magnitude;
    }
}
