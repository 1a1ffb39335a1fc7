using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Tasks;

/// <summary>Sittings, each with the model that is to judge it, and the tables that they give.</summary>
public sealed class TaskStudy(IReadOnlyList<(TaskSession Session, Model Model)> tests, int baselineSeconds)
{
    private static readonly ChannelLayout Layout = ChannelLayout.Parse(ChannelLayout.DefaultInputs);

    private static readonly string[][] Subsets =
    [
        ["Fp1", "Fp2", "F3", "F4", "C3", "C4", "O1", "O2"],
        ["Fp1", "Fp2", "O1", "O2"],
        ["C3", "C4"],
        ["C3"],
    ];

    /// <summary>Gives each sitting a model trained without its person. Null for one person, or no folds.</summary>
    /// <param name="train">Makes a model file from sittings.</param>
    public static TaskStudy? CrossValidate(
        IReadOnlyList<TaskSession> sessions, int folds, int baselineSeconds,
        Func<IReadOnlyList<TaskSession>, byte[]> train)
    {
        var tests = new List<(TaskSession, Model)>();
        foreach (var (training, test) in People.Folds(sessions, session => session.Person, folds))
        {
            Model model = Model.Parse(train(training));
            tests.AddRange(test.Select(session => (session, model)));
        }

        return tests.Count == 0 ? null : new TaskStudy(tests, baselineSeconds);
    }

    public TaskScore All() => Score(Layout.All, _ => true);

    public IEnumerable<(string Name, TaskScore Score)> ByPerson() => tests
        .Select(test => test.Session.Person).Distinct().Order(StringComparer.Ordinal)
        .Select(person => (person, Score(Layout.All, session => session.Person == person)));

    /// <summary>The same seconds with fewer electrodes, for those sets that the recordings have.</summary>
    public IEnumerable<(string Name, TaskScore Score)> BySubset() =>
        from inputs in Subsets
        let mask = inputs.Sum(input => 1 << Layout.Find(input))
        where tests.All(test => test.Session.Rest.Any(second => (second.Usable & mask) == mask))
        select ($"Only {string.Join(' ', inputs)}", Score(mask, _ => true));

    private TaskScore Score(int inputs, Func<TaskSession, bool> takes) => tests
        .Where(test => takes(test.Session))
        .Aggregate(new TaskScore(baselineSeconds, inputs), (score, test) => score.Add(test.Session, test.Model));
}
