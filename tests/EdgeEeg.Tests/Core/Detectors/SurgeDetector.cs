using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Core.Detectors;

/// <summary>Reports each half second in which a channel swings by more than 300 µV.</summary>
internal sealed class SurgeDetector() : Detector(Surge)
{
    private const int LeastSwingMicrovolts = 300;

    private static readonly EventKind Surge = new("surge", "Surges", EventGroup.Artifact, isValidated: false);

    private readonly int _leastSwing = Samples.FromMicrovolts(LeastSwingMicrovolts);
    private int[] _swings = [];

    public override void Start(DetectorContext context) => _swings = new int[context.Columns];

    public override void Add(Tick tick, DetectorContext context)
    {
        context.MeasureSwings(tick.Wide, _swings);
        for (int column = 0; column < _swings.Length; column++)
        {
            if (_swings[column] > _leastSwing && ChannelMask.Contains(tick.Usable, column))
            {
                context.Report(Surge, column, tick.OnsetMilliseconds, Tick.Milliseconds, _swings[column]);
            }
        }
    }
}
