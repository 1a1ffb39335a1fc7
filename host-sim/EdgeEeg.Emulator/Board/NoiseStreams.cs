using System.Runtime.Intrinsics;
using EdgeEeg.Emulator.Chip;
using EdgeEeg.Signal;

namespace EdgeEeg.Emulator.Board;

/// <summary>
/// Gives each amplifier its stream of noise by its label, so that moving a lead to another input changes no result.
/// </summary>
internal static class NoiseStreams
{
    private static readonly string[] DefaultLabels = ChannelLayout.DefaultInputs.Split(' ');

    public static Vector256<uint> OfChip(ChannelLayout layout, int chip)
    {
        uint[] streams = [.. Enumerable.Range(ChannelLayout.MostInputs, ChannelLayout.MostInputs).Select(n => (uint)n)];
        for (int channel = 0; channel < layout.Count; channel++)
        {
            streams[layout[channel].Input] = StreamOf(layout[channel].Label);
        }

        return Vector256.Create(streams, chip * RegisterFile.Channels);
    }

    // Any other label is read as a number to the base 131, which is the same on every machine.
    private static uint StreamOf(string label) => Array.IndexOf(DefaultLabels, label) is int index and >= 0
        ? (uint)index
        : label.Aggregate(1u, (number, letter) => (number * 131) + letter);
}
