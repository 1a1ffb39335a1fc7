using System.Text;
using EdgeEeg.Ads1299;
using EdgeEeg.Formats;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Formats;

public sealed class RecordingPartsTests : IDisposable
{
    private const string One = "eeg-0007-01.bdf", Two = "eeg-0007-02.bdf", Three = "eeg-0007-03.bdf";

    private static readonly DevicePart First = new() { IsResumed = false, At = 0 }, Later = new();

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Samples_and_markers_of_parts_with_other_rates_keep_their_true_times_in_any_order()
    {
        string[] paths =
        [
            Save(Three, Later with { At = 200, Faults = "clock-drift:percent=-1 lost-frames:at=3", IsStopped = true }),
            Save(One, First with { Seconds = 12 }),
            Save(Two, Later with { At = 100, Faults = "clock-drift:percent=2 lost-frames:at=4.1,frames=7" }),
        ];

        Recording night = Open(paths);

        Assert.Equal([One, Two, Three], night.Parts.Select(Path.GetFileName));
        Assert.Equal((DevicePart.Evening, 250), (night.Start, Math.Round(night.Channels[0].RateHz, 2)));
        Reading.AssertClose(
            [10, 100 + (8 / 1.02), 200 + (8 / 0.99)],
            night.Markers.Where(marker => marker.Text == "Marker: here").Select(marker => marker.OnsetSeconds),
            0.02);
        double[] values = night.Values(0);
        Assert.Equal(5, night.Segments.Count);
        Assert.All(night.Segments, segment =>
        {
            var (first, count) = night.SamplesOf(0, segment);
            double sinceBoot = (segment.OnsetSeconds + 1) % 100 - 1;
            Reading.AssertClose(
                Enumerable.Range(0, (int)count).Select(n => 100 * (sinceBoot + (n / 250.0))),
                values.Skip((int)first).Take((int)count),
                tolerance: 0.9);
        });
        Assert.Contains($"{Two} follows a power cut: a gap of 88 s.", night.Warnings);
        Assert.Contains(night.Warnings, warning => warning.Contains("dropped to keep time (49)."));
    }

    [Fact]
    public void An_unknown_gap_is_said_and_a_later_date_puts_the_time_right_again()
    {
        Recording night = Open(Save(One, First), Save(Two, Later), Save(Three, Later with { At = 500 }));

        Assert.Equal(
            [(0, false), (11, true), (500, false)],
            night.Placed.Select(part => (Math.Round(part.OnsetSeconds, 1), part.FollowsUnknownGap)));
        Assert.Single(night.Markers, marker => marker.Text == "Gap of unknown length");
        Assert.Contains($"{Two} follows a power cut: a gap of unknown length", night.Warnings[0]);
    }

    [Fact]
    public void A_roll_over_leaves_no_gap_and_an_undated_start_follows_from_it()
    {
        Recording night = Open(Save(One, First with { At = null }), Save(Two, First with { At = 10 }));

        Assert.Equal(20, Assert.Single(night.Segments).DurationSeconds, 0.001);
        Assert.Equal(0, (night.Start.Value - DevicePart.Evening).TotalSeconds, 0.005);
    }

    [Theory]
    [InlineData(null, "follows a missing part: a gap of 90 s")]
    [InlineData(0, $"Part 2 is left out: @{Two} is empty")]
    [InlineData(5000, $"Part 2 is left out: @{Two} is cut short")]
    [InlineData(50_000, $"{Three} follows a file that is cut short: a gap of 47 s")]
    public void A_middle_part_that_is_missing_empty_or_cut_is_a_gap(int? bytes, string said)
    {
        Save(One, First);
        Save(Three, Later with { At = 100 });
        if (bytes is int length)
        {
            File.WriteAllBytes(_desk[Two], File.ReadAllBytes(Save(Two, Later with { At = 50 }))[..length]);
        }

        Recording night = Open(Assert.Single(RecordingParts.Group(Directory.GetFiles(_desk.Root))));

        Assert.Equal(110, night.DurationSeconds, 0.01);
        Assert.Contains(night.Warnings, warning => warning.Contains(said.Replace("@" + Two, _desk[Two])));
    }

