using EdgeEeg.Core.Analysis;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Finds eye and muscle artifacts with a model.</summary>
internal interface IArtifactClassifier
{
    /// <summary>
    /// Judges some columns. It marks this tick and earlier ones in the screening, and sets the tick's masks.
    /// </summary>
    void Add(Tick tick, int columns, Screening screening);
}
