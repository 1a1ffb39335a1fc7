using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>The header of the device's file. All that ever changes lies in its first part, at fixed places.</summary>
internal static class BdfHeader
{
    public const int FirstPartBytes = BdfShape.HeaderPartBytes;

    /// <summary>The header is changed a whole sector at a time, which a power cut leaves either old or new.</summary>
    public const int FirstSectorBytes = BdfShape.SectorBytes;

    private const int CountAt = 236, CountDigits = 8;
    private const int RecordingAt = 88, LongDateAt = 98, FormatAt = 128, EndedAt = 143, DateAt = 168, DurationAt = 244;
    private const int HeaderBytesAt = 184, VersionAt = FormatAt + 7, SectorsAt = 165, SectorsDigits = 2;
    private const string Stamp = "format=? ended=";
    private const int PatientAt = 8, PatientBytes = 80, MostNameCharacters = 32;

    // MNE warns of a further subfield with "=" that it does not know.
    private const string DeviceTag = "device:";

    /// <summary>Makes the header of a file with one record of one second and no date.</summary>
    /// <param name="labels">Null, or for each channel null or a label to take the place of its own.</param>
    public static void Fill(byte[] header, BdfShape shape, BoardProfile board, string?[]? labels, int brokenChannels)
    {
        ChannelLayout layout = board.Layout;
        bool isFormatOne = LayoutSetting.IsDefault(layout);
        header[0] = (byte)' ';
        Bdf.Repeat(header, 1, shape.HeaderBytes);
        header[0] = 0xFF;
        Bdf.PutText(header, 1, "BIOSEMIX X X X");
        Bdf.PutText(header, FormatAt, Stamp + "0 broken=" + brokenChannels.ToString("X4")
            + (isFormatOne ? "" : " sectors=" + (shape.RecordBytes / BdfShape.SectorBytes).ToString("D2")));
        header[VersionAt] = (byte)(isFormatOne ? '1' : '2');
        Bdf.PutText(header, HeaderBytesAt, shape.HeaderBytes.ToString() + "    BDF+C");
        Bdf.PutText(header, CountAt, "000000011.000000" + shape.Signals.ToString());
        ClearDate(header);

        var signals = new BdfSignals(header, shape.Signals);
        for (int channel = 0; channel < layout.Count; channel++)
        {
            signals.AddChannel(layout[channel], labels?[channel], board, describe: !isFormatOne);
        }

        signals.AddAnnotations(shape.AnnotationBytes(layout.Count) / Bdf.SampleBytes);
        if (shape.Signals > layout.Count + 1)
        {
            signals.AddAnnotations(1);
        }
    }

    /// <summary>Null unless the file is of a format that this firmware writes. No other is ever changed.</summary>
    public static BdfShape? ShapeOf(byte[] header)
    {
        for (int at = FormatAt; at < EndedAt; at++)
        {
            if (at != VersionAt && header[at] != Stamp[at - FormatAt])
            {
                return null;
            }
        }

        if (header[VersionAt] != '2')
        {
            return header[VersionAt] == '1' ? BdfShape.FormatOne : null;
        }

        int headerBytes = Digits(header, HeaderBytesAt, 4), sectors = Digits(header, SectorsAt, SectorsDigits);
        bool isValid = headerBytes > 0 && headerBytes % BdfShape.SectorBytes == 0 && header[SectorsAt - 1] == '='
            && sectors > 0 && sectors % Bdf.SampleBytes == 0;
        return isValid ? new BdfShape(headerBytes, sectors * BdfShape.SectorBytes) : null;
    }

    /// <summary>
    /// The subject is EDF+'s patient code, with "_" for a space and for what ASCII lacks. The recording field is full,
    /// so the device is a further subfield of the patient's.
    /// </summary>
    public static void SetNames(byte[] header, string? subject, string? device) => Bdf.PutText(
        header,
        PatientAt,
        Subfield(subject ?? "X") + " X X X" + (device == null ? "" : " " + DeviceTag + Subfield(device)));

