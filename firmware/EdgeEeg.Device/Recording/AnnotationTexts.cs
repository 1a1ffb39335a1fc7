using System;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// The texts of annotations in UTF-8, by number, in one array: on nanoCLR a string costs garbage to read.
/// </summary>
/// <remarks>A marker has an array of its own, from its order until it is committed.</remarks>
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

    public readonly byte[] Lengths;

    private readonly byte[] _bytes;
    private readonly short[] _starts;
    private readonly byte[]?[] _markers = new byte[Markers][];

    public AnnotationTexts(ChannelLayout layout)
    {
        int count = FirstEvent + EventKinds.All.Length, at = 0;
        _starts = new short[count];
        Lengths = new byte[count];
        for (int text = 0; text < count; text++)
        {
            _starts[text] = (short)at;
            Lengths[text] = (byte)Text(text, layout).Length;
            at += Lengths[text];
        }

        _bytes = new byte[at];
        for (int text = 0; text < count; text++)
        {
            Bdf.PutText(_bytes, _starts[text], Text(text, layout));
        }
    }

    /// <summary>Control characters, which would end the annotation, become spaces.</summary>
    /// <returns>False if the text is empty or too long.</returns>
    public bool SetMarker(int marker, string text)
    {
        byte[] bytes = new byte[MarkerPrefix.Length + MostMarkerBytes];
        int length = Texts.PutUtf8(text, bytes, Bdf.PutText(bytes, 0, MarkerPrefix), MostMarkerBytes);
        _markers[marker - FirstMarker] = length > 0 ? bytes : null;
        Lengths[marker] = (byte)(MarkerPrefix.Length + length);
        return length > 0;
    }

    /// <summary>Lets go of the markers in a mask of slots.</summary>
    public void ForgetMarkers(int slots)
    {
        for (int slot = 0; slots >> slot != 0; slot++)
        {
            _markers[slot] = ((slots >> slot) & 1) != 0 ? null : _markers[slot];
        }
    }

    /// <returns>The index after the text.</returns>
    public int Put(int text, byte[] target, int at)
    {
        int length = Lengths[text];
        if (text is >= FirstMarker and < FirstEvent)
        {
            Array.Copy(_markers[text - FirstMarker]!, 0, target, at, length);
        }
        else
        {
            Array.Copy(_bytes, _starts[text], target, at, length);
        }

        return at + length;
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
        < FirstEvent => "",
        _ => EventKinds.All[text - FirstEvent].Label,
    };
}
