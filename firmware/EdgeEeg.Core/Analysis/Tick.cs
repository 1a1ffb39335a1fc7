using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Analysis;

/// <summary>
/// Half a second of EEG, and how good it is. One instance is filled anew for each: copy what you keep.
/// </summary>
/// <remarks>
/// <para>
/// Every analysis works tick by tick, so no result depends on the blocks in which frames arrive. Blocks have a column
/// for each EEG channel, in the order of their places from the front of the head to the back. Masks have a bit for each
/// column.
/// </para>
/// <para>
/// A tick is judged whole, column by column. Quality is a ladder of masks, each within the one before: live, usable,
/// free of pops, free of muscle, clean. An analysis reads the lowest rung that its measure can bear.
/// </para>
/// </remarks>
public sealed class Tick
{
    /// <summary>How long a tick lasts.</summary>
    public const int Milliseconds = 1000 / PerSecond;

    /// <summary>The rate of <see cref="Wide"/> and <see cref="Narrow"/>.</summary>
    public const int WideRateHz = 200;

    /// <summary>The frames in <see cref="Wide"/> and in <see cref="Narrow"/>.</summary>
    public const int WideFrames = WideRateHz / PerSecond;

    [Experimental("EDGEEEG001")]
    public const int PerSecond = 2;
    internal const int Frames = Samples.RateHz / PerSecond;

    /// <summary>
    /// The raw block runs this far ahead, 80 ms, so that the resamplers add no delay. The first is longer.
    /// </summary>
    internal const int LookAhead = 20;

    internal const int MostFrames = Frames + LookAhead;

    /// <summary>
    /// 0.1 s. A stock board loses frames to every write to the card, and would never stage without this.
    /// </summary>
    internal const int MostSplicedFrames = 25;

    internal const int NotchShift = 8;
    internal const int HighShift = 4;

    // What is internal is kept in fields: to the interpreter, a property is a call.
    private readonly int _mostLostFrames;

    /// <param name="order">The channels.</param>
    /// <param name="filtered">If not, it has only a shortlist of raw columns, and bears a short loss.</param>
    internal Tick(ChannelOrder order, bool filtered)
    {
        int columns = filtered ? order.EegCount : 0;
        Order = order;
        Eeg = new RawBlock(order, 0, filtered ? columns : DerivationChoice.ShortlistLength(order));
        Others = new RawBlock(order, columns, filtered ? order.Channels.Length - columns : 0);
        NotchEnergies = new long[2 * columns];
        HighEnergies = new long[columns];
        Wide = new int[WideFrames * columns];
        Narrow = new int[WideFrames * columns];
        Scratch = new int[MostFrames * columns];
        _mostLostFrames = filtered ? 0 : MostSplicedFrames;
    }

    /// <summary>When it starts, counted from the first frame.</summary>
    public long OnsetMilliseconds => (long)Index * Milliseconds;

    /// <summary>
    /// <see cref="Samples"/> without DC and mains, at [frame × columns + column]. Dead columns fade to zero.
    /// </summary>
    public int[] Wide { get; }

    /// <summary><see cref="Wide"/> through the 0.5-25 Hz band-pass, which delays 5-15 Hz by about 20 ms.</summary>
    public int[] Narrow { get; }

    /// <summary>Rung 1: received, on the skin, and neither flat nor railed.</summary>
    internal int Live;

    /// <summary>
    /// Rung 2: on the skin and neither lost, flat nor railed, in this tick and the one before. The blocks then hold
    /// nothing but signal, though with any artifacts.
    /// </summary>
    public int Usable { get; internal set; }

    /// <summary>Rung 3: enough for the bands at C3 and C4 of someone who moves.</summary>
    internal int FreeOfPops => Usable & ~Pop;

    /// <summary>Rung 4: enough for sleep waves. The eyes spoil only the slow band, and are dealt with there.</summary>
    [Experimental("EDGEEEG001")]
    public int FreeOfMuscle => Usable & ~(Pop | Muscle);

    /// <summary>The top rung: usable, with no pop and no muscle or eye artifact that is known so far.</summary>
    public int Clean => Usable & ~(Pop | Muscle | Eye);

    /// <summary>
    /// Electrodes with a bad record, whatever their rung in this tick. The stager reads them only for want of others.
    /// </summary>
    internal int Doubted;

    /// <summary>Electrodes that have lately held noise instead of EEG. What is read from them gets no stage.</summary>
    internal int Noise;

    [Experimental("EDGEEEG001")]
    public readonly ChannelOrder Order;

    /// <summary>The tick starts at Index / 2 seconds.</summary>
    [Experimental("EDGEEEG001")]
    public int Index;

    /// <summary>A block as long as the raw one, for any stage to work in. It keeps nothing for the next.</summary>
    internal readonly int[] Scratch;

    internal int RawFrames = MostFrames;

    /// <summary>Of <see cref="RawFrames"/>. They are left out of the raw blocks, which are then shorter.</summary>
    internal int LostFrames;

    /// <summary>If not, no column is live and the raw blocks mean nothing.</summary>
    internal bool IsReceived => LostFrames <= _mostLostFrames;

    [Experimental("EDGEEEG001")]
    public readonly RawBlock Eeg;

    /// <summary>
    /// The channels that are no EEG. Their columns follow the EEG's, and only the masks of faults have them.
    /// </summary>
    [Experimental("EDGEEEG001")]
    public readonly RawBlock Others;

    /// <summary>The EEG columns that the raw block has.</summary>
    [Experimental("EDGEEEG001")]
    public int Analysed => Eeg.Mask;

    internal int LeadOff;

    /// <summary>At the converter's limit, or swinging further than any body signal does.</summary>
    internal int Railed;

    /// <summary>No livelier than the amplifier's own noise.</summary>
    internal int Flat;

    /// <summary>
    /// Blinks or eye movements, as far as they are known when the tick ends: the mark may come a tick late.
    /// </summary>
    internal int Eye;

    internal int Muscle;

    /// <summary>A jump or a spike that no brain makes.</summary>
    internal int Pop;

    /// <summary>Strong hum before the notch. It shows a poor contact; the filtered blocks are free of it.</summary>
    internal int Mains;

    /// <summary>That of the last whole epoch; unknown outside sleep mode.</summary>
    internal SleepStage LastStage = SleepStage.Unknown;

    /// <summary>
    /// Each column's sum of squares, shifted by <see cref="NotchShift"/>, before the notch and then after it.
    /// </summary>
    internal readonly long[] NotchEnergies;

    /// <summary>Each column's sum of squares above 30 Hz, shifted by <see cref="HighShift"/>, once screened.</summary>
    internal readonly long[] HighEnergies;

    /// <summary>
    /// For reports: as <see cref="Wide"/>, but of all the layout's channels and in their order. It is empty in the
    /// stock profile, and without <see cref="AnalysisSettings.KeepTrace"/>.
    /// </summary>
    [Experimental("EDGEEEG001")]
    public int[] Traces = new int[0];

    /// <summary>The mask of the layout's channels whose <see cref="Traces"/> are usable.</summary>
    [Experimental("EDGEEEG001")]
    public int UsableTraces;
}
