using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>A recorder on a booted rig without noise. Each sample tells the true time at which it was taken.</summary>
internal sealed class RecorderBench : ISampleSink
{
    private readonly SamplePipeline _pipeline;

    public RecorderBench(
        CardModel card, string faults = "", Profile profile = Profile.Full, BoardProfile board = null)
    {
        board ??= new BoardProfile();
        Fault[] parsed = [.. faults.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(FaultText.Parse)];
        Rig = new Rig(new Ramp(), board, profile, card, parsed, new BoardOptions { Noise = false });
        Files = new MeteredFileSystem(card);
        WallClock = new WallClock(Rig.Clock);
        _pipeline = new SamplePipeline(Rig.FrameClock, live: null);
        Recorder = new Recorder(Files.NewCard(), Rig.Clock, WallClock, _pipeline.Time, new PackKernel(), board);
        Rig.Acquirer.Start();
    }

    public Rig Rig { get; }

    public MeteredFileSystem Files { get; }

    public WallClock WallClock { get; }

    public Recorder Recorder { get; }

    /// <summary>The frames that the analyses would have had, and missed.</summary>
    public (long Added, long Skipped) Passed { get; private set; }

    public static double Microvolts(double seconds, int input) => (100 * seconds) - (1000 * input);

    public RecorderBench Start(bool resume = false)
    {
        _pipeline.Connect([Recorder, this]);
        _pipeline.KeepTime();
        Recorder.Start(resume);
        return this;
    }

    /// <summary>Until the driver has counted this many frames since it started.</summary>
    public RecorderBench RunUntil(long frames, int batch = 25)
    {
        while (Rig.FrameClock.Count < frames)
        {
            Rig.Acquirer.Step(_pipeline, (int)Math.Min(batch, frames - Rig.FrameClock.Count));
            Recorder.Poll();
        }

        return this;
    }

    public RecorderBench Stop()
    {
        Recorder.Stop();
        _pipeline.Connect([]);
        return this;
    }

    public void Add(SampleBlock block, int first, int count) => Passed = (Passed.Added + count, Passed.Skipped);

    public void Skip(long count) => Passed = (Passed.Added, Passed.Skipped + count);

    private sealed class Ramp : IElectrodeSource
    {
        private long _values;

        public int Read(Span<float> microvolts)
        {
            for (int i = 0; i < microvolts.Length; i++, _values++)
            {
                microvolts[i] = (float)Microvolts(_values / 16 / 250.0, i % 16);
            }

            return microvolts.Length / 16;
        }
    }
}
