using System.Text;
using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Edf;

/// <summary>The warnings about what EDF, or a common reader of it, cannot keep.</summary>
public sealed partial class EdfWriter
{
    private IEnumerable<string> Losses(IReadOnlyList<ChannelStatistics> statistics)
    {
        if (_signals.Length < _recording.Channels.Count)
        {
            yield return "Channels without samples are left out.";
        }

        if (Array.Find(_signals, signal => Label(signal.Channel) != signal.Channel.Label) is { } renamed)
        {
            yield return $"Labels are cut to {LabelLength} ASCII characters, as {renamed.Name} to " +
                $"{FileText.Quote(Label(renamed.Channel))}.";
        }

        if (Array.Find(_signals, signal => Units.Standard(signal.Channel.Unit).Length > UnitLength) is { } cut)
        {
            yield return $"Units are cut to {UnitLength} characters, as that of {cut.Name} to " +
                $"{FileText.Quote(Unit(cut.Channel))}.";
        }

        if (HasOddYear)
        {
            yield return $"{Format} has only the years {FirstYear} to {LastYear}, so other programs see no date. " +
                Invariant($"The header keeps {_start:yyyy-MM-dd} as a remark, which EdgeEeg reads.");
        }

        if (_signals.Length >= MostSignals)
        {
            yield return $"Older versions of EDFlib open no file with more than {MostSignals - 1} channels.";
        }

        if (Array.Find(_signals, signal => signal.IsCoarsened) is { } coarse)
        {
            yield return Invariant($"Channel {coarse.Name} is rounded to steps of {coarse.StepMicrovolts:G2} µV; ") +
                (_sampleBytes == 2 ? "BDF keeps finer ones." : "CSV keeps its values.");
        }

        // The device's file has no missing values: the samples that its statistics lack only fill its gaps.
        if (_recording.Device == null
            && Array.Find(_signals, signal => statistics[signal.Index].Count < signal.Channel.Samples) is { } holed)
        {
            yield return $"{Format} has no missing values, so the last one is repeated for them, as in {holed.Name}.";
        }

        if (_plan.Filled.Sum(filled => filled.DurationSeconds) is > 0 and var seconds)
        {
            yield return Invariant($"To fill gaps and records, the last values are held for {seconds:G4} s, ") +
                $"annotated {FillingText}.";
        }

        if (_signals.Select(LargestShiftSeconds).DefaultIfEmpty().Max() is > 1e-6 and var shift)
        {
            yield return "A gap is not a whole number of samples, so those after it move by up to " +
                Invariant($"{1000 * shift:0.###} ms; CSV keeps their times.");
        }

        if (_plan.Runs.Count > 1)
        {
            yield return (_hasLongGaps ? "The gaps are very long, and so are" : "The gaps are") +
                $" kept as {Format}+D, which EDFlib refuses. MNE closes them up and so misplaces later " +
                "annotations; --fill-gaps avoids both.";
        }

        if (_recording.Markers.Count(marker => marker.OnsetSeconds <= -NoTimeSeconds) is > 0 and var early)
        {
            yield return $"Annotations that begin before the first sample are moved to it ({early}), since MNE "
                + "would drop them; CSV keeps their times.";
        }

        if (_recording.Markers.Any(marker => marker.Text.Length > AnnotationWriter.LongestText))
        {
            yield return $"Annotations are cut to {AnnotationWriter.LongestText} characters.";
        }

        if (_recording.Markers.Any(marker =>
            Encoding.UTF8.GetByteCount(marker.Text.Take(AnnotationWriter.LongestText).ToArray()) > LongestTextBytes))
        {
            yield return $"EDFlib shows only the first {LongestTextBytes} bytes of an annotation, and some are longer.";
        }

        if (_recording.Markers.Any(marker => marker.Text.Any(char.IsControl)))
        {
            yield return "Line breaks and other control characters in annotations become spaces.";
        }
    }

    private double LargestShiftSeconds(Signal signal) => _plan.Runs
        .SelectMany(run => run.Segments.Where(segment => segment.DurationSeconds > 0).Select(segment => Math.Abs(
            (_plan.Offset(run, segment, signal.Channel.RateHz) / signal.Channel.RateHz)
            - (segment.OnsetSeconds - run.OnsetSeconds))))
        .DefaultIfEmpty().Max();
}
