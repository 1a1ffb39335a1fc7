using System.Text.Json.Nodes;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats;

namespace EdgeEeg.Tests.Bedside;

/// <summary>The whole device with other layouts than the default.</summary>
public sealed class LayoutTests
{
    private const string OneChip = "chips = 1\ninputs = Fp1 - Cz O1 E1 E2 Chin -";

    [Fact]
    public void Every_list_of_the_API_has_the_layouts_channels()
    {
        using DeviceBench bench = With(OneChip + "\nelectrodes = Fp1 Cz O1 E1 Chin").Boot();
        bench.Ask("POST", "impedance");
        bench.Run(8).Rig.Board.Emulator.SetImpedance(6, double.PositiveInfinity);
        bench.Run(3);

        JsonNode layout = bench.Ask("GET", "layout");
        Assert.Equal(
            ["Fp1 eeg 1 1 4", "Cz eeg 3 5 5", "O1 eeg 4 9 4", "E1 eog 5  ", "E2 eog 6  ", "Chin emg 7  "],
            layout["channels"].AsArray().Select(
                one => $"{one["name"]} {one["kind"]} {one["input"]} {one["row"]} {one["column"]}"));
        Assert.Equal((1, (int)bench.Status["layout_id"]), ((int)layout["chips"], (int)layout["id"]));
        Assert.All(
            ["impedance", "screening"],
            route => Assert.Equal(
                ["Fp1", "Cz", "O1", "E1", "E2", "Chin"],
                bench.Ask("GET", route)["channels"].AsArray().Select(one => (string)one["name"])));
        Assert.InRange((int)bench.Ask("GET", "impedance")["channels"][3]["ohms"], 1000, 10_000);
        Assert.Equal("lead-off", (string)bench.Ask("GET", "screening")["channels"][5]["cause"]);
        JsonNode signal = bench.Status["signal"];
        Assert.Equal("[\"Chin\"][\"E2\"]", signal["lead_off"].ToJsonString() + signal["not_worn"].ToJsonString());

        // The seventh input's lead-off bit, in a frame of two chips' size.
        Assert.Equal(0xC4, bench.Send("GET", "live").Bytes[^54]);
    }

    [Fact]
    public void The_API_lists_the_registered_kinds_of_event()
    {
        using DeviceBench bench = new DeviceBench().Boot();

        JsonArray kinds = bench.Ask("GET", "event-kinds")["kinds"].AsArray();

        Assert.Equal(
            EventKinds.All.Select(kind => $"{kind.Name} {kind.Group} {!kind.IsValidated}".ToLowerInvariant()),
            kinds.Select(kind => $"{kind["name"]} {kind["group"]} {kind["unvalidated"]}"));
    }

    [Fact]
    public void With_a_layout_that_cannot_work_all_is_recorded_by_number_and_nothing_is_staged()
    {
        using DeviceBench bench = With("chips = 1\ninputs = C3 ECG C3").Boot();

        Recording file = RecordingFile.Open(bench.Record(35));

        Assert.Equal(["settings", "layout"], bench.Warnings);
        Assert.Equal(Enumerable.Range(1, 8).Select(input => $"In{input}"), file.Channels.Select(one => one.Label));
        Assert.Equal(35, file.DurationSeconds, 0.5);
        Assert.DoesNotContain(file.Markers, marker => marker.Text.StartsWith("Sleep", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(OneChip, OneChip, false)]
    [InlineData(OneChip, "chips = 1\ninputs = Cz - Fp1 O1 E1 E2 Chin -", true)]
    [InlineData(OneChip, "", true)]
    [InlineData("", OneChip, true)]
    public void A_task_recording_resumes_with_its_baseline_only_in_the_same_layout(
        string before, string after, bool isLost)
    {
        using DeviceBench first = With(before).Boot(), second = With(after);
        first.Ask("POST", "recording", """{"mode":"task","baseline_s":5}""");
        first.Run(10);
        foreach (string name in new[] { "baseline.bin", "choices.txt", "eeg-0001-01.bdf" })
        {
            File.Copy(first.Card[name], second.Card[name]);
        }

        second.Boot().Run(2);

        Assert.Equal("eeg-0001-02.bdf", second.Device.Recorder.FileName);
        Assert.Equal(isLost, second.Warnings.Contains("baseline"));
    }

    private static DeviceBench With(string settings)
    {
        var bench = new DeviceBench();
        File.WriteAllText(bench.Card["settings.txt"], settings);
        return bench;
    }
}
