namespace EdgeEeg.Workbench.Streaming;

/// <summary>How far each of a device's lists has come, or has been read.</summary>
internal sealed record ListCounts(long Events, long Markers, long Epochs);

/// <summary>A page of each of the device's lists that had grown; null for the others.</summary>
internal sealed record NewResults(
    NewResults.EventPage? Events, NewResults.MarkerPage? Markers, NewResults.StagePage? Stages)
{
    /// <returns>Null if the device did not give them, so that they are to be asked for again.</returns>
    public static async Task<NewResults?> Fetch(
        DeviceClient client, ListCounts from, ListCounts until, CancellationToken stop)
    {
        try
        {
            return new NewResults(
                from.Events < until.Events ? await client.Read<EventPage>($"events?from={from.Events}", stop) : null,
                from.Markers < until.Markers
                    ? await client.Read<MarkerPage>($"markers?from={from.Markers}", stop)
                    : null,
                from.Epochs < until.Epochs
                    ? await client.Read<StagePage>($"hypnogram?from={from.Epochs}", stop)
                    : null);
        }
        catch (Exception failure) when (failure is DeviceException or OperationCanceledException)
        {
            return null;
        }
    }

    internal sealed record EventPage(long Next, Event[] Events);

    internal sealed record Event(
        long Number, double OnsetS, double DurationS, string Type, bool Unvalidated, string Channel);

    internal sealed record MarkerPage(long Next, Marker[] Markers);

    internal sealed record Marker(
        double OnsetS, string Text, double? DurationS, string? Task, string? Answer, string? Right, int? AnswerMs);

    internal sealed record StagePage(long From, string Stages);
}
