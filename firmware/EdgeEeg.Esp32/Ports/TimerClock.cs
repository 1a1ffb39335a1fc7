using System.Threading;
using EdgeEeg.Ads1299;
using nanoFramework.Hardware.Esp32;

namespace EdgeEeg.Esp32.Ports;

/// <summary>ESP-IDF's microsecond timer, which also stamps the native capture's frames.</summary>
internal sealed class TimerClock : IClock
{
    // The interpreter takes longer than this to make the call.
    private const int NoWaitMicroseconds = 3;

    // A thread that sleeps may get its turn again only 20 ms later, so short waits spin.
    private const int LongestSpinMicroseconds = 2000;

    // nanoCLR keeps a converted ulong unsigned, but gives a sum the type of its left operand.
#pragma warning disable CA1805 // Without a value the compiler warns that it is never set.
    private readonly long _signedZero = 0;
#pragma warning restore CA1805

    public long Microseconds => _signedZero + (long)HighResTimer.GetCurrent();

    public void Delay(int microseconds)
    {
        if (microseconds <= NoWaitMicroseconds)
        {
            return;
        }

        for (long end = Microseconds + microseconds, left = microseconds; left > 0; left = end - Microseconds)
        {
            if (microseconds > LongestSpinMicroseconds)
            {
                Thread.Sleep((int)(left / 1000) + 1);
            }
        }
    }
}
