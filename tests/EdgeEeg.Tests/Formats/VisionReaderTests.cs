using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Tests.Formats;

public sealed class VisionReaderTests : IDisposable
{
    public const string FilterTables = """
        Channels
        --------
        #     Name      Phys. Chn.    Resolution / Unit   Low Cutoff [s]   High Cutoff [Hz]   Notch [Hz]
        1     C3          1                0.5 µV             10              250              Off
        2     a,b         2                0.001 mV           DC              1000             Off
        3     O1          3                1 µV               10              250              Off

        S o f t w a r e  F i l t e r s
        ==============================
        #     Low Cutoff [Hz]   High Cutoff [Hz]   Notch [Hz]
        1      2                30                 50
        2      Off              Off                Off
        3      Off              500                Off
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("INT_16", false)]
    [InlineData("INT_16", true)]
    [InlineData("UINT_16", true)]
    [InlineData("INT_32", true)]
    [InlineData("IEEE_FLOAT_32", false)]
    [InlineData("IEEE_FLOAT_64", false)]
    [InlineData("ASCII", false)]
    [InlineData("ASCII", true)]
    public void Every_sample_type_is_read_in_both_orders(string format, bool isBigEndianOrHasCommas)
    {
        foreach (bool isVectorized in new[] { false, true })
        {
            var builder = new VisionBuilder(format, isVectorized)
            {
                Samples = 12_000,
                IsBigEndian = isBigEndianOrHasCommas,
                DecimalMark = isBigEndianOrHasCommas ? ',' : '.',
            };
            Recording recording = Open(builder);

            Assert.Empty(recording.Warnings);
            Assert.Equal(
                [("C3", "µV", 250.0), ("a,b", "mV", 250), ("O1", "µV", 250)],
                recording.Channels.Select(channel => (channel.Label, channel.Unit, channel.RateHz)));
            foreach (var (channel, resolution) in new[] { 0.5, 0.001, 1 }.Index())
            {
                Assert.Equal(
                    Enumerable.Range(0, 12_000).Select(n => builder.Stored(channel, n) * resolution).ToArray(),
                    recording.Values(channel));
            }
        }
    }

    [Theory]
    [InlineData("a.vhdr", "utf-8")]
    [InlineData("a.eeg", "latin1")]
    [InlineData("a.vmrk", "utf-16")]
    public void Any_of_the_three_files_gives_the_recording(string name, string encoding)
    {
        new VisionBuilder { Stem = "$b", Encoding = Encoding.GetEncoding(encoding) }.Save(_folder["a.vhdr"]);
        Recording recording = RecordingFile.Open(_folder[name]);

        Assert.Empty(recording.Warnings);
        Assert.Equal(new DateTime(2024, 3, 1, 22, 55, 0, 250), recording.Start);
        Assert.Equal([new Marker(1, 0, "Stimulus/S  1"), new Marker(2, 0.5, "tür, zu")], recording.Markers);
        Assert.Equal("a.vhdr", Assert.Single(RecordingSearch.In(_folder.Root)).Name);
    }

    [Theory]
    [InlineData("C3,M2|C4,M1|Fpz,Cz", "C3-M2 C4-M1 Fpz-Cz")]
    [InlineData("C3,FCz|C4,FCz|O1,FCz", "C3 C4 O1")]
    [InlineData("C3,A2|C4,A2|O1-A2,A2", "C3-A2 C4-A2 O1-A2")]
    public void Reference_joins_the_label_unless_it_is_the_amplifiers(string channels, string labels) => Assert.Equal(
        labels.Split(' '), Open(new() { Channels = channels.Split('|') }).Channels.Select(channel => channel.Label));

    [Fact]
    public void Resolution_may_have_a_decimal_comma() => Assert.Equal(
        new Scaling(0.25, 0), Open(new() { Channels = ["C3,,0,25,µV"] }).Channels[0].Scaling);

    [Fact]
    public void Filters_of_amplifier_and_software_are_combined() => Assert.Equal(
        ["HP:2Hz LP:30Hz N:50Hz", "LP:1000Hz", "HP:0.0159Hz LP:250Hz"],
        Open(new() { Comment = FilterTables }).Channels.Select(channel => channel.Prefiltering));

    [Fact]
    public void Dated_pause_is_a_gap_and_another_is_a_warning()
    {
        Recording recording = Open(new()
        {
            Markers =
            [
                "New Segment,,1,1,0,20240301235959000000", "Bad Interval,,126,250,0",
                "New Segment,,251,1,0,20240302000010000000", "Response,R  2,501,1,0",
                "New Segment,,751,1,0,00000000000000000000", "Stimulus,late,1001,1,0", "Stimulus,a,b,5,1,0",
            ],
        });

        Assert.Equal([new Segment(0, 1), new Segment(11, 3, 1)], recording.Segments);
        Assert.Equal(
            [
                new(0.5, 11, "Bad Interval"), new(11, 0, "New Segment"), new(12, 0, "Response/R  2"),
                new(13, 0, "New Segment"),
            ],
            recording.Markers);
        Assert.Collection(
            recording.Warnings,
            warning => Assert.Contains("end to end", warning),
            warning => Assert.Contains("1 cannot be read", warning),
            warning => Assert.Contains("1 lie after the last sample", warning));
    }

    [Fact]
    public void Stages_among_the_markers_are_a_hypnogram()
    {
        Open(new() { Samples = 15_000, Markers = ["SleepStage,N2,1,7500,0", "Comment,Sleep stage R,7501,7500,0"] });

        Assert.Equal([ScoredStage.S2, ScoredStage.Rem], Hypnogram.Read(_folder["a.vmrk"]));
    }

    [Fact]
    public void Renamed_files_are_found_unless_the_old_name_is_another_recording()
    {
        new VisionBuilder().Save(_folder["b.vhdr"]);
        Assert.Contains("so b.eeg is read", RecordingFile.Open(_folder["b.vhdr"]).Warnings[0]);

        new VisionBuilder().Save(_folder["a.vhdr"]);
        Assert.Empty(RecordingFile.Open(_folder["b.vhdr"]).Warnings);

        new VisionBuilder { Samples = 2000 }.Save(_folder["a.vhdr"]);
        Assert.Contains("correct its DataFile line", Tool.Refuses("info", _folder["b.vhdr"]));
    }

    [Fact]
    public void Header_never_leads_out_of_its_folder()
    {
        new VisionBuilder().Save(_folder["a.vhdr"]);
        Directory.CreateDirectory(_folder["in"]);
        foreach (string stem in new[] { "../a", @"..\a", _folder["a"] })
        {
            File.WriteAllBytes(_folder["in/b.vhdr"], new VisionBuilder { Stem = stem }.Header());
            Assert.Contains("put \"a.eeg\" beside it", Tool.Refuses("info", _folder["in/b.vhdr"]));
        }
    }

    [Fact]
    public void Missing_companion_is_named()
    {
        Open(new());
        File.Move(_folder["a.vmrk"], _folder["c.vmrk"]);
        Assert.Contains("\"a.vmrk\" is missing", Assert.Single(RecordingFile.Open(_folder["a.vhdr"]).Warnings));
        Assert.Contains("only BrainVision markers", Tool.Refuses("info", _folder["c.vmrk"]));

        File.Delete(_folder["a.vhdr"]);
        Assert.Contains("put its .vhdr beside it", Tool.Refuses("info", _folder["a.eeg"]));
    }

    [Theory]
    [InlineData("INT_16", false, null)]
    [InlineData("ASCII", false, null)]
    [InlineData("INT_16", true, "channels cannot be found")]
    [InlineData("ASCII", true, "2 whole lines")]
    public void Cut_file_gives_its_whole_samples_if_they_can_be_found(string format, bool isVectorized, string refusal)
    {
        var builder = new VisionBuilder(format, isVectorized);
        builder.Save(_folder["a.vhdr"]);
        File.WriteAllBytes(_folder["a.eeg"], builder.Signal()[..^(format == "ASCII" ? 12 : 3)]);
        if (refusal != null)
        {
            Assert.Contains(refusal, Tool.Refuses("info", _folder["a.vhdr"]));
            return;
        }

        Recording recording = RecordingFile.Open(_folder["a.vhdr"]);
        Assert.Equal(999, recording.Values(2).Length);
        Assert.Contains("cut short", Assert.Single(recording.Warnings));
    }

    [Theory]
    [InlineData("DataType=FREQUENCYDOMAIN", "frequency-domain")]
    [InlineData("SegmentationType=MARKERBASED\nSegmentDataPoints=250", "segmented data")]
    [InlineData("Averaged=YES", "an average")]
    [InlineData("SamplingInterval=2000", "another value before")]
    public void What_is_no_plain_signal_is_refused_by_name(string line, string refusal) => Assert.Contains(
        refusal, Tool.Refuses("info", new VisionBuilder { Common = line }.Save(_folder["a.vhdr"])));

    [FactWith(Needs.Python)]
    public void Mne_reads_the_same()
    {
        const string Script = """
            import json, sys, mne
            raws = [mne.io.read_raw_brainvision(path, verbose="error") for path in sys.argv[1:]]
            print(json.dumps([dict(
                labels=raw.ch_names, uv=(raw.get_data() * 1e6).tolist(), onsets=raw.annotations.onset.tolist()[-2:],
                start=raw.info["meas_date"].strftime("%Y-%m-%dT%H:%M:%S.%f")) for raw in raws]))
            """;
        VisionBuilder[] builders =
        [
            new(), new("INT_32", true), new("IEEE_FLOAT_32"), new("IEEE_FLOAT_32", true),
            new("ASCII") { DecimalMark = ',' },
        ];
        string[] paths =
            [.. builders.Select((builder, i) => (builder with { Stem = $"{i}" }).Save(_folder[$"{i}.vhdr"]))];

        foreach (var (path, mne) in paths.Zip(JsonNode.Parse(Python.Run(Script, paths)).AsArray()))
        {
            Recording recording = RecordingFile.Open(path);
            Assert.Equal((DateTime)mne["start"], recording.Start);
            Assert.Equal(mne["onsets"].AsArray().GetValues<double>(), recording.Markers.Select(m => m.OnsetSeconds));
            Assert.Equal(mne["labels"].AsArray().GetValues<string>(), recording.Channels.Select(c => c.Label));
            foreach (var (i, channel) in recording.Channels.Index())
            {
                Reading.AssertClose(
                    mne["uv"][i].AsArray().GetValues<double>(),
                    recording.Values(i).Select(value => value * Units.Microvolts(channel.Unit).Value),
                    1e-6);
            }
        }
    }

    private Recording Open(VisionBuilder builder) => RecordingFile.Open(builder.Save(_folder["a.vhdr"]));
}
