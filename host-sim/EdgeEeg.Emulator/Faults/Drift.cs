namespace EdgeEeg.Emulator.Faults;

/// <summary>
/// Converts between true seconds and those that the chips' oscillator counts, both from the first frame.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class Drift
{
    /// <summary>The datasheet's limit (§7.5), which drifts that overlap do not pass.</summary>
    private const double MostPercent = 2.5;

    private readonly (double True, double Chip, double Rate)[] _stretches;

    public Drift(IEnumerable<Fault> faults)
    {
        Fault[] drifts = [.. faults.Where(fault => fault.Kind == FaultKind.ClockDrift)];
        double[] changes = [.. drifts.SelectMany(drift => new[] { drift.At, drift.At + drift.For }).Append(0)
            .Where(double.IsFinite).Distinct().Order()];
        _stretches = new (double, double, double)[changes.Length];
        for (int i = 0; i < changes.Length; i++)
        {
            double percent = drifts.Where(drift => changes[i] >= drift.At && changes[i] < drift.At + drift.For)
                .Sum(drift => drift.Size);
            double chip = i == 0
                ? 0
                : _stretches[i - 1].Chip + ((changes[i] - changes[i - 1]) * _stretches[i - 1].Rate);
            _stretches[i] = (changes[i], chip, 1 + (Math.Clamp(percent, -MostPercent, MostPercent) / 100));
        }

        Exists = _stretches.Any(stretch => stretch.Rate != 1);
    }

    public bool Exists { get; }

    public double TrueSeconds(double chipSeconds)
    {
        int i = _stretches.Length - 1;
        while (i > 0 && chipSeconds < _stretches[i].Chip)
        {
            i--;
        }

        return _stretches[i].True + ((chipSeconds - _stretches[i].Chip) / _stretches[i].Rate);
    }

    public double ChipSeconds(double trueSeconds)
    {
        var stretch = _stretches.LastOrDefault(stretch => stretch.True <= trueSeconds, _stretches[0]);
        return stretch.Chip + ((trueSeconds - stretch.True) * stretch.Rate);
    }
}
