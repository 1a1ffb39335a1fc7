using System.Runtime.InteropServices;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>A device's two streams on Lab Streaming Layer, described as XDF's conventions for EEG ask.</summary>
internal sealed class LslOutlets(Liblsl lsl) : IOutlets, IDisposable
{
    // For an inlet that falls behind. liblsl takes an irregular stream to have 100 samples a second.
    private const int BufferSeconds = 360;
    private const double IrregularRate = 0;

    // liblsl sends from threads of its own, and drops what they have not sent when an outlet is destroyed.
    private static readonly TimeSpan TimeToSend = TimeSpan.FromMilliseconds(200);

    private DeviceDescription? _device;
    private nint _signal;
    private nint _markers;

    public double Now => lsl.LocalClock();

    public void Open(DeviceDescription device)
    {
        if (device.SignalSourceId != _device?.SignalSourceId || device.Source != _device.Source)
        {
            Close(ref _signal);
            nint info = lsl.CreateInfo(
                device.Name, "EEG", device.Channels.Count, Samples.RateHz, Liblsl.FloatFormat, device.SignalSourceId);
            _signal = Create(info, device, description => DescribeSignal(description, device));
        }

        if (device.MarkerSourceId != _device?.MarkerSourceId)
        {
            Close(ref _markers);
            nint info = lsl.CreateInfo(
                device.MarkerStreamName, "Markers", 1, IrregularRate, Liblsl.StringFormat, device.MarkerSourceId);
            _markers = Create(info, device, _ => { });
        }

        _device = device;
    }

    public void Push(float[] microvolts, double stamp) => Check(lsl.PushFloats(_signal, microvolts, stamp));

    public void Mark(string text, double stamp)
    {
        nint utf8 = Marshal.StringToCoTaskMemUTF8(text);
        int error = lsl.PushStrings(_markers, [utf8], stamp);
        Marshal.FreeCoTaskMem(utf8);
        Check(error);
    }

    public void Dispose()
    {
        Close(ref _signal);
        Close(ref _markers);
    }

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new IOException($"liblsl refused a sample, with error {error}.");
        }
    }

    private nint Create(nint info, DeviceDescription device, Action<nint> describe)
    {
        nint outlet = 0;
        if (info != 0)
        {
            nint description = lsl.DescriptionOf(info);
            describe(description);
            Append(
                description, "acquisition", ("manufacturer", "EdgeEeg"), ("model", "ADS1299"),
                ("serial_number", device.Name), ("simulated", device.Source));
            outlet = lsl.CreateOutlet(info, chunkSamples: 0, BufferSeconds);
            lsl.DestroyInfo(info);
        }

        return outlet != 0
            ? outlet
            : throw new IOException("liblsl cannot open a stream. See its own message, and the ports in lsl_api.cfg.");
    }

    private void DescribeSignal(nint description, DeviceDescription device)
    {
        nint channels = lsl.AppendChild(description, "channels");
        foreach (DeviceDescription.Channel channel in device.Channels)
        {
            string type = channel.Kind is "eeg" or "eog" or "emg" or "ecg" ? channel.Kind.ToUpperInvariant() : "Misc";
            Append(
                channels, "channel", ("label", channel.Name), ("type", type), ("unit", "microvolts"),
                ("reference", channel.Reference));
        }

        // Without this, readers of XDF smooth the time stamps across short gaps.
        Append(description, "synchronization", ("can_drop_samples", "true"));
    }

    private void Append(nint parent, string name, params (string Name, string? Text)[] values)
    {
        nint element = lsl.AppendChild(parent, name);
        foreach ((string key, string? text) in values.Where(value => value.Text != null))
        {
            lsl.AppendValue(element, key, text!);
        }
    }

    private void Close(ref nint outlet)
    {
        if (outlet != 0)
        {
            Thread.Sleep(TimeToSend);
            lsl.DestroyOutlet(outlet);
            outlet = 0;
        }
    }
}
