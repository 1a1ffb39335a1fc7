using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Artifacts;

/// <param name="Inputs">The device's features.</param>
/// <param name="Targets">What each output should be.</param>
/// <param name="Weights">How much each output's error counts; zero where its target is not known.</param>
public sealed record ArtifactExample(int[] Inputs, float[] Targets, float[] Weights);

/// <summary>One way to turn marked recordings into a model.</summary>
public abstract class ArtifactRecipe
{
    public abstract string Title { get; }

    /// <summary>For the card.</summary>
    public abstract string Method { get; }

    public abstract List<ArtifactExample> Examples(MarkedRecording recording, ScreenReplay replay);

    public abstract byte[] Train(
        IReadOnlyList<(MarkedRecording Recording, ArtifactExample Example)> examples, int passes, Random random);

    /// <summary>
    /// Draws a batch: a group by its share, then any of its examples. The matrix takes their scaled inputs.
    /// </summary>
    protected static ArtifactExample[] Draw(
        (double Share, ArtifactExample[] Examples)[] groups, InputScaling scaling, Matrix inputs, Random random)
    {
        double total = groups.Sum(group => group.Share);
        var batch = new ArtifactExample[inputs.Rows];
        for (int row = 0; row < batch.Length; row++)
        {
            int group = 0;
            double left = random.NextDouble() * total;
            while (group < groups.Length - 1 && (left -= groups[group].Share) > 0)
            {
                group++;
            }

            batch[row] = groups[group].Examples[random.Next(groups[group].Examples.Length)];
            scaling.Apply(batch[row].Inputs, inputs[row]);
        }

        return batch;
    }
}
