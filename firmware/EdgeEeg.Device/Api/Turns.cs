using System.Threading;

namespace EdgeEeg.Device.Api;

/// <summary>Lets so many request threads in at once. The others wait.</summary>
internal sealed class Turns(int mostAtOnce)
{
    private const int PatienceMilliseconds = 8000, PauseMilliseconds = 20;

    private int _taken;

    /// <summary>End the turn with <see cref="End"/>, unless this throws.</summary>
    public void Await()
    {
        for (int waited = 0; Interlocked.Increment(ref _taken) > mostAtOnce; waited += PauseMilliseconds)
        {
            End();
            if (waited >= PatienceMilliseconds)
            {
                throw new Refusal(Refusal.TooMany, "The card is busy with other requests; try again in a moment.");
            }

            Pause.For(PauseMilliseconds);
        }
    }

    public void End() => Interlocked.Decrement(ref _taken);
}
