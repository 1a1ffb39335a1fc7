using System.Net.Sockets;

namespace EdgeEeg.StandIns;

/// <summary>Both ends of one connection, in virtual time. The device's calls wait as nanoFramework's do.</summary>
/// <remarks>
/// They have no time limit, let other threads run, and throw once another thread has closed the socket
/// (nf sys_net_native_System_Net_Sockets_NativeSocket.cpp:757, :799).
/// </remarks>
internal sealed class TcpConnection(Esp32Module module)
{
    // ESP-IDF's default for lwIP's TCP_SND_BUF (nf lwipopts.h:560). The client's own buffer is left out.
    private const int SendBufferBytes = 5760;

    private readonly Queue<byte> _toDevice = new();
    private readonly List<byte> _toClient = [];
    private long _deliveredAt;
    private int _stuckBytes;
    private bool _clientHasFinished;
    private bool _clientHasGone;

    /// <summary>How fast the client takes the reply.</summary>
    public int BytesPerSecond { get; set; } = 1_000_000;

    /// <summary>The client takes no more than this, and then stalls.</summary>
    public int StallsAfterBytes { get; set; } = int.MaxValue;

    /// <summary>What has reached the client, or is on its way.</summary>
    public ReadOnlySpan<byte> Received => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_toClient);

    /// <summary>Whether the device has closed its socket.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>It was refused, or the network or the power went before its end.</summary>
    public bool IsLost { get; private set; }

    /// <summary>Whether the client has got all that it will.</summary>
    public bool HasEnded => IsLost || (IsClosed && module.Microseconds >= _deliveredAt);

    public void ClientSend(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in IsLost ? [] : bytes)
        {
            _toDevice.Enqueue(value);
        }
    }

    /// <summary>The client will send no more, but still listens.</summary>
    public void ClientFinish() => _clientHasFinished = true;

    /// <summary>The client goes away, as a closed tab does.</summary>
    public void ClientReset() => _clientHasGone = true;

    public void Lose() => IsLost |= !IsClosed;

    /// <returns>What there is, once there is any; 0 if the client has finished.</returns>
    public int Receive(Span<byte> buffer)
    {
        Esp32Module.NativeCall();
        if (!CanReceive())
        {
            module.Threads.Wait(Esp32Module.Never, CanReceive);
        }

        RequireOpen();
        int count = Math.Min(buffer.Length, _toDevice.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[i] = _toDevice.Dequeue();
        }

        return count;

        bool CanReceive() => _toDevice.Count > 0 || _clientHasFinished || IsBroken();
    }

    /// <summary>Returns when the last byte is in the send buffer.</summary>
    public void Send(ReadOnlySpan<byte> bytes)
    {
        Esp32Module.NativeCall();
        RequireOpen();
        int taken = IsLost ? 0 : Math.Min(bytes.Length, StallsAfterBytes - _toClient.Count);
        while (taken > 0)
        {
            int piece = Math.Min(taken, SendBufferBytes / 2);
            long wait = _deliveredAt - MicrosecondsFor(SendBufferBytes - piece) - module.Microseconds;
            if (wait > 0)
            {
                module.Threads.Wait(wait, IsBroken);
                RequireOpen();
            }

            _toClient.AddRange(bytes[..piece]);
            _deliveredAt = Math.Max(_deliveredAt, module.Microseconds) + MicrosecondsFor(piece);
            bytes = bytes[piece..];
            taken = IsLost ? 0 : taken - piece;
        }

        _stuckBytes += bytes.Length;
        if (_stuckBytes > SendBufferBytes)
        {
            module.Threads.Wait(Esp32Module.Never, IsBroken);
            RequireOpen();
        }
    }

    public void Close()
    {
        Esp32Module.NativeCall();
        IsClosed = true;
    }

    private bool IsBroken() => IsClosed || _clientHasGone;

    private long MicrosecondsFor(int bytes) => bytes * 1_000_000L / BytesPerSecond;

    private void RequireOpen()
    {
        if (IsBroken())
        {
            throw new SocketException((int)(IsClosed ? SocketError.NotSocket : SocketError.ConnectionReset));
        }
    }
}
