using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;
using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Synthetic;
using Xunit.Abstractions;

namespace EdgeEeg.Tests.Core.Recordings;

public sealed class LongNightTests(ITestOutputHelper output)
{
    private const int O2 = 15;
    private const int Minutes = 12 * 60;
    private const string Faults =
        "clock-drift:percent=0.5 clock-drift:at=2h,percent=-0.1 clock-drift:at=7h,for=3h,percent=0.3 "
        + "lost-frames:at=5m,every=47m,frames=40 corrupt-frames:at=9m,every=31m,frames=3,chip=1 "
        + "chip-reset:at=1h,every=5h chip-reset:at=4h,chip=1 slow-card:at=3m,every=20m "
        + "lead-off:at=3h,for=10m,on=Fp1 electrode-pop:at=1m,every=15m,on=C3 mains:at=5h,for=5m,on=F3 "
        + "removed-card:at=8.1h,for=2m full-card:at=10.1h,for=1m";

    private static readonly DateTime Bedtime = new(2027, 3, 1, 21, 0, 0, 300);

    [Fact]
    public async Task Twelve_hours_of_drift_faults_and_polling_keep_time_and_memory_and_account_for_every_frame()
    {
        var (card, settings) = (new CheckingCard(), new DeviceSettings());
        Fault[] faults = [.. Faults.Split(' ').Select(FaultText.Parse)];
        var model = new CardModel(Rig.InstantCard, card);
        var files = new MeteredFileSystem(model);
        var rig = new Rig(new Stamped(new SyntheticNight(1, 12.1)), settings.Board, Profile.Full, model, faults);
        var board = new DesktopBoard(rig, Profile.Full, BuiltInFiles.Read) { Card = files.NewCard() };
        var device = new Controller(board, settings);
        device.Token.Set(DeviceBench.Secret);
        device.Boot();
        device.Step();
        double began = rig.Board.Seconds;
        device.WallClock.Set((long)(Bedtime.AddSeconds(began) - DateTime.UnixEpoch).TotalMilliseconds);
        Assert.Null(device.Execute(new Order(OrderKind.Start)));
        var router = new Router(device, mostDownloads: 1);
        using var due = new SemaphoreSlim(0);
        Task<string> client = Task.Factory.StartNew(() => Poll(router, due), TaskCreationOptions.LongRunning);

        long allocated = 0;
        for (int minute = 1; minute <= Minutes; minute++)
        {
            long before = files.AllocatedElsewhere;
            while (rig.Board.Seconds < began + (60 * minute))
            {
                device.Step();
            }

            allocated += minute > 60 ? files.AllocatedElsewhere - before : 0;
            Assert.Null(minute == Minutes ? device.Execute(new Order(OrderKind.Stop)) : null);
            due.Release();
        }

        string stages = await client;
        JsonNode status = Get(router, "status").Json;
        (long lost, long unsaved) = ((long)status["lost_frames"], (long)status["unsaved_frames"]);
        output.WriteLine($"Worst time {card.WorstSeconds:0.000} s; slips {card.Slips}; allocated {allocated} B");
        output.WriteLine(status.ToJsonString());
        Assert.InRange(card.WorstSeconds, 0.01, 1);
        Assert.Equal(60 * Minutes, (double)status["elapsed_s"], tolerance: 1);
        Assert.Equal((3, 4), (card.Files, (int)status["signal"]["restarts"]));
        Assert.InRange(lost, (16 * 40) + (23 * 3), 2500);
        Assert.Equal(device.Recorder.Frames, card.Signal + lost + unsaved);
        Assert.Equal(card.Filled, card.Annotated);
        Assert.Matches("^[W123R]{1447}$", stages);
        Assert.Equal((string)Get(router, "hypnogram").Json["stages"], stages);
        Assert.InRange(card.Stages, 1447 - 8, 1447 - 5);

        // Only faults allocate: in the emulator, and in the exceptions of the card.
        Assert.InRange(allocated, 0, 1 << 20);
    }

    /// <summary>
    /// A phone that asks for everything each minute, beside the loop. Returns the hypnogram that it built.
    /// </summary>
    private static string Poll(Router router, SemaphoreSlim due)
    {
        (string stages, int final) = ("", 0);
        for (int minute = 0; minute < Minutes && due.Wait(TimeSpan.FromMinutes(5)); minute++)
        {
            Array.ForEach(["status", "live", "events", "screening", "statistics"], route => Get(router, route));
            JsonNode news = Get(router, $"hypnogram?from={final}").Json;
            (stages, final) = (stages[..final] + (string)news["stages"], (int)news["final"]);
        }

        return stages;
    }

