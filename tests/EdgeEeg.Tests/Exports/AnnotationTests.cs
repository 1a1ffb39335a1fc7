using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Tests.Reports;

namespace EdgeEeg.Tests.Exports;

/// <summary>annotations.txt, annotations.edf and bad_channels.txt, in the programs that they are for.</summary>
[Collection("EDFlib")]
public sealed class AnnotationTests : IDisposable
{
    private const string Opening = """
        import sys, warnings, mne, numpy as np
        mne.set_log_level("ERROR")
        raw = mne.io.read_raw(sys.argv[1])
        mne.set_log_level("WARNING")
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            raw.set_annotations(mne.read_annotations(sys.argv[2] + "/annotations.txt"))
        mne.set_log_level("ERROR")
        raw.load_bad_channels(sys.argv[2] + "/bad_channels.txt")

        """;

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [FactWith(Needs.Python)]
    public void MNE_leaves_out_the_bad_span_and_a_dead_channel_costs_no_time()
    {
        _desk.Troubled("n.edf", marker: "=Café, #2 睡");
        _desk.Run("replay @n.edf --out @out");

        string printed = Python.Run(
            Opening + """
            kept = ~np.isnan(raw.get_data("EEG C4", reject_by_annotation="NaN")[0])
            print(raw.info["bads"], kept[4200:4800].any(), kept[:3800].all() and kept[5300:].all())
            events, _ = mne.events_from_annotations(raw, regexp="Sleep stage")
            epochs = mne.Epochs(raw, events, tmin=0, tmax=29.99, baseline=None, preload=True)
            print(events[:, 0].tolist(), epochs.events[:, 0].tolist())
            print([str(a["description"]) for a in raw.annotations if a["onset"] == 5 and a["duration"] == 0][0])
            print(any(text.startswith("BAD") for text in raw.pick(["EEG C4"]).annotations.description))
            """,
            _desk["n.edf"], _desk["out"]);

        Assert.Equal(
            ["['EEG O2'] False True", "[0, 3000, 6000, 9000] [0, 6000, 9000]", @"'=Cafe/ No.2 \u7761", "False"],
            printed.Trim().Split('\n'));
    }

    [TheoryWith(Needs.Python)]
    [InlineData("screen", 61)]
    [InlineData("task --baseline 10", 60)]
    public void MNE_finds_the_gaps_of_a_device_with_a_fast_clock_where_they_are(string mode, int untilSeconds)
    {
        _desk.Run("demo --minutes 1 --out @made --record @d.bdf --fault chip-reset:at=20s --fault clock-drift");
        _desk.Run($"replay @d.bdf --out @out --mode {mode}");

        string printed = Python.Run(
            Opening + """
            def gaps(signal):
                skips = signal.annotations[signal.annotations.description == "BAD_ACQ_SKIP"]
                times = signal.times[signal.times < float(sys.argv[3])]
                return sum((times >= a["onset"]) & (times < a["onset"] + a["duration"]) for a in skips) > 0
            own = gaps(mne.io.read_raw(sys.argv[1]))
            print(own.sum() > 250, (own != gaps(raw)).sum() <= 4)
            print([text for text in raw.annotations.description if "Revised" in text or "Fp1" in text])
            """,
            _desk["d.bdf"], _desk["out"], $"{untilSeconds}");

        Assert.Equal("True True\n[]", printed.Trim());
    }

    [FactWith(Needs.Python)]
    public void MNE_takes_one_row_and_labels_that_its_format_cannot_hold()
    {
        new EdfBuilder(10).Add("EEG 1,#", 100, _ => 0).Save(_desk["n.edf"]);
        _desk.Run("replay @n.edf --out @out --mode screen");

        string printed = Python.Run(
            Opening + "print(raw.info['bads'], 'BAD_flat (EEG 1/No.)' in raw.annotations.description)",
            _desk["n.edf"], _desk["out"]);

        Assert.Equal("['EEG 1,#'] True", printed.Trim());
    }

    [TheoryWith(Needs.EdfLib)]
    [InlineData(0, 2020)]
    [InlineData(1000, 2020)]
    [InlineData(1000, 1970)]
    public void EDFlib_and_our_reader_get_every_annotation(int count, int year)
    {
        var random = new Random(count);
        Marker[] markers = [.. Enumerable.Range(0, count).Select(
            at => new Marker(at * 1.5, random.Next(3), new string('睡', random.Next(1, AnnotationFile.LongestText))))];
        using (FileStream file = File.Create(_desk["a.edf"]))
        {
            AnnotationFile.Write(file, new DateTime(year, 1, 2, 3, 4, 5, 250), markers);
        }

        Assert.Equal(markers.Select(marker => marker.OnsetSeconds), OnsetsInEdfLib(_desk["a.edf"]));
        Assert.Equal(markers, AnnotationFile.Read(_desk["a.edf"]));
        Assert.Equal(markers, RecordingFile.Open(_desk["a.edf"]).Markers);
    }