    [Fact]
    public void Released_files_join_though_gain_and_polarity_change_and_the_last_awaits_repair()
    {
        _desk.Fixture("v1/card/eeg-0002-01.bdf", Two);
        Recording torn = RecordingFile.Open(_desk[Two]);
        string first = Save(One, First with { Faults = "lead-off:at=2,for=3,on=Fp2", Broken = 4 });

        using var feed = RecordingFeed.Open([_desk[Two], first]);
        float[][] inputs = feed.ReadInputs();

        Assert.Equal(10 + torn.DurationSeconds, feed.Recording.DurationSeconds, 0.01);
        Assert.Equal(900, inputs[0][9 * 250], 0.5);
        Assert.Equal(torn.Values(2)[100], inputs[2][2600], 0.5);
        Assert.Equal((float.NaN, float.NaN), (inputs[1][3 * 250], inputs[2][100]));
        Assert.Contains(feed.Warnings, warning => warning.Contains("The gain or the polarity changes"));
        Assert.Contains(feed.Warnings, warning => warning.Contains($"The device has not ended {Two}"));
    }

    [Fact]
    public void What_does_not_belong_together_is_refused_with_the_cause()
    {
        string first = Save(One, First with { Device = "bed-3", Subject = "S01" });
        string Refusal(string name, DevicePart part) => Refused(first, Save(name, part));
        var small = new BoardProfile { Layout = ChannelLayout.Parse("Fp1 Cz") };

        Assert.Contains("named twice", Refused(first, Path.Combine(_desk.Root, ".", One)));
        File.Copy(first, _desk["copy.bdf"]);
        Assert.Contains("copies of the same part", Refused(first, _desk["copy.bdf"]));
        Assert.Contains("both are part 1 of a recording 7", Refusal($"other/{One}", First with { Seconds = 4 }));
        Assert.Contains("different devices, \"bed-4\" and \"bed-3\"", Refusal(Two, Later with { Device = "bed-4" }));
        Assert.Contains("different subjects", Refusal(Two, Later with { Subject = "S02" }));
        Assert.Contains("different recordings, 8 and 7", Refusal("eeg-0008-01.bdf", First with { At = 60 }));
        Assert.Contains("begins a recording of its own", Refusal("new.bdf", First with { At = 60, Seconds = 4 }));
        Assert.Contains("overlap, as it starts 6 s before", Refusal(Two, Later with { At = 4 }));
        Assert.Contains("starts 24 h after", Refusal(Two, Later with { At = 86_400 }));
        Assert.Contains("adds \"Cz\"", Refusal(Two, Later with { Board = small }));
        Assert.Contains("only one of them is", Refused(first, _desk.Recording("plain.edf")));
        Assert.Contains("does not exist", Refused(first, _desk[Three]));
        Assert.Contains("ends its recording", Refused(Save(One, First with { IsStopped = true }), Save(Two, Later)));
    }

