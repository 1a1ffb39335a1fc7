namespace EdgeEeg.Training.Waves;

/// <summary>Writes the card of a K-complex model.</summary>
public static class KComplexCard
{
    /// <summary>The figures are those of the cross-validation, if there was one.</summary>
    public static string Write(
        byte[] file, bool paper, IEnumerable<Waveform> waveforms, TextTable? figures, string command, string? credit)
    {
        var card = new ModelCard("K-complex network", file, command);
        card.Paragraph(
            "It reads one second at 50 Hz: seven linear-prediction coefficients"
            + (paper ? "." : ", and the logarithms of its energy and its size.")
            + "\nSigmoid layers of 12, 18 and 1 units give 0 for a K-complex (Suresh and others 1997).");
        card.Heading("Data");
        card.Paragraph(credit ?? "No source or credit was given.");
        card.Table(new TextTable(
            ["Class", "Waveforms trained on"],
            [.. waveforms.CountBy(waveform => waveform.Class)
                .Select(count => new[] { count.Key.Replace('|', ' '), $"{count.Value}" })]));
        card.Paragraph("Rows of the test split were left out. `edgeeeg evaluate k-complex` scores a model on those.");
        card.Heading("Figures");
        if (figures == null)
        {
            card.Paragraph("Not cross-validated: nothing is known of how this model does on other waveforms.");
        }
        else
        {
            card.Paragraph("Cross-validation by waveform, with the device's integer code. "
                + "A table names no people, so folds may share them.");
            card.Table(figures);
        }

        card.Heading("Limits");
        card.List(
            "It is for research, not for diagnosis.",
            "It cannot tell a wave's sign, nor see what surrounds it. "
            + "The detector asks it only about waves that pass its rules.",
            paper
                ? "The coefficients do not depend on a wave's size, which is what sets a K-complex apart."
                : "Where the other classes are small waves, it learns mostly size, "
                    + "and takes a large slow wave for a K-complex.");
        return card.ToString();
    }
}
