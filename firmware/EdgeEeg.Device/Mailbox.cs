using System.Threading;

namespace EdgeEeg.Device;

/// <summary>
/// Hands orders to the signal loop, one at a time. Senders wait; the loop never does, as there is no lock.
/// </summary>
public sealed class Mailbox
{
    public const int PatienceMilliseconds = 5000;

    private const int PauseMilliseconds = 10;

    private int _taken;
    private Order? _waiting;

    /// <summary>For the loop, which then calls <see cref="Settle"/>.</summary>
    public Order? Waiting => _waiting;

    /// <returns>False if the loop did not answer in time. It then drops the order, unless it has begun on it.</returns>
    public bool Send(Order order, int patienceMilliseconds = PatienceMilliseconds)
    {
        bool posted = false;
        for (int waited = 0; waited < patienceMilliseconds && !order.IsSettled; waited += PauseMilliseconds)
        {
            if (!posted && Interlocked.CompareExchange(ref _taken, 1, 0) == 0)
            {
                _waiting = order;
                posted = true;
            }

            Pause.For(PauseMilliseconds);
        }

        bool answered = order.IsSettled;
        order.IsSettled = true;
        return answered;
    }

    public void Settle(Order order)
    {
        _waiting = null;
        order.IsSettled = true;
        Interlocked.Exchange(ref _taken, 0);
    }
}
