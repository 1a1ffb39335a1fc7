using EdgeEeg.Core.Sleep;
using static System.FormattableString;

namespace EdgeEeg.Training.Sleep;

/// <summary>Writes the card of a sleep model.</summary>
public static class SleepCard
{
    public static string Write(SleepStudy study, string command, string? credit)
    {
        var card = new ModelCard("Sleep stager", study.File, command);
        DescribeData(card, study.Data, credit);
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
                from the device's code, with its rule that R follows sleep; floating-point ones are the networks' alone.
                """);
            card.Table(study.Figures());
            DescribeFolds(card, study);
        }

        card.Heading("What guided the design");
        card.Paragraph("""
            The trainer's network sizes and settings were chosen on five folds of 81 people of Sleep-EDF Expanded,
            so figures on those people are slightly optimistic. Its distortions were also fitted to wake and N3
            epochs of 15 people of the St. Vincent's University Hospital / University College Dublin Sleep Apnea
            Database (UCDDB; PhysioNet, doi 10.13026/C26C7D, ODC-By), and compared with four DREAMS excerpts.
            The night ucddb018 was not used to choose them.
            """);
        card.Heading("Limits");
        card.List(
            "It is for research, not for diagnosis.",
            "The figures hold for people, electrodes and scorers like those above. Expect less from others.",
            "It reads one EEG derivation, without the eye and chin channels that help scorers with N1 and REM.",
            "It learns a person's usual levels as the recording goes on, so it knows least at the start.",
            "For the same reason it can take N3 for N2 in an excerpt that is largely deep sleep.",
            "It expects R to follow other sleep, so it may miss R at sleep onset, as in narcolepsy.");
        return card.ToString();
    }

    private static void DescribeFolds(ModelCard card, SleepStudy study)
    {
        card.Table(study.Integer.Confusion());
        card.Table(study.Integer.Statistics());
        var (live, final) = study.Temperatures;
        card.Paragraph(Invariant($"""
            The live scores are divided by {live:F2} and the final ones by {final:F2}.
            These two numbers were fitted to the people left out, on whom the confidence is also measured.
            """));
        card.Table(study.Integer.Confidence());
        if (study.Data.Central.Count > 0)
        {
            card.Paragraph("The central tables were left out in the same folds, and are in none of the figures above.");
            card.Table(study.Central.Confusion());
        }
    }

    private static void DescribeData(ModelCard card, SleepData data, string? credit)
    {
        card.Heading("Data");
        card.Paragraph(credit ?? "No source or credit was given.");
        card.Table(Count("Nights", data.Nights));
        if (data.Central.Count > 0)
        {
            card.Table(Count("Central tables", data.Central));
        }
    }

    private static TextTable Count(string kind, IReadOnlyList<FeatureTable> nights)
    {
        int people = nights.Select(night => People.Of(night.Name)).Distinct().Count();
        var counts = nights.SelectMany(night => night.Rows)
            .Where(row => row.Teaches)
            .CountBy(row => row.Stage)
            .ToDictionary();
        SleepStage[] stages = Enum.GetValues<SleepStage>()[..SleepStages.Count];
        return new TextTable(
            [kind, "People", .. stages.Select(stage => $"{stage.Name()} epochs")],
            [[$"{nights.Count}", $"{people}", .. stages.Select(stage => $"{counts.GetValueOrDefault(stage)}")]]);
    }
}
