using EdgeEeg.Ads1299;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Analysis;

/// <summary>Half a second of signal at each stage of the signal path. One instance is filled anew for each.</summary>
/// <remarks>
/// Every analysis works tick by tick, so no result depends on the blocks in which frames arrive. A tick is accepted or
/// rejected whole, input by input. Masks have a bit for each input, and blocks a column for each of
/// <see cref="Inputs"/>.
/// </remarks>
internal sealed class Tick(int channels, bool filtered)
{
    public const int PerSecond = 2;
    public const int Frames = Samples.RateHz / PerSecond;

    /// <summary>
    /// The raw block runs this far ahead, 80 ms, so that the resamplers add no delay. The first is longer.
    /// </summary>
    public const int LookAhead = 20;

    public const int MostFrames = Frames + LookAhead;
    public const int WideRateHz = 200;
    public const int WideFrames = WideRateHz / PerSecond;

    /// <summary>
    /// 0.1 s. A stock board loses frames to every write to the card, and would never stage without this.
    /// </summary>
    public const int MostSplicedFrames = 25;

    /// <summary>The stock profile analyses only so many.</summary>
    public const int StockChannels = 4;

    public const int NotchShift = 8;
    public const int HighShift = 4;

    /// <summary>The tick starts at Index / 2 seconds.</summary>
    public int Index { get; set; }

    /// <summary>The input in each column. In the full profile, column n is input n.</summary>
    public int[] Inputs { get; } = new int[channels];

    public int RawFrames { get; set; }

    /// <summary>Of <see cref="RawFrames"/>. They are left out of the raw block, which is then shorter.</summary>
    public int LostFrames { get; set; }

    /// <summary>
    /// If not, no input is sound and the raw block means nothing. Only the stock profile bears a loss.
    /// </summary>
    public bool IsReceived => LostFrames <= (filtered ? 0 : MostSplicedFrames);

    /// <summary>Unfiltered, at 250 Hz.</summary>
    public int[] Raw { get; } = new int[MostFrames * channels];

    /// <summary>The raw block's lowest samples as one frame, then its highest.</summary>
    public int[] Extremes { get; } = new int[2 * channels];

    /// <summary>The inputs that have a column.</summary>
    public int Analysed { get; set; }

    public int LeadOff { get; set; }

    /// <summary>At the converter's limit, or swinging further than any body signal does.</summary>
    public int Railed { get; set; }

    /// <summary>No livelier than the amplifier's own noise.</summary>
    public int Flat { get; set; }

    /// <summary>Analysed, received, and none of the above.</summary>
    public int Sound { get; set; }

    /// <summary>Sound in this tick and the one before, so that the filtered blocks hold nothing but signal.</summary>
    public int Usable { get; set; }

    /// <summary>
    /// Blinks or eye movements, as far as they are known when the tick ends: the mark may come a tick late.
    /// </summary>
    public int Eye { get; set; }

    public int Muscle { get; set; }

    /// <summary>A jump or a spike that no brain makes.</summary>
    public int Pop { get; set; }

    /// <summary>Strong hum before the notch. It shows a poor contact; the filtered blocks are free of it.</summary>
    public int Mains { get; set; }

    /// <summary>Usable, with no eye or muscle artifact and no pop.</summary>
    public int Clean => Usable & ~(Eye | Muscle | Pop);

    /// <summary>
    /// Each input's sum of squares, shifted by <see cref="NotchShift"/>, before the notch and then after it.
    /// </summary>
    public long[] NotchEnergies { get; } = new long[filtered ? 2 * channels : 0];

    /// <summary>Each input's sum of squares above 30 Hz, shifted by <see cref="HighShift"/>, once screened.</summary>
    public long[] HighEnergies { get; } = new long[filtered ? channels : 0];

    /// <summary>At 200 Hz, without DC and mains. Inputs that are not sound fade to zero. Full profile only.</summary>
    public int[] Wide { get; } = new int[filtered ? WideFrames * channels : 0];

    /// <summary><see cref="Wide"/> through the 0.5-25 Hz band-pass, which delays 5-15 Hz by about 20 ms.</summary>
    public int[] Narrow { get; } = new int[filtered ? WideFrames * channels : 0];
}
