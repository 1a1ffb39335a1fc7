using EdgeEeg.Reports;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Reports;

/// <summary>The channels of the default layout, by name.</summary>
internal static class Usual
{
    public const int Fp1 = 0, Fp2 = 1, F3 = 2, T3 = 6, C3 = 8, C4 = 9, P3 = 12, O1 = 14, Count = 16, All = 0xFFFF;

    private static readonly ChannelLayout Layout = ChannelLayout.Parse(ChannelLayout.DefaultInputs);

    public static string Name(int channel) => Layout[channel].Label;

    public static ConnectedChannel Connected(int channel, string label, string name = null) =>
        new(channel, Layout[channel], label, name ?? Name(channel));
}
