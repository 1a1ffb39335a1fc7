using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Finds by rule what stands out from this person's own quiet level, even where the network lets it pass.
/// </summary>
/// <remarks>A quiet level falls within seconds, and takes over ten seconds to double.</remarks>
internal sealed class Surges(BandMeter meter, ChannelOrder order)
{
    /// <summary>An RMS above 30 Hz that no brain reaches.</summary>
    public const int CertainMicrovolts = 20;

    /// <summary>The least RMS above 30 Hz of a burst, and the least swing in 2-5 Hz of a blink.</summary>
    private const int LeastBurstMicrovolts = 5, LeastBlinkMicrovolts = 17;

    /// <summary>In energy; about 2.5 in amplitude.</summary>
    private const int BurstRatio = 6;

    private const int BlinkRatio = 2;

    private readonly long _leastBurst = BandMeter.FastEnergy(LeastBurstMicrovolts);
    private readonly long _certainBurst = BandMeter.FastEnergy(CertainMicrovolts);
    private readonly int _leastBlink = Samples.FromMicrovolts(LeastBlinkMicrovolts);
    private readonly long[] _quietEnergies = new long[order.EegCount];
    private readonly int _poles = order.Regions.Poles;
    private int _quietSteep;
    private int _raisedBefore;

    /// <summary>The columns that had twice their quiet fast energy in one of the last two ticks.</summary>
    public int Raised;

    /// <summary>The columns with a burst of muscle activity, or with too much of it for any background.</summary>
    public int Bursts(int columns)
    {
        long[] energies = meter.Ago(0).Energies, quiets = _quietEnergies;
        long least = _leastBurst, certain = _certainBurst;
        int found = 0, raised = 0;
        for (int column = 0; columns != 0; column++, columns >>= 1)
        {
            if ((columns & 1) == 0)
            {
                continue;
            }

            long energy = energies[column], quiet = quiets[column];
            quiet = quiet == 0 ? energy : quiet;
            long rise = energy - quiet;
            quiets[column] = quiet + (rise < 0 ? rise >> 2 : (rise < 3 * quiet ? rise : 3 * quiet) >> 6);
            raised |= rise > quiet ? 1 << column : 0;
            found |= energy > least && (energy > BurstRatio * quiet || energy > certain) ? 1 << column : 0;
        }

        Raised = raised | _raisedBefore;
        _raisedBefore = raised;
        return found;
    }

    /// <summary>Whether the forehead as a whole swings steeply, as it does in even a slight blink.</summary>
    public bool Blink(int columns)
    {
        if (!meter.HasForehead(columns) || (columns & _poles) == 0)
        {
            return false;
        }

        int steep = meter.Ago(0).ForeheadSteep, quiet = _quietSteep == 0 ? steep : _quietSteep, rise = steep - quiet;
        _quietSteep = quiet + (rise < 0 ? rise >> 3 : (rise < quiet ? rise : quiet) >> 5);
        return steep > _leastBlink && steep / BlinkRatio > quiet;
    }
}
