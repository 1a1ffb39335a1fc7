using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Training;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Info;

/// <summary>Describes a recording for people.</summary>
internal static class InfoText
{
    private const int ListedMarkers = 10;

    public static void Write(IRunLog log, RecordingInfo info)
    {
        var (recording, statistics) = (info.Recording, info.Statistics);
        int gaps = Math.Max(0, recording.Segments.Count(segment => !segment.IsCalibration) - 1);
        log.Say($"Format    {recording.Format}");
        log.Say($"Start     {info.Start?.Replace('T', ' ') ?? "not stated"}");
        log.Say($"Length    {Clock(recording.DurationSeconds)}{(gaps > 0 ? $", gaps included ({gaps})" : "")}");
        if (recording.Subject != null)
        {
            log.Say($"Subject   {recording.Subject}");
        }

        foreach (RecordingPart part in recording.Placed)
        {
            log.Say($"Part      {Clock(part.OnsetSeconds)} to {Clock(part.OnsetSeconds + part.DurationSeconds)}  "
                + Path.GetFileName(part.Path) + (part.FollowsUnknownGap ? ", after a gap of unknown length" : ""));
        }

        if (Hypnogram.Of(recording) is { } stages)
        {
            log.Say($"Scored    {stages.Count(stage => stage != ScoredStage.Unscored)} epochs");
        }

        if (info.Absent.Count > 0)
        {
            log.Say($"Replay    no channel for {string.Join(", ", info.Absent)}");
        }

        foreach (string note in info.Obstacle == null ? info.Notes : [info.Obstacle])
        {
            log.Say($"Replay    {note}");
        }

        if (recording.Channels.Count > 0)
        {
            log.Show(new TextTable(
                ["#", "Label", "Unit", "Hz", "Samples", "Min", "Max", "Mean", "In a replay"],
                [.. recording.Channels.Select((channel, i) => new[]
                {
                    Invariant($"{i + 1}"), channel.Label, channel.Unit, Invariant($"{channel.RateHz:G7}"),
                    Invariant($"{channel.Samples}"), Short(statistics[i].Min), Short(statistics[i].Max),
                    Short(statistics[i].Mean), info.Choices.ElementAtOrDefault(i)?.ToString() ?? "",
                })]));
        }

        int count = recording.Markers.Count;
        string more = count > ListedMarkers ? $"; the first {ListedMarkers} follow, and --json has all" : "";
        log.Say($"Markers   {count}{more}");
        foreach (Marker marker in recording.Markers.Take(ListedMarkers))
        {
            log.Say($"  {Clock(marker.OnsetSeconds)}  {marker.Text}");
        }
    }

    private static string Short(double value) => double.IsFinite(value) ? Invariant($"{value:G7}") : "";

    private static string Clock(double seconds)
    {
        var span = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(seconds) * 1000));
        return Invariant($"{(seconds < 0 ? "-" : "")}{(long)span.TotalHours}:{span:mm\\:ss\\.fff}");
    }
}
