using CsCheck;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Core;

public class ChannelLayoutTests
{
    private static readonly string[] Labels =
        "Nz Fpz Fp1 AF7 Fz F3 F10 FT7 FC2 Cz C3 C4-M1 C4-M2 T8 TP9 CP1 P7 Pz PO4 O2 Iz E1 Chin ECG X1:eeg X2:eeg"
            .Split(' ');

    [Fact]
    public void Labels_give_inputs_kinds_places_and_references()
    {
        var layout = ChannelLayout.Parse("fpz-Cz, - T5;E1 Chin EKG M1 Wrist:emg");

        Assert.Equal(
            ["0 Fpz-Cz Eeg", "2 T5 Eeg", "3 E1 Eog", "4 Chin Emg", "5 EKG Ecg", "6 M1 Other", "7 Wrist Emg"],
            Channels(layout).Select(channel => $"{channel.Input} {channel.Label} {channel.Kind}"));
        Assert.Equal((0b11, true, "Cz"), (layout.Eeg, layout[0].IsBipolar, layout[0].Reference));
        Assert.Equal((7, -4), (layout[1].Place.Row, layout[1].Place.Column));
        Assert.Equal((1, 3, -1), (layout.Find("P7"), layout.Find("chin"), layout.Find("O1")));
    }

    [Theory]
    [InlineData(ChannelLayout.DefaultInputs + " Cz", "too many labels")]
    [InlineData("C3 c3", "C3 is named twice")]
    [InlineData("T3 T7", "T3 and T7 are two names of one place")]
    [InlineData("E1 Chin", "no input is EEG")]
    [InlineData("", "no input is EEG")]
    [InlineData("C3 C7", "C7 is no 10-10 position")]
    [InlineData("C3 Leg:arm", "the kind of Leg")]
    [InlineData("C3 =A1:emg", "the label of input 2")]
    public void A_layout_that_cannot_work_is_refused_with_its_reason(string inputs, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => ChannelLayout.Parse(inputs)).Message);

    [Fact]
    public void Any_text_gives_a_layout_with_EEG_or_a_reason() =>
        Gen.String[Gen.Char["CFPTpz0139 -:,eg\té"], 0, 12].Sample(
            text => Record.Exception(() => Assert.NotEqual(0, ChannelLayout.Parse(text).Eeg))?.GetType() is not { } type
                || type == typeof(ArgumentException),
            seed: "0N0XIzNsQ0O2", iter: 3000, threads: 1);

    [Fact]
    public void The_columns_of_any_labels_do_not_depend_on_their_order()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            string[] labels = [.. Labels.OrderBy(_ => random.Next()).Take(random.Next(16)), "O1"];
            var order = new ChannelOrder(ChannelLayout.Parse(string.Join(' ', labels)));
            random.Shuffle(labels);
            var shuffled = new ChannelOrder(ChannelLayout.Parse(string.Join(' ', labels)));
            int mask = random.Next(1 << labels.Length);

            Assert.Equal(ColumnLabels(order), ColumnLabels(shuffled));
            Assert.Equal(order.Layout.Eeg, order.ToChannels(order.Eeg));
            Assert.Equal(mask, order.ToChannels(order.ToColumns(mask)));
        }
    }

    [Fact]
    public void The_default_layouts_columns_are_its_channels() => Assert.True(ChannelOrder.Default().IsIdentity);

    private static IEnumerable<InputChannel> Channels(ChannelLayout layout) =>
        Enumerable.Range(0, layout.Count).Select(channel => layout[channel]);

    private static IEnumerable<string> ColumnLabels(ChannelOrder order) =>
        order.Channels.Select(channel => order.Layout[channel].Label);
}
