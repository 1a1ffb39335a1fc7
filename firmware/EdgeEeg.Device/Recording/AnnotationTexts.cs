using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// The texts of annotations in UTF-8, by number, in one array: on nanoCLR a string costs garbage to read.
/// </summary>
internal sealed class AnnotationTexts
{
    public const int Gap = 0, End = 1, Dropped = 2, Repeated = 3, AfterPowerCut = 4, AfterCardFault = 5,
        EventsLeftOut = 6, AllChannels = 7;
    public const int FirstStage = 8, FirstRevision = FirstStage + Stages;
    public const int FirstChannel = FirstRevision + Stages;
    public const int FirstMarker = FirstChannel + ChannelLayout.MostInputs, Markers = 8;
    public const int FirstEvent = FirstMarker + Markers;
    public const int MostMarkerBytes = 120;

    private const int Stages = SleepStages.Values;
    private const string MarkerPrefix = "Marker: ";

    public AnnotationTexts(ChannelLayout layout)
    {
        int count = FirstEvent + EventKinds.All.Length, at = 0;
        Starts = new int[count];
        Lengths = new int[count];
        for (int text = 0; text < count; text++)
        {
            Starts[text] = at;
            Lengths[text] = Text(text, layout).Length;
            at += Lengths[text] + (text is >= FirstMarker and < FirstEvent ? MostMarkerBytes : 0);
        }

        Bytes = new byte[at];
        for (int text = 0; text < count; text++)
        {
            Bdf.PutText(Bytes, Starts[text], Text(text, layout));
        }
    }

    public byte[] Bytes { get; }

    public int[] Starts { get; }

    public int[] Lengths { get; }

    /// <summary>Control characters, which would end the annotation, become spaces.</summary>
    /// <returns>False if the text is empty or too long.</returns>
    public bool SetMarker(int marker, string text)
    {
        int length = Texts.PutUtf8(text, Bytes, Starts[marker] + MarkerPrefix.Length, MostMarkerBytes);
        Lengths[marker] = MarkerPrefix.Length + length;
        return length > 0;
    }

    private static string Text(int text, ChannelLayout layout) => text switch
    {
        // MNE's own name for samples that were not acquired: it neither filters across them nor makes epochs of them.
        Gap => "BAD_ACQ_SKIP",
        End => "Recording ends",
        Dropped => "Dropped to keep time",
        Repeated => "Repeated to keep time",
        AfterPowerCut => "Resumed after a power cut",
        AfterCardFault => "Resumed after a card fault",
        EventsLeftOut => "Events left out",
        AllChannels => " all",
        < FirstRevision => "Sleep stage " + ((SleepStage)(text - FirstStage)).Name(),
        < FirstChannel => "Revised to " + ((SleepStage)(text - FirstRevision)).Name(),
        < FirstMarker => text - FirstChannel < layout.Count ? " " + layout[text - FirstChannel].Label : "",
        < FirstEvent => MarkerPrefix,
        _ => EventKinds.All[text - FirstEvent].Label,
    };
}
