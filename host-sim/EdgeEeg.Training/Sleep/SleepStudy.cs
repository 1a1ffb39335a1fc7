using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Sleep;

/// <summary>A stager trained on all nights, and how stagers trained alike did on the people left out of them.</summary>
public sealed class SleepStudy
{
    private readonly List<SleepScore> _folds = [];

    /// <param name="progress">Is told the share done.</param>
    public SleepStudy(IReadOnlyList<FeatureTable> nights, int folds, int passes, int seed, Action<double> progress)
    {
        var splits = People.Folds(nights, night => People.Of(night.Name), folds);
        FloatStager Train(IEnumerable<FeatureTable> training) =>
            SleepTrainer.Train(training, passes, seed, done => progress((_folds.Count + done) / (splits.Length + 1)));

        foreach (var (training, test) in splits)
        {
            _folds.Add(Test(Train(training), test));
        }

        Nights = nights;
        File = Train(nights).Quantise();
    }

    public IReadOnlyList<FeatureTable> Nights { get; }

    /// <summary>The model file.</summary>
    public byte[] File { get; }

    /// <summary>The integer models' scores, one by one. Empty without cross-validation.</summary>
    public IReadOnlyList<SleepScore> Folds => _folds;

    public SleepScore Integer { get; } = new();

    public SleepScore Float { get; } = new();

    public TextTable Figures() => SleepScore.Compare(
        "People left out",
        [("All, integer", Integer), ("All, floating point", Float),
            .. _folds.Select((fold, i) => ($"Fold {i + 1}, integer", fold))]);

    private SleepScore Test(FloatStager stager, FeatureTable[] nights)
    {
        var score = new SleepScore();
        Model model = Model.Parse(stager.Quantise());
        foreach (FeatureTable night in nights)
        {
            Staging staging = Staging.Of(night, model);
            score.Add(night, staging);
            Integer.Add(night, staging);
            Float.Add(night, stager.Stage(night));
        }

        return score;
    }
}
