using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Feed;
using static EdgeEeg.Tests.Formats.StellateBuilder;

namespace EdgeEeg.Tests.Formats;

public sealed class StellateReaderTests : IDisposable
{
    private const int Epoch = 30 * 256;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>2 s of calibration, and ten minutes later two sections of 30 s with 60 s between them.</summary>
    internal static StellateBuilder Night(bool isEarly = false, int prefixBytes = 8) =>
        new StellateBuilder(248) { IsEarly = isEarly, PrefixBytes = prefixBytes }
            .Add("C3-A2", t => t).Add("C4", t => t, samples: 32, high: -500).Add("O1-A2", _ => 1, samples: 16, type: 3)
            .Event(Group.Stage, 512 + Epoch, 511 + (2 * Epoch), name: "SP", stage: "5")
            .Event(Group.Calibration, 0, 511)
            .Event(Group.Section, 512, 511 + Epoch, 600.5)
            .Event(Group.Section, 512 + Epoch, 511 + (2 * Epoch), 690.5)
            .Event(Group.Stage, 512, 511 + Epoch, name: "anything", stage: "2")
            .Event(Group.SecondScorer, 512, 511 + Epoch, name: "Stage1", stage: "1")
            .Event(Group.Annotation, 768 + Epoch, 768 + Epoch, name: new string('é', 300));

    [Theory]
    [InlineData(false, "night.sts", "night.sig")]
    [InlineData(true, "night.STS", "NIGHT.Sig")]
    public void Pair_opens_from_either_file_with_its_sections_events_and_stages(
        bool isEarly, string status, string signal)
    {
        Night(isEarly).Save(_folder[status], _folder[signal]);
        foreach (Recording recording in new[] { status, signal }.Select(name => RecordingFile.Open(_folder[name])))
        {
            Assert.Equal([("C3-A2", 256, true), ("C4", 128, true), ("O1-A2", 64.0, false)],
                recording.Channels.Select(c => (c.Label, c.RateHz, c.IsEeg.Value)));
            Reading.AssertClose(Enumerable.Range(0, 62 * 128).Select(n => n / 128.0), recording.Values(1), Step);
            Assert.Equal([new(-600.5, 2, 0, true), new(0, 30, 2), new Segment(90, 30, 32)], recording.Segments);
            Assert.Equal(new DateTime(2020, 1, 2, 22, 10, 0, 500), recording.Start);
            Assert.Equal(new Marker(91, 0, new string('é', 300)), recording.Markers[^1]);
            Assert.Equal("2??R", HypnogramTests.Letters(Hypnogram.Of(recording)));
            Assert.Empty(recording.Warnings);
        }
    }

    [Fact]
    public void Replay_leaves_out_the_calibration_and_keeps_the_gap()
    {
        using var feed = RecordingFeed.Open(Night().Save(_folder["a.sts"]));

        float[] c3 = feed.ReadInputs()[8];

        Assert.Equal(new Gap(30 * 250, 60 * 250), Assert.Single(feed.Gaps));
        Reading.AssertClose([2, 12, double.NaN, 32], [c3[0], c3[2500], c3[7500], c3[22_500]], 0.05);
    }

    [Fact]
    public void True_rate_is_used_and_a_restart_within_a_section_is_a_gap()
    {
        Recording recording = RecordingFile.Open(new StellateBuilder(8, 256.016).Add("C3", t => t)
            .Event(Group.Section, 0, 511).Event(Group.Start, 256, 256, 50).Save(_folder["a.sts"]));

        Assert.Equal(256.016, recording.Channels[0].RateHz);
        Assert.Equal([0, 50], recording.Segments.Select(segment => segment.OnsetSeconds));
        Assert.Equal((256, 256), recording.SamplesOf(0, recording.Segments[1]));
    }

    [Fact]
    public void Patient_is_never_shown_and_the_reader_is_called_experimental()
    {
        string path = Night().Save(_folder["a.sts"]);
        string shown = Tool.Run("info", path).Succeeded() + Tool.Run("info", path, "--json").Succeeded();

        Assert.Contains("experimental", shown);
        Assert.DoesNotContain(Patient, shown);
    }

    [Fact]
    public void Each_file_alone_asks_for_the_other_and_the_status_file_still_gives_its_stages()
    {
        Night().Save(_folder["a.sts"], _folder["b.sig"]);

        Assert.Contains("put a.sig beside it", Tool.Refuses("info", _folder["a.sts"]));
        Assert.Contains("put b.sts beside it", Tool.Refuses("info", _folder["b.sig"]));
        Assert.Equal("2??R", HypnogramTests.Letters(Hypnogram.Read(_folder["a.sts"])));
    }

    [Theory]
    [InlineData(-300, 0, "cut short: 246 of its 248")]
    [InlineData(500, 0, "is longer")]
    [InlineData(0, 2, "times in the .sig do not match")]
    public void Signal_that_does_not_fit_its_status_file_is_reported(int extraBytes, int shift, string warning)
    {
        string path = Night().Save(_folder["a.sts"]);
        byte[] signal = [.. new byte[shift], .. Night().Signal()];
        Array.Resize(ref signal, signal.Length - shift + extraBytes);
        File.WriteAllBytes(_folder["a.sig"], signal);

        Assert.Contains(warning, Assert.Single(RecordingFile.Open(path).Warnings));
    }

    [Fact]
    public void Record_size_and_calibration_are_checked()
    {
        Recording Open(StellateBuilder builder) => RecordingFile.Open(builder.Save(_folder["a.sts"]));

        Assert.Equal(Open(Night()).Values(0), Open(Night(prefixBytes: 16)).Values(0));
        Assert.Contains("8 unknown bytes", Assert.Single(Open(Night(prefixBytes: 16)).Warnings));
        Assert.Contains("record size", Assert.Throws<InputException>(() => Open(Night(prefixBytes: 10))).Message);
        Assert.Contains("not calibrated", Assert.Single(Open(Night().Add("F3", _ => 0, high: 0)).Warnings));
        Assert.Contains("Rhythm", Assert.Throws<InputException>(
            () => Open(new StellateBuilder(1) { Codec = "CDosCoDec" }.Add("C3", t => t))).Message);
    }

    [Fact]
    public void Without_sections_all_but_the_calibration_is_used()
    {
        Recording recording = RecordingFile.Open(
            new StellateBuilder(12).Add("C3", t => t).Event(Group.Calibration, 0, 255).Save(_folder["a.sts"]));

        Assert.Equal(new Segment(0, 2, 1), recording.Segments[^1]);
        Assert.Contains("no sample section", Assert.Single(recording.Warnings));
    }
}
