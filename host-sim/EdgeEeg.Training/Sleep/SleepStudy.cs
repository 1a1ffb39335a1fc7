using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Sleep;

/// <summary>A stager trained on all nights, and how stagers trained alike did on the people left out of them.</summary>
public sealed class SleepStudy
{
    private readonly List<SleepScore> _folds = [];

    /// <param name="profile">The one that the model must fit.</param>
    /// <param name="progress">Is told the share done.</param>
    public SleepStudy(SleepData data, Profile profile, int folds, int passes, int seed, Action<double> progress)
    {
        var splits = data.Folds(folds);
        FloatStager Train(SleepData training, int index) => SleepTrainer.Train(
            training, profile, passes, seed, done => progress((index + done) / (splits.Length + 1)));

        FloatStager[] stagers = [.. splits.Select((split, index) => Train(split.Training, index))];
        Temperature live = new(), final = new();
        foreach (var (stager, split) in stagers.Zip(splits))
        {
            foreach (FeatureTable night in split.Test.Nights.Concat(split.Test.Central))
            {
                stager.Weigh(night, live, final);
            }
        }

        foreach (var (stager, split) in stagers.Zip(splits))
        {
            _folds.Add(Test(stager.Soften(live.Best, final.Best), split.Test));
        }

        Data = data;
        Temperatures = (live.Best, final.Best);
        File = Train(data, splits.Length).Soften(live.Best, final.Best).Quantise();
    }

    public SleepData Data { get; }

    /// <summary>The model file.</summary>
    public byte[] File { get; }

    /// <summary>What the scores were divided by.</summary>
    public (float Live, float Final) Temperatures { get; }

    /// <summary>The integer models' scores, one by one. Empty without cross-validation.</summary>
    public IReadOnlyList<SleepScore> Folds => _folds;

    /// <summary>Of all nights but the central ones.</summary>
    public SleepScore Integer { get; } = new();

    public SleepScore Float { get; } = new();

    /// <summary>Of the central tables, in integers.</summary>
    public SleepScore Central { get; } = new();

    public TextTable Figures() => SleepScore.Compare(
        "People left out",
        [("All, integer", Integer), ("All, floating point", Float),
            .. _folds.Select((fold, i) => ($"Fold {i + 1}, integer", fold))]);

    private SleepScore Test(FloatStager stager, SleepData test)
    {
        var score = new SleepScore();
        Model model = Model.Parse(stager.Quantise());
        foreach (FeatureTable night in test.Nights)
        {
            Staging staging = Staging.Of(night, model);
            score.Add(night, staging);
            Integer.Add(night, staging);
            Float.Add(night, stager.Stage(night));
        }

        foreach (FeatureTable table in test.Central)
        {
            Central.Add(table, Staging.Of(table, model));
        }

        return score;
    }
}
