using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace EdgeEeg.Workbench.Local;

internal static class OwnAddress
{
    /// <summary>
    /// How others reach a server that listens on this address. For "all addresses", it is the one on the network that
    /// has a router.
    /// </summary>
    public static IPAddress For(IPAddress listening) =>
        !listening.Equals(IPAddress.Any) && !listening.Equals(IPAddress.IPv6Any)
            ? listening
            : NetworkInterface.GetAllNetworkInterfaces()
                .Where(network => network.OperationalStatus == OperationalStatus.Up)
                .Select(network => network.GetIPProperties())
                .OrderByDescending(network => network.GatewayAddresses.Count > 0)
                .SelectMany(network => network.UnicastAddresses, (_, own) => own.Address)
                .FirstOrDefault(
                    own => own.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(own),
                    IPAddress.Loopback);
}
