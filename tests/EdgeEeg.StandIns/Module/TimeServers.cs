using System.Buffers.Binary;
using System.Net;
using System.Text;

namespace EdgeEeg.StandIns;

/// <summary>A name server (RFC 1035) and a time server (RFC 4330), in virtual time.</summary>
internal sealed class TimeServers(Esp32Module module)
{
    public const string NameServer = "192.0.2.1", TimeServer = "192.0.2.123";

    public const int RoundTripMicroseconds = 40_000;

    /// <summary>The server's UTC when the module was made. While it is null, neither server answers.</summary>
    public DateTime? Origin { get; set; }

    /// <summary>The time server's name. The only other that is known is the broker's.</summary>
    public string Name { get; set; } = "pool.ntp.org";

    /// <summary>Changes each reply on its way.</summary>
    public Func<Datagram, byte[]> Spoil { get; set; } = reply => reply.Bytes;

    public void Hear(Datagram request)
    {
        byte[]? bytes = Origin is not DateTime origin ? null : request.To.ToString() switch
        {
            NameServer + ":53" => Address(request.Bytes, Name, TimeServer)
                ?? Address(request.Bytes, VirtualBroker.Name, VirtualBroker.Address)
                ?? [.. request.Bytes[..2], 0x81, 0x83, .. request.Bytes[4..]],
            TimeServer + ":123" => Time(request.Bytes, origin.AddMicroseconds(module.Microseconds)),
            _ => null,
        };
        if (bytes != null)
        {
            var reply = new Datagram(request.To, request.From, bytes);
            module.At(
                module.Microseconds + RoundTripMicroseconds,
                () => module.Wifi.Udp.Deliver(reply with { Bytes = Spoil(reply) }));
        }
    }

    private static byte[]? Time(byte[] request, DateTime now)
    {
        if (request.Length < 48 || (request[0] & 7) != 3)
        {
            return null;
        }

        byte[] reply = new byte[48];
        (reply[0], reply[1]) = (0x24, 2);
        Array.Copy(request, 40, reply, 24, 8);
        Int128 stamp = ((Int128)(now - new DateTime(1900, 1, 1)).Ticks << 32) / TimeSpan.TicksPerSecond;
        BinaryPrimitives.WriteUInt64BigEndian(reply.AsSpan(32), (ulong)stamp);
        BinaryPrimitives.WriteUInt64BigEndian(reply.AsSpan(40), (ulong)stamp);
        return reply;
    }

    // The name is an alias, as many are, so the address is the second answer.
    private static byte[]? Address(byte[] request, string name, string address)
    {
        string labels = string.Concat(name.Split('.').Select(label => (char)label.Length + label));
        byte[] question = [.. Encoding.ASCII.GetBytes(labels), 0, 0, 1, 0, 1];
        if (!request.AsSpan(2).SequenceEqual<byte>([1, 0, 0, 1, 0, 0, 0, 0, 0, 0, .. question]))
        {
            return null;
        }

        return
        [
            .. request[..2], 0x81, 0x80, 0, 1, 0, 2, 0, 0, 0, 0, .. question,
            0xC0, 12, 0, 5, 0, 1, 0, 0, 0, 60, 0, 4, 1, (byte)'a', 0xC0, 12,
            1, (byte)'a', 0xC0, 12, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4, .. IPAddress.Parse(address).GetAddressBytes(),
        ];
    }
}
