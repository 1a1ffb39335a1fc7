using System;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Archive;

/// <summary>What a screening or task recording adds up: time for each channel and cause, and band powers.</summary>
internal sealed class Totals
{
    public const int Bytes = 11 * ResultsFile.SectorBytes;

    /// <summary>The causes in the order of their places in the file. A new one goes at the end.</summary>
    public const string StoredCauses =
        "none mains bridged eye muscle pop isolated ecg sweat noise flat railed lead-off gap";

    // The file has places for so many.
    private const int Causes = 16, Tasks = 4;
    private const int Width = ChannelLayout.MostInputs;
    private const int SecondsAt = Width * Causes, CleanAt = SecondsAt + Tasks, SumsAt = CleanAt + (Tasks * Width);
    private const int Count = SumsAt + (Tasks * TaskBands.Cells);

    private readonly long[] _values = new long[Count];
    private readonly int[] _places = PlacesBySeverity();
    private byte[]? _bytes;

    public static Totals Unpack(byte[] bytes)
    {
        var totals = new Totals();
        for (int index = 0, at = 0; index < Count; index++)
        {
            totals._values[index] = Packing.Get(bytes, ref at, 8);
        }

        return totals;
    }

    /// <summary>The same buffer every time.</summary>
    public byte[] Pack()
    {
        byte[] bytes = _bytes ??= new byte[Bytes];
        Array.Clear(bytes, 0, Bytes);
        for (int index = 0; index < Count; index++)
        {
            int at = 8 * index;
            for (long value = _values[index]; value > 0; value >>= 8)
            {
                bytes[at++] = (byte)(value & 0xFF);
            }
        }

        return bytes;
    }

    /// <summary>The half seconds in which this cause was the channel's gravest.</summary>
    public long Ticks(int channel, int severity) => _values[(channel * Causes) + _places[severity]];

    public long Seconds(int task) => _values[SecondsAt + task];

    public void AddTick(int index, Screening screening)
    {
        EventKind[] causes = EventKinds.Causes;
        int marked = 0;
        for (int severity = 1; severity < causes.Length; severity++)
        {
            marked |= screening.Marked(causes[severity], index);
        }

        // Asking for a channel's cause is dear, so that ends when all that are marked have been found.
        int unfound = ChannelMask.CountOf(marked);
        long[] values = _values;
        for (int channel = 0, left = screening.Inputs; left != 0; channel++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                int severity = unfound == 0 ? 0 : screening.CauseOf(channel, index).Severity;
                int at = (channel * Causes) + _places[severity];
                unfound -= severity == 0 ? 0 : 1;
                values[at] = values[at] + 1;
            }
        }
    }

    /// <summary>Gives a second to a task or, with a sign of -1, takes it away again.</summary>
    /// <param name="powers">Laid out by <see cref="TaskBands"/>, from <paramref name="first"/> on.</param>
    public void AddSecond(int task, int sign, int clean, int[] powers, int first)
    {
        long[] values = _values;
        values[SecondsAt + task] = values[SecondsAt + task] + sign;
        for (int channel = 0, sums = SumsAt + (task * TaskBands.Cells); clean != 0; channel++, clean >>= 1)
        {
            int at = CleanAt + (task * Width) + channel;
            values[at] = values[at] + (sign * (clean & 1));
            for (int cell = channel; (clean & 1) != 0 && cell < TaskBands.Cells; cell += Width)
            {
                values[sums + cell] = values[sums + cell] + (sign * powers[first + cell]);
            }
        }
    }

    /// <summary>Of some channels, those with clean seconds in every task that has any. Only they compare.</summary>
    public int Shared(int channels)
    {
        int shared = channels, any = 0;
        for (int task = 0; task < Tasks; task++)
        {
            int clean = CleanChannels(task) & channels;
            shared &= clean == 0 ? channels : clean;
            any |= clean;
        }

        return shared & any;
    }

    /// <summary>The mean of each channel's mean power, in squared samples; -1 if one of them has none.</summary>
    public long MeanOver(int task, int band, int channels)
    {
        long sum = 0;
        for (int channel = 0; channel < Width; channel++)
        {
            long seconds = _values[CleanAt + (task * Width) + channel];
            if (ChannelMask.Contains(channels, channel))
            {
                if (seconds <= 0)
                {
                    return -1;
                }

                sum += _values[SumsAt + (task * TaskBands.Cells) + (band * Width) + channel] / seconds;
            }
        }

        return channels == 0 ? -1 : sum / ChannelMask.CountOf(channels);
    }

    private static int[] PlacesBySeverity()
    {
        string[] names = StoredCauses.Split(' ');
        int[] places = new int[EventKinds.Causes.Length];
        for (int severity = 0; severity < places.Length; severity++)
        {
            places[severity] = Texts.IndexIn(names, EventKinds.Causes[severity].Name);
        }

        return places;
    }

    private int CleanChannels(int task)
    {
        int channels = 0;
        for (int channel = 0; channel < Width; channel++)
        {
            channels |= _values[CleanAt + (task * Width) + channel] > 0 ? 1 << channel : 0;
        }

        return channels;
    }
}
