using System;
using System.Net;
using System.Threading;
using EdgeEeg.Device;

namespace EdgeEeg.Esp32.Network;

/// <summary>Asks a time server (SNTP, RFC 4330) until the clock is set, by it or by the page, and then ends.</summary>
/// <remarks>
/// The image's client cannot be given another server: it keeps a pointer to the name, which the collector may move.
/// </remarks>
internal sealed class TimeClient(Controller device, string server)
{
    private const int TimePort = 123, TimeBytes = 48;

    // Places in a time server's message.
    private const int EchoAt = 24, SecondsAt = 40;

    private const int FirstRestSeconds = 16, LongestRestSeconds = 1024;

    // The server's seconds count from 1900, and wrap in 2036.
    private const long SecondsBefore1970 = 2_208_988_800, WrapSeconds = 1L << 32;

    // From 2026, when this was written, to the end of 2084, after which EDF has no dates.
    private const long EarliestMilliseconds = 1_767_225_600_000, EndMilliseconds = 3_629_145_600_000;
    private const long LongestCutMilliseconds = 365 * 86_400_000L;

    public void Start() => new Thread(Run).Start();

    private void Run()
    {
        for (int rest = FirstRestSeconds; !device.WallClock.IsSet; rest *= rest < LongestRestSeconds ? 2 : 1)
        {
            string? problem = TrySetting();
            if (problem != null && rest == FirstRestSeconds)
            {
                Console.WriteLine("No time from " + server + " yet: " + problem + ".");
            }

            Thread.Sleep(1000 * rest);
        }
    }

    /// <returns>Why it failed, or null.</returns>
    private string? TrySetting()
    {
        try
        {
            if (NameLookup.Find(server) is not IPAddress address)
            {
                return "its address was not found";
            }

            long now = AskTime(address);
            var order = new Order(OrderKind.SetClock)
            {
                Stamp = device.Board.Clock.Microseconds,
                Milliseconds = now,
                IsFromTimeServer = true,
            };
            if (now < 0 || !IsPlausible(now))
            {
                return now < 0 ? "it did not answer, or does not know the time" : "its time cannot be right";
            }

            int offset = device.Settings.UtcOffsetMinutes;
            order.UtcOffsetMinutes = offset == DeviceSettings.NoOffset ? device.UtcOffsetMinutes : offset;
            return device.Orders.Send(order) ? null : "the device was busy";
        }
        catch (Exception)
        {
            return "the network failed";
        }
    }

    // A time that makes a power cut look long ends the recording, so it is held against that recording's own date.
    private bool IsPlausible(long now)
    {
        long begun = device.Activity.ResumedFrom;
        return now is >= EarliestMilliseconds and < EndMilliseconds
            && (begun < 0 || (now >= begun && now - begun < LongestCutMilliseconds));
    }

    /// <returns>Milliseconds of UTC since 1970, or -1.</returns>
    private static long AskTime(IPAddress address)
    {
        const int Version4Client = 0x23, ModeBits = 7, Server = 4, NotSynchronised = 0xC0, LastStratum = 15;

        // The server echoes what stands for the client's time, which shows that this request is the one answered.
        byte[] packet = new byte[TimeBytes];
        long id = UdpQuery.PutId(packet, SecondsAt, 7);
        packet[0] = Version4Client;
        bool isGood = UdpQuery.Ask(address, TimePort, packet, TimeBytes) == TimeBytes
            && Wire.Number(packet, EchoAt, 7) == id && (packet[0] & ModeBits) == Server && packet[0] < NotSynchronised
            && packet[1] is > 0 and <= LastStratum;
        long seconds = Wire.Number(packet, SecondsAt, 4);
        long milliseconds = Wire.Number(packet, SecondsAt + 4, 2) * 1000 / 65536;
        return isGood && seconds != 0
            ? ((seconds + WrapSeconds - SecondsBefore1970) % WrapSeconds * 1000) + milliseconds
            : -1;
    }
}
