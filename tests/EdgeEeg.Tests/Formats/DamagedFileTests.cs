using System.Text;
using CsCheck;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports.Files;
using EdgeEeg.Workbench.Feed;
using static System.FormattableString;

namespace EdgeEeg.Tests.Formats;

/// <summary>Whatever happens to a file, reading it ends in a result or a refusal, and allocates little.</summary>
public sealed class DamagedFileTests : IDisposable
{
    private const long LittleBytes = 24 << 20;

    private static readonly int Cases =
        int.TryParse(Environment.GetEnvironmentVariable("EDGEEEG_DAMAGE_CASES"), out int cases) ? cases : 120;

    private static readonly byte[][] Junk =
    [
        [0], [0xFF], [0x7F], [0x80], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF], [0x7F, 0xFF, 0xFF, 0xFF],
        [0xFF, 0xFF, 0xFF, 0x7F], [0xF0, 0x7F],
        .. "9|0|-|,|;|.| |\"|#|%|\n|\t|:|e99|e-99|99999999|-1|NaN|\n\n|\u0014".Split('|')
        .Select(Encoding.UTF8.GetBytes),
    ];

    private static readonly double[] Wave = [.. Enumerable.Range(0, 300).Select(n => 40 * Math.Sin(n))];

    private static readonly Dictionary<string, Func<byte[]>> Sound = new()
    {
        ["edf"] = () => Edf(isBdf: false),
        ["bdf"] = () => Edf(isBdf: true),
        ["old acq"] = () => Acq(35, isCompressed: false),
        ["old compressed acq"] = () => Acq(45, isCompressed: true),
        ["acq"] = () => Acq(132, isCompressed: false),
        ["compressed acq"] = () => Acq(132, isCompressed: true),
        ["sts"] = () => StellateReaderTests.Night().Status(),
        ["sig"] = () => StellateReaderTests.Night().Signal(),
        ["vhdr"] = () => Vision("vhdr").Header(),
        ["vmrk"] = () => Vision("vmrk").MarkerFile(),
        ["eeg"] = () => Vision("eeg").Signal(),
        ["csv"] = () => Text("Rate: 100\ntime_s,C3 (uV),C4 (uV),marker\n",
            n => Invariant($"{n / 100.0},{Wave[n]:F2},{(n % 2 == 0 ? n : "")},{(n == 4 ? "x" : "")}")),
        ["timed csv"] = () => Text("Time;C3 uV\n", n => Invariant($"2024-01-02 10:00:00,{n:D2};{n}")),
        ["biopac text"] = () => Text(
            "a\n5 msec/sample\n1 channels\nEEG\nuV\nsec\tCH1\n\t30\n", n => Invariant($"{n / 200.0}\t{Wave[n]:F2}")),
        ["emotiv"] = () => Encoding.UTF8.GetBytes(HeadsetFiles.TestBench(30)),
        ["mind monitor"] = () => Encoding.UTF8.GetBytes(HeadsetFiles.MindMonitor(30, burst: 1)),
        ["brainflow"] = () => Encoding.UTF8.GetBytes(HeadsetFiles.BrainFlow(8, 5, 30, n => n, n => n / 256.0)),
        ["cyton card"] = () => Encoding.UTF8.GetBytes(HeadsetFiles.CardRows(30) + "%SamplingFreq:\n000FA\n"),
        ["openbci"] = () => Text(
            "%OpenBCI Raw EEG Data\n%Number of channels = 4\n%Sample Rate = 200 Hz\n", n =>
                Invariant($"{n}, 1.5, 2, 3, {n}, 10:00:00.{n:D3}, {1_600_000_000_000 + n}")),
        ["hypnogram"] = () => Text("epoch,onset_s,stage\n", n => Invariant($"{n},{30 * n},N{1 + (n % 3)}")),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Kinds => [.. Sound.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Cut_or_corrupted_file_gives_a_result_or_a_refusal(string kind)
    {
        byte[] sound = Sound[kind]();
        string path = _folder[kind is "sts" or "sig" or "vhdr" or "vmrk" or "eeg" ? $"a.{kind}" : "other"];
        StellateReaderTests.Night().Save(_folder["a.sts"]);
        Vision(kind).Save(_folder["a.vhdr"]);
        File.WriteAllBytes(path, sound);
        Assert.Null(Refusal(() => Use(path, kind)));

        // Headers are mostly padding, so damage goes to the bytes that say something.
        int[] telling = [.. Enumerable.Range(0, Math.Min(sound.Length, 8000))
            .Where(at => sound[at] is not (0 or (byte)' '))];
        Gen.Select(Gen.Select(Gen.Int[0, telling.Length - 1], Gen.Int[-3, 1], Gen.Int[0, Junk.Length - 1]).Array[0, 4],
            Gen.Int[0, 3 * sound.Length])
            .SampleSeeded(Cases, damage =>
            {
                byte[] bytes = [.. sound];
                foreach (var (place, shift, junk) in damage.Item1)
                {
                    Junk[junk].CopyTo(bytes, Math.Clamp(telling[place] + shift, 0, bytes.Length - Junk[junk].Length));
                }

                File.WriteAllBytes(path, bytes[..Math.Min(bytes.Length, damage.Item2)]);
                Assert.StartsWith(_folder.Root, Refusal(() => Use(path, kind)) ?? path);
            });
    }

    [Theory]
    [InlineData(252, "9999", "limit is 1024")]
    [InlineData(244, "99999999", "limit of 31 days")]
    [InlineData(256 + (3 * 216), "99999999", "limit of 16 MiB")]
    public void Edf_field_past_a_limit_is_refused(int at, string lie, string message)
    {
        byte[] bytes = Edf(isBdf: false);
        Encoding.ASCII.GetBytes(lie).CopyTo(bytes, at);

        Assert.Contains(message, Refusal(bytes));
    }

    [Theory]
    [InlineData(false, int.MaxValue, "limit of 31 days")]
    [InlineData(false, -5, "negative length")]
    [InlineData(true, 100_000_000, "do not agree")]
    public void Acq_length_that_lies_is_refused(bool isCompressed, int samples, string message)
    {
        var builder = new AcqBuilder(45) { IsCompressed = isCompressed }.Add("EEG", "uV", Wave);
        byte[] bytes = builder.ToBytes();
        BitConverter.GetBytes(samples).CopyTo(bytes, builder.ChannelHeaderAt + 88);

        Assert.Contains(message, Refusal(bytes));
    }

    [Fact]
    public void Compression_bomb_is_refused_unopened() => Assert.Contains(
        "more than its stated size",
        Refusal(new AcqBuilder(132) { IsCompressed = true, SurplusBytes = 64 << 20 }.Add("EEG", "uV", Wave).ToBytes()));

    [Theory]
    [InlineData("1", 3_000_000, "limit of 2 MiB in line 1")]
    [InlineData("1.5,", 250_000, "limit of 1024 channels")]
    public void Line_past_a_limit_is_refused(string cell, int count, string message) =>
        Assert.Contains(message, Refusal(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(cell, count)))));

    [Fact]
    public void Real_use_is_within_the_limits()
    {
        var wide = new EdfBuilder(14, 86_400);
        Enumerable.Range(0, 512).ToList().ForEach(i => wide.AddStored($"E{i}", 1, n => n, "uV", -1, 1));
        File.WriteAllText(
            _folder["long"], new string('x', 1_000_000) + "\nC3,note\n1," + new string('x', 1_000_000) + "\n2,\n3,\n");

        Assert.Equal(512, RecordingFile.Open(wide.Save(_folder["wide"])).Channels.Count);
        Assert.Equal([1, 2, 3], RecordingFile.Open(_folder["long"], new ReadOptions(100)).Values(0));
    }

    private static byte[] Edf(bool isBdf) =>
        new EdfBuilder(3)
        {
            IsBdf = isBdf,
            Reserved = "EDF+D",
            Annotations = r => EdfBuilder.List(2 * r) + EdfBuilder.List(r, 30, "Sleep stage 2"),
        }
            .Add("C3", 100, Math.Sin).AddStored("Status", 4, n => n, "", -1, 1).ToBytes();

    private static VisionBuilder Vision(string kind) =>
        new(kind == "eeg" ? "ASCII" : "INT_16") { Samples = 700, Comment = VisionReaderTests.FilterTables };

    private static byte[] Acq(int revision, bool isCompressed) =>
        new AcqBuilder(revision) { IsCompressed = isCompressed }
            .Add("EEG", "uV", Wave[..40]).Add("C4", "uV", Wave[..10], revision < 38 ? 1 : 4, isReal: true).ToBytes();

    private static byte[] Text(string header, Func<int, string> row) =>
        Encoding.UTF8.GetBytes(header + string.Concat(Enumerable.Range(0, 30).Select(n => row(n) + "\n")));

    /// <summary>All that the commands do with a file, for its first seconds.</summary>
    private static void Use(string path, string kind)
    {
        if (kind == "hypnogram")
        {
            Hypnogram.Read(path);
            return;
        }

        Recording recording = RecordingFile.Open(path);
        ChannelStatistics.Of(recording);
        if (recording.Channels.All(
            channel => channel.RateHz * recording.Segments.Sum(segment => segment.DurationSeconds) < 5000))
        {
            new RecordingCsv(recording).Write(TextWriter.Null, _ => { });
            new EdfWriter(recording, isBdf: false, GapForm.Kept).Write(Stream.Null, _ => { });
        }

        using var feed = new RecordingFeed(recording, new FeedOptions());
        feed.Read(new float[16 * 1500]);
    }

    /// <summary>The message of a refusal, or null for a result. Any other exception fails the test.</summary>
    private static string Refusal(Action use)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            use();
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, LittleBytes);
        }
    }

    private string Refusal(byte[] bytes)
    {
        File.WriteAllBytes(_folder["a"], bytes);
        return Refusal(() => ChannelStatistics.Of(RecordingFile.Open(_folder["a"], new ReadOptions(250))));
    }
}
