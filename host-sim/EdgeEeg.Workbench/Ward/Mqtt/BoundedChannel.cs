using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Channel;
using MQTTnet.Exceptions;

namespace EdgeEeg.Workbench.Ward.Mqtt;

/// <summary>A connection that passes on only the beginning of a huge packet, and skips the rest.</summary>
/// <remarks>
/// MQTTnet has no limit of its own: it allocates what a packet's header claims, up to 256 MB. A message that is cut
/// here still counts as oversized, so one that a broker retains cannot keep the ward out.
/// </remarks>
/// <param name="room">Is waited on before each message, so that they cannot pile up in MQTTnet's queue.</param>
internal sealed class BoundedChannel(IMqttChannel inner, SemaphoreSlim? room = null) : IMqttChannel
{
    /// <summary>More than the longest topic that MQTT allows together with the longest status.</summary>
    public const int MostBodyBytes = 80 << 10;

    // MQTT 3.1.1, 2.2.3: after a byte for its type, a packet has its length in one to four digits of seven bits.
    private const int MostLengthDigits = 4;
    private const int DigitBits = 7;
    private const int DigitMask = 0x7F;
    private const int MoreDigits = 0x80;
    private const int TypeMask = 0xF0, PublishType = 0x30;

    private readonly byte[] _input = new byte[4096];
    private readonly Queue<byte> _header = new();
    private int _inputAt;
    private int _inputEnd;
    private int _bodyLeft;
    private int _excessLeft;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken) =>
        inner.WriteAsync(buffer, isEndOfPacket, cancellationToken);

    public async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        if (_header.Count == 0 && _bodyLeft == 0
            && !(await SkipExcess(cancellationToken) && await ReadHeader(cancellationToken)))
        {
            return 0;
        }

        if (_header.TryDequeue(out byte next))
        {
            buffer[offset] = next;
            return 1;
        }

        count = Math.Min(Math.Min(count, _bodyLeft), await Available(cancellationToken));
        Array.Copy(_input, _inputAt, buffer, offset, count);
        _inputAt += count;
        _bodyLeft -= count;
        return count;
    }

    public void Dispose() => inner.Dispose();

    /// <summary>Waits for input. Zero means that the connection has ended.</summary>
    private async ValueTask<int> Available(CancellationToken cancel)
    {
        if (_inputAt == _inputEnd)
        {
            (_inputAt, _inputEnd) = (0, await inner.ReadAsync(_input, 0, _input.Length, cancel));
        }

        return _inputEnd - _inputAt;
    }

    private async ValueTask<bool> SkipExcess(CancellationToken cancel)
    {
        while (_excessLeft > 0 && await Available(cancel) is int available and > 0)
        {
            int skipped = Math.Min(available, _excessLeft);
            _inputAt += skipped;
            _excessLeft -= skipped;
        }

        return _excessLeft == 0;
    }

    private async ValueTask<bool> ReadHeader(CancellationToken cancel)
    {
        if (await Available(cancel) == 0)
        {
            return false;
        }

        byte type = _input[_inputAt++];
        if (room != null && (type & TypeMask) == PublishType)
        {
            await room.WaitAsync(cancel);
        }

        int length = 0;
        for (int place = 0; place < MostLengthDigits; place++)
        {
            if (await Available(cancel) == 0)
            {
                return false;
            }

            int digit = _input[_inputAt++];
            length |= (digit & DigitMask) << (place * DigitBits);
            if (digit < MoreDigits)
            {
                BeginPacket(type, length);
                return true;
            }
        }

        throw new MqttProtocolViolationException("A packet's length has too many digits.");
    }

    private void BeginPacket(byte type, int length)
    {
        _bodyLeft = Math.Min(length, MostBodyBytes);
        _excessLeft = length - _bodyLeft;
        _header.Enqueue(type);
        int rest = _bodyLeft;
        for (; rest > DigitMask; rest >>= DigitBits)
        {
            _header.Enqueue((byte)((rest & DigitMask) | MoreDigits));
        }

        _header.Enqueue((byte)rest);
    }
}
