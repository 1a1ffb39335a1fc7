using System;
using System.Net;
using System.Net.NetworkInformation;

namespace EdgeEeg.Esp32.Network;

/// <summary>Finds a host's address (RFC 1035) while the other threads run.</summary>
/// <remarks>Dns.GetHostEntry stops them all for as long as no answer comes, which would lose frames.</remarks>
internal static class NameLookup
{
    private const int MostBytes = 512;

    /// <returns>Null if no name server knows it, or none answers in time.</returns>
    public static IPAddress? Find(string host)
    {
        if (host.TrimStart("0123456789.".ToCharArray()).Length == 0)
        {
            return IPAddress.Parse(host);
        }

        foreach (string nameServer in NetworkInterface.GetAllNetworkInterfaces()[0].IPv4DnsAddresses)
        {
            if (AskAddress(IPAddress.Parse(nameServer), host) is IPAddress found)
            {
                return found;
            }
        }

        return null;
    }

    private static IPAddress? AskAddress(IPAddress nameServer, string host)
    {
        // One question, for which the server may ask others.
        byte[] packet = new byte[MostBytes];
        long id = UdpQuery.PutId(packet, 0, 2);
        Wire.Put(packet, 2, [1, 0, 0, 1]);
        int at = Wire.Put(packet, Wire.PutName(packet, NameServer.HeaderBytes, host), [0, 1, 0, 1]);
        int length = UdpQuery.Ask(nameServer, NameServer.Port, packet, at);
        bool isReply = length > at && Wire.Number(packet, 0, 2) == id;

        // Each answer has a name, a kind, a life, and data after their length. An alias may come first.
        for (long left = isReply ? Wire.Number(packet, 6, 2) : 0; left > 0; left--)
        {
            int kindAt = Wire.SkipName(packet, at, length), dataAt = kindAt + 10;
            if (dataAt + 4 > length)
            {
                break;
            }

            if (Wire.Number(packet, kindAt, 4) == NameServer.AddressKind)
            {
                byte[] address = new byte[4];
                Array.Copy(packet, dataAt, address, 0, address.Length);
                return new IPAddress(address);
            }

            at = dataAt + (int)Wire.Number(packet, dataAt - 2, 2);
        }

        return null;
    }
}
