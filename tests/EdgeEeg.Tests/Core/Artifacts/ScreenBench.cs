using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Tests.Simulator.Board;
using EdgeEeg.Training.Networks;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Tests.Core.Artifacts;

/// <summary>Plays generated EEG, with something added, through the emulator, and keeps what screening says.</summary>
internal sealed class ScreenBench : AnalysisObserver
{
    /// <summary>The share of a blink that reaches each input.</summary>
    private static readonly double[] EyeField =
        [1, 1, 0.4, 0.4, 0.45, 0.45, 0.12, 0.12, 0.15, 0.15, 0.05, 0.05, 0.08, 0.08, 0.03, 0.03];

    private static readonly double[] Background = MakeBackground();

    public List<(EventKind Kind, int Channel, double Onset, double End)> Events { get; } = [];

    public List<(EventKind[] Causes, Eyes Eyes)> Ticks { get; } = [];

    /// <summary>The inputs that the stager read as each epoch ended.</summary>
    public List<int> Staged { get; } = [];

    /// <summary>The signal takes seconds, the input and the background's microvolts.</summary>
    public static ScreenBench Run(
        int seconds, Func<double, int, double, double> signal, AnalysisSettings settings = null)
    {
        var bench = new ScreenBench();
        var source = new FormulaSource(
            (frame, input) => (float)signal(
                frame / 250.0, input, Background[(frame + (input * 211)) % Background.Length]), seconds * 250);
        new Replayer(source, seconds * 250, settings ?? ModelSet.Settings(AnalysisMode.Screen)).Run(bench, _ => { });
        return bench;
    }

    public static double Blink(double seconds, int input) =>
        seconds is > 0 and < 0.4 ? 150 * EyeField[input] * Math.Pow(Math.Sin(Math.PI * seconds / 0.4), 2) : 0;

    /// <summary>A Hurst model with random weights.</summary>
    public static byte[] UntrainedHurstModel() => ModelWriter.Write(
        HurstFeatures.Name,
        new InputScaling([[50_000, 70_000, 100_000, 140_000, 200_000], [70_000, 100_000, 140_000, 200_000, 280_000]]),
        [new FloatNetwork(
            [HurstFeatures.Count, 8, HurstDetector.Outputs], Activation.Sigmoid, Activation.Sigmoid, new Random(3))]);

    /// <summary>What someone watching sees at this moment.</summary>
    public (EventKind[] Causes, Eyes Eyes) At(double seconds) => Ticks[(int)((seconds - 0.08) * Tick.PerSecond) - 1];

    public override void TickScreened(Tick tick, Screening screening) =>
        Ticks.Add(([.. Enumerable.Range(0, 16).Select(input => screening.CauseOf(input))], screening.Eyes));

    public override void EpochEnded(Epoch epoch) => Staged.Add(epoch.Derivation.Inputs);

    public override void EventFound(EegEvent found)
    {
        if (found.Kind.Group != EventGroup.Wave)
        {
            Events.Add(
                (found.Kind, found.Channel, found.OnsetMilliseconds / 1000.0,
                    (found.OnsetMilliseconds + found.DurationMilliseconds) / 1000.0));
        }
    }

    /// <summary>Twenty seconds that repeat: about 8 µV RMS, falling with frequency as waking EEG does.</summary>
    private static double[] MakeBackground()
    {
        var random = new Random(1);
        (double Hz, double Phase)[] waves =
            [.. Enumerable.Range(2, 180).Select(step => (step / 4.0, 2 * Math.PI * random.NextDouble()))];
        return [.. Enumerable.Range(0, 5000).Select(
            frame =>
                waves.Sum(wave => 7 / (3 + wave.Hz) * Math.Sin((2 * Math.PI * wave.Hz * frame / 250) + wave.Phase)))];
    }
}
