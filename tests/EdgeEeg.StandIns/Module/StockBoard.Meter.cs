using EdgeEeg.Ads1299;
using EdgeEeg.StandIns;

namespace EdgeEeg.Esp32.Stock;

internal sealed partial class StockBoard
{
    static partial void Meter(ref IPollable urgent) => urgent = new MeteredPolls(urgent);

    /// <summary>Makes the C# kernels take time, between their looks at DRDY.</summary>
    private sealed class MeteredPolls(IPollable capture) : IPollable
    {
        // What the kernels are written to. With the native calls, it comes to the 20 million a second of the probe.
        private const int InstructionsPerPoll = 70_000;

        public void Poll()
        {
            Esp32Module.Current.Compute(InstructionsPerPoll);
            capture.Poll();
        }
    }
}
