using System.Net;

namespace EdgeEeg.Esp32.Network;

/// <summary>Tells the access point's phones the address of the device's name (RFC 1035), and refuses others.</summary>
internal sealed class NameServer(string host) : UdpServer(Port)
{
    public const int Port = 53, HeaderBytes = 12;

    /// <summary>A question's type and class for an IPv4 address, as one number.</summary>
    public const long AddressKind = 0x0001_0001;

    /// <summary>The domain that is set aside for networks at home (RFC 8375).</summary>
    public const string Domain = "home.arpa";

    private const byte IsReply = 0x80, IsAuthority = 0x04, WantsRecursion = 0x01, Refused = 5;

    protected override int Answer(int length, ref EndPoint peer)
    {
        int end = Wire.SkipName(Packet, HeaderBytes, length) + 4;
        if (end > length || Packet[2] > WantsRecursion || Wire.Number(Packet, 4, 2) != 1)
        {
            return 0;
        }

        bool isOwn = AsksFor(host) || AsksFor(host + "." + Domain);
        bool hasAnswer = isOwn && Wire.Number(Packet, end - 4, 4) == AddressKind;
        Packet[2] |= isOwn ? (byte)(IsReply | IsAuthority) : IsReply;
        Packet[3] = isOwn ? (byte)0 : Refused;
        Wire.Put(Packet, 6, [0, hasAnswer ? (byte)1 : (byte)0, 0, 0, 0, 0]);

        // The question's name, its kind, a life of 60 s, and four bytes.
        byte[] record = [0xC0, HeaderBytes, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4];
        return hasAnswer ? Wire.Put(Packet, Wire.Put(Packet, end, record), OwnAddress.GetAddressBytes()) : end;
    }

    private bool AsksFor(string name)
    {
        byte[] wanted = new byte[name.Length + 2];
        Wire.PutName(wanted, 0, name.ToLower());
        bool isSame = true;
        for (int at = 0; at < wanted.Length; at++)
        {
            int asked = Packet[HeaderBytes + at];
            isSame &= wanted[at] == (asked is >= 'A' and <= 'Z' ? asked + ('a' - 'A') : asked);
        }

        return isSame;
    }
}
