using EdgeEeg.Device;
using EdgeEeg.Formats;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>Passes a device's live signal on to Lab Streaming Layer until it is stopped.</summary>
/// <param name="address">Only its scheme, host and port are used or printed, since the rest may hold the token.</param>
public sealed class StreamRun(Uri address, string? token)
{
    public const string TokenVariable = "EDGEEEG_TOKEN";

    // At the start, an address that stays silent is more likely mistyped than away.
    private const int FirstAttempts = 8;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    private readonly string _device = $"{address.Scheme}://{address.Authority}";

    public void Execute(IRunLog log, CancellationToken stop)
    {
        _ = CheckedToken();
        using var outlets = new LslOutlets(Liblsl.Load(Environment.GetEnvironmentVariable(Liblsl.Variable)));
        Execute(outlets, log, stop).GetAwaiter().GetResult();
    }

    internal async Task Execute(IOutlets outlets, IRunLog log, CancellationToken stop)
    {
        using var client = new DeviceClient(new Uri(_device), CheckedToken(), () => outlets.Now);
        var relay = new Relay(client, outlets, log);
        try
        {
            await Follow(relay, log, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // That is how it ends.
        }
        finally
        {
            relay.Signal.EndGap();
        }

        await relay.Results.Fetching;
        int gaps = relay.Signal.Gaps;
        log.Say($"Stopped after {relay.Signal.Samples} samples, with {gaps} {(gaps == 1 ? "gap" : "gaps")}.");
    }

    private async Task Follow(Relay relay, IRunLog log, CancellationToken stop)
    {
        for (int failures = 0; ;)
        {
            try
            {
                await relay.Step(stop);
                if (failures > 0 && relay.HasBegun)
                {
                    log.Say("The device answers again.");
                }

                failures = 0;
            }
            catch (DeviceException failure)
            {
                failures++;
                if (relay.HasBegun
                    ? failure.Fault == DeviceFault.Refuses
                    : failure.Fault != DeviceFault.Silent || failures == FirstAttempts)
                {
                    throw new InputException(_device, failure.Message, failure);
                }

                if (failures == 1 && relay.HasBegun)
                {
                    log.Warn($"{_device} {failure.Message}. Trying again until it answers.");
                }

                await Task.Delay(RetryPause, stop);
            }
        }
    }

    private string CheckedToken()
    {
        string text = token?.Trim() ?? "";
        return text.Length is > 0 and <= AccessToken.MostCharacters && text.All(letter => letter is >= ' ' and <= '~')
            ? text
            : throw new InputException(
                TokenVariable,
                (text.Length == 0 ? "is not set" : "holds what no token can")
                + "; set it to the one in token.txt on the device's card");
    }
}