    /// <summary>What a download is called, such as "bed-3_S01_eeg-0012-01.bdf": ASCII that is safe anywhere.</summary>
    public static string SaveAs(byte[] header, string name)
    {
        string[] words = Texts.FromUtf8(header, PatientAt, PatientBytes).Split(' ');
        return ShapeOf(header) == null || words.Length < 5 || !Texts.Begins(words[4], DeviceTag)
            ? name
            : Texts.Plain(words[4].Substring(DeviceTag.Length)) + "_"
                + (words[0] == "X" ? "" : Texts.Plain(words[0]) + "_") + name;
    }

    public static bool IsEnded(byte[] header) => header[EndedAt] != '0';

    public static void SetEnded(byte[] header, bool ended) => header[EndedAt] = (byte)(ended ? '1' : '0');

    public static int Count(byte[] header) => Digits(header, CountAt, CountDigits);

    /// <summary>The length of all records, rounded.</summary>
    public static long Seconds(byte[] header)
    {
        long microseconds = (Digits(header, DurationAt, 1) * 1_000_000L) + Digits(header, DurationAt + 2, 6);
        return ((Count(header) * microseconds) + 500_000) / 1_000_000;
    }

    /// <summary>The local time of the first sample, in milliseconds from 1970; negative if there is no date.</summary>
    public static long StartDate(byte[] header) => !HasDate(header)
        ? -1
        : Calendar.Milliseconds(
            Digits(header, LongDateAt + 7, 4), Digits(header, DateAt + 3, 2), Digits(header, DateAt, 2),
            (Digits(header, DateAt + 8, 2) * 3600) + (Digits(header, DateAt + 11, 2) * 60)
                + Digits(header, DateAt + 14, 2));

    public static void SetCount(byte[] header, int records) => Bdf.PutDigits(header, CountAt, records, CountDigits);

    public static void SetDuration(byte[] header, int microseconds)
    {
        Bdf.PutDigits(header, DurationAt, microseconds / 1_000_000, 1);
        Bdf.PutDigits(header, DurationAt + 2, microseconds, 6);
    }

    /// <summary>Whether there is a date, and the same in both of its places.</summary>
    public static bool HasDate(byte[] header) =>
        header[LongDateAt + 1] == header[DateAt + 1] && header[LongDateAt + 9] == header[DateAt + 6]
        && header[LongDateAt + 10] == header[DateAt + 7];

    /// <summary>As EDF+ has it for a date that is not known.</summary>
    public static void ClearDate(byte[] header)
    {
        Bdf.PutText(header, RecordingAt, "Startdate X X X EdgeEeg          ");
        Bdf.PutText(header, DateAt, "01.01.8500.00.00");
    }

    /// <summary>Takes a time of the <see cref="WallClock"/>, and rounds it to the second.</summary>
    public static void SetDate(byte[] header, long milliseconds)
    {
        int time = Calendar.Split(milliseconds, out int year, out int month, out int day);
        string name = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC".Substring(3 * (month - 1), 3);
        Bdf.PutText(header, LongDateAt + 2, "-" + name + "-" + year + " X X EdgeEeg");
        Bdf.PutDigits(header, LongDateAt, day, 2);
        Bdf.PutDigits(header, DateAt, day, 2);
        Bdf.PutDigits(header, DateAt + 3, month, 2);
        Bdf.PutDigits(header, DateAt + 6, year, 2);
        Bdf.PutDigits(header, DateAt + 8, time / 3600, 2);
        Bdf.PutDigits(header, DateAt + 11, time / 60 % 60, 2);
        Bdf.PutDigits(header, DateAt + 14, time % 60, 2);
    }

    private static int Digits(byte[] header, int at, int digits)
    {
        int value = 0;
        for (int i = at; i < at + digits; i++)
        {
            value = (10 * value) + (header[i] - '0');
        }

        return value;
    }

    private static string Subfield(string text)
    {
        char[] letters = text.ToCharArray();
        for (int at = 0; at < letters.Length; at++)
        {
            letters[at] = letters[at] is > ' ' and <= '~' ? letters[at] : '_';
        }

        return new string(letters, 0, letters.Length < MostNameCharacters ? letters.Length : MostNameCharacters);
    }
}
