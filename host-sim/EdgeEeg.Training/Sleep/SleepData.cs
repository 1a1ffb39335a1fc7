namespace EdgeEeg.Training.Sleep;

/// <summary>The scored tables that a stager is trained on.</summary>
/// <param name="Nights">From any derivation. Training distorts some as if they were moved to a central one.</param>
/// <param name="Central">From central electrodes, which may be excerpts. They are scored apart.</param>
public sealed record SleepData(IReadOnlyList<FeatureTable> Nights, IReadOnlyList<FeatureTable> Central)
{
    /// <summary>By person, whichever of the two kinds of table a person has.</summary>
    public (SleepData Training, SleepData Test)[] Folds(int folds)
    {
        SleepData Only(FeatureTable[] tables) => new([.. Nights.Intersect(tables)], [.. Central.Intersect(tables)]);

        return [.. People.Folds<FeatureTable>([.. Nights, .. Central], table => People.Of(table.Name), folds)
            .Select(fold => (Only(fold.Training), Only(fold.Test)))];
    }
}
