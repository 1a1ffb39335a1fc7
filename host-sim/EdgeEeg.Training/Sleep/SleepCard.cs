using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Training.Sleep;

/// <summary>Writes the card of a sleep model.</summary>
public static class SleepCard
{
    public static string Write(SleepStudy study, string command, string? credit)
    {
        var card = new ModelCard("Sleep stager", study.File, command);
        DescribeData(card, study.Nights, credit);
        card.Heading("Figures");
        if (study.Folds.Count == 0)
        {
            card.Paragraph("Not cross-validated: nothing is known of how this model does on new people.");
        }
        else
        {
            card.Paragraph($"""
                Cross-validation in {study.Folds.Count} folds by person, with epochs pooled. Each fold trains a model of
                its own; the model in the file was then trained in the same way on everyone. Integer figures come
                from the device's code.
                """);
            card.Table(study.Figures());
            card.Table(study.Integer.Confusion());
            card.Table(study.Integer.Statistics());
            card.Table(study.Integer.Confidence());
        }

        card.Heading("What guided the design");
        card.Paragraph("""
            The trainer's network sizes and settings were chosen on five folds of 81 people of Sleep-EDF Expanded,
            so figures on those people are slightly optimistic. Its distortions were also fitted to wake and N3
            epochs of eight people of the St. Vincent's University Hospital / University College Dublin Sleep Apnea
            Database (UCDDB 002, 005, 008, 011, 015, 020, 023 and 027; PhysioNet, doi 10.13026/C26C7D, ODC-By).
            The night ucddb018 had no part in these choices.
            """);
        card.Heading("Limits");
        card.List(
            "It is for research, not for diagnosis.",
            "The figures hold for people, electrodes and scorers like those above. Expect less from others.",
            "It reads one EEG derivation, without the eye and chin channels that help scorers with N1 and REM.",
            "It learns a person's usual levels as the recording goes on, so it knows least at the start.",
            "For the same reason it takes much N3 for N2 in an excerpt that is largely deep sleep.");
        return card.ToString();
    }

    private static void DescribeData(ModelCard card, IReadOnlyList<FeatureTable> nights, string? credit)
    {
        int people = nights.Select(night => People.Of(night.Name)).Distinct().Count();
        var counts = nights.SelectMany(night => night.Rows)
            .Where(row => row.Teaches)
            .CountBy(row => row.Stage)
            .ToDictionary();
        SleepStage[] stages = Enum.GetValues<SleepStage>()[..SleepStages.Count];
        card.Heading("Data");
        card.Paragraph(credit ?? "No source or credit was given.");
        card.Table(new TextTable(
            ["Nights", "People", .. stages.Select(stage => $"{stage.Name()} epochs")],
            [[$"{nights.Count}", $"{people}", .. stages.Select(stage => $"{counts.GetValueOrDefault(stage)}")]]));
    }
}
