using System.Text.RegularExpressions;

namespace EdgeEeg.Training;

/// <summary>Keeps all recordings of a person on the same side of a split into training and test.</summary>
public static partial class People
{
    /// <summary>
    /// The start of a file's name: up to an underscore, or the five characters that Sleep-EDF gives a person.
    /// </summary>
    public static string Of(string name) => SleepEdfName().IsMatch(name) ? name[..5] : name.Split('_')[0];

    /// <summary>
    /// Deals the people out in order of name. There are no more folds than people, and none for one person.
    /// </summary>
    public static (T[] Training, T[] Test)[] Folds<T>(IReadOnlyList<T> items, Func<T, string> personOf, int folds)
    {
        List<string> people = [.. items.Select(personOf).Distinct().Order(StringComparer.Ordinal)];
        int count = people.Count < 2 ? 0 : Math.Min(folds, people.Count);
        return [.. Enumerable.Range(0, count).Select(fold =>
        {
            ILookup<bool, T> tested = items.ToLookup(item => people.IndexOf(personOf(item)) % count == fold);
            return (tested[false].ToArray(), tested[true].ToArray());
        })];
    }

    [GeneratedRegex(@"^(SC4|ST7)\d{3}")]
    private static partial Regex SleepEdfName();
}
