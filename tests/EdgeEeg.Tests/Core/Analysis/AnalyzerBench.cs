using System.Text.Json;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Core.Analysis;

/// <summary>Feeds an analyzer frames made here, and keeps all that it says.</summary>
internal sealed class AnalyzerBench : AnalysisObserver
{
    public const int EpochFrames = 30 * Samples.RateHz;

    private static readonly int[][] Noise =
        [.. DefaultChannels.Inputs().Select(input => Signals.Noise(input, 4 * EpochFrames, 1000 * input))];

    public AnalyzerBench(Profile profile = Profile.Full, int bipolarInputs = 0)
    {
        AnalysisSettings settings = ModelSet.Settings(AnalysisMode.Sleep);
        (settings.Profile, settings.BipolarInputs) = (profile, bipolarInputs);
        Analyzer = new Analyzer(settings, new VectorKernels(), this);
    }

    public Analyzer Analyzer { get; }

    /// <summary>Everything that was observed, as text.</summary>
    public List<string> Log { get; } = [];

    public List<(SleepStage Stage, int Plus, int Minus, int Ticks, int[] Features, long[] Energies, int[] Trace)> Epochs { get; } = [];

    /// <summary>Synthetic noise that is different on each input.</summary>
    public static int? Lively(int frame, int input) => Noise[input][frame % Noise[input].Length];

    /// <summary>Frames as the chips give them. Null stands for an electrode that is off.</summary>
    public static SampleBlock Frames(int count, Func<int, int, int?> code, BoardProfile board = null)
    {
        byte[] frames = new byte[count * Frame.Bytes];
        for (int chip = 0; chip < 2 * count; chip++)
        {
            int?[] codes = [.. Enumerable.Range(chip % 2 * 8, 8).Select(input => code(chip / 2, input))];
            int status = 0xC00000 | codes.Select((value, channel) => value == null ? 0x1000 << channel : 0).Sum();
            byte[] bytes = [.. codes.Select(value => value ?? 0x7FFFFF)
                .Prepend(status)
                .SelectMany(word => new[] { (byte)(word >> 16), (byte)(word >> 8), (byte)word })];
            bytes.CopyTo(frames, chip * Frame.ChipBytes);
        }

        return new FrameBlock(new VectorKernels(), board ?? new BoardProfile(), frames);
    }

    public AnalyzerBench Play(int count, Func<int, int, int?> code)
    {
        Analyzer.Add(Frames(count, code), 0, count);
        Analyzer.Finish();
        return this;
    }

    public override void TickScreened(Tick tick, Screening screening) =>
        Log.Add($"{tick.Index} {tick.Clean} {tick.Narrow.Aggregate(0, HashCode.Combine)}");

    public override void EpochEnded(Epoch epoch)
    {
        Log.Add(JsonSerializer.Serialize(epoch));
        Epochs.Add(
            (epoch.Stage, epoch.Derivation.Plus, epoch.Derivation.Minus, epoch.StagedTicks, [.. epoch.Features], [.. epoch.BandEnergies], [.. epoch.Trace]));
    }

    public override void EpochRevised(int index, SleepStage finalStage, int confidence) =>
        Log.Add($"{index} {finalStage}");

    public override void EventFound(EegEvent found) => Log.Add(JsonSerializer.Serialize(found));
}
