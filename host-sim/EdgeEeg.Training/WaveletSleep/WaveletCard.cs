using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Training.WaveletSleep;

/// <summary>Writes the card of a sleep model made by the papers' recipe.</summary>
public static class WaveletCard
{
    /// <summary>The stages that no epoch taught, which the model will never give.</summary>
    public static string[] Untaught(IEnumerable<WaveletNight> nights) =>
        [.. Counts(nights).Where(stage => stage.Epochs == 0).Select(stage => stage.Name)];

    /// <param name="figures">Of the cross-validation, or null if there was none.</param>
    public static string Write(
        WaveletRecipe recipe, IReadOnlyList<WaveletNight> nights, TextTable? figures, string command, string? credit)
    {
        var card = new ModelCard("Sleep stager on db6 × 8", recipe.File, command);
        var counts = Counts(nights);
        card.Heading("Data");
        card.Paragraph(credit ?? "No source or credit was given.");
        card.Table(new TextTable(
            ["Recordings", "People", .. counts.Select(stage => $"{stage.Name} epochs")],
            [[$"{nights.Count}", $"{nights.DistinctBy(night => night.Person).Count()}",
                .. counts.Select(stage => $"{stage.Epochs}")]]));
        card.Heading("Figures");
        card.Paragraph(recipe.Stop);
        if (figures == null)
        {
            card.Paragraph("Not cross-validated: nothing is known of how this model does on new people.");
        }
        else
        {
            card.Paragraph(
                "Cross-validation by person through the device's code. "
                + "The model in the file was then trained on everyone.");
            card.Table(figures);
        }

        card.Heading("Limits");
        card.List(
            "It is for research, not for diagnosis.",
            "It gives only the stages that it was taught, and judges each epoch alone.",
            "It reads absolute energies, so use it with the electrodes and the amplifier that it was trained on.",
            "It needs the full profile.");
        return card.ToString();
    }

    private static (string Name, int Epochs)[] Counts(IEnumerable<WaveletNight> nights) =>
    [
        .. Enum.GetValues<SleepStage>()[..SleepStages.Count].Select(stage =>
            (stage.Name(), nights.Sum(night => night.Epochs.Count(epoch => epoch.Teaches && epoch.Scored == stage)))),
    ];
}
