using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Formats;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>The power goes before each sector that the recorder writes, through a roll-over and a stop.</summary>
public sealed class PowerCutTests
{
    private const string Earlier = "eeg-0001-01.bdf";
    private const int Frames = 22 * 250;

    private static readonly byte[] EarlierBytes = Record(new MemoryCard())[Earlier];
    private static readonly Lazy<List<Cut>> Cuts = new(MakeCuts);

    [Fact]
    public void Under_ten_seconds_are_lost_and_the_next_boot_repairs_and_resumes()
    {
        int lengthAhead = 0;
        foreach (Cut cut in Cuts.Value)
        {
            var card = new MemoryCard(cut.Store.Copy());
            lengthAhead += Recordings(card)
                .Count(name => card[name].Length != BdfShape.FormatOne.Position(BdfHeader.Count(card[name])));
            var bench = new RecorderBench(card);
            bool underWay = bench.Recorder.Recover();

            Assert.True(underWay || cut.LastSeconds < 0 || cut.Stopping);
            int frame = 0;
            foreach (StrictBdf file in Recordings(card).Select(name => new StrictBdf(card[name])))
            {
                Assert.All(
                    file.Frames.Take(Frames - frame),
                    at => Assert.Equal(0.4 * frame++, file.Code(at, 0) * 187_500.0 / (1 << 23), 0.03));
            }

            Assert.InRange(Math.Max(0, cut.LastSeconds) - (frame / 250.0), -0.01, Recorder.RecordsPerCommit + 0.2);
            int before = Recordings(card).Count();
            bench.Start(underWay).RunUntil(300).Stop();
            Assert.Equal(before + 2, card.List().Length);
            Assert.All(card.List(), name => Assert.True(new StrictBdf(card[name]).IsEnded));
            Assert.Equal(
                underWay,
                new StrictBdf(card[card.List()[^1]]).Notes.Contains(new Note(0, 0, "Resumed after a power cut")));
            Assert.Equal(EarlierBytes, card[Earlier]);
        }

        Assert.InRange(Cuts.Value.Sum(cut => cut.Sectors), 22 * 24, 30 * 24);
        Assert.InRange(lengthAhead, 1, Cuts.Value.Count - 1);
    }

    [Fact]
    public void A_cut_during_the_repair_and_resumption_is_survived_too()
    {
        var first = new MemoryCard();
        Assert.Throws<PowerCutException>(() => new RecorderBench(first, "power-cut:at=12").Start().RunUntil(Frames));
        first.Put(Earlier, [.. first[Earlier], .. new byte[5000]]);

        foreach (Cut cut in CutsOf(first, bench => bench.Start(bench.Recorder.Recover()).RunUntil(600)))
        {
            var card = new MemoryCard(cut.Store);
            Assert.True(new RecorderBench(card).Recorder.Recover());
            Assert.Equal(9, new StrictBdf(card[Earlier]).Records);
            Assert.All(Recordings(card), name => Assert.NotEqual(0, new StrictBdf(card[name]).Records));
        }
    }

    [Fact]
    public void A_cut_between_commits_leaves_a_file_that_is_right_by_the_letter()
    {
        var card = new MemoryCard();
        Assert.Throws<PowerCutException>(
            () => new RecorderBench(card, "slow-card:at=6.5,for=2 power-cut:at=16.9").Start().RunUntil(Frames));

        var file = new StrictBdf(card[Earlier]);
        Assert.Equal((9, false), (file.Records, file.IsEnded));
    }

    [FactWith(Needs.Python)]
    public void The_file_opens_in_MNE_and_in_our_reader_as_it_lies()
    {
        const string Script = """
            import glob, sys, mne, numpy as np
            mne.set_log_level('ERROR')
            for path in sorted(glob.glob(sys.argv[1] + '/*.bdf')):
                raw = mne.io.read_raw_bdf(path)
                uv = raw.get_data(picks='C3')[0] * 1e6
                assert raw.info['sfreq'] == 250 and len(raw.ch_names) == 16, path
                assert np.allclose(np.diff(uv), 0.4, atol=0.03), path
                assert list(raw.annotations.description) in ([], ['Marker: caf\u00e9']), path
                print(raw.n_times)
            """;
        using var folder = new TempFolder();
        byte[][] files = [.. Cuts.Value.Select(cut => new MemoryCard(cut.Store))
            .SelectMany(card => Recordings(card).Select(name => card[name])).DistinctBy(Convert.ToBase64String)];
        foreach (var (index, bytes) in files.Index())
        {
            File.WriteAllBytes(folder[$"{index:D4}.bdf"], bytes);
            Assert.Equal(
                BdfShape.FormatOne.WholeRecords(bytes.Length),
                RecordingFile.Open(folder[$"{index:D4}.bdf"]).DurationSeconds);
        }

        Assert.Equal(
            files.Select(bytes => $"{BdfShape.FormatOne.WholeRecords(bytes.Length) * 250}"),
            Python.Run(Script, folder.Root).Split(
                '\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
    }

    /// <summary>The later ones that hold signal. A part is empty for its first second.</summary>
    private static IEnumerable<string> Recordings(MemoryCard card) =>
        card.List().Where(name => RecordingNames.IsRecording(name) && name != Earlier && card[name].Length > 0);

    private static MemoryCard Record(MemoryCard card)
    {
        new RecorderBench(card).Start().RunUntil(400).Stop();
        return card;
    }

    /// <summary>22 seconds with a marker, a late clock, a roll-over and a stop.</summary>
    private static List<Cut> MakeCuts()
    {
        var card = new MemoryCard();
        card.Put(Earlier, EarlierBytes);
        return CutsOf(card, bench =>
        {
            bench.Recorder.RecordsPerFile = 18;
            bench.Start().RunUntil(600).Recorder.Mark("caf\u00e9");
            bench.WallClock.Set(1_798_761_599_000);
            bench.RunUntil(Frames).Stop();
        });
    }

    private static List<Cut> CutsOf(MemoryCard card, Action<RecorderBench> use)
    {
        var bench = new RecorderBench(card);
        var cuts = new CardCuts(card, () => bench.Rig.Board.Seconds);
        use(bench);
        return [.. cuts.States.Select(state => new Cut(
            state.Store, state.Sectors, state.LastSeconds, Stopping: state.LastSeconds > (Frames - 2) / 250.0))];
    }

    private sealed record Cut(MemoryStore Store, int Sectors, double LastSeconds, bool Stopping);
}
