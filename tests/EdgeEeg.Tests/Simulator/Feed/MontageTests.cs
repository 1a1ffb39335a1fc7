using EdgeEeg.Formats;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Simulator.Feed;

/// <summary>Label sets in the styles of cohorts and recorders. A choice reads INPUT=LABEL/REFERENCE.</summary>
public sealed class MontageTests
{
    private const string Banana =
        "Fp1-F7|F7-T3|T3-T5|T5-O1|Fp1-F3|F3-C3|C3-P3|P3-O1|Fp2-F4|F4-C4|C4-P4|P4-O2|Fp2-F8|F8-T4|T4-T6|T6-O2";

    [Theory]
    [InlineData("SHHS", "SaO2|EEG(sec)|ECG|EMG|EOG(L)|EOG(R)|EEG|THOR RES", "C3=EEG(sec)|C4=EEG", 1)]
    [InlineData("MESA", "EKG|EOG-L|EEG1|EEG2|EEG3|EEG1_Off|EEG2_Off", "F3=EEG3|C3=EEG1|C4=EEG2", 1)]
    [InlineData("MrOS", "C3|C4|A1|A2|ROC|LOC|ECG L|L Chin", "C3=C3/A2|C4=C4/A1", 0)]
    [InlineData("Luna", "C3_M2|C4_M1|E1_M2|E2_M1", "C3=C3_M2|C4=C4_M1", 0)]
    [InlineData("Nox", "C3|C3 Impedance|C3-M2|E1|E1-M2|F4|M1|M1 Impedance|M1M2|M2|1-F", "F4=F4/M1|C3=C3-M2", 0)]
    [InlineData("Compumedics", "E1-M2|E2-M2|F4-M1|C4-M1|O2-M1|Chin1-Chin2", "F4=F4-M1|C4=C4-M1|O2=O2-M1", 0)]
    [InlineData("Embla", "C3A2|C4A1|LOCA2|Lefteye", "C3=C3A2|C4=C4A1", 0)]
    [InlineData("Natus", "C3|Cz|M1|M2|E1|CHIN1|DC1", "C3=C3/M2|C4=Cz/M1+M2", 0)]
    [InlineData("Nihon Kohden", "EEG C3-Ref|POL $A2|EEG A2-Ref|POL X1", "C3=EEG C3-Ref/A2-Ref", 0)]
    [InlineData("TUH", "EEG FP1-REF|EEG A1-REF|EEG A2-REF|EEG 26-REF|EEG EKG1-REF", "Fp1=EEG FP1-REF/A2-REF", 0)]
    [InlineData("TUH, linked ears", "EEG FP1-LE|EEG A1-LE|EEG A2-LE", "Fp1=EEG FP1-LE", 0)]
    [InlineData("CAP", "Fp2-F4|F4-C4|C4-P4|P4-O2|C4-A1|ROC-LOC", "Fp2=Fp2-F4|F4=F4-C4|C4=C4-A1|P4=C4-P4|O2=P4-O2", 0)]
    [InlineData("Dreem", "EEG F7-O1|EEG F8-O2|EEG F8-O1", "F7=EEG F7-O1|F8=EEG F8-O2|O1=EEG F8-O1", 0)]
    [InlineData("Zmax", "EEG R|EEG L|dX|BATT", "Fp1=EEG L|Fp2=EEG R", 1)]
    [InlineData("Muse", "Delta_TP9|RAW_TP9|RAW_AF7|AUX_RIGHT|HSI_TP9", "Fp1=RAW_AF7|T3=RAW_TP9", 0)]
    [InlineData("Emotiv", "COUNTER|EEG.Interpolated|EEG.AF3|EEG.RawCq|CQ_AF3|CQ.O1", "Fp1=EEG.AF3", 0)]
    [InlineData("BioSemi", "A1|A2|A3|EXG1|Status", "F3=A3|C3=A1|C4=A2", 1)]
    [InlineData("BioSemi, named", "C3|EXG1|EXG2", "C3=C3", 0)]
    [InlineData("EGI", "E1|E2|E3", "F3=E3|C3=E1|C4=E2", 1)]
    [InlineData("Prefix", "PSG_F3|PSG_C3|PSG_EOG", "F3=PSG_F3|C3=PSG_C3", 0)]
    [InlineData("Any shared prefix", "Amp_C3|Amp_M2|Sa O2", "C3=Amp_C3/M2", 0)]
    [InlineData("Unknown beside named", "EEG|EEG 2|O1-M2", "O1=O1-M2", 0)]
    [InlineData("One mastoid", "C3|C4|M2", "C3=C3/M2|C4=C4/M2", 0)]
    [InlineData("The ears' difference", "C3|A2-A1", "C3=C3", 0)]
    [InlineData("Backwards", "M2-C3|Cz-Fpz", "Fp1=-Cz-Fpz|C3=-M2-C3", 0)]
    [InlineData("Against Cz", "C3-Cz|O2-Cz|M2-Cz", "C3=C3-Cz/M2-Cz|O2=O2-Cz/M2-Cz", 0)]
    [InlineData("Against Fpz", "C3-Fpz|C4-Fpz", "C3=C3-Fpz|C4=C4-Fpz", 0)]
    public void Channels_are_chosen_as_a_technologist_would(string source, string labels, string choice, int warnings)
    {
        ChannelMap map = Map(labels, new());

        Assert.Equal((source, choice, warnings), (source, Choice(map), map.Warnings.Count));
    }

