using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Exports;

namespace EdgeEeg.Reports.Files;

/// <summary>events.csv: a row for each event on a connected channel, in order of onset.</summary>
internal static class EventsCsv
{
    public static void Write(TextWriter writer, IEnumerable<LoggedEvent> events, IReadOnlyList<SleepStage> stages)
    {
        var csv = new CsvWriter(writer);
        csv.Header("onset_s", "duration_s", "type", "channel", "amplitude_uv", "frequency_hz", "note", "stage");
        foreach (LoggedEvent found in events)
        {
            csv.Number(found.OnsetSeconds, decimals: 3).Number(found.DurationSeconds, decimals: 3);
            csv.Text(found.Kind.Name).Text(found.Channel.Name);
            csv.Number(found.Amplitude == 0 ? null : found.Amplitude * Units.MicrovoltsPerStep, decimals: 1);
            csv.Number(found.Frequency == 0 ? null : Units.FromQ16(found.Frequency), decimals: 2);
            csv.Text(found.Kind.IsValidated ? "" : "unvalidated");
            csv.Text(found.Epoch < stages.Count ? stages[found.Epoch].Name() : "").EndRow();
        }
    }
}
