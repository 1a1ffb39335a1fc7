using System;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>Fills a record's annotation signal with EDF+ time-stamped annotation lists.</summary>
internal sealed class AnnotationWriter(byte[] record, AnnotationTexts texts)
{
    private const byte BeforeDuration = 0x15, Separator = 0x14;

    // A sign, two numbers of 7 + 1 + 3 characters, three separators and the NUL.
    private const int MostTimingBytes = 27;

    private readonly byte[] _texts = texts.Bytes;
    private readonly int[] _starts = texts.Starts;
    private readonly int[] _lengths = texts.Lengths;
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
        Array.Clear(record, Bdf.SignalBytes, Bdf.AnnotationBytes);
        long stamp = (long)index * recordMicroseconds;
        record[Bdf.SignalBytes] = (byte)'+';
        int at = PutDecimal(Bdf.SignalBytes + 1, (int)(stamp / 1_000_000), (int)(stamp % 1_000_000), 6);
        record[at] = record[at + 1] = Separator;
        _at = at + 3;
    }

    /// <summary>Writes a text and a mask's inputs. Times on the analyses' scale become true ones.</summary>
    /// <returns>False if there is no room.</returns>
    public bool Write(int text, long onset, int duration, int inputs)
    {
        int at = _at, names = inputs == 0 ? 0 : inputs == Montage.All ? 1 : ChannelMask.CountOf(inputs);
        if (at + MostTimingBytes + _lengths[text] + (4 * names) > Bdf.RecordBytes)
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
        Array.Copy(_texts, _starts[text], record, at, _lengths[text]);
        at += _lengths[text];
        at = inputs == Montage.All
            ? PutNames(at, AnnotationTexts.AllInputs, 1)
            : PutNames(at, AnnotationTexts.FirstInput, inputs);
        record[at] = Separator;
        _at = at + 2;
        return true;
    }

    // A name is a space and two or three letters. What follows it overwrites a fourth byte that was not its own.
    private int PutNames(int at, int text, int mask)
    {
        byte[] target = record, source = _texts;
        for (; mask != 0; mask >>= 1, text++)
        {
            if ((mask & 1) != 0)
            {
                int from = _starts[text];
                target[at] = (byte)' ';
                target[at + 1] = source[from + 1];
                target[at + 2] = source[from + 2];
                target[at + 3] = source[from + 3];
                at += _lengths[text];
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