    [FactWith(Needs.EdfLib)]
    public void A_replays_EDF_has_the_same_annotations_as_its_text()
    {
        _desk.Troubled("n.edf");
        _desk.Run("replay @n.edf --out @out");

        Assert.Equal(
            _desk.Rows("out/annotations.txt", ',').Select(row => double.Parse(row[0], CultureInfo.InvariantCulture)),
            OnsetsInEdfLib(_desk["out/annotations.edf"]));
        Assert.Contains(AnnotationFile.Read(_desk["out/annotations.edf"]), one => one.Text == "BAD_flat@@EEG C3");
    }

    [Fact]
    public void Our_hypnogram_reader_gets_the_final_stages_and_not_the_files_own()
    {
        _desk.Troubled("n.edf", marker: "Sleep stage 4");
        _desk.Run("replay @n.edf --out @out");

        string[][] epochs = _desk.Rows("out/hypnogram.csv", ',')[1..];
        Assert.Equal(
            epochs.Select(row => StageNames.Parse(row[4]).Value), Hypnogram.Read(_desk["out/annotations.edf"]));
        string[][] events = _desk.Rows("out/events.csv", ',');
        Assert.Equal("stage", events[0][^1]);
        Assert.All(events[1..], row => Assert.Equal(
            epochs[(int)(double.Parse(row[0], CultureInfo.InvariantCulture) / 30)][4], row[^1]));
    }

    [Fact]
    public void Stages_lie_on_a_true_grid_whatever_the_devices_clock()
    {
        RecordingDescription slow = ReportedNight.OneChannel with
        {
            TimeScale = 1.25,
            DurationSeconds = 150,
            BadSpans = [new Marker(140, 99, "")],
            Annotations = [new Marker(-5, 7, "begun before"), new Marker(-5, 1, "over"), new Marker(151, 0, "late")],
        };

        using var night = new ReportedNight("WWWW", slow, final: "W23R");

        Assert.Equal(
            ["0.000,2.000,begun before,", "0.000,30.000,Sleep stage W,", "30.000,30.000,Sleep stage N2,",
                "60.000,30.000,Sleep stage N3,", "90.000,30.000,Sleep stage N3,", "120.000,30.000,Sleep stage R,",
                "140.000,10.000,BAD_manual,"],
            night.Lines("annotations.txt")[3..]);
    }

    [Fact]
    public void Many_events_wait_on_the_disk_and_come_back_in_order()
    {
        const int Count = 5000;
        using (var files = new StagedFiles(_desk["out"]))
        {
            var report = new ScreenReport(files, ReportedNight.OneChannel with { DurationSeconds = Count });
            for (int at = 0; at < Count; at++)
            {
                report.EventFound(new EegEvent { Channel = Usual.C3, OnsetMilliseconds = 1000 * (at ^ 1) });
            }

            Assert.Single(Directory.GetFiles(_desk["out"], "rows", SearchOption.AllDirectories));
            report.Complete(new AcquisitionTotals(0, 0, 0, 0));
            files.Commit();
        }

        Assert.Equal(
            Enumerable.Range(0, Count).Select(at => $"{at}.000,0.000,spindle,EEG C3-A2"),
            File.ReadLines(_desk["out/annotations.txt"]).Skip(3));
        Assert.Empty(Directory.GetDirectories(_desk["out"]));
    }

    [Fact]
    public void A_file_whose_gaps_MNE_closes_up_gets_a_warning()
    {
        new EdfBuilder(20) { Reserved = "EDF+D", Annotations = at => EdfBuilder.List(at < 10 ? at : at + 5) }
            .Add("C3", 100, t => 30 * Math.Sin(7 * t)).Save(_desk["n.edf"]);

        Assert.Contains("MNE closes up", Tool.Run(_desk.Words("replay @n.edf --out @out --mode screen")).Error);
        Assert.Contains("10.000,5.000,BAD_ACQ_SKIP,", File.ReadLines(_desk["out/annotations.txt"]));
    }

    [Theory]
    [InlineData("annotations.txt")]
    [InlineData("annotations.edf")]
    [InlineData("bad_channels.txt")]
    public void An_export_that_a_person_edited_is_not_overwritten(string name)
    {
        _desk.Recording("n.edf", seconds: 5);
        _desk.Run("replay @n.edf --out @out --mode screen");
        File.AppendAllText(_desk[$"out/{name}"], "C3\n");

        Assert.Contains(name, _desk.Refuses("replay @n.edf --out @out --mode screen"));
    }

    private static List<double> OnsetsInEdfLib(string path)
    {
        const int AllAnnotations = 2;
        int[] header = new int[1 << 20];
        Assert.True(Open(Encoding.UTF8.GetBytes(path + "\0"), header, AllAnnotations) == 0, $"Error {header[1]}");
        List<double> onsets = [];
        for (byte[] note = new byte[1024]; ReadAnnotation(header[0], onsets.Count, note) == 0;)
        {
            onsets.Add(BitConverter.ToInt64(note) / 1e7);
        }

        Assert.Equal(0, Close(header[0]));
        return onsets;
    }

    [DllImport("libedf.so.1", EntryPoint = "edfopen_file_readonly")]
    private static extern int Open(byte[] path, [Out] int[] header, int annotations);

    [DllImport("libedf.so.1", EntryPoint = "edf_get_annotation")]
    private static extern int ReadAnnotation(int handle, int index, [Out] byte[] annotation);

    [DllImport("libedf.so.1", EntryPoint = "edfclose_file")]
    private static extern int Close(int handle);
}
