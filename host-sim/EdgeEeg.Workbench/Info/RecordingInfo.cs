using System.Globalization;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Info;

/// <summary>What a recording holds, and what a replay would make of its channels.</summary>
public sealed class RecordingInfo
{
    private RecordingInfo(Recording recording, FeedOptions options)
    {
        Recording = recording;
        Statistics = recording.MissingSamples == null
            ? ChannelStatistics.Of(recording)
            : [.. recording.Channels.Select(_ => new ChannelStatistics())];
        try
        {
            var map = new ChannelMap(recording, options);
            Choices = [.. Enumerable.Range(0, recording.Channels.Count).Select(map.Choice)];
            Notes = map.Warnings;
            Absent = options.Layout == null ? [] : map.Absent;
        }
        catch (InputException obstacle)
        {
            Obstacle = obstacle.Message;
        }
    }

    internal Recording Recording { get; }

    internal IReadOnlyList<ChannelStatistics> Statistics { get; }

    /// <summary>One for each channel, or none if there is an obstacle.</summary>
    internal IReadOnlyList<ChannelChoice> Choices { get; } = [];

    /// <summary>What a replay would warn of in its choice of channels.</summary>
    internal IReadOnlyList<string> Notes { get; } = [];

    /// <summary>The inputs of a board given in --settings that found no channel.</summary>
    internal IReadOnlyList<string> Absent { get; } = [];

    /// <summary>Why it cannot be replayed; null if it can.</summary>
    internal string? Obstacle { get; }

    internal string? Start => Recording.Start?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFK", CultureInfo.InvariantCulture);

    /// <summary>Tells the log, or writes JSON if there is a writer for it. Then fails if samples are missing.</summary>
    public static void Show(Recording recording, FeedOptions options, IRunLog log, TextWriter? json)
    {
        var info = new RecordingInfo(recording, options);
        recording.Warnings.ToList().ForEach(log.Warn);
        if (json == null)
        {
            InfoText.Write(log, info);
        }
        else
        {
            InfoJson.Write(json, info);
        }

        if (recording.MissingSamples != null)
        {
            throw recording.MissingSamples;
        }
    }
}
