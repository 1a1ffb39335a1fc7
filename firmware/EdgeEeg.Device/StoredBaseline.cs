using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Device;

/// <summary>
/// A task recording's baseline on the card. After a power cut the person is no longer at rest, so no new one will do.
/// </summary>
/// <remarks>
/// The file is little-endian 32-bit numbers: its format, the recording, in format 2 the layout's id, the baseline, and
/// a CRC-32. Format 1 is the default layout's.
/// </remarks>
public sealed class StoredBaseline(ICard card, ChannelLayout layout)
{
    public const string FileName = "baseline.bin";

    private const int FormatAt = 0, RecordingAt = 1, LayoutAt = 2;
    private const int NumberBytes = 4;

    private readonly int _format = LayoutSetting.IsDefault(layout) ? 1 : 2;

    private int LevelsAt => _format == 1 ? LayoutAt : LayoutAt + 1;

    /// <returns>False if the card failed.</returns>
    public bool Save(int recording, int[] levels)
    {
        int checksumAt = LevelsAt + levels.Length;
        byte[] bytes = new byte[NumberBytes * (checksumAt + 1)];
        Put(bytes, FormatAt, _format);
        Put(bytes, RecordingAt, recording);
        if (_format != 1)
        {
            Put(bytes, LayoutAt, LayoutSetting.IdOf(layout));
        }

        for (int index = 0, at = LevelsAt; index < levels.Length; index++)
        {
            Put(bytes, at + index, levels[index]);
        }

        Put(bytes, checksumAt, Crc32.Of(bytes, NumberBytes * checksumAt));
        try
        {
            card.WriteAll(FileName, bytes);
            return true;
        }
        catch (CardException)
        {
            return false;
        }
    }

    /// <returns>Null unless the card has the whole baseline of this recording, taken with this layout.</returns>
    public int[]? Load(int recording)
    {
        int[] levels = new int[Baseline.LevelCount];
        int checksumAt = LevelsAt + levels.Length, length = NumberBytes * (checksumAt + 1);
        try
        {
            byte[]? bytes = card.ReadAll(FileName, length);
            if (bytes == null || bytes.Length != length || Get(bytes, FormatAt) != _format
                || Get(bytes, RecordingAt) != recording
                || (_format != 1 && Get(bytes, LayoutAt) != LayoutSetting.IdOf(layout))
                || Get(bytes, checksumAt) != Crc32.Of(bytes, NumberBytes * checksumAt))
            {
                return null;
            }

            for (int index = 0; index < levels.Length; index++)
            {
                levels[index] = Get(bytes, LevelsAt + index);
            }

            return levels;
        }
        catch (CardException)
        {
            return null;
        }
    }

    public void Discard()
    {
        try
        {
            if (card.Exists(FileName))
            {
                card.Delete(FileName);
            }
        }
        catch (CardException)
        {
            // It names its recording, so no other will take it.
        }
    }

    private static void Put(byte[] bytes, int index, int number)
    {
        for (int place = 0; place < NumberBytes; place++)
        {
            bytes[(NumberBytes * index) + place] = (byte)(number >> (8 * place));
        }
    }

    private static int Get(byte[] bytes, int index)
    {
        int at = NumberBytes * index;
        return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    }
}
