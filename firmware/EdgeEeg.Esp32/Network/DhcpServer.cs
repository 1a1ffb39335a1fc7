using System;
using System.Net;
using System.Text;

namespace EdgeEeg.Esp32.Network;

/// <summary>Gives addresses to the access point's phones (RFC 2131), since the image has no such server.</summary>
/// <remarks>It names no router, as there is no way out, and a phone may then keep its mobile data.</remarks>
internal sealed class DhcpServer() : UdpServer(67)
{
    private const int ClientPort = 68;

    // Places in a message, and the length below which some clients drop one.
    private const int ClientAddressAt = 12, GivenAddressAt = 16, MacAt = 28, MacEnd = 44, CookieAt = 236;
    private const int OptionsAt = 240, ReplyBytes = 300;
    private const long Cookie = 0x63825363;

    private const byte MaskOption = 1, NameServerOption = 6, DomainOption = 15, WantedOption = 50, LeaseOption = 51;
    private const byte KindOption = 53, ServerOption = 54, EndOption = 255;
    private const byte Discover = 1, Offer = 2, Request = 3, Granted = 5, Refused = 6;

    // Far more than the four phones that can join at once, so one that is given anew has long been unused.
    private const int Leases = 32, FirstHost = 2;

    private readonly long[] _holders = new long[Leases];
    private readonly int[] _heardAt = new int[Leases];
    private int _messages;

    protected override int Answer(int length, ref EndPoint peer)
    {
        // A client's message, with a MAC address of six bytes.
        if (length < OptionsAt || Packet[0] != 1 || Packet[2] != 6 || Wire.Number(Packet, CookieAt, 4) != Cookie)
        {
            return 0;
        }

        byte[] own = OwnAddress.GetAddressBytes();
        long kind = Option(KindOption, 1, length), server = Option(ServerOption, 4, length);
        long ownNumber = Wire.Number(own, 0, 4), held = Wire.Number(Packet, ClientAddressAt, 4);
        if ((kind != Discover && kind != Request) || (server != 0 && server != ownNumber))
        {
            return 0;
        }

        // After a restart no lease is known, so a phone may keep any address that nobody else has claimed.
        long mac = Wire.Number(Packet, MacAt, 6);
        long wanted = (held != 0 ? held : Option(WantedOption, 4, length)) - (ownNumber - own[3] + FirstHost);
        int lease = kind == Discover ? LeaseFor(mac) : wanted is >= 0 and < Leases ? (int)wanted : -1;
        bool isRefused = kind == Request && (lease < 0 || (_holders[lease] != 0 && _holders[lease] != mac));

        // A phone without an address hears only a broadcast.
        peer = held != 0 && !isRefused ? peer : new IPEndPoint(IPAddress.Broadcast, ClientPort);
        int at = BeginReply(isRefused ? Refused : kind == Discover ? Offer : Granted, own);
        Packet[isRefused ? at : Grant(lease, mac, own, at)] = EndOption;
        return ReplyBytes;
    }

    /// <summary>The number in an option of that many bytes; zero if there is none.</summary>
    private long Option(byte code, int bytes, int length)
    {
        for (int at = OptionsAt; at + 2 + bytes <= length && Packet[at] != EndOption;)
        {
            if (Packet[at] == code && Packet[at + 1] == bytes)
            {
                return Wire.Number(Packet, at + 2, bytes);
            }

            at += Packet[at] == 0 ? 1 : 2 + Packet[at + 1];
        }

        return 0;
    }

    // The search begins at a place of the phone's own, so that after a restart two seldom meet.
    private int LeaseFor(long mac)
    {
        int first = (int)(mac % Leases), oldest = first;
        for (int step = 0; step < Leases; step++)
        {
            int lease = (first + step) % Leases;
            if (_holders[lease] == mac)
            {
                return lease;
            }

            oldest = _heardAt[lease] < _heardAt[oldest] ? lease : oldest;
        }

        return oldest;
    }

    // The request's id, flags and MAC address stay.
    private int BeginReply(byte kind, byte[] own)
    {
        Packet[0] = 2;
        int firstCleared = kind == Granted ? GivenAddressAt : ClientAddressAt;
        Array.Clear(Packet, firstCleared, MacAt - firstCleared);
        Array.Clear(Packet, MacEnd, CookieAt - MacEnd);
        Array.Clear(Packet, OptionsAt, ReplyBytes - OptionsAt);
        return PutOption(PutOption(OptionsAt, KindOption, [kind]), ServerOption, own);
    }

    private int Grant(int lease, long mac, byte[] own, int at)
    {
        _holders[lease] = mac;
        _heardAt[lease] = ++_messages;
        Packet[Wire.Put(Packet, GivenAddressAt, own) - 1] = (byte)(FirstHost + lease);
        byte[] secondsOfADay = [0x00, 0x01, 0x51, 0x80];
        at = PutOption(at, LeaseOption, secondsOfADay);
        at = PutOption(at, MaskOption, [255, 255, 255, 0]);
        at = PutOption(at, NameServerOption, own);
        return PutOption(at, DomainOption, Encoding.UTF8.GetBytes(NameServer.Domain));
    }

    private int PutOption(int at, byte code, byte[] value) =>
        Wire.Put(Packet, Wire.Put(Packet, at, [code, (byte)value.Length]), value);
}
