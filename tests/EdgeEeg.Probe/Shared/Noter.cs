using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Probe;

/// <summary>Notes every sample and every result.</summary>
internal sealed class Noter(IRig rig) : AnalysisObserver
{
    public override void TickScreened(Tick tick, Screening screening)
    {
        rig.Note(tick.Eeg.Samples);
        rig.Note(tick.Wide);
        rig.Note(tick.Narrow);
        rig.Note(tick.Clean);
        rig.Note(tick.Mains);
        rig.Note((int)screening.Eyes);
    }

    public override void SecondEnded(TaskSecond second)
    {
        rig.Note(second.Powers);
        rig.Note(((long)second.Judged << 32) + (second.Confidence << 8) + (int)second.State);
    }

    public override void EpochEnded(Epoch epoch)
    {
        rig.Note(epoch.Features);
        rig.Note(epoch.BandEnergies);
        rig.Note((int)epoch.Stage);
        rig.Note(epoch.Confidence);
        rig.Note(epoch.Evidence.Counts);
        rig.Note(((long)epoch.Evidence.AlphaShare << 40) + ((long)epoch.Evidence.RippleShare << 20)
            + epoch.Evidence.SlowWaveShare);
    }

    public override void EpochRevised(int index, SleepStage finalStage, int confidence) =>
        rig.Note((index << 8) | (int)finalStage);

    public override void EventFound(EegEvent found)
    {
        rig.Note((found.OnsetMilliseconds << 16) + (found.Kind.Index << 8) + found.Channel);
        rig.Note(((long)found.Amplitude << 40) + ((long)found.Frequency << 16) + found.DurationMilliseconds);
    }
}
