using EdgeEeg.Ads1299;
using EdgeEeg.Core.Events;
using EdgeEeg.Device.Recording;
using EdgeEeg.Formats;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>Format 2, which any layout but the default has.</summary>
public sealed class LayoutFileTests : IDisposable
{
    private const string Name = "eeg-0001-01.bdf", Sleep = "Fp1 Fp2 Cz O1 E1 E2 Chin -";

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Layouts =>
    [
        Sleep, "- Cz", "Fpz-Cz - - ECG - - - - - M1 Left_shin:emg",
        "Fp2 Fp1 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2",
        string.Join(' ', Enumerable.Range(10, 15).Select(number => $"Sixteen_letter{number}:eeg")),
    ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Layouts))]
    public void The_file_has_whole_sectors_the_channels_in_use_and_room_to_name_them(string inputs)
    {
        var layout = ChannelLayout.Parse(inputs);
        InputChannel[] channels = [.. Enumerable.Range(0, layout.Count).Select(channel => layout[channel])];

        Recording file = RecordingFile.Open(Record(inputs));

        Assert.Equal((0, 0), (BdfShape.Of(layout).HeaderBytes % 512, BdfShape.Of(layout).RecordBytes % 512));
        Assert.Empty(file.Warnings);
        var read = ChannelLayout.Parse(file.Device.Inputs);
        Assert.Equal(
            channels.Select(channel => (channel.Input, channel.Label, channel.Kind)),
            Enumerable.Range(0, read.Count).Select(at => (read[at].Input, read[at].Label, read[at].Kind)));
        Assert.Equal(
            channels.Select(channel => (bool?)(channel.Kind == ChannelKind.Eeg)),
            file.Channels.Select(channel => channel.IsEeg));
        Assert.All(channels.Index(), channel => Assert.Equal(
            RecorderBench.Microvolts(2, channel.Item.Input), file.Values(channel.Index)[500], 0.1));
        Assert.Contains(
            "spindle " + string.Join(' ', channels.Take(Math.Max(1, layout.Count - 1)).Select(one => one.Label)),
            file.Markers.Select(marker => marker.Text));
    }

    [TheoryWith(Needs.EdfLib)]
    [MemberData(nameof(Layouts))]
    public void EDFlib_accepts_it(string inputs) => Assert.True(OtherReadersTests.OpensAsBdfPlus(Record(inputs)));

    [FactWith(Needs.Python)]
    public void MNE_tells_the_kinds_without_a_warning()
    {
        const string Script = """
            import sys, warnings, mne
            warnings.simplefilter('error', RuntimeWarning)
            raw = mne.io.read_raw_bdf(sys.argv[1], infer_types=True, verbose='WARNING')
            print(*raw.ch_names, *raw.get_channel_types(), raw.annotations[0]['description'])
            """;

        Assert.Equal(
            "Cz E1 Chin ECG M1 eeg eog emg ecg misc spindle Cz E1 Chin ECG",
            Python.Run(Script, Record("Cz - E1 Chin ECG M1")).Trim());
    }

    [Theory]
    [InlineData(Sleep, ChannelLayout.DefaultInputs)]
    [InlineData(ChannelLayout.DefaultInputs, "Cz")]
    public void After_a_cut_at_any_sector_a_boot_with_another_layout_repairs_and_resumes(string before, string after)
    {
        var card = new MemoryCard();
        var bench = new RecorderBench(card, board: Board(before));
        var cuts = new CardCuts(card, () => bench.Rig.Board.Seconds);
        bench.Start().RunUntil(11 * 250);

        Assert.NotEmpty(cuts.States);
        foreach (CardState cut in cuts.States.Where(cut => cut.LastSeconds > 1.5))
        {
            var left = new MemoryCard(cut.Store);
            var next = new RecorderBench(left, board: Board(after));
            Assert.True(next.Recorder.Recover());
            next.Start(resume: true).RunUntil(250).Stop();

            Recording[] parts = [.. left.List().Select(name => RecordingFile.Open(Save(left, name)))];
            Assert.Equal([Name, "eeg-0001-02.bdf"], left.List());
            Assert.Empty(parts.SelectMany(part => part.Warnings));
            Assert.Equal(
                [ChannelLayout.Parse(before).Count, ChannelLayout.Parse(after).Count],
                parts.Select(part => part.Channels.Count));
            Assert.InRange(cut.LastSeconds - parts[0].DurationSeconds, -0.01, Recorder.RecordsPerCommit + 0.2);
        }
    }

    private static BoardProfile Board(string inputs) => new() { Layout = ChannelLayout.Parse(inputs) };

    /// <summary>Three seconds, with a wave on every channel but the last.</summary>
    private string Record(string inputs)
    {
        var card = new MemoryCard();
        BoardProfile board = Board(inputs);
        RecorderBench bench = new RecorderBench(card, board: board).Start().RunUntil(500);
        for (int channel = 0; channel < Math.Max(1, board.Layout.Count - 1); channel++)
        {
            bench.Recorder.EventFound(new EegEvent { Channel = channel, DurationMilliseconds = 500 });
        }

        bench.RunUntil(750).Stop();
        return Save(card, Name);
    }

    private string Save(MemoryCard card, string name)
    {
        File.WriteAllBytes(_folder[name], card[name]);
        return _folder[name];
    }
}
