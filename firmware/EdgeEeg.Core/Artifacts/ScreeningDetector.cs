using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Keeps the screening up to date, and reports its faults and artifacts once their marks are final.</summary>
/// <param name="screening">Takes the marks.</param>
/// <param name="artifacts">Without it, faults alone are found.</param>
/// <param name="worn">The columns that have an electrode on. That any other is off is no event.</param>
/// <param name="observer">Hears of each tick.</param>
internal sealed class ScreeningDetector(
    Screening screening, ArtifactScreen? artifacts, int worn, AnalysisObserver observer)
    : Detector(KindsOf(withArtifacts: artifacts != null))
{
    private EventRuns[] _runs = new EventRuns[0];
    private int _otherColumns;
    private int _ticks;
    private int _settled;

    public override void Start(DetectorContext context)
    {
        _otherColumns = context.Order.Layout.All & ~context.Order.Eeg;
        _runs = new EventRuns[Kinds.Length];
        for (int at = 0; at < _runs.Length; at++)
        {
            _runs[at] = new EventRuns(Kinds[at], Kinds[at] == EventKinds.LeadOff ? worn : ~0, context);
        }
    }

    public override void Add(Tick tick, DetectorContext context)
    {
        int index = tick.Index, screened = tick.Analysed | _otherColumns;
        bool received = tick.IsReceived;
        screening.Columns = screened;
        artifacts?.Add(tick, screening);
        screening.Mark(EventKinds.Noise, index, tick.Noise & tick.Live);
        screening.Mark(EventKinds.Flat, index, tick.Flat);
        screening.Mark(EventKinds.Railed, index, tick.Railed);
        screening.Mark(EventKinds.LeadOff, index, received ? tick.LeadOff & screened : 0);
        screening.Mark(EventKinds.Gap, index, received ? 0 : ~0);
        observer.TickScreened(tick, screening);
        _ticks = index + 1;
        Settle(_ticks - (Screening.HoldTicks - 1));
    }

    public override void Finish(DetectorContext context)
    {
        Settle(_ticks);
        foreach (EventRuns runs in _runs)
        {
            runs.Add(0, _ticks);
        }
    }

    private static EventKind[] KindsOf(bool withArtifacts) => withArtifacts
        ?
        [
            EventKinds.Eye, EventKinds.Muscle, EventKinds.Pop, EventKinds.Mains,
            EventKinds.Flat, EventKinds.Railed, EventKinds.LeadOff,
            EventKinds.Noise, EventKinds.Bridged, EventKinds.Isolated, EventKinds.Ecg, EventKinds.Sweat,
        ]
        : [EventKinds.Flat, EventKinds.Railed, EventKinds.LeadOff, EventKinds.Noise];

    private void Settle(int end)
    {
        for (; _settled < end; _settled++)
        {
            foreach (EventRuns runs in _runs)
            {
                int marked = screening.Marked(runs.Kind, _settled);
                if ((marked | runs.Running) != 0)
                {
                    runs.Add(marked, _settled);
                }
            }

            observer.TickSettled(_settled, screening);
        }
    }
}
