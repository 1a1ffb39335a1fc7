using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static System.FormattableString;

namespace EdgeEeg.Training.Waves;

/// <summary>Collects one replay's spindles, and those that the same detector finds with other thresholds.</summary>
public sealed class SpindleTrial : AnalysisObserver
{
    private static readonly (int RiseEighths, int SharePercent)[] Thresholds =
    [
        .. from rise in new[] { 18, 21, 24, 27, 30, 33, 36, 42 }
           from share in new[] { 30, 35, 40, 45, 50 }
           select (rise, share),
    ];

    private readonly DreamsExcerpt _excerpt;
    private readonly List<Stretch> _marked;
    private readonly WaveSignal _signal;
    private readonly Finds _shipped = new();
    private readonly Finds _narrow = new(lowestHz: 12, highestHz: 14);
    private readonly Finds[] _others = Array.ConvertAll(Thresholds, _ => new Finds());
    private readonly SpindleDetector[] _detectors;

    public SpindleTrial(DreamsExcerpt excerpt, IKernels kernels)
    {
        var order = ChannelOrder.Default();
        WaveOutput To(Finds finds) => new(_signal, new(order, kernels, [EventKinds.Spindle], finds), tally: null);
        (_excerpt, _marked, _signal) = (excerpt, excerpt.Spindles(), new WaveSignal(kernels, order.EegCount));
        _detectors = [.. Thresholds.Zip(_others, (pair, finds) =>
            new SpindleDetector(_signal, To(finds), pair.RiseEighths, pair.SharePercent))];
    }

    public EventScore Shipped => EventScore.Of(_marked, _shipped.Spindles);

    private EventScore Narrow => EventScore.Of(_marked, _narrow.Spindles);

    public static TextTable AsShipped(IReadOnlyList<SpindleTrial> trials) => new(
        ["As shipped", .. EventScore.Headings],
        [
            .. trials.Select(trial => (string[])[trial._excerpt.Name, .. trial.Shipped.Cells()]),
            ["All", .. EventScore.Pool(trials.Select(trial => trial.Shipped)).Cells()],
            ["Only 12-14 Hz, the papers' rule", .. EventScore.Pool(trials.Select(trial => trial.Narrow)).Cells()],
        ]);

    /// <summary>Scores each of two or more excerpts with the thresholds that do best on the others.</summary>
    public static TextTable LeavingOneOut(IReadOnlyList<SpindleTrial> trials)
    {
        EventScore[][] scores = [.. trials.Select(
            trial => Array.ConvertAll(trial._others, finds => EventScore.Of(trial._marked, finds.Spindles)))];
        int[] chosen = [.. scores.Select(left => Enumerable.Range(0, Thresholds.Length)
            .MaxBy(pair => EventScore.Pool(scores.Where(other => other != left).Select(other => other[pair])).F1))];
        return new TextTable(
            ["Left out of tuning", .. EventScore.Headings, "Rise", "Share"],
            [
                .. chosen.Select((pair, left) => (string[])
                [
                    trials[left]._excerpt.Name, .. scores[left][pair].Cells(),
                    Invariant($"{Thresholds[pair].RiseEighths / 8.0:0.##}"), $"{Thresholds[pair].SharePercent} %",
                ]),
                ["All", .. EventScore.Pool(chosen.Select((pair, left) => scores[left][pair])).Cells(), "", ""],
            ]);
    }

    public override void TickScreened(Tick tick, Screening screening)
    {
        _signal.Add(tick, tick.FreeOfMuscle);
        Array.ForEach(_detectors, detector => detector.Add());
    }

    public override void EventFound(EegEvent found)
    {
        _shipped.EventFound(found);
        _narrow.EventFound(found);
    }

    private sealed class Finds(int lowestHz = 0, int highestHz = WaveSignal.RateHz) : IEventSink
    {
        public List<Stretch> Spindles { get; } = [];

        public void EventFound(EegEvent found)
        {
            double onset = found.OnsetMilliseconds / 1000.0, hz = (double)found.Frequency / FixedPoint.One;
            if (found.Kind == EventKinds.Spindle && onset < DreamsExcerpt.MarkedSeconds
                && hz >= lowestHz && hz <= highestHz)
            {
                Spindles.Add(new Stretch(onset, onset + (found.DurationMilliseconds / 1000.0)));
            }
        }
    }
}
