namespace EdgeEeg.Training.Artifacts;

/// <summary>So many marks or seconds, and those of them that were flagged.</summary>
internal readonly record struct Share(double Count, double Flagged)
{
    public double Value => Flagged / Count;

    public Share Plus(Share other) => new(Count + other.Count, Flagged + other.Flagged);
}

/// <summary>What was flagged of one person's marks, and of their time without an artifact mark.</summary>
internal readonly record struct PersonScore(Share Eye = default, Share Muscle = default, Share Unmarked = default)
{
    /// <summary>A row for each person who has marks, then the sums, in which everyone counts.</summary>
    public static TextTable Table(IReadOnlyDictionary<string, PersonScore> people)
    {
        PersonScore[] all = [.. people.Values], marked = Array.FindAll(all, person => person.HasMarks);
        return new TextTable(
            ["Flagged, by person", "Eye marks", "Muscle marks", "Unmarked time"],
            [
                .. people.Where(person => person.Value.HasMarks).Select(person => (string[])
                [
                    person.Key.Replace('|', ' '), OutOf(person.Value.Eye), OutOf(person.Value.Muscle),
                    ArtifactScore.Percent(person.Value.Unmarked.Value),
                ]),
                Row("Everyone, pooled", all, Pool, Pool),
                Row("Those with marks, pooled", marked, Pool, Pool),
                Row("Mean of the people", all, Mean, Mean),
                Row("Worst person", all, shares => shares.Min(share => share.Value),
                    shares => shares.Max(share => share.Value)),
            ]);
    }

    private bool HasMarks => Eye.Count + Muscle.Count > 0;

    public PersonScore Plus(PersonScore other) =>
        new(Eye.Plus(other.Eye), Muscle.Plus(other.Muscle), Unmarked.Plus(other.Unmarked));

    private static double Pool(Share[] shares) => shares.Aggregate((sum, share) => sum.Plus(share)).Value;

    private static double Mean(Share[] shares) => shares.Average(share => share.Value);

    private static string OutOf(Share share) => share.Count == 0 ? "–" : $"{share.Flagged:0} of {share.Count:0}";

    private static string[] Row(
        string name, PersonScore[] people, Func<Share[], double> ofMarks, Func<Share[], double> ofTime)
    {
        return
            [name, Cell(one => one.Eye, ofMarks), Cell(one => one.Muscle, ofMarks), Cell(one => one.Unmarked, ofTime)];

        string Cell(Func<PersonScore, Share> column, Func<Share[], double> sum)
        {
            Share[] shares = [.. people.Select(column).Where(share => share.Count > 0)];
            return ArtifactScore.Percent(shares.Length == 0 ? null : sum(shares));
        }
    }
}
