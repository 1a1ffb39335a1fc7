using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Simulator.Feed;

public sealed class LabelMatchTests
{
    [Theory]
    [InlineData("EEG CZ-A1", "Cz", true)]
    [InlineData("T7..", "T3", true)]
    [InlineData("EEG Fpz-Cz", "Fpz-Cz", true)]
    [InlineData("EEG Fpz-Cz", "Fpz", false)]
    [InlineData("Fpz-Pz", "Fpz-Cz", false)]
    [InlineData("C1", "C3", false)]
    [InlineData("EOG Fp1", "Fp1", false)]
    [InlineData("EOG LOC-A2", "E1", true)]
    [InlineData("E2-M1", "ROC", true)]
    [InlineData("E2-M1", "E1", false)]
    [InlineData("EMG submental", "Chin", true)]
    [InlineData("EMG leg", "Chin", false)]
    [InlineData("EKG", "ECG", true)]
    [InlineData("EMG wrist", "Wrist:emg", true)]
    [InlineData("A2", "M2", true)]
    public void Label_fits_an_input_only_for_the_same_signal(string label, string input, bool fits) =>
        Assert.Equal(fits, LabelMatch.Of(label, ChannelLayout.Parse($"{input} Oz")[0]) != LabelMatch.Likeness.None);
}
