using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using EdgeEeg.Ads1299;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>A device's API, as far as streaming needs it. A failure is a <see cref="DeviceException"/>.</summary>
/// <remarks>The token goes to the address that was given and nowhere else: through no proxy, and no redirect.</remarks>
/// <param name="clock">The outlets', for timing the replies.</param>
internal sealed class DeviceClient(Uri address, string token, Func<double> clock) : IDisposable
{
    private const int MostReplyBytes = 1 << 20;

    // A request that an outage swallowed must be given up while the device still has its frames, which is for 8 s.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        UseCookies = false,
        ConnectTimeout = Patience,
    })
    {
        BaseAddress = new Uri(address, "/api/"),

        // As a board does anyway. A connection from before an outage would only waste another wait.
        DefaultRequestHeaders = { ConnectionClose = true },
    };

    /// <summary>Asks without the token, so that it goes to nothing that does not refuse as a device does.</summary>
    public async Task Recognise(CancellationToken stop)
    {
        Answer answer = await Send("status", withToken: false, stop);
        if (answer.Status != HttpStatusCode.Unauthorized || !answer.AsksForBearer)
        {
            throw answer.Status == HttpStatusCode.ServiceUnavailable ? Refusal(answer) : DeviceException.Stranger();
        }

        Parse<Failure>(answer.Body);
    }

    public async Task<DeviceDescription> Describe(CancellationToken stop)
    {
        Status status = await Read<Status>("status", stop);
        Layout layout = await Read<Layout>("layout", stop);
        bool isUsable = layout.Channels.Length > 0
            && layout.Channels.All(channel => channel is { Input: >= 1 and <= 2 * Frame.ChipChannels });
        return isUsable
            ? new DeviceDescription(status.Name, status.Source, layout.Id, layout.Channels)
            : throw DeviceException.Stranger();
    }

    /// <param name="from">Null for no frames, but the number of the next.</param>
    public async Task<FrameBatch> Frames(long? from, CancellationToken stop)
    {
        double sent = clock();
        Answer answer = await Send(
            from == null ? "stream" : $"stream?from={from & (FrameBatch.Numbers - 1)}", withToken: true, stop);
        return answer.Status == HttpStatusCode.OK
            ? new FrameBatch(answer.Body, from) { Sent = sent, Received = answer.Received }
            : throw Refusal(answer);
    }

    public async Task<T> Read<T>(string route, CancellationToken stop)
    {
        Answer answer = await Send(route, withToken: true, stop);
        return answer.Status == HttpStatusCode.OK ? Parse<T>(answer.Body) : throw Refusal(answer);
    }

    public void Dispose() => _http.Dispose();

    private static T Parse<T>(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(body, Format) ?? throw DeviceException.Stranger();
        }
        catch (JsonException failure)
        {
            throw DeviceException.Stranger(failure);
        }
    }

    private static DeviceException Refusal(Answer answer)
    {
        string reason = Parse<Failure>(answer.Body).Error.TrimEnd('.');
        return answer.Status switch
        {
            HttpStatusCode.Unauthorized => new(
                DeviceFault.Refuses,
                $"refuses the token; set {StreamRun.TokenVariable} to the one in token.txt on the device's card"),
            HttpStatusCode.NotFound =>
                new(DeviceFault.Refuses, "has firmware from before streaming; update its firmware"),
            HttpStatusCode.Conflict => new(
                DeviceFault.Refuses, "runs the stock profile, which has no live signal; streaming needs the full one"),
            _ => new(DeviceFault.Away, $"says: {reason}"),
        };
    }

    private async Task<Answer> Send(string route, bool withToken, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(Patience);
        using var request = new HttpRequestMessage(HttpMethod.Get, route);
        request.Headers.Authorization = withToken ? new AuthenticationHeaderValue("Bearer", token) : null;
        try
        {
            using HttpResponseMessage reply =
                await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, limit.Token);
            double received = clock();
            if ((int)reply.StatusCode is >= 300 and < 400)
            {
                throw new DeviceException(
                    DeviceFault.Away,
                    "redirects elsewhere, which no EdgeEeg device does; give the device's own address");
            }

            await reply.Content.LoadIntoBufferAsync(MostReplyBytes, limit.Token);
            return new Answer(
                reply.StatusCode, await reply.Content.ReadAsByteArrayAsync(limit.Token), received,
                reply.Headers.WwwAuthenticate.Any(challenge => challenge.Scheme == "Bearer"));
        }
        catch (OperationCanceledException failure) when (!stop.IsCancellationRequested)
        {
            throw new DeviceException(
                DeviceFault.Silent, "does not answer; see that the device is on, and on this network", failure);
        }
        catch (HttpRequestException failure) when (
            failure.HttpRequestError is HttpRequestError.InvalidResponse or HttpRequestError.ConfigurationLimitExceeded)
        {
            throw DeviceException.Stranger(failure);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException)
        {
            throw new DeviceException(
                DeviceFault.Away,
                $"cannot be reached ({failure.GetBaseException().Message.TrimEnd('.')}); "
                + "see that the device is on, and on this network",
                failure);
        }
    }

    private sealed record Answer(HttpStatusCode Status, byte[] Body, double Received, bool AsksForBearer);

    private sealed record Failure(string Error);

    private sealed record Status(string Name, string? Source);

    private sealed record Layout(int Id, DeviceDescription.Channel[] Channels);
}
