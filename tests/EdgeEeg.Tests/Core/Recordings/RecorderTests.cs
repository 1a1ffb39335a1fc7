using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Core.Recordings;

public sealed class RecorderTests
{
    private const int Fp1 = 0, C3 = 8, O2 = 15;

    private static readonly int[] Channels = [.. Enumerable.Range(0, 16)];

    private const string First = "eeg-0001-01.bdf";

    private readonly MemoryCard _card = new();

    [Theory]
    [InlineData(24, false, 1, "Full")]
    [InlineData(12, true, 125, "Full")]
    [InlineData(1, false, 7, "Stock")]
    public void The_file_holds_every_sample_of_every_electrode(int gain, bool inverted, int batch, string profile)
    {
        var board = new BoardProfile { Gain = gain, Inverted = inverted };
        new RecorderBench(_card, "", Enum.Parse<Profile>(profile), board).Start().RunUntil(750, batch).Stop();

        var file = new StrictBdf(_card[First]);
        Assert.Equal([First], _card.List());
        Assert.Equal((3, 1.0, true, null), (file.Records, file.RecordSeconds, file.IsEnded, file.Start));
        Assert.Empty(file.Notes);
        Assert.All(file.Frames, frame => Assert.All(Channels, input =>
            Assert.Equal(RecorderBench.Microvolts(frame / 250.0, input), file.Microvolts(frame, input), 0.6 / gain)));
    }

    [Fact]
    public void Lost_frames_and_the_padding_at_the_end_are_filled_and_annotated()
    {
        var bench = new RecorderBench(_card, "lost-frames:at=0.9,frames=50 corrupt-frames:at=2,frames=3,chip=1")
            .Start().RunUntil(900).Stop();

        var file = new StrictBdf(_card[First]);
        int[] missing = [.. Enumerable.Range(225, 50), 500, 501, 502, .. Enumerable.Range(900, 100)];
        Assert.All(
            Channels,
            input => Assert.Equal(missing, file.Frames.Where(frame => file.Code(frame, input) == StrictBdf.Filler)));
        Assert.Equal(
            [
                new(0.9, 0.1, "BAD_ACQ_SKIP"), new(1, 0.1, "BAD_ACQ_SKIP"), new(2, 0.012, "BAD_ACQ_SKIP"),
                new(3.6, 0.4, "BAD_ACQ_SKIP"), new Note(3.6, 0, "Recording ends"),
            ],
            file.Notes);
        Assert.Equal(
            (847, 53, 53, 3600),
            (bench.Passed.Added, bench.Passed.Skipped, bench.Recorder.LostFrames, bench.Recorder.Milliseconds));
    }

