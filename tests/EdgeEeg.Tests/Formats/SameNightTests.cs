using EdgeEeg.Emulator;
using EdgeEeg.Workbench.Synthetic;
using static System.FormattableString;

namespace EdgeEeg.Tests.Formats;

public sealed class SameNightTests : IDisposable
{
    private const int Epochs = 40;
    private const int Samples = Epochs * 30 * IElectrodeSource.RateHz;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Same_eeg_in_every_format_replays_to_the_same_hypnogram()
    {
        double[] eeg = GeneratedC3();
        double At(double seconds) => eeg[Math.Min(Samples - 1, (int)Math.Round(seconds * 250))];
        File.WriteAllLines(_folder["csv"], eeg.Select(
            (value, n) => Invariant($"{n / 250.0};{value / 1000:F6}").Replace('.', ',')).Prepend("Zeit (s);C3 (mV)"));
        string[] files =
        [
            new EdfBuilder(Epochs, 30).Add("EEG C3", 250, At).Save(_folder["edf"]),
            new AcqBuilder(132) { IsCompressed = true }.Add("C3 - EEG100C", "micro V", eeg).Save(_folder["acq"]),
            new StellateBuilder(Samples / 64, 250).Add("C3-A2", At).Event(StellateBuilder.Group.Section, 0, Samples - 1)
                .Event(StellateBuilder.Group.Stage, 0, 7499, stage: "0").Save(_folder["a.sts"]),
            _folder["csv"],
        ];

        string[][] hypnograms = [.. files.Select(file =>
        {
            Tool.Run("replay", file, "--out", file + "-out").Succeeded();
            return File.ReadLines(Path.Combine(file + "-out", "hypnogram.csv")).Skip(1)
                .Select(line => line.Split(',')[2]).ToArray();
        })];

        Assert.InRange(hypnograms[0].Distinct().Count(), 2, 5);

        // Each format rounds to other steps, which may tip an epoch that lies between two stages.
        Assert.All(hypnograms, stages =>
            Assert.InRange(stages.Zip(hypnograms[0]).Count(pair => pair.First == pair.Second), Epochs - 1, Epochs));
        Assert.Contains("kappa", File.ReadAllText(Path.Combine(files[2] + "-out", "summary.json")));
    }

    private static double[] GeneratedC3()
    {
        float[] frames = new float[Samples * IElectrodeSource.Inputs];
        new SyntheticNight(seed: 1, hours: 1).Read(frames);
        double[] c3 = [.. Enumerable.Range(0, Samples).Select(n => frames[(n * IElectrodeSource.Inputs) + 8])];
        double offset = c3.Average();
        return [.. c3.Select(value => Math.Clamp(value - offset, -499, 499))];
    }
}
