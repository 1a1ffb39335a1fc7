using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Tests.Formats;
using static EdgeEeg.Tests.Formats.EdfBuilder;

namespace EdgeEeg.Tests.Cli;

public sealed class ConvertCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("copy.edf")]
    [InlineData("copy.BDF")]
    [InlineData("copy.csv")]
    public void Copy_has_the_same_values_rates_gaps_and_markers(string name)
    {
        Recording source = RecordingFile.Open(Scored(gapSeconds: 7.5));
        Recording copy = Convert(source.Path, name, "--keep-gaps");

        Assert.Equal(source.Channels.Select(c => (c.Label, c.Unit, c.RateHz, c.Samples)),
            copy.Channels.Select(c => (c.Label, c.Unit, c.RateHz, c.Samples)));
        Assert.All(source.Channels,
            (_, i) => Reading.AssertClose(source.Values(i), copy.Values(i), name == "copy.csv" ? 1e-7 : 0));
        Reading.AssertClose(
            source.Segments.Select(s => s.OnsetSeconds), copy.Segments.Select(s => s.OnsetSeconds), 1e-9);
        Assert.Equal(source.Markers, copy.Markers);
        Assert.Equal(name == "copy.csv" ? null : source.Start, copy.Start);
    }

    [TheoryWith(Needs.Python)]
    [InlineData(0)]
    [InlineData(7.5)]
    public void Mne_reads_the_same_values_and_annotations(double gapSeconds)
    {
        Recording source = RecordingFile.Open(Scored(gapSeconds));
        string[] copies = [Convert(source.Path, "copy.edf", "--fill-gaps").Path,
            Convert(source.Path, "copy.bdf", "--fill-gaps").Path];

        JsonNode read = JsonNode.Parse(Python.Run(
            """
            import json, sys, mne
            raws = [mne.io.read_raw(path, preload=True, verbose="error") for path in sys.argv[1:]]
            print(json.dumps([{"values": list(raw.get_data()[0] * 1e6), "rate": raw.info["sfreq"],
                "notes": [[a["onset"], a["duration"], a["description"]] for a in raw.annotations]} for raw in raws]))
            """,
            copies));

        double[] values = source.Values(0);
        Marker[] filled = gapSeconds > 0 ? [new Marker(2, gapSeconds, "BAD_ACQ_SKIP")] : [];
        Assert.All(read.AsArray(), copy =>
        {
            Assert.Equal(100, (double)copy["rate"]);
            double[] theirs = [.. copy["values"].AsArray().Select(value => (double)value)];
            Reading.AssertClose(values, [.. theirs[..200], .. theirs[(200 + (int)(100 * gapSeconds))..][..200]], 1e-6);
            Assert.Equal(
                source.Markers.Concat(filled).Select(m => (Math.Round(m.OnsetSeconds, 5), m.DurationSeconds, m.Text))
                    .Order(),
                copy["notes"].AsArray().Select(n => (Math.Round((double)n[0], 5), (double)n[1], (string)n[2]))
                    .Where(n => n.Item3 != "BAD_ACQ_SKIP" || n.Item1 == 2).Order());
        });
    }

    [Theory]
    [InlineData(250, 1009, 1009)]
    [InlineData(256, 1009, 1032)]
    [InlineData(256.016, 6400, 6400)]
    public void Record_length_keeps_the_rate_and_adds_samples_only_where_it_must(
        double rateHz, int samples, int written)
    {
        double[] values = [.. Enumerable.Range(0, samples).Select(n => 1e-4 * Math.Sin(n))];

        Recording copy = Convert(
            new AcqBuilder(132, rateHz).Add("EEG", "Volts", values, isReal: true).Save(_folder["a"]), "copy.edf");

        Assert.Equal(rateHz, copy.Channels[0].RateHz, rateHz * 2e-6);
        Assert.Equal(("V", written), (copy.Channels[0].Unit, copy.Channels[0].Samples));
        Reading.AssertClose(values, copy.Values(0).Take(samples), 2e-9);
        Assert.Equal(written > samples, copy.Markers.Any(marker => marker.Text == "BAD_ACQ_SKIP"));
    }

    [Fact]
    public void Stellate_is_written_with_its_stages_and_without_its_calibration_or_patient()
    {
        Recording copy = Convert(StellateReaderTests.Night().Save(_folder["a.sts"]), "copy.edf");

        Assert.Equal([new(0, 30), new Segment(90, 30, 90)], copy.Segments);
        Assert.Equal(2, copy.Values(0)[0], 0.02);
        Assert.Equal("2??R", HypnogramTests.Letters(EdgeEeg.Formats.Hypnograms.Hypnogram.Of(copy)));
        Assert.DoesNotContain(StellateBuilder.Patient, File.ReadAllText(copy.Path));
    }

    [Fact]
    public void Triggers_are_not_doubled_and_annotations_alone_convert_too()
    {
        string triggered = new EdfBuilder(2) { IsBdf = true }.AddStored(
            "Status", 4, n => n % 2 * 7, "", -8388607, 8388607).Save(_folder["a"]);
        string events =
            new EdfBuilder(1, 0) { Annotations = _ => List(0) + List(60, 30, "Sleep stage R") }.Save(_folder["b"]);

        Assert.Equal(RecordingFile.Open(triggered).Markers, Convert(triggered, "a.bdf").Markers);
        Assert.Equal(RecordingFile.Open(events).Markers, Convert(events, "b.edf").Markers);
        Tool.Run("convert", events, _folder["b.csv"]).Succeeded();
        Assert.Equal("onset_s,duration_s,label\n60,30,Sleep stage R\n", File.ReadAllText(_folder["b.csv"]));
    }

    [Fact]
    public void Labels_and_annotations_cannot_become_formulas_or_markup()
    {
        string path = new EdfBuilder(30)
        {
            Annotations = r => List(r) + (r > 0 ? "" : List(0, null, "@SUM(1)", "<script>x</script>")),
        }
            .Add("=1+1<b>", 100, t => 20 * Math.Sin(60 * t)).Save(_folder["a"]);

        string csv = File.ReadAllText(Convert(path, "copy.csv").Path);
        Tool.Run("replay", path, "--out", _folder["out"], "--map", "1=C3").Succeeded();
        string page = File.ReadAllText(_folder["out/report.html"]);

        Assert.Contains(",\"'=1+1<b> [uV]\",", csv);
        Assert.Contains(",\"'@SUM(1)\",", csv);
        Assert.Contains("1&lt;b&gt;", page);
        Assert.DoesNotContain("1<b>", page);
        Assert.DoesNotContain("<script>x", page);
    }

    [Fact]
    public void Coarse_steps_and_missing_values_are_told()
    {
        File.WriteAllText(_folder["a"], "C3 (uV)\n-90000.5\nNaN\n90000\n1\n");

        string warnings = Tool.Run("convert", _folder["a"], _folder["copy.edf"], "--rate", "100").Error;

        Assert.Contains("steps of 2.7 µV; BDF keeps finer", warnings);
        Assert.Contains("has no missing values", warnings);
    }

    [Fact]
    public void Source_is_never_overwritten_and_a_failure_leaves_the_old_output()
    {
        string source = Scored(0);
        byte[] bomb = new AcqBuilder(132) { IsCompressed = true, SurplusBytes = 9 }.Add("EEG", "uV", [1, 2]).ToBytes();
        File.WriteAllBytes(_folder["bad"], bomb);
        new AcqBuilder(132) { IsCompressed = true }.Add("EEG", "uV", [1, 2]).Save(_folder["good"]);
        string old = File.ReadAllText(Convert(_folder["good"], "old.csv").Path);

        Assert.Contains(
            "this command reads", Tool.Refuses("convert", source, Path.Combine(_folder.Root, ".", "source.edf")));
        Assert.Contains("damaged", Tool.Refuses("convert", _folder["bad"], _folder["new.csv"]));
        Tool.Refuses("convert", _folder["bad"], _folder["old.csv"]);
        Assert.Equal(2, Tool.Run("convert", source, _folder["copy.xlsx"]).ExitCode);
        Assert.Equal(old, File.ReadAllText(_folder["old.csv"]));
        Assert.Equal(4, Directory.GetFiles(_folder.Root).Length);
    }

    private string Scored(double gapSeconds) => new EdfBuilder(4)
    {
        Reserved = "EDF+D",
        Annotations = r => List(0.25 + r + (r > 1 ? gapSeconds : 0))
            + (r == 0 ? List(0.75, 1.25, "Éveil, \"calme\"", "=仰卧") : r == 3
                ? List(gapSeconds + 4.24, null, "last", "very last")
                : ""),
    }.Add("C3", 100, t => 80 * Math.Sin(9 * t)).Add("Resp", 25, Math.Cos, "mV", -2).Save(_folder["source.edf"]);

    private Recording Convert(string source, string name, params string[] options)
    {
        Tool.Run(["convert", source, _folder[name], .. options]).Succeeded();
        return RecordingFile.Open(_folder[name]);
    }
}
