using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Tests.Core.Recordings;
using Xunit.Abstractions;
using static EdgeEeg.Tests.BoardLayer.CardNight;

namespace EdgeEeg.Tests.BoardLayer;

public abstract class CardNightTests(CardNight night, ITestOutputHelper output)
{
    private const int MostLostSeconds = 10;

    [Fact]
    public void The_night_is_one_file_and_is_staged_and_only_stock_loses_frames()
    {
        long lost = (long)night.Status["lost_frames"];
        int unstaged = night.Stages.Count(stage => stage == '?');
        output.WriteLine($"Lost {lost} frames, {lost / 2.5 / Seconds:0.0} %; {unstaged} epochs without a stage");

        Assert.Equal([Earlier, Night], night.AtMorning.Names.Where(RecordingNames.IsRecording));
        Assert.Equal((0, "ok"), ((int)night.Status["unsaved_frames"], (string)night.Status["card"]["state"]));
        Assert.InRange(night.Stages.Length, (Seconds / 30) - 1, Seconds / 30);

        // With its gaps, a little of the synthetic night may pass for noise. Clean nights may have 2 % of such epochs.
        Assert.InRange(unstaged, 0, night.Profile == Profile.Full ? 0 : night.Stages.Length / 50);
        Assert.Equal(night.Profile == Profile.Full, lost == 0);
        Assert.InRange(lost, 0, Seconds * 250 / 8);
        Assert.DoesNotContain(night.Bench.Module.FlashWrites, write => write.WhileRecording);
    }

    [Fact]
    public void The_file_owns_up_to_every_frame_that_it_lacks()
    {
        byte[] record = new byte[BdfShape.FormatOne.RecordBytes];
        night.AtMorning.Read(Night, 0, record);
        decimal recordSeconds = decimal.Parse(record.AsSpan(244, 8), System.Globalization.CultureInfo.InvariantCulture);
        long filled = 0;
        for (int index = 0; index < BdfShape.FormatOne.WholeRecords(night.AtMorning.LengthOf(Night)); index++)
        {
            night.AtMorning.Read(Night, BdfShape.FormatOne.Position(index), record);
            List<Note> gaps = StrictBdf.ReadNotes(record.AsSpan(16 * Bdf.ChannelBytes), index * recordSeconds)
                .FindAll(note => note.Text == "BAD_ACQ_SKIP");
            foreach (int frame in Enumerable.Range(0, 250)
                .Where(frame => EdgeEeg.Formats.Scaling.Int24(record, 3 * frame) == StrictBdf.Filler))
            {
                double middle = (index + ((frame + 0.5) / 250)) * (double)recordSeconds;
                Assert.Contains(gaps, gap => middle > gap.Onset && middle < gap.Onset + gap.Duration);
                filled++;
            }
        }

        long lost = (long)night.Status["lost_frames"];
        Assert.InRange(filled, lost - (MostLostSeconds * 250), lost);
    }

    [Fact]
    public void A_cut_at_any_sector_of_the_first_or_the_eighth_hour_loses_under_ten_seconds_and_the_boot_resumes()
    {
        double worst = 0;
        foreach (CardState cut in night.Cuts)
        {
            bool hasFile = cut.Store.Names.Contains(Night);
            int records = hasFile ? BdfShape.FormatOne.WholeRecords(cut.Store.LengthOf(Night)) : 0;
            worst = Math.Max(worst, cut.LastSeconds - night.BeganSeconds - records);
            using var again = new BoardBench(night.Profile, new CardModel(night.Bench.Card.Options, cut.Store.Copy()));

            Assert.Equal(hasFile, again.Boot().Run(3).IsRecording);
            Assert.Equal(night.EarlierBytes, again.Card.Get(Earlier));
            if (records > 0)
            {
                byte[] head = new byte[BdfHeader.FirstPartBytes];
                again.Card.Store.Read(Night, 0, head);
                Assert.Equal(
                    (BdfShape.FormatOne.Position(records), records, true, "eeg-0002-02.bdf"),
                    (again.Card.Store.LengthOf(Night), BdfHeader.Count(head), BdfHeader.IsEnded(head),
                        again.Device.Recorder.FileName));
            }
        }

        output.WriteLine($"{night.Cuts.Sum(cut => cut.Sectors)} cuts; at worst {worst:0.00} s lost");
        Assert.InRange(night.Cuts.Count(cut => cut.LastSeconds > 7 * 3600), 4, 20);
        Assert.InRange(worst, 1, MostLostSeconds);
    }

