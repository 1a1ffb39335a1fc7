namespace EdgeEeg.Workbench.Synthetic;

internal static class RandomExtensions
{
    public static float Between(this Random random, float least, float most) =>
        least + ((most - least) * random.NextSingle());
}
