using System;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>Fills a record's annotation signal with EDF+ time-stamped annotation lists.</summary>
internal sealed class AnnotationWriter(byte[] record, BdfShape shape, ChannelLayout layout, AnnotationTexts texts)
{
    private const byte BeforeDuration = 0x15, Separator = 0x14;

    // A sign, two numbers of 7 + 1 + 3 characters, three separators and the NUL.
    private const int MostTimingBytes = 27;

    // A name with its space counts as at least this long. That decides which record an event goes into in format 1.
    private const int LeastNameBytes = 4;

    private readonly byte[] _lengths = texts.Lengths;
    private readonly int _first = layout.Count * Bdf.ChannelBytes;
    private readonly int _end = (layout.Count * Bdf.ChannelBytes) + shape.AnnotationBytes(layout.Count);

    // The mask that is written as "all". A lone channel goes by its name.
    private readonly int _all = layout.Count > 1 ? layout.All : -1;
    private long _fileOnset;
    private int _recordMicroseconds;
    private int _at;

    /// <summary>Stamps the record.</summary>
    /// <param name="index">Of the record in its file.</param>
    /// <param name="recordMicroseconds">Its true duration.</param>
    /// <param name="fileOnset">The file's first frame, in milliseconds on the analyses' scale.</param>
    public void Begin(int index, int recordMicroseconds, long fileOnset)
    {
        _fileOnset = fileOnset;
        _recordMicroseconds = recordMicroseconds;
        Array.Clear(record, _first, record.Length - _first);
        long stamp = (long)index * recordMicroseconds;
        record[_first] = (byte)'+';
        int at = PutDecimal(_first + 1, (int)(stamp / 1_000_000), (int)(stamp % 1_000_000), 6);
        record[at] = record[at + 1] = Separator;
        _at = at + 3;
    }

    /// <summary>Writes a text and a mask's channels. Times on the analyses' scale become true ones.</summary>
    /// <returns>False if there is no room.</returns>
    public bool Write(int text, long onset, int duration, int channels)
    {
        int at = _at, firstName = channels == _all ? AnnotationTexts.AllChannels : AnnotationTexts.FirstChannel;
        int names = channels == _all ? 1 : channels;
        if (at + MostTimingBytes + _lengths[text] + RoomFor(firstName, names) > _end)
        {
            return false;
        }

        onset -= _fileOnset;
        int from = (int)(onset * _recordMicroseconds / 1_000_000), size = from < 0 ? -from : from;
        record[at] = (byte)(from < 0 ? '-' : '+');
        at = PutDecimal(at + 1, size / 1000, size, 3);
        if (duration > 0)
        {
            size = (int)(((onset + duration) * _recordMicroseconds / 1_000_000) - from);
            record[at] = BeforeDuration;
            at = PutDecimal(at + 1, size / 1000, size, 3);
        }

        record[at++] = Separator;
        at = PutNames(texts.Put(text, record, at), firstName, names);
        record[at] = Separator;
        _at = at + 2;
        return true;
    }

    private int RoomFor(int text, int mask)
    {
        int room = 0;
        for (; mask != 0; mask >>= 1, text++)
        {
            if ((mask & 1) != 0)
            {
                int length = _lengths[text];
                room += length > LeastNameBytes ? length : LeastNameBytes;
            }
        }

        return room;
    }

    private int PutNames(int at, int text, int mask)
    {
        for (; mask != 0; mask >>= 1, text++)
        {
            if ((mask & 1) != 0)
            {
                at = texts.Put(text, record, at);
            }
        }

        return at;
    }

    private int PutDecimal(int at, int whole, int fraction, int places)
    {
        int digits = whole < 10 ? 1 : whole < 100 ? 2 : whole < 1000 ? 3 : whole < 10_000 ? 4 : whole < 100_000 ? 5 : 7;
        at = Bdf.PutDigits(record, at, whole, digits);
        record[at] = (byte)'.';
        return Bdf.PutDigits(record, at + 1, fraction, places);
    }
}