    [Fact]
    public void Double_banana_lies_on_its_own_ends_in_any_order()
    {
        string choice = Choice(Map(Banana, new()));

        Assert.Equal(choice, Choice(Map(string.Join('|', Enumerable.Reverse(Banana.Split('|'))), new())));
        Assert.EndsWith("O1=P3-O1|O2=P4-O2", choice);
        Assert.Equal(16, choice.Split('|').Count(pair => pair.Split('=')[1].Contains(pair.Split('=')[0])));
    }

    [Theory]
    [InlineData("C3|M2", "", "C3=C3")]
    [InlineData("C3|C3-M2|M1|M2", "M1,M2", "C3=C3/M1+M2")]
    [InlineData("C3|O1-M2|EXG1", "3", "C3=C3/EXG1|O1=O1-M2")]
    [InlineData("C3|Cz", "cz", "C3=C3/Cz")]
    [InlineData("C3|EEG A2-REF", "M2", "C3=C3/A2-REF")]
    public void Reference_option_overrules_the_ears(string labels, string reference, string choice) =>
        Assert.Equal(choice, Choice(Map(labels, Referenced(reference))));

    [Theory]
    [InlineData("C3|M2", "M1", "has no channel \"M1\" for --reference")]
    [InlineData("C3|M2", "M2,2", "twice")]
    [InlineData("C3|M2|M2", "M2", "2 or 3")]
    [InlineData("C3-M2|M2", "M2", "the label names another")]
    [InlineData("C3", "C3", "--reference")]
    public void Wrong_reference_is_refused(string labels, string reference, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Map(labels, Referenced(reference))).Message);

    [Theory]
    [InlineData("C3 E1", "C3|C3-M2|PSG_E1", "C3=C3-M2|E1=PSG_E1")]
    [InlineData("C3 E1", "C3|M2|E1", "C3=C3/M2|E1=E1")]
    [InlineData("C3 M2", "C3-M2|C3|M2", "C3=C3|M2=M2")]
    [InlineData("C3-M1", "C3|M1|M2", "C3-M1=C3/M1")]
    [InlineData("Fpz-Cz C3", "Cz-Fpz|M2-C3", "Fpz-Cz=-Cz-Fpz|C3=-M2-C3")]
    public void Another_board_gets_the_same_care(string inputs, string labels, string choice) =>
        Assert.Equal(choice, Choice(Map(labels, new() { Layout = ChannelLayout.Parse(inputs) })));

    private static FeedOptions Referenced(string labels) =>
        new() { Reference = labels.Split(',', StringSplitOptions.RemoveEmptyEntries) };

    private static ChannelMap Map(string labels, FeedOptions options) => new(
        new("night.edf", "EDF", [.. labels.Split('|').Select(label => new Channel(label, "uV", 250, 1))], [], null),
        options);

    private static string Choice(ChannelMap map) => string.Join(
        '|',
        from input in map.Inputs.Index()
        where input.Item != null
        let less = string.Join('+', (input.Item.Reference?.Channels ?? []).Select(one => one.Name))
        select $"{map.Layout[input.Index].Label}={(input.Item.MicrovoltsPerUnit < 0 ? "-" : "")}{input.Item.Label}"
            + (less == "" ? "" : $"/{less}"));
}
