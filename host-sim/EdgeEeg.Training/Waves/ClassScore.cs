using EdgeEeg.Core.Waves;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using static System.FormattableString;

namespace EdgeEeg.Training.Waves;

/// <summary>
/// The paper's measure: how many of each class were rightly called a K-complex or not, and the mean of those.
/// </summary>
public sealed class ClassScore
{
    private readonly SortedDictionary<string, (int Right, int All)> _classes = new(StringComparer.Ordinal);

    public double Mean => _classes.Values.Average(score => (double)score.Right / score.All);

    /// <summary>A model's verdict, by the device's integer code.</summary>
    public static Func<PlayedWaveform, bool> By(Model model)
    {
        var kernels = new ManagedKernels();
        var network = new KComplexNetwork(
            model, kernels, new LinearPredictor(kernels, KComplexNetwork.Order, KComplexNetwork.Frames));
        return played => network.IsKComplex(played.Samples, 0);
    }

    /// <summary>Scores of the same waveforms, one to a row.</summary>
    public static TextTable Table(params (string Name, ClassScore Score)[] rows) => new(
        ["Rightly named", .. rows[0].Score._classes.Keys, "Mean"],
        [.. rows.Select(row => (string[])
        [
            row.Name,
            .. row.Score._classes.Values.Select(score => $"{score.Right} of {score.All}"),
            Invariant($"{100 * row.Score.Mean:0.0} %"),
        ])]);

    public ClassScore Add(IEnumerable<PlayedWaveform> waveforms, Func<PlayedWaveform, bool> isKComplex)
    {
        foreach (PlayedWaveform played in waveforms)
        {
            var (right, all) = _classes.GetValueOrDefault(played.Waveform.Class);
            _classes[played.Waveform.Class] =
                (right + (isKComplex(played) == played.Waveform.IsKComplex ? 1 : 0), all + 1);
        }

        return this;
    }
}