    [Theory]
    [InlineData("every=12ms")]
    [InlineData("every=404ms")]
    public void However_many_gaps_there_are_each_lost_frame_lies_under_an_annotation(string every)
    {
        var bench = new RecorderBench(_card, $"corrupt-frames:at=1,until=7.9,frames=1,{every}").Start().RunUntil(1000);
        Assert.True(bench.Recorder.Mark(new string('m', Recorder.MostMarkerBytes)));
        bench.RunUntil(2000).Stop();

        var file = new StrictBdf(_card[First]);
        int[] filled = [.. file.Frames.Where(frame => file.Code(frame, 0) == StrictBdf.Filler)];
        Assert.Equal((8, bench.Recorder.LostFrames), (file.Records, filled.Length));
        Assert.InRange(filled.Length, 17, 600);
        Assert.All(filled, frame => Assert.Contains(file.Notes, note =>
            note.Text == "BAD_ACQ_SKIP" && frame >= Math.Round(note.Onset * 250)
                && frame < Math.Round((note.Onset + note.Duration) * 250)));
        Assert.Single(file.Notes, note => note.Text.StartsWith("Marker: mmm", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("clock-drift:percent=0.5", 0.995025, 0.005, false)]
    [InlineData("clock-drift:percent=-2.5", 1.025641, 0.005, false)]
    [InlineData("clock-drift:percent=0.5 clock-drift:at=10,percent=-1", 0.995025, 0.5, true)]
    [InlineData("clock-drift:at=10,percent=1", 1, 0.5, true)]
    public void Every_sample_lies_at_its_true_time(string drift, double recordSeconds, double tolerance, bool slips)
    {
        var bench = new RecorderBench(_card, drift).Start().RunUntil(200 * 250, batch: 125).Stop();

        var file = new StrictBdf(_card[First]);
        Assert.Equal(recordSeconds, file.RecordSeconds, 2.1e-6);
        Assert.All(
            Enumerable.Range(0, 197),
            second => Assert.Equal(file.Seconds(250 * second), file.Microvolts(250 * second, 0) / 100, tolerance));
        double slipped = file.Notes.Sum(
            note => note.Text == "Repeated to keep time"
                ? Math.Round(note.Duration * 250)
                : note.Text == "Dropped to keep time" ? -Math.Round(note.Duration * 250) : 0);
        Assert.Equal((slips, (200 * 250) + slipped), (slipped != 0, bench.Passed.Added));
    }

    [Theory]
    [InlineData("lights off", "lights off")]
    [InlineData("\u00e9\u20ac\U0001F634", "\u00e9\u20ac\U0001F634")]
    [InlineData("a\u0014b\0c\nd", "a b c d")]
    [InlineData("BAD_ACQ_SKIP", "BAD_ACQ_SKIP")]
    public void A_marker_stays_text_and_lies_at_the_signal_of_its_moment(string text, string stored)
    {
        var bench = new RecorderBench(_card, "clock-drift:percent=2").Start().RunUntil(1020);
        bench.Rig.Clock.Delay(1_500_000);
        double now = bench.Rig.Board.Seconds;

        Assert.True(bench.Recorder.Mark(text, ageMilliseconds: 200, durationMilliseconds: 1000));
        bench.RunUntil(2000).Stop();

        Note note = Assert.Single(new StrictBdf(_card[First]).Notes);
        Assert.Equal("Marker: " + stored, note.Text);
        Assert.Equal(now - 0.2, note.Onset, 0.003);
        Assert.Equal(1, note.Duration, 0.003);
    }

    [Fact]
    public void A_marker_that_cannot_be_kept_is_refused_and_all_others_are_written_by_the_stop()
    {
        var bench = new RecorderBench(_card);
        Assert.False(bench.Recorder.Mark("too early"));
        bench.Start().RunUntil(500);
        Assert.False(bench.Recorder.Mark("") || bench.Recorder.Mark(new string('m', 119) + "\u00e9"));

        int taken = Enumerable.Range(0, 10).Count(i => bench.Recorder.Mark(i + "\ud800" + new string('m', 116)));
        bench.Stop();

        var file = new StrictBdf(_card[First]);
        Assert.Equal(8, taken);
        Assert.Equal(
            "01234567",
            string.Concat(file.Notes.Where(note => note.Text.Contains('\ufffd')).Select(note => note.Text[8])));
        Assert.Contains(new Note(2, 0, "Recording ends"), file.Notes);
    }

    [Fact]
    public void Stages_revisions_and_events_become_annotations()
    {
        var bench = new RecorderBench(_card).Start().RunUntil(31 * 250);
        bench.Recorder.EpochEnded(new Epoch { Index = 0, Stage = SleepStage.N2 });
        bench.Recorder.EpochRevised(0, SleepStage.N2, confidence: 0);
        bench.Recorder.EpochRevised(0, SleepStage.Rem, confidence: 0);
        Find(bench, EventKinds.Spindle, C3, 28_100, 900);
        Find(bench, EventKinds.KComplex, C3, 28_000, 700);
        Find(bench, EventKinds.Spindle, Fp1, 28_000, 800);
        Find(bench, EventKinds.Spindle, O2, 29_500, 500);
        Array.ForEach(Channels, input => Find(bench, EventKinds.Mains, input, 0, 30_000));
        bench.RunUntil(33 * 250).Stop();

        Assert.Equal(
            [
                new(0, 30, "Sleep stage N2"), new(0, 30, "Revised to R"), new(28, 1, "spindle Fp1 C3"),
                new(28, 0.7, "k-complex C3"),
                new(29.5, 0.5, "spindle O2"), new Note(0, 30, "mains (unvalidated) all"),
            ],
            new StrictBdf(_card[First]).Notes);
    }

    [Fact]
    public void A_flood_of_events_is_owned_up_to_and_displaces_no_stage()
    {
        var bench = new RecorderBench(_card).Start().RunUntil(100);
        Enumerable.Range(0, 100).ToList().ForEach(i => Find(bench, EventKinds.Eye, 0, i, 1));
        bench.Recorder.EpochEnded(new Epoch { Stage = SleepStage.Wake });
        bench.RunUntil(2000).Stop();

        Assert.Equal(
            ["Sleep stage W", "Events left out", "eye Fp1"],
            new StrictBdf(_card[First]).Notes.Select(note => note.Text).Distinct());
    }

    [Fact]
    public void A_long_recording_rolls_over_without_losing_a_frame_and_a_late_clock_dates_every_part()
    {
        var bench = new RecorderBench(_card);
        bench.Recorder.RecordsPerFile = 4;
        bench.Start().RunUntil(2375);
        Assert.False(bench.WallClock.Set(0));

        Assert.True(
            bench.WallClock.Set((long)(new DateTime(2028, 3, 1, 0, 0, 4, 500) - DateTime.UnixEpoch).TotalMilliseconds));
        bench.RunUntil(3500).Stop();

        Assert.Equal([First, "eeg-0001-02.bdf", "eeg-0001-03.bdf", "eeg-0001-04.bdf"], _card.List());
        foreach (var (part, name) in _card.List().Index())
        {
            var file = new StrictBdf(_card[name]);
            Assert.Equal(
                (new DateTime(2028, 2, 29, 23, 59, 55).AddSeconds(4 * part), true), (file.Start, file.IsEnded));
            Assert.Equal(400 * part, file.Microvolts(0, 0), 0.03);
        }
    }

    [Fact]
    public void A_clock_that_is_put_right_dates_the_recording_under_way_anew_and_no_earlier_one()
    {
        static long Time(int year) => (long)(new DateTime(year, 6, 1) - DateTime.UnixEpoch).TotalMilliseconds;
        var bench = new RecorderBench(_card);
        bench.Recorder.RecordsPerFile = 4;
        bench.WallClock.Set(Time(2001));
        bench.Start().RunUntil(500).Stop().Start().RunUntil(2000).WallClock.Set(Time(2027));
        bench.RunUntil(2050);

        Assert.Equal([2001, 2027, 2027], _card.List().Select(name => new StrictBdf(_card[name]).Start.Value.Year));
        Assert.Equal(4, (new StrictBdf(_card["eeg-0002-02.bdf"]).Start - new StrictBdf(_card["eeg-0002-01.bdf"]).Start)
            .Value.TotalSeconds);
    }

    [Fact]
    public void The_hundredth_part_follows_the_ninety_ninth()
    {
        var bench = new RecorderBench(_card);
        bench.Recorder.RecordsPerFile = 1;
        bench.Start().RunUntil(101 * 250).Stop().Start().RunUntil(102 * 250).Stop();

        Assert.Equal(
            ["eeg-0001-99.bdf", "eeg-0001-100.bdf", "eeg-0001-101.bdf", "eeg-0002-01.bdf"],
            _card.List().OrderBy(RecordingNames.Key).TakeLast(4));
        Assert.True(RecordingNames.IsRecording("eeg-0002-00.bdf"));
    }

    [Fact]
    public void An_empty_part_under_the_first_formats_name_still_means_a_recording_under_way()
    {
        new RecorderBench(_card).Start().RunUntil(500).Stop();
        _card.Put("eeg-next.tmp", new byte[4608]);
        var bench = new RecorderBench(_card);

        Assert.True(bench.Recorder.Recover());
        bench.Start(resume: true).RunUntil(500).Stop();
        Assert.Equal([First, "eeg-0001-02.bdf"], _card.List());
    }

    [Fact]
    public void Dates_are_those_of_the_calendar()
    {
        byte[] header = new byte[BdfHeader.FirstPartBytes];
        var random = new Random(1);
        for (var time = new DateTime(1985, 1, 1); time.Year < 2085; time = time.AddSeconds(random.Next(2_000_000)))
        {
            BdfHeader.ClearDate(header);
            BdfHeader.SetDate(header, (long)(time - DateTime.UnixEpoch).TotalMilliseconds);
            Assert.Equal(
                FormattableString.Invariant($"{time:dd-MMM-yyyy dd.MM.yyHH.mm.ss}").ToUpperInvariant(),
                System.Text.Encoding.ASCII.GetString([.. header[98..110], .. header[168..184]]));
        }
    }

    [Fact]
    public void Other_files_are_never_touched_whatever_their_names()
    {
        byte[] foreign = [.. Enumerable.Range(0, 40_000).Select(i => (byte)i)];
        string[] names = ["eeg-0007-03.bdf", "eeg-99999999999999-01.bdf", "eeg-0009-01.bdf.txt", "settings.txt"];
        Array.ForEach(names, name => _card.Put(name, foreign));
        var bench = new RecorderBench(_card);

        Assert.False(bench.Recorder.Recover());
        bench.Start().RunUntil(100).Stop().Start().Stop().Start().RunUntil(200).Stop();

        Assert.Equal(["eeg-0008-01.bdf", "eeg-0009-01.bdf"], _card.List().Except(names));
        Assert.All(names, name => Assert.Equal(foreign, _card[name]));
    }

    [Fact]
    public void Recording_allocates_nothing()
    {
        var bench = new RecorderBench(_card).Start().RunUntil(750);
        (var epoch, var found) = (new Epoch(), new EegEvent());
        long before = bench.Files.AllocatedElsewhere;

        for (int second = 4; second < 40; second++)
        {
            bench.Recorder.EpochEnded(epoch);
            bench.Recorder.EventFound(found);
            bench.RunUntil(250 * second);
        }

        Assert.Equal(0, bench.Files.AllocatedElsewhere - before);
    }

    private static void Find(RecorderBench bench, EventKind type, int input, long onset, int duration) =>
        bench.Recorder.EventFound(
            new EegEvent { Kind = type, Channel = input, OnsetMilliseconds = onset, DurationMilliseconds = duration });
}
