using EdgeEeg.Formats;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Fixtures;

/// <summary>A card that other layouts than the default left. If a test fails, mend the code and not the file.</summary>
public sealed class SecondVersionTests
{
    private const string Closed = "eeg-0001-01.bdf", Torn = "eeg-0002-01.bdf";

    private static readonly string Card = Folders.Repository("tests/fixtures/v2/card");

    [Fact]
    public void A_closed_recording_keeps_its_layout_date_samples_gap_and_annotations()
    {
        Recording file = RecordingFile.Open(Path.Combine(Card, Closed));

        Assert.Empty(file.Warnings);
        Assert.Equal("Fpz-Cz:eeg - O1:eeg - - - - - - E2:eog", file.Device.Inputs);
        Assert.Equal(["Fpz-Cz", "O1", "EOG E2"], file.Channels.Select(channel => channel.Label));
        Assert.Equal(new DateTime(2027, 1, 31, 23, 0, 0), file.Start);
        Assert.Equal([(0, 302), (352, 348)], file.Segments.Select(segment => file.SamplesOf(0, segment)));
        Assert.Equal((100 * 500 / 251.25) - 9000, file.Values(2)[500], 0.1);
        Assert.Equal(
            [
                "Sleep stage N2", "Marker: lights off, caf\u00e9", "BAD_ACQ_SKIP", "spindle Fpz-Cz O1", "BAD_ACQ_SKIP",
                "Recording ends",
            ],
            file.Markers.Select(marker => marker.Text));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_device_repairs_the_torn_file_and_resumes_with_the_baseline_unless_the_layout_has_changed(bool same)
    {
        using var bench = new DeviceBench();
        string settings = Path.Combine(Card, "settings.txt");
        foreach (string path in Directory.GetFiles(Card).Where(path => same || path != settings))
        {
            File.Copy(path, bench.Card[Path.GetFileName(path)]);
        }

        bench.Boot().Run(2).Ask("PUT", "clock", """{"unix_ms":1767304800000}""");

        Assert.Equal(same ? ["resumed"] : ["baseline", "resumed"], bench.Warnings);
        Assert.Equal("eeg-0002-02.bdf", bench.Device.Recorder.FileName);
        Assert.Equal(File.ReadAllBytes(Path.Combine(Card, Closed)), File.ReadAllBytes(bench.Card[Closed]));
        Recording repaired = RecordingFile.Open(bench.Card[Torn]);
        Assert.Empty(repaired.Warnings);
        Assert.Equal("Fp1:eeg - C3-M2:eeg E1:eog Chin:emg ECG:ecg - Wrist:other", repaired.Device.Inputs);
        Assert.Equal((2, 2048 + (2 * 6144)), (repaired.DurationSeconds, new FileInfo(bench.Card[Torn]).Length));
        Assert.Equal(100 - 7000, repaired.Values(5)[250], 0.1);
        bench.Device.ShutDown();
    }
}
