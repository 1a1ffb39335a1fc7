using System.Runtime.InteropServices;
using System.Text;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using static EdgeEeg.Tests.Formats.EdfBuilder;

namespace EdgeEeg.Tests.Formats;

/// <summary>What our writer emits, in EDFlib, which refuses a file for any breach of the rules.</summary>
[Collection("EDFlib")]
public sealed class EdfLibTests : IDisposable
{
    private const int Discontinuous = -10;

    private readonly TempFolder _folder = new();

    private string Copy => _folder["copy"];

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.EdfLib)]
    [InlineData(1899, 1985)]
    [InlineData(1969, 1985)]
    [InlineData(1984, 1985)]
    [InlineData(1985, 1985)]
    [InlineData(2084, 2084)]
    [InlineData(2085, 1985)]
    public void Any_year_opens_and_our_reader_gets_it_back(int year, int stated)
    {
        Recording source = Gapped(0) with { Start = new DateTime(year, 7, 20, 22, 56, 15, 250) };

        string warnings = Write(source);

        Assert.Equal((stated, 22), (Read().Year, Read().Hour));
        Assert.Equal(source.Start, RecordingFile.Open(Copy).Start);
        Assert.Equal(year != stated, warnings.Contains($"{year}-07-20"));
    }

    [TheoryWith(Needs.EdfLib)]
    [InlineData(false)]
    [InlineData(true)]
    public void A_gap_is_held_and_annotated_for_EDFlib_and_is_a_gap_again_for_us(bool isBdf)
    {
        Recording source = Gapped(7);
        double[] values = source.Values(0);

        Assert.Contains("BAD_ACQ_SKIP", Write(source, isBdf));

        Opened theirs = Read();
        Reading.AssertClose(
            [.. values[..200], .. Enumerable.Repeat(values[199], 700), .. values[200..]], theirs.Values, 1e-9);
        Assert.Equal([(2, true), (10.5, false)], theirs.Notes.Select(n => (n.Onset, n.Text.Contains("BAD_ACQ_SKIP"))));
        AssertSameBlocks(source.Path, shiftSeconds: 0);
    }

    [FactWith(Needs.EdfLib)]
    public void Seeded_gaps_at_any_rate_open_and_keep_every_sample_within_one_period()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            double recordSeconds = (trial % 3) switch { 0 => 1, 1 => 0.999937, _ => 0.4 };
            double gapSeconds = Math.Round(0.1 + (20 * random.NextDouble()), 1 + (trial % 4));
            Recording source = Gapped(gapSeconds, recordSeconds);

            Write(source, isBdf: trial % 2 == 0);

            Assert.Equal(0, Read().Error);
            AssertSameBlocks(source.Path, shiftSeconds: 1.01 / 25);
        }
    }

    [FactWith(Needs.EdfLib)]
    public void Samples_that_move_are_told() => Assert.Contains("move by up to 20 ms", Write(Gapped(7.5)));

    [TheoryWith(Needs.EdfLib)]
    [InlineData("eeg-0001-01.bdf")]
    [InlineData("eeg-0002-01.bdf")]
    public void A_devices_file_keeps_its_gaps_and_annotations(string name)
    {
        Recording source = RecordingFile.Open(Folders.Repository($"tests/fixtures/v1/card/{name}"));

        Write(source, isBdf: true);

        Assert.Equal(
            source.Markers.Count(marker => marker.Text != "BAD_ACQ_SKIP"),
            Read().Notes.Count(note => !note.Text.Contains("BAD_ACQ_SKIP")));
        AssertSameBlocks(source.Path, shiftSeconds: 1e-6);
    }

    [FactWith(Needs.EdfLib)]
    public void A_signal_that_starts_late_keeps_its_time()
    {
        Write(Gapped(0) with { Segments = [new Segment(3, 4)] });

        Assert.Equal(700, Read().Values.Length);
        Assert.Equal([new Segment(3, 4, 3)], RecordingFile.Open(Copy).Segments);
    }

    [TheoryWith(Needs.EdfLib)]
    [InlineData(7, true)]
    [InlineData(30 * 86_400, false)]
    public void EDF_plus_D_is_written_only_on_request_or_for_weeks_of_gaps_and_says_who_refuses_it(
        double gapSeconds, bool asked)
    {
        string warnings = Write(Gapped(gapSeconds, 0.4), gaps: asked ? GapForm.Kept : GapForm.Marked);

        Assert.Contains("EDF+D, which EDFlib refuses", warnings);
        Assert.Equal(Discontinuous, Read().Error);
    }

    [TheoryWith(Needs.EdfLib)]
    [InlineData("EDF Annotations", "uV", "a", 1, "EDF_Annotations")]
    [InlineData("C3", "litres a minute", "a", 1, "Units are cut")]
    [InlineData("C3", "uV", "two\nlines", 1, "become spaces")]
    [InlineData("C3", "uV", "仰", 200, "first 512 bytes")]
    public void Awkward_texts_open_and_what_they_lose_is_told(
        string label, string unit, string text, int repeats, string told)
    {
        Recording source = Gapped(0);

        string warnings = Write(source with
        {
            Channels = [source.Channels[0] with { Label = label, Unit = unit }, source.Channels[1]],
            Markers = [new Marker(1.5, 1e-9, string.Concat(Enumerable.Repeat(text, repeats)))],
        });

        Assert.Contains(told, warnings);
        Assert.Equal(1.5, Assert.Single(Read().Notes).Onset);
    }

    [FactWith(Needs.EdfLib)]
    public void Annotations_alone_open()
    {
        Write(RecordingFile.Open(
            new EdfBuilder(1, 0) { Annotations = _ => List(0) + List(60, 30, "Sleep stage R") }.Save(_folder["a"])));

        Assert.Equal(60, Assert.Single(Read().Notes).Onset);
    }

    [DllImport("libedf.so.1", EntryPoint = "edfopen_file_readonly")]
    private static extern int Open(byte[] path, [Out] int[] header, int annotations);

    [DllImport("libedf.so.1", EntryPoint = "edfread_physical_samples")]
    private static extern int ReadSamples(int handle, int signal, int count, [Out] double[] values);

    [DllImport("libedf.so.1", EntryPoint = "edf_get_annotation")]
    private static extern int ReadAnnotation(int handle, int index, [Out] byte[] annotation);

    [DllImport("libedf.so.1", EntryPoint = "edfclose_file")]
    private static extern int Close(int handle);

    /// <summary>Four records of two channels, with a gap after the second and a marker in the last.</summary>
    private Recording Gapped(double gapSeconds, double recordSeconds = 1) => RecordingFile.Open(
        new EdfBuilder(4, recordSeconds)
        {
            Reserved = "EDF+D",
            Annotations = r => List((r * recordSeconds) + (r > 1 ? gapSeconds : 0))
                + (r == 3 ? List(gapSeconds + (3.5 * recordSeconds), null, "awake") : ""),
        }
        .AddStored("C3", 100, n => n * n % 1009, "uV", -500, 500)
        .AddStored("Resp", 25, n => 7 * n, "mV", -2, 2)
        .Save(_folder["source"]));

    /// <returns>The warnings.</returns>
    private string Write(Recording source, bool isBdf = false, GapForm gaps = GapForm.Marked)
    {
        var writer = new EdfWriter(source, isBdf, gaps);
        using FileStream file = File.Create(Copy);
        writer.Write(file, _ => { });
        return string.Join(' ', writer.Warnings);
    }

    private void AssertSameBlocks(string source, double shiftSeconds)
    {
        EegFile original = EegFile.Open(source), copy = EegFile.Open(Copy);
        for (int channel = 0; channel < original.Channels.Count; channel++)
        {
            EegBlock[] expected = [.. original.Read(channel)], actual = [.. copy.Read(channel)];
            Reading.AssertClose(expected.Select(b => b.OnsetSeconds), actual.Select(b => b.OnsetSeconds), shiftSeconds);
            Assert.Equal(expected.Select(b => b.Values.ToArray()), actual.Select(b => b.Values.ToArray()));
        }
    }

    /// <summary>The header's ints: 0 the handle, 1 the type or error, 2 the signals, 8 the year, 14 the hour.</summary>
    private Opened Read()
    {
        const int AllAnnotations = 2;
        const double TicksPerSecond = 1e7;
        int[] header = new int[1 << 20];
        if (Open(Encoding.UTF8.GetBytes(Copy + "\0"), header, AllAnnotations) != 0)
        {
            return new Opened(header[1], 0, 0, [], []);
        }

        double[] values = new double[10_000];
        int count = header[2] > 0 ? ReadSamples(header[0], 0, values.Length, values) : 0;
        List<(double, string)> notes = [];
        for (byte[] note = new byte[1024]; ReadAnnotation(header[0], notes.Count, note) == 0; Array.Clear(note))
        {
            notes.Add((BitConverter.ToInt64(note) / TicksPerSecond, Encoding.UTF8.GetString(note)));
        }

        Assert.Equal(0, Close(header[0]));
        return new Opened(0, header[8], header[14], values[..count], notes);
    }

    /// <param name="Notes">Each text is the whole of EDFlib's record, whose layout differs between versions.</param>
    private sealed record Opened(
        int Error, int Year, int Hour, double[] Values, List<(double Onset, string Text)> Notes);
}