    private static Exchange Get(Router router, string route)
    {
        var exchange = new Exchange("GET", $"/api/{route}");
        router.Handle(exchange);
        Assert.Equal(200, exchange.Status);
        return exchange;
    }

    /// <summary>O2 carries the true time, at 4 µV a second: the chips' noise is then some 0.03 s.</summary>
    private sealed class Stamped(IElectrodeSource source) : IElectrodeSource
    {
        private long _frame;

        public int Read(Span<float> microvolts)
        {
            int frames = source.Read(microvolts);
            for (int frame = 0; frame < frames; frame++)
            {
                microvolts[(16 * frame) + O2] = (float)(_frame++ * 4 / 250.0);
            }

            return frames;
        }
    }

    /// <summary>Checks each record as it comes, and keeps only headers: the night is 530 MB.</summary>
    private sealed class CheckingCard : ICardStore
    {
        private readonly OrderedDictionary<string, (byte[] Header, long Length)> _files = [];
        private readonly MemoryStore _others = new();

        public bool IsThere => true;

        public long FreeBytes => long.MaxValue;

        public IReadOnlyList<string> Names => [.. _others.Names, .. _files.Keys];

        public int Files => _files.Count;

        public double WorstSeconds { get; private set; }

        public long Signal { get; private set; }

        public long Filled { get; private set; }

        public long Annotated { get; private set; }

        public int Stages { get; private set; }

        public int Slips { get; private set; }

        public long LengthOf(string name) => IsOther(name) ? _others.LengthOf(name) : _files[name].Length;

        public void Create(string name)
        {
            if (IsOther(name))
            {
                _others.Create(name);
            }
            else
            {
                _files[name] = (new byte[BdfShape.FormatOne.HeaderBytes], 0);
            }
        }

        public void Delete(string name)
        {
            _others.Delete(name);
            _files.Remove(name);
        }

        public void Shorten(string name, long length)
        {
            if (IsOther(name))
            {
                _others.Shorten(name, length);
            }
            else
            {
                _files[name] = (_files[name].Header, length);
            }
        }

        public void Read(string name, long position, Span<byte> target)
        {
            if (IsOther(name))
            {
                _others.Read(name, position, target);
            }
            else if (position < BdfShape.FormatOne.HeaderBytes)
            {
                _files[name].Header.AsSpan((int)position, target.Length).CopyTo(target);
            }
        }

        public void Write(string name, long position, ReadOnlySpan<byte> bytes)
        {
            if (IsOther(name))
            {
                _others.Write(name, position, bytes);
                return;
            }

            byte[] header = _files[name].Header;
            int inHeader = (int)Math.Clamp(BdfShape.FormatOne.HeaderBytes - position, 0, bytes.Length);
            bytes[..inHeader].CopyTo(header.AsSpan((int)Math.Min(position, BdfShape.FormatOne.HeaderBytes)));
            for (int at = inHeader; at < bytes.Length; at += BdfShape.FormatOne.RecordBytes)
            {
                int index = BdfShape.FormatOne.WholeRecords(position + at);
                Check(header, index, bytes.Slice(at, BdfShape.FormatOne.RecordBytes).ToArray());
            }
        }

        private static bool IsOther(string name) => !name.EndsWith(".bdf", StringComparison.Ordinal);

        private static int Code(byte[] record, int frame) =>
            EdgeEeg.Formats.Scaling.Int24(record, (750 * O2) + (3 * frame));

        private void Check(byte[] header, int index, byte[] record)
        {
            decimal duration = decimal.Parse(header.AsSpan(244, 8), CultureInfo.InvariantCulture);
            List<Note> notes = StrictBdf.ReadNotes(record.AsSpan(16 * Bdf.ChannelBytes), index * duration);
            int filled = Enumerable.Range(0, 250).Count(frame => Code(record, frame) == StrictBdf.Filler);
            (Filled, Signal) = (Filled + filled, Signal + 250 - filled);
            Annotated += notes.Where(note => note.Text == "BAD_ACQ_SKIP")
                .Sum(note => (long)Math.Round(note.Duration * 250 / (double)duration));
            Stages += notes.Count(note => note.Text.StartsWith("Sleep stage", StringComparison.Ordinal));
            Slips += notes.Count(note => note.Text.EndsWith("to keep time", StringComparison.Ordinal));
            if (index > 0 && Code(record, 0) != StrictBdf.Filler)
            {
                var start = DateTime.ParseExact(
                    Encoding.ASCII.GetString(header, 168, 16), "dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture);
                double stated = (start - Bedtime).TotalSeconds + (double)(index * duration);
                WorstSeconds = Math.Max(WorstSeconds, Math.Abs(stated - (Code(record, 0) * 187_500.0 / (1 << 23) / 4)));
            }
        }
    }
}