    [Theory]
    [InlineData(1 << 30)]
    [InlineData(1 << 20)]
    public void Downloading_the_night_reads_little_more_than_its_own_sectors(int pieceBytes)
    {
        using var morning = new BoardBench(
            night.Profile, new CardModel(night.Bench.Card.Options, night.AtMorning.Copy()));
        morning.Boot().HoldButton();
        long length = night.AtMorning.LengthOf(Night), before = morning.Card.Sectors.Reads;
        for (long first = 0; first < length; first += pieceBytes)
        {
            HttpCall call = morning.Finish(
                morning.Begin("GET", $"recordings/{Night}", header: $"Range: bytes={first}-{first + pieceBytes - 1}"),
                withinSeconds: 3600);
            byte[] stored = new byte[Math.Min(pieceBytes, length - first)];
            morning.Card.Store.Read(Night, first, stored);
            Assert.True(call.Connection.Received.EndsWith(stored));
        }

        double ratio = (morning.Card.Sectors.Reads - before) / (length / 512.0);
        output.WriteLine($"{ratio:0.000} times the file's sectors");
        Assert.InRange(ratio, 1, 1.2);
    }

    [Fact]
    public void The_open_file_downloads_as_far_as_it_is_written_and_a_pulled_card_then_costs_under_ten_seconds()
    {
        BoardBench bench = night.Bench.Run(5);
        double asked = bench.Seconds - night.BeganSeconds;
        HttpCall head = bench.Finish(bench.Begin("GET", $"recordings/{Night}", header: "Range: bytes=0-511"));
        int records = BdfHeader.Count(head.Body);
        Assert.InRange(records, asked - 2, asked + 2);
        Assert.Equal($"bytes 0-511/{BdfShape.FormatOne.Position(records)}", head.Header("Content-Range"));

        bench.Run(7).Card.IsInserted = false;
        double pulled = bench.Seconds - night.BeganSeconds;
        bench.Run(20).Card.IsInserted = true;

        Assert.Equal("eeg-0002-02.bdf", bench.Run(10).Device.Recorder.FileName);
        Assert.InRange(pulled - BdfShape.FormatOne.WholeRecords(bench.Card.Store.LengthOf(Night)), 1, MostLostSeconds);
        Assert.Equal(night.Profile == Profile.Full, bench.Device.Recorder.LostFrames == 0);
    }

    public sealed class FullOn4Kilobytes(CardNight.FullOn4Kilobytes night, ITestOutputHelper output)
        : CardNightTests(night, output), IClassFixture<CardNight.FullOn4Kilobytes>
    {
        [FactWith(Needs.Python)]
        public void What_each_cut_leaves_opens_in_MNE() => OpenEachInMne();
    }

    public sealed class FullOn32Kilobytes(CardNight.FullOn32Kilobytes night, ITestOutputHelper output)
        : CardNightTests(night, output), IClassFixture<CardNight.FullOn32Kilobytes>;

    public sealed class StockOn4Kilobytes(CardNight.StockOn4Kilobytes night, ITestOutputHelper output)
        : CardNightTests(night, output), IClassFixture<CardNight.StockOn4Kilobytes>;

    public sealed class StockOn32Kilobytes(CardNight.StockOn32Kilobytes night, ITestOutputHelper output)
        : CardNightTests(night, output), IClassFixture<CardNight.StockOn32Kilobytes>;

    /// <summary>A later state only adds to an earlier one and changes its header, so one file is grown.</summary>
    private void OpenEachInMne()
    {
        const string Script = """
            import sys, mne
            mne.set_log_level('ERROR')
            raw = mne.io.read_raw_bdf(sys.argv[1])
            assert abs(raw.get_data(start=raw.n_times - 250)).max() < 0.1
            print(raw.n_times)
            """;
        using var folder = new TempFolder();
        CardState[] written =
            [.. night.Cuts.Where(cut => cut.Store.Names.Contains(Night) && cut.Store.LengthOf(Night) > 0)];
        (long length, int count) = (0, 0);
        foreach (CardState cut in written.Take(4).Concat(written.TakeLast(4)))
        {
            byte[] head = new byte[BdfHeader.FirstSectorBytes], more = new byte[cut.Store.LengthOf(Night) - length];
            cut.Store.Read(Night, 0, head);
            cut.Store.Read(Night, length, more);
            if (more.Length == 0 && count == BdfHeader.Count(head))
            {
                continue;
            }

            using (var file = File.OpenHandle(folder[Night], FileMode.OpenOrCreate, FileAccess.Write))
            {
                RandomAccess.Write(file, more, length);
                RandomAccess.Write(file, head, 0);
            }

            (length, count) = (length + more.Length, BdfHeader.Count(head));
            Assert.Equal($"{BdfShape.FormatOne.WholeRecords(length) * 250}", Python.Run(Script, folder[Night]).Trim());
        }
    }
}
