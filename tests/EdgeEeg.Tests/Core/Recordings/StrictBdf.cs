using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EdgeEeg.Tests.Core.Recordings;

internal sealed record Note(double Onset, double Duration, string Text);

/// <summary>Reads a device's file by the letter of the EDF+ specification, and fails the test on any breach.</summary>
internal sealed partial class StrictBdf
{
    public const int Filler = -8_388_608;

    private const int HeaderBytes = 4608, RecordBytes = 12_288, SignalBytes = 12_000;
    private static readonly UTF8Encoding Utf8 = new(false, throwOnInvalidBytes: true);

    private readonly byte[] _bytes;

    public StrictBdf(byte[] bytes)
    {
        _bytes = bytes;
        Assert.Equal(0xFF, bytes[0]);
        Assert.DoesNotContain(bytes[1..HeaderBytes], letter => letter is < 32 or > 126);
        Assert.Matches(@"^\S+ X X X( device:\S+)?$", Field(8, 80));
        Assert.Equal(("BIOSEMI", "4608", "BDF+C", "17"), (Field(1, 7), Field(184, 8), Field(192, 44), Field(252, 4)));
        DateTime start = DateTime.ParseExact(Field(168, 16), "dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture);
        Start = Field(98, 2) == "X" ? null : start;
        string date = Start?.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant() ?? "X";
        Assert.StartsWith($"Startdate {date} X X EdgeEeg ", Field(88, 80));
        Records = int.Parse(Field(236, 8), CultureInfo.InvariantCulture);
        decimal duration = decimal.Parse(Field(244, 8), CultureInfo.InvariantCulture);
        RecordSeconds = (double)duration;
        Assert.Equal(HeaderBytes + ((long)Math.Max(1, Records) * RecordBytes), bytes.Length);
        for (int record = 0; record < Records; record++)
        {
            Notes.AddRange(
                ReadNotes(
                    bytes.AsSpan(HeaderBytes + (record * RecordBytes) + SignalBytes, RecordBytes - SignalBytes),
                    record * duration));
        }
    }

    public DateTime? Start { get; }

    public int Records { get; }

    public double RecordSeconds { get; }

    public bool IsEnded => Field(88, 80).Contains("ended=1");

    public List<Note> Notes { get; } = [];

    public IEnumerable<int> Frames => Enumerable.Range(0, Records * 250);

    public static List<Note> ReadNotes(ReadOnlySpan<byte> signal, decimal stamp)
    {
        Assert.Equal(0, signal[^1]);
        Match[] lists = [.. Utf8.GetString(signal).TrimEnd('\0').Split('\0').Select(list => List().Match(list))];
        Assert.All(lists, list => Assert.True(list.Success));
        GroupCollection first = lists[0].Groups;
        Assert.Equal(stamp, decimal.Parse(first[1].Value, CultureInfo.InvariantCulture));
        Assert.Equal(("", ""), (first[2].Value, first[3].Value));
        double Number(Group group) => group.Success ? double.Parse(group.Value, CultureInfo.InvariantCulture) : 0;
        return [.. lists.Skip(1).Select(
            list => new Note(Number(list.Groups[1]), Number(list.Groups[2]), list.Groups[3].Value))];
    }

    public int Code(int frame, int input)
    {
        int at = HeaderBytes + (frame / 250 * RecordBytes) + (750 * input) + (3 * (frame % 250));
        return _bytes[at] | (_bytes[at + 1] << 8) | ((sbyte)_bytes[at + 2] << 16);
    }

    public double Microvolts(int frame, int input)
    {
        double Limit(int field) =>
            double.Parse(Field(256 + (17 * field) + (8 * input), 8), CultureInfo.InvariantCulture);
        return Limit(104) + ((Code(frame, input) - Limit(120)) * (Limit(112) - Limit(104)) / (Limit(128) - Limit(120)));
    }

    public double Seconds(int frame) => frame * RecordSeconds / 250;

    [GeneratedRegex(@"^([+-]\d+\.\d+)(?:\x15(\d+\.\d+))?\x14([^\x00-\x1F]*)\x14$")]
    private static partial Regex List();

    private string Field(int at, int size) => Encoding.ASCII.GetString(_bytes, at, size).TrimEnd();
}
