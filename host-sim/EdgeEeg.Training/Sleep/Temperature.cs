using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Training.Sleep;

/// <summary>
/// Finds what a network's scores must be divided by for their softmax to be a fair probability on new people.
/// </summary>
internal sealed class Temperature
{
    /// <summary>From 1, which changes nothing, to 3. A network is never made surer than it learnt to be.</summary>
    private static readonly float[] Tried = [.. Enumerable.Range(0, 23).Select(step => MathF.Pow(1.05f, step))];

    private readonly double[] _losses = new double[Tried.Length];

    /// <summary>The one that makes the scorers' stages likeliest; 1 if no epoch was added.</summary>
    public float Best => Tried[Array.IndexOf(_losses, _losses.Min())];

    public void Add(ReadOnlySpan<float> scores, SleepStage scored)
    {
        for (int index = 0; scored != SleepStage.Unknown && index < Tried.Length; index++)
        {
            double odds = 0;
            foreach (float score in scores)
            {
                odds += Math.Exp((score - scores[(int)scored]) / Tried[index]);
            }

            _losses[index] += Math.Log(odds);
        }
    }
}
