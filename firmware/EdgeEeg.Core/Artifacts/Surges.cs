using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Finds by rule what stands out from this person's own quiet level, which the network does not know.
/// </summary>
/// <remarks>A quiet level falls within seconds, and takes over ten seconds to double.</remarks>
internal sealed class Surges(BandMeter meter)
{
    /// <summary>An RMS above 30 Hz that no brain reaches.</summary>
    public const int CertainMicrovolts = 20;

    private const int Poles = (1 << Montage.Fp1) | (1 << Montage.Fp2);

    /// <summary>In energy; about 2.5 in amplitude.</summary>
    private const int BurstRatio = 6;

    private const int BlinkRatio = 2;

    private readonly long _leastBurst = BandMeter.FastEnergy(5);
    private readonly long _certainBurst = BandMeter.FastEnergy(CertainMicrovolts);
    private readonly int _leastBlink = Samples.FromMicrovolts(17);
    private readonly long[] _quietEnergies = new long[Montage.Count];
    private int _quietSteep;
    private int _raisedBefore;

    /// <summary>The inputs that had twice their quiet fast energy in one of the last two ticks.</summary>
    public int Raised { get; private set; }

    /// <summary>The inputs with a burst of muscle activity, or with too much of it for any background.</summary>
    public int Bursts(int inputs)
    {
        long[] energies = meter.Ago(0).Energies, quiets = _quietEnergies;
        long least = _leastBurst, certain = _certainBurst;
        int found = 0, raised = 0;
        for (int input = 0; inputs != 0; input++, inputs >>= 1)
        {
            if ((inputs & 1) == 0)
            {
                continue;
            }

            long energy = energies[input], quiet = quiets[input];
            quiet = quiet == 0 ? energy : quiet;
            long rise = energy - quiet;
            quiets[input] = quiet + (rise < 0 ? rise >> 2 : (rise < 3 * quiet ? rise : 3 * quiet) >> 6);
            raised |= rise > quiet ? 1 << input : 0;
            found |= energy > least && (energy > BurstRatio * quiet || energy > certain) ? 1 << input : 0;
        }

        Raised = raised | _raisedBefore;
        _raisedBefore = raised;
        return found;
    }

    /// <summary>Whether the forehead as a whole swings steeply, as it does in even a slight blink.</summary>
    public bool Blink(int inputs)
    {
        if (!meter.HasForehead(inputs) || (inputs & Poles) == 0)
        {
            return false;
        }

        int steep = meter.Ago(0).ForeheadSteep, quiet = _quietSteep == 0 ? steep : _quietSteep, rise = steep - quiet;
        _quietSteep = quiet + (rise < 0 ? rise >> 3 : (rise < quiet ? rise : quiet) >> 5);
        return steep > _leastBlink && steep / BlinkRatio > quiet;
    }
}
