using EdgeEeg.Formats;
using EdgeEeg.Tests.Reports;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Simulator.Feed;

public sealed class ChannelMapTests
{
    [Theory]
    [InlineData("EEG Fp1-A2", "Fp1", "Fp1", false)]
    [InlineData("Fp1.", "Fp1", "Fp1", false)]
    [InlineData("T7..", "T3", "T3", false)]
    [InlineData("P8", "T6", "T6", false)]
    [InlineData("C3:M2", "C3", "C3", false)]
    [InlineData("C4M1", "C4", "C4", false)]
    [InlineData("EEG FP2-REF", "Fp2", "Fp2", false)]
    [InlineData("eeg_o2", "O2", "O2", false)]
    [InlineData("F4 - EEG100C", "F4", "F4", false)]
    [InlineData("CZ-A1", "C3", "CZ-A1", false)]
    [InlineData("EEG Fpz-Cz", "Fp1", "Fpz-Cz", true)]
    [InlineData("EEG Pz-Oz", "P3", "Pz-Oz", true)]
    [InlineData("F8-T8", "F8", "F8-T8", true)]
    [InlineData("AF4", "Fp2", "AF4", false)]
    [InlineData("Oz..", "O1", "Oz", false)]
    [InlineData("EEG", "C3", "EEG", false)]
    [InlineData("EEG (.5 - 35 Hz)", "C3", "EEG (.5 - 35 Hz)", false)]
    [InlineData("ch1", "C3", "ch1", false)]
    public void Label_finds_its_input(string label, string input, string name, bool isBipolar)
    {
        var (index, mapped) = Assert.Single(Map([label]).Inputs.Index(), pair => pair.Item != null);

        Assert.Equal((input, name, isBipolar), (Usual.Name(index), mapped.Name, mapped.IsBipolar));
    }

    [Fact]
    public void Electrodes_of_the_montage_choose_before_their_neighbours() =>
        Assert.Equal("Fp1:2 Fp2:3 F3:0 C3:4", Layout(Map(["AF3", "EEG", "Fp1", "Fp2", "Cz"])));

    [Fact]
    public void Channels_left_out_are_listed_with_the_reason()
    {
        ChannelMap map = Map(["C3-A2", "C3-A1", "EEG alpha", "EOG Fp1", "A1", "SaO2", "ch7"]);

        Assert.Equal(
            ["C3 is taken by \"C3-A2\"", "computed from other channels", "not EEG, but an eye's EOG",
                "a reference electrode", "not named as EEG", "not named as EEG"],
            map.LeftOut.Select(channel => channel.Reason));
    }

    [Fact]
    public void Names_are_unique() =>
        Assert.Equal(
            ["EEG", "EEG (C4)"], Map(["EEG", "EEG"]).Inputs.OfType<MappedChannel>().Select(input => input.Name));

    [Fact]
    public void Holes_of_a_biosemi_cap_are_not_taken_for_electrodes()
    {
        ChannelMap map = Map(["A1", "A2", "A3", "C3"]);

        Assert.Equal("A1", map.Inputs[Usual.C3].Label);
        Assert.Contains("--map", Assert.Single(map.Warnings));
    }

    [Theory]
    [InlineData("left, filtered=O1,2=O2", "C3:2 O1:0 O2:1")]
    [InlineData("O1=RIGHT", "C3:2 O1:1")]
    [InlineData("right=Fpz-Cz,C3=-", "Fp1:1")]
    [InlineData("C3=C4", "C4:2")]
    [InlineData("F3,-,F4", "F3:0 F4:2")]
    public void Map_option_places_channels(string rules, string layout) =>
        Assert.Equal(layout, Layout(Map(["left, filtered", "right", "C3"], rules)));

    [Theory]
    [InlineData(null, "no EEG channel among \"ECG\", \"Flow\", \"Flow\"; name one with --map")]
    [InlineData("Pulse=C3", "no channel \"Pulse\"")]
    [InlineData("Flow=C3", "2 or 3")]
    [InlineData("1=C3,2=C3", "twice")]
    public void Mapping_that_cannot_work_says_why(string rules, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Map(["ECG", "Flow", "Flow"], rules)).Message);

    [Theory]
    [InlineData("", 250, "--unit")]
    [InlineData("counts", 250, "\"counts\"")]
    [InlineData("uV", 40, "50 Hz")]
    public void Eeg_that_cannot_be_used_is_refused_or_left_out_with_a_warning(
        string unit, double rateHz, string message)
    {
        Channel bad = new("C3", unit, rateHz, 1), good = new("C4", "uV", 250, 1);

        Assert.Contains(message, Assert.Throws<InputException>(() => new ChannelMap(Holding(bad), new())).Message);
        Assert.Contains(message, Assert.Single(new ChannelMap(Holding(bad, good), new()).Warnings));
    }

    [Fact]
    public void Unit_option_overrules_the_file_and_says_so()
    {
        var map = new ChannelMap(Holding(new Channel("C3", "uV", 250, 1)), new(Unit: "mV"));

        Assert.Equal(1000, map.Inputs[Usual.C3].MicrovoltsPerUnit);
        Assert.Contains("--unit", Assert.Single(map.Warnings));
    }

    private static Recording Holding(params Channel[] channels) => new("night.edf", "EDF", channels, [], null);

    private static ChannelMap Map(string[] labels, string rules = null) =>
        new(Holding([.. labels.Select(label => new Channel(label, "uV", 250, 1))]),
            new(rules == null ? null : MapRule.Parse(rules)));

    private static string Layout(ChannelMap map) => string.Join(' ', map.Inputs.Index()
        .Where(input => input.Item != null).Select(input => $"{Usual.Name(input.Index)}:{input.Item.Channel}"));
}
