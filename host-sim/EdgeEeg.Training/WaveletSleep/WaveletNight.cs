using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Training.Sleep;

namespace EdgeEeg.Training.WaveletSleep;

/// <param name="Scored">The scorer's stage.</param>
/// <param name="Bands">From <see cref="WaveletStager.Describe"/>; null without usable signal.</param>
/// <param name="Live">The built-in stager's stage, to compare with.</param>
/// <param name="Final">Its final stage.</param>
public sealed record WaveletEpoch(SleepStage Scored, int[]? Bands, SleepStage Live, SleepStage Final)
{
    public bool Teaches => Bands != null && Scored != SleepStage.Unknown;
}

/// <summary>What the device made of one scored recording.</summary>
public sealed record WaveletNight(string Name, IReadOnlyList<WaveletEpoch> Epochs)
{
    public string Person => People.Of(Name);

    /// <summary>Adds the stages that a model of the papers' recipe gives, through the device's code.</summary>
    public SleepScore AddTo(SleepScore score, Model model)
    {
        var stager = new WaveletStager(model, new ManagedKernels());
        foreach (WaveletEpoch epoch in Epochs)
        {
            epoch.Bands?.CopyTo(stager.Values, 0);
            SleepStage stage = epoch.Bands == null ? SleepStage.Unknown : stager.Decide();
            score.Live.Add(epoch.Scored, stage);
            score.Final.Add(epoch.Scored, stage);
        }

        return score;
    }

    public SleepScore AddBuiltInTo(SleepScore score)
    {
        foreach (WaveletEpoch epoch in Epochs)
        {
            score.Live.Add(epoch.Scored, epoch.Live);
            score.Final.Add(epoch.Scored, epoch.Final);
        }

        return score;
    }
}
