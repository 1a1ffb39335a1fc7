namespace EdgeEeg.Training.Tasks;

/// <summary>Writes the card of a task model.</summary>
public static class TaskCard
{
    /// <param name="figures">Of the cross-validation, or null if there was none.</param>
    public static string Write(
        byte[] file, TaskMethod method, IReadOnlyList<TaskSession> sessions, TextTable? figures, int baselineSeconds,
        string command, string? credit)
    {
        var card = new ModelCard(
            method == TaskMethod.Paper ? "Rest or task, by alpha and frontal beta" : "Rest or task", file, command);
        card.Heading("Data");
        card.Paragraph(credit ?? "No source or credit was given.");
        card.Table(new TextTable(
            ["People", "Seconds of rest", "Seconds of task"],
            [[
                $"{sessions.DistinctBy(session => session.Person).Count()}",
                $"{sessions.Sum(session => session.Rest.Length)}",
                $"{sessions.Sum(session => session.Task.Length)}",
            ]]));
        card.Heading("Figures");
        if (figures == null)
        {
            card.Paragraph("Not cross-validated: nothing is known of how this model does on new people.");
        }
        else
        {
            card.Paragraph(
                $"""
                Cross-validation by person, through the device's code, on every second after a baseline of
                {baselineSeconds} s. Each fold trains a model of its own; the model in the file was then trained in the
                same way on everyone. Balanced is the mean of rest and task, with chance at 50 %. Back at rest is rest
                played after the task, from {TaskScore.ReturnSeconds} s on.
                """);
            card.Table(figures);
        }

        card.Heading("What guided the design");
        card.Paragraph(
            """
            The inputs, the smoothing and the hysteresis were chosen on folds of 27 people of EEG During Mental
            Arithmetic Tasks (Zyma and others 2019), so figures on those people are somewhat optimistic.
            """);
        card.Heading("Limits");
        card.List(
            "It is for research, not for diagnosis.",
            "It knows a task as a departure from the baseline. "
                + "Opening the eyes, drowsiness or a moved electrode is one too.",
            "Rest and task came from separate recordings. Whatever else differed between the two has helped it.",
            "The baseline is never renewed, so rest long after it may be called task.");
        return card.ToString();
    }
}
