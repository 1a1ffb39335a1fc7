using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>Kappa, accuracy, the confusion matrix, and how a scorer's stages were aligned.</summary>
internal static class AgreementSection
{
    public static void Write(Html html, Night night)
    {
        if (night.Summary.Comparison is not var (live, final, _))
        {
            if (night.Summary.Sources.Alignments.FirstOrDefault() is string alignment)
            {
                using var alone = html.Open("section");
                html.Add($"<h2>Alignment of the stages</h2><p>{alignment}</p>");
            }

            return;
        }

        string reference = night.Reference.ToLowerInvariant();
        using var section = html.Open("section");
        html.Add($"""
            <h2>Agreement with the {reference}</h2>
            <p class="scores"><span>Final: kappa <b>{final.KappaValue():0.00}</b>,
            accuracy <b>{Words.Percent(final.AccuracyValue())}</b></span>
            <span>Live: {live.KappaValue():0.00}, {Words.Percent(live.AccuracyValue())}</span></p>
            """);
        WriteMatrix(html, final, night.Reference, night.Stages.Compared);

        using var caption = html.Open("p", "caption");
        html.Add($"{Words.Counted(final.Total, "epoch")} compared.");
        night.Summary.Sources.Alignments.ToList().ForEach(sentence => html.Add($"{sentence}"));
        if (night.Stages.JoinsDeepStages)
        {
            html.Add($"The {reference} does not split N3, so S3 and S4 count as N3.");
        }

        if (final.Unstaged > 0)
        {
            html.Add($"Those that only EdgeEeg left unstaged ({final.Unstaged:N0}) count as wrong.");
        }

        int scored = night.Recording.Scorer!.Stages.Count;
        if (scored != night.Summary.Epochs)
        {
            html.Add($"""
                The {reference}'s stages span {Words.Counted(scored, "epoch")} from the start of the recording,
                which has {night.Summary.Epochs:N0}.
                """);
        }

        if (final.Total > 0 && !final.HasKappa)
        {
            html.Add($"Kappa is undefined where both give one stage throughout.");
        }
    }

    private static void WriteMatrix(Html html, Agreement agreement, string reference, SleepStage[] stages)
    {
        SleepStage[] columns = agreement.Unstaged > 0 ? [.. stages, SleepStage.Unknown] : stages;
        using var table = html.Open("table", "matrix");
        html.Add($"""<tr class="groups"><td></td><th colspan="{columns.Length}">EdgeEeg, final</th><td></td></tr>""");
        using (html.Open("tr", "heads"))
        {
            html.Add($"<th>{reference}</th>");
            Array.ForEach(columns, stage => html.Add($"<th>{stage.Name()}</th>"));
            html.Add($"<th>Recall</th>");
        }

        foreach (SleepStage scored in stages)
        {
            using var row = html.Open("tr");
            int epochs = agreement.ReferenceCount(scored);
            html.Add($"<th>{scored.Name()}</th>");
            foreach (SleepStage staged in columns)
            {
                int count = agreement.Count(scored, staged);
                html.Add($"""
                    <td class="shade {(staged == scored ? "agrees" : "differs")}"
                    style="--share:{Words.Share(count, epochs) ?? 0}">{count}</td>
                    """);
            }

            html.Add($"<td>{Words.Percent(Words.Share(agreement.Count(scored, scored), epochs))}</td>");
        }
    }
}
