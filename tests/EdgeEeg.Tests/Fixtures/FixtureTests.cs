using System.Runtime.InteropServices;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Formats;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Fixtures;

/// <summary>Files that version 1 of each format left. If one of these fails, mend the code and not the file.</summary>
public sealed class FixtureTests
{
    private const string Closed = "eeg-0001-01.bdf", Torn = "eeg-0002-01.bdf";

    /// <summary>The last value is the CRC-32 of what all its networks make of a ramp.</summary>
    [Theory]
    [InlineData("sleep", "Sleep", "f6b24559")]
    [InlineData("sleep-wavelet", "Sleep", "40a9490f")]
    [InlineData("k-complex", "Sleep", "ed48da0d")]
    [InlineData("k-complex-paper", "Sleep", "9139cd9b")]
    [InlineData("task", "Task", "e677c29b")]
    [InlineData("artifacts", "Screen", "2c232533")]
    [InlineData("artifacts-hurst", "Screen", "8ce2fb52")]
    public void A_model_is_taken_by_its_analysis_and_computes_what_it_did(string name, string mode, string results)
    {
        string path = Fixture($"models/{name}.model");
        Model model = ModelFiles.Any(path);
        AnalysisSettings settings = ModelSet.Settings(Enum.Parse<AnalysisMode>(mode), path);

        int[] Run(Network network)
        {
            int[] values = [.. Enumerable.Range(0, model.Widest).Select(input => ((input % 7) - 3) << 14)];
            model.Standardise(new ManagedKernels(), values);
            network.Run(new ManagedKernels(), values, new int[model.Widest]);
            return values[..network.Outputs];
        }

        byte[] bytes = MemoryMarshal.AsBytes(model.Networks.SelectMany(Run).ToArray().AsSpan()).ToArray();
        Model[] used = [settings.SleepModel, settings.KComplexModel, settings.TaskModel, settings.ArtifactModel];
        Assert.Contains(model.Id, used.Select(one => one?.Id));
        Assert.Equal(results, $"{Crc32.Of(bytes, bytes.Length):x8}");
    }

    [Fact]
    public void The_settings_keep_every_value()
    {
        var settings = DeviceSettings.Parse(File.ReadAllBytes(Fixture("card/settings.txt")));
        DeviceWiring board = settings.Board;

        Assert.Null(settings.Problem);
        Assert.Equal(("Café", " not a real one "), (settings.WifiName, settings.WifiPassword));
        Assert.Equal(
            (Mains.Sixty, 14 * 60, 12, true), (settings.Mains, settings.BatteryMinutes, board.Gain, board.Inverted));
        Assert.Equal((false, 2200, 700), (board.GpioIsFree, board.LeadOhms, board.PowerUpMilliseconds));
        Assert.Equal((19, 18, 23), (board.SpiClockPin, board.SpiOutPin, board.SpiInPin));
        Assert.Equal((22, 21, 39), (board.FirstSelectPin, board.SecondSelectPin, board.DataReadyPin));
        Assert.Equal((26, 27, 25), (board.StartPin, board.ResetPin, board.PowerDownPin));
        Assert.Equal((33, -1, 34), (board.ButtonPin, board.LightPin, board.BatteryPin));
    }

    [Fact]
    public void A_closed_recording_keeps_its_date_rate_samples_gap_and_annotations()
    {
        Recording file = RecordingFile.Open(Fixture($"card/{Closed}"));

        Assert.NotNull(file.Device);
        Assert.Empty(file.Warnings);
        Assert.Equal(new DateTime(2027, 1, 31, 23, 0, 0), file.Start);
        Assert.Equal([(0, 302), (352, 348)], file.Segments.Select(segment => file.SamplesOf(0, segment)));
        AssertRamps(file, 251.25);
        Assert.Equal(
            [
                new(0, 29.85, "Sleep stage N2"), new(0, 29.85, "Revised to R"),
                new(0.593, 0, "Marker: lights off, café"), new(1.201, 0.199, "BAD_ACQ_SKIP"),
                new(1.492, 0.796, "spindle C3 C4"), new(2.786, 0.199, "BAD_ACQ_SKIP"), new(2.786, 0, "Recording ends"),
            ],
            file.Markers);
    }

    [Fact]
    public void A_torn_recording_opens_as_it_lies()
    {
        Recording file = RecordingFile.Open(Fixture($"card/{Torn}"));

        Assert.Equal((null, 2), (file.Start, file.DurationSeconds));
        AssertRamps(file, 250);
    }

    [Fact]
    public void A_device_boots_from_the_card_repairs_the_torn_file_and_resumes()
    {
        using var bench = new DeviceBench { Token = null };
        foreach (string path in Directory.GetFiles(Fixture(""), "*", SearchOption.AllDirectories))
        {
            File.Copy(path, bench.Card[Path.GetFileName(path)]);
        }

        Controller device = bench.Boot().Run(2).Device;

        Assert.Equal((null, true), (device.ModelProblem, device.Token.Matches("01234-56789-abcde-fghjk")));
        Assert.Equal(ModelFiles.Any(Fixture("models/sleep.model")).Id, device.Analysis.SleepModel.Id);
        Assert.Equal((AnalysisMode.Screen, Mains.Fifty), (device.Choices.Mode, device.Choices.Mains));
        Assert.Equal((AnalysisMode.Task, "eeg-0002-02.bdf"), (device.Analysis.Mode, device.Recorder.FileName));
        Assert.Equal(File.ReadAllBytes(Fixture($"card/{Closed}")), File.ReadAllBytes(bench.Card[Closed]));
        var repaired = new StrictBdf(File.ReadAllBytes(bench.Card[Torn]));
        Assert.Equal((2, true), (repaired.Records, repaired.IsEnded));
        AssertRamps(RecordingFile.Open(bench.Card[Torn]), 250);
        device.ShutDown();
    }

    private static string Fixture(string name) => Folders.Repository($"tests/fixtures/v1/{name}");

    /// <summary>Each input rises by 100 µV in a true second, from -1000 µV times its number.</summary>
    private static void AssertRamps(Recording file, double rateHz)
    {
        Assert.Equal(
            "Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2".Split(' '),
            file.Channels.Select(channel => channel.Label));
        foreach (int input in Enumerable.Range(0, 16))
        {
            Assert.Equal(rateHz, file.Channels[input].RateHz, 0.001);
            double[] values = file.Values(input);
            foreach (var (first, count) in file.Segments.Select(segment => file.SamplesOf(input, segment)))
            {
                int[] frames = [.. Enumerable.Range((int)first, (int)count)];
                Reading.AssertClose(
                    frames.Select(frame => (100 * frame / rateHz) - (1000 * input)),
                    frames.Select(frame => values[frame]),
                    0.1);
            }
        }
    }
}
