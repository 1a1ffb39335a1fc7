using System.Buffers;
using System.CommandLine;
using System.Globalization;
using System.Text;
using System.Text.Json;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Runs;
using static System.FormattableString;

namespace EdgeEeg.Cli.Commands;

internal static class InfoCommand
{
    private const int ListedMarkers = 10;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string[]>("FILE")
        {
            Description = "A recording, its parts in any order, or a card or folder that holds one.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json") { Description = "Print JSON, with every marker and segment." };
        var input = new InputOptions();
        var command = new Command("info", "Describe a recording.") { file, json };
        var board = new SettingsOption();
        board.AddTo(command);
        input.AddTo(command);
        command.SetAction(call =>
        {
            FeedOptions options = input.Read(call) with { Layout = board.Read(call)?.Board.Layout };
            Recording recording = input.OpenRecording(call, SoleRecording.Files(call.GetRequiredValue(file)));
            IReadOnlyList<ChannelStatistics> statistics = recording.MissingSamples == null
                ? ChannelStatistics.Of(recording)
                : [.. recording.Channels.Select(_ => new ChannelStatistics())];
            foreach (string warning in recording.Warnings)
            {
                terminal.Warn(warning);
            }

            if (call.GetValue(json))
            {
                WriteJson(terminal.Output, recording, statistics);
            }
            else
            {
                Describe(terminal, recording, statistics, options);
            }

            if (recording.MissingSamples != null)
            {
                throw recording.MissingSamples;
            }
        });
        return command;
    }

    private static void Describe(
        Terminal terminal, Recording recording, IReadOnlyList<ChannelStatistics> statistics, FeedOptions options)
    {
        int gaps = Math.Max(0, recording.Segments.Count(segment => !segment.IsCalibration) - 1);
        terminal.Say($"Format    {recording.Format}");
        terminal.Say($"Start     {Start(recording)?.Replace('T', ' ') ?? "not stated"}");
        terminal.Say($"Length    {Clock(recording.DurationSeconds)}{(gaps > 0 ? $", gaps included ({gaps})" : "")}");
        if (recording.Subject != null)
        {
            terminal.Say($"Subject   {recording.Subject}");
        }

        foreach (RecordingPart part in recording.Placed)
        {
            terminal.Say($"Part      {Clock(part.OnsetSeconds)} to {Clock(part.OnsetSeconds + part.DurationSeconds)}  "
                + Path.GetFileName(part.Path) + (part.FollowsUnknownGap ? ", after a gap of unknown length" : ""));
        }

        if (Hypnogram.Of(recording) is { } stages)
        {
            terminal.Say($"Scored    {stages.Count(stage => stage != ScoredStage.Unscored)} epochs");
        }

        string[] uses = [.. recording.Channels.Select(_ => "")];
        try
        {
            var map = new ChannelMap(recording, options);
            uses = [.. Enumerable.Range(0, uses.Length).Select(map.Describe)];
            string[] absent = [.. Enumerable.Range(0, map.Layout.Count).Where(input => map.Inputs[input] == null)
                .Select(input => map.Layout[input].Label)];
            if (options.Layout != null && absent.Length > 0)
            {
                terminal.Say($"Replay    no channel for {string.Join(", ", absent)}");
            }
        }
        catch (InputException obstacle)
        {
            terminal.Say($"Replay    {obstacle.Message}");
        }

        if (recording.Channels.Count > 0)
        {
            terminal.Show(Terminal.Table(
                ["#", "Label", "Unit", "Hz", "Samples", "Min", "Max", "Mean", "In a replay"],
                recording.Channels.Select((channel, i) => new[]
                {
                    Invariant($"{i + 1}"), channel.Label, channel.Unit, Invariant($"{channel.RateHz:G7}"),
                    Invariant($"{channel.Samples}"), Short(statistics[i].Min), Short(statistics[i].Max),
                    Short(statistics[i].Mean), uses[i],
                })));
        }

        int count = recording.Markers.Count;
        string more = count > ListedMarkers ? $"; the first {ListedMarkers} follow, and --json has all" : "";
        terminal.Say($"Markers   {count}{more}");
        foreach (Marker marker in recording.Markers.Take(ListedMarkers))
        {
            terminal.Say($"  {Clock(marker.OnsetSeconds)}  {marker.Text}");
        }
    }

    private static void WriteJson(TextWriter output, Recording recording, IReadOnlyList<ChannelStatistics> statistics)
    {
        using var json = new JsonPrinter(output);
        json.Writer.WriteStartObject();
        json.Writer.WriteString("format", recording.Format);
        json.Writer.WriteString("start", Start(recording));
        json.Number("duration_s", recording.DurationSeconds);
        json.Writer.WriteString("subject", recording.Subject);
        json.Objects("parts", recording.Placed, part =>
        {
            json.Writer.WriteString("file", Path.GetFileName(part.Path));
            json.Number("onset_s", part.OnsetSeconds);
            json.Number("duration_s", part.DurationSeconds);
            json.Writer.WriteBoolean("follows_unknown_gap", part.FollowsUnknownGap);
        });
        json.Objects("channels", recording.Channels.Zip(statistics), pair =>
        {
            json.Writer.WriteString("label", pair.First.Label);
            json.Writer.WriteString("unit", pair.First.Unit);
            json.Number("rate_hz", pair.First.RateHz);
            json.Number("samples", pair.First.Samples);
            json.Number("min", pair.Second.Min);
            json.Number("max", pair.Second.Max);
            json.Number("mean", pair.Second.Mean);
        });
        json.Objects("segments", recording.Segments, segment =>
        {
            json.Number("onset_s", segment.OnsetSeconds);
            json.Number("duration_s", segment.DurationSeconds);
            json.Writer.WriteBoolean("calibration", segment.IsCalibration);
        });
        json.Objects("markers", recording.Markers, marker =>
        {
            json.Number("onset_s", marker.OnsetSeconds);
            json.Number("duration_s", marker.DurationSeconds);
            json.Writer.WriteString("text", marker.Text);
        });
        json.Writer.WriteStartArray("warnings");
        foreach (string warning in recording.Warnings)
        {
            json.Writer.WriteStringValue(warning);
        }

        json.Writer.WriteEndArray();
        json.Writer.WriteEndObject();
    }

    private static string? Start(Recording recording) =>
        recording.Start?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFK", CultureInfo.InvariantCulture);

    private static string Short(double value) => double.IsFinite(value) ? Invariant($"{value:G7}") : "";

    private static string Clock(double seconds)
    {
        var span = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(seconds) * 1000));
        return Invariant($"{(seconds < 0 ? "-" : "")}{(long)span.TotalHours}:{span:mm\\:ss\\.fff}");
    }

    /// <summary>Prints JSON as it is written, so that a long list of markers is never held as text.</summary>
    private sealed class JsonPrinter : IDisposable
    {
        private const int FlushBytes = 1 << 14;

        private readonly ArrayBufferWriter<byte> _buffer = new();
        private readonly TextWriter _output;

        public JsonPrinter(TextWriter output)
        {
            _output = output;
            Writer = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Indented = true });
        }

        public Utf8JsonWriter Writer { get; }

        /// <summary>Writes null for a number that JSON cannot hold.</summary>
        public void Number(string name, double value)
        {
            if (double.IsFinite(value))
            {
                Writer.WriteNumber(name, value);
            }
            else
            {
                Writer.WriteNull(name);
            }
        }

        public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeFields)
        {
            Writer.WriteStartArray(name);
            foreach (T item in items)
            {
                Writer.WriteStartObject();
                writeFields(item);
                Writer.WriteEndObject();
                if (Writer.BytesPending + _buffer.WrittenCount > FlushBytes)
                {
                    Flush();
                }
            }

            Writer.WriteEndArray();
        }

        public void Dispose()
        {
            Flush();
            _output.WriteLine();
            Writer.Dispose();
        }

        private void Flush()
        {
            Writer.Flush();
            _output.Write(Encoding.UTF8.GetString(_buffer.WrittenSpan));
            _buffer.ResetWrittenCount();
        }
    }
}
