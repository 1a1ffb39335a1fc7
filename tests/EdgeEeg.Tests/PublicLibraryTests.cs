using EdgeEeg.Core;
using EdgeEeg.Formats;
using EdgeEeg.Tests.Core.Analysis;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests;

public class PublicLibraryTests
{
    private static readonly byte[] Model = File.ReadAllBytes(Folders.Repository("firmware/models/sleep.model"));

    [Fact]
    public void A_file_gives_its_channels_markers_and_samples_with_their_times()
    {
        using var folder = new TempFolder();
        var builder = new EdfBuilder(4)
        {
            Reserved = "EDF+D",
            Annotations = record => EdfBuilder.List(record < 2 ? record : record + 10)
                + (record == 1 ? EdfBuilder.List(1.5, 2, "Lights off") : ""),
        };

        var file = EegFile.Open(builder.Add("C3", 100, time => 10 * time).Save(folder["night.edf"]));

        Assert.Equal(
            ("C3", "uV", 100, 400), file.Channels.Select(c => (c.Label, c.Unit, c.RateHz, c.Samples)).Single());
        Assert.Equal(
            (1.5, 2, "Lights off"), file.Markers.Select(m => (m.OnsetSeconds, m.DurationSeconds, m.Text)).Single());
        Assert.Equal(
            [(0, 200, 0), (12, 200, 20)],
            file.Read(0).Select(b => (b.OnsetSeconds, b.Values.Length, Math.Round(b.Values.Span[0]))));
        Assert.Throws<InputException>(() => EegFile.Open(folder["missing.edf"]));
    }

    [Fact]
    public void The_monitor_gives_the_devices_stages_and_none_for_a_gap()
    {
        const int Frames = 3 * AnalyzerBench.EpochFrames;
        var monitor = new SleepMonitor(Model, ["C4", "Fp1"]);
        List<string> live = [], revised = [];
        monitor.StageDecided += (_, stage) => live.Add(stage);
        monitor.StageRevised += (_, stage) => revised.Add(stage);

        for (int frame = 0; frame < Frames; frame++)
        {
            monitor.Add(
                [.. new[] { 9, 0 }.Select(
                    input => (int)(1000 * AnalyzerBench.Lively(frame, input).Value / Signals.StepsPerMicrovolt))]);
        }

        monitor.Skip(AnalyzerBench.EpochFrames);
        monitor.Finish();

        var device = new AnalyzerBench(EdgeEeg.Core.Analysis.Profile.Stock)
            .Play(Frames, (frame, input) => input is 0 or 9 ? AnalyzerBench.Lively(frame, input) : null);
        Assert.Equal([.. device.Epochs.Select(epoch => EdgeEeg.Core.Sleep.SleepStages.Name(epoch.Stage)), "?"], live);
        Assert.Equal(4, revised.Count);
        Assert.Throws<InvalidOperationException>(() => monitor.Add([0, 0]));
    }

    [Fact]
    public void The_monitor_refuses_what_it_cannot_use()
    {
        Assert.Contains("Cx", Assert.Throws<ArgumentException>(() => new SleepMonitor(Model, ["Cx"])).Message);
        Assert.Contains("twice", Assert.Throws<ArgumentException>(() => new SleepMonitor(Model, ["C3", "C3"])).Message);
        Assert.Contains(
            "damaged", Assert.Throws<ArgumentException>(() => new SleepMonitor(Model[..^1], ["C3"])).Message);
        Assert.Throws<ArgumentException>(() => new SleepMonitor(Model, ["C3"]).Add([1, 2]));
    }
}
