namespace EdgeEeg.Workbench.Streaming;

/// <summary>Keeps one device's streams going, a request at a time, through outages and restarts.</summary>
internal sealed class Relay(DeviceClient client, IOutlets outlets, IRunLog log)
{
    // The first reply is slow to arrive, so a few are timed before any sample is stamped.
    private const int TimedReplies = 3;

    private TimeLine _time = new();
    private DeviceDescription? _device;
    private long? _boot;
    private bool _isRecognised;

    public SignalRelay Signal { get; } = new(outlets, log);

    public ResultRelay Results { get; } = new(client, outlets, log);

    public bool HasBegun => _device != null;

    /// <summary>Waits for the next frames and passes them on. After a failure, it may simply be called again.</summary>
    /// <exception cref="DeviceException">The device did not answer as it should.</exception>
    public async Task Step(CancellationToken stop)
    {
        // After a failure, something else may have taken the address.
        if (!_isRecognised)
        {
            await client.Recognise(stop);
        }

        _isRecognised = false;
        if (_boot == null)
        {
            await Begin(stop);
        }
        else
        {
            Pass(await client.Frames(Signal.Next, stop), stop);
        }

        _isRecognised = true;
    }

    private void Pass(FrameBatch batch, CancellationToken stop)
    {
        if (batch.Boot != _boot)
        {
            Signal.EndGap();
            _boot = null;
            return;
        }

        _time.Observe(batch);
        Signal.Pass(batch);
        Results.Pass(batch, stop);
    }

    private async Task Begin(CancellationToken stop)
    {
        // The description lies between replies of one boot, so it is that boot's.
        FrameBatch first = await client.Frames(null, stop), batch = first;
        DeviceDescription device = await client.Describe(stop);
        var time = new TimeLine();
        for (int reply = 0; reply < TimedReplies; reply++)
        {
            batch = await client.Frames(batch.Next, stop);
            time.Observe(batch);
            if (batch.Boot != first.Boot)
            {
                return;
            }
        }

        outlets.Open(device);
        Introduce(device);

        // After a restart, all that the device still has is wanted.
        Signal.Begin(device, time, HasBegun ? 0 : batch.Next);
        Results.Begin(time, batch);
        (_device, _time, _boot) = (device, time, batch.Boot);
    }

    private void Introduce(DeviceDescription device)
    {
        if (device.SignalSourceId == _device?.SignalSourceId)
        {
            return;
        }

        if (HasBegun)
        {
            log.Warn("The device has another name or other channels now, so its signal goes on in a new stream.");
        }

        if (device.Source != null)
        {
            log.Say(device.Source);
        }

        log.Say(
            $"Streaming \"{device.Name}\" (EEG: {string.Join(' ', device.Channels.Select(channel => channel.Name))}) "
            + $"and \"{device.MarkerStreamName}\" (Markers). Ctrl+C stops.");
    }
}