    [Fact]
    public void A_folder_is_grouped_by_name_device_layout_and_night()
    {
        string[][] expected =
        [
            [Save("bed-4_eeg-0007-01.bdf", First), Save("bed-4_eeg-0007-02.bdf", Later)],
            [_desk.Text("broken.bdf", "no header")],
            [Save(One, First with { Device = "a" }), _desk.Text(Two, "")],
            [Save(Three, Later with { Device = "b" })],
            [Save("eeg-0008-01.bdf", First)],
            [Save("eeg-0008-02.bdf", Later with { At = 20 * 3600 })],
            [Save("eeg-0008-03.bdf", Later with { Board = new BoardProfile { Layout = ChannelLayout.Parse("Cz") } })],
            [Save("eeg-0009-99.bdf", Later), Save("eeg-0009-100.bdf", Later)],
            [Save("night.bdf", First), Save("night-02.bdf", Later)],
            [Save("night-03.bdf", First)],
            [_desk.Recording("plain.edf")],
        ];

        Assert.Equal(expected, RecordingParts.Group(Directory.GetFiles(_desk.Root).Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void A_lone_part_says_so_and_names_those_beside_it()
    {
        Assert.Contains("only part 2 of a recording, whose beginning is not here", Open(Save(Two, Later)).Warnings[0]);
        Save(Three, Later);
        Assert.Contains(
            $"only part 1 of a recording, which also has {Two}, {Three};", Open(Save(One, First)).Warnings[0]);
        Save("night-02.bdf", Later);
        Assert.Contains("which also has night-02.bdf;", Open(Save("night.bdf", First)).Warnings[0]);
        Assert.Empty(Open(Save("whole.bdf", First with { IsStopped = true })).Warnings);
    }

    [Theory]
    [InlineData("22.30.20", 1, 40)]
    [InlineData("22.31.00", 2, 80)]
    public void Files_of_other_recorders_join_by_their_clocks(string start, int segments, double seconds)
    {
        string first = Plain("b.edf", "22.30.00", new EdfBuilder(20).Add("C3", 128, t => t).Add("Resp", 1, t => -t));
        string second = Plain(
            "a.edf",
            start,
            new EdfBuilder(20).Add("Resp", 1, t => -20 - t).Add("C3", 128, t => (20 + t) / 1000, "mV", 1));

        Recording night = Open(second, first);

        Assert.Equal((segments, seconds, "mV"), (night.Segments.Count, night.DurationSeconds, night.Channels[0].Unit));
        Reading.AssertClose(Enumerable.Range(0, 40 * 128).Select(n => n / 128_000.0), night.Values(0), 2e-5);
        Reading.AssertClose(Enumerable.Range(0, 40).Select(n => -1.0 * n), night.Values(1), 0.01);
    }

    [Theory]
    [InlineData("22.30.00", 128, "start at the same time")]
    [InlineData("22.30.15", 128, "overlap, as it starts 5 s before")]
    [InlineData("22.30.20", 125, "sampled at 125 Hz, not 128 Hz")]
    [InlineData("xx.xx.xx", 128, "does not state when it starts")]
    public void Files_of_other_recorders_that_do_not_follow_are_refused(string start, int rateHz, string cause) =>
        Assert.Contains(cause, Refused(
            Plain("a.edf", "22.30.00", new EdfBuilder(20).Add("C3", 128, Math.Sin)),
            Plain("b.edf", start, new EdfBuilder(20).Add("C3", rateHz, Math.Cos))));

    [Fact]
    public void Every_sample_of_random_parts_lies_within_two_periods_of_its_time_and_none_is_missing()
    {
        const double StoredStep = 60.0 / short.MaxValue;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            int[] starts = [0, random.Next(14, 20), random.Next(34, 40)];
            string[] paths = Array.ConvertAll(starts, start =>
            {
                double record = 1 + (random.Next(-4, 5) / 1000.0);
                return Plain($"{start}.edf", $"22.30.{start:D2}", new EdfBuilder(random.Next(1, 13), record)
                    .Add("C3", 200 / record, t => start + t, range: 60)
                    .Add("Resp", 3 / record, t => start + t, range: 60));
            });
            random.Shuffle(paths);

            Recording night = Open(paths);

            foreach (var (channel, (_, _, rateHz, _)) in night.Channels.Index())
            {
                double[] times = [.. night.Segments.SelectMany(segment => Enumerable
                    .Range(0, (int)night.SamplesOf(channel, segment).Count)
                    .Select(n => segment.OnsetSeconds + (n / rateHz)))];
                Reading.AssertClose(times, night.Values(channel), (2 / rateHz) + StoredStep);
            }
        }
    }

    private static Recording Open(params string[] paths) => RecordingParts.Open(paths, new ReadOptions());

    private static string Refused(params string[] paths) => Assert.Throws<InputException>(() => Open(paths)).Message;

    private string Save(string name, DevicePart part) => part.Save(_desk.Place(name));

    private string Plain(string name, string start, EdfBuilder file)
    {
        byte[] bytes = file.ToBytes();
        Encoding.ASCII.GetBytes(start).CopyTo(bytes, 176);
        File.WriteAllBytes(_desk[name], bytes);
        return _desk[name];
    }
}
