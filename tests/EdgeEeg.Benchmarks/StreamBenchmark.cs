using System.Diagnostics;
using System.Globalization;
using EdgeEeg.Ads1299;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Streaming;

namespace EdgeEeg.Benchmarks;

/// <summary>What an inlet gets from 'stream' and 'serve', through drift, lost frames and an outage.</summary>
/// <remarks>
/// A frame's true time owes nothing to the tool. Frames fall due at the rate that the fault sets, and none can be seen
/// before then, so the earliest sighting at GET /api/live fixes all their times. LSL's clock is the Stopwatch's.
/// </remarks>
internal static class StreamBenchmark
{
    private const double DriftPercent = 0.5, RateHz = 250 * (1 + (DriftPercent / 100)), OutageSeconds = 3;

    // After the outage, a request that it swallowed may take this long to be given up and made again.
    private const double RecoverySeconds = 2.5;

    private static double Now => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public static void Run(string[] args)
    {
        if ((Needs.Liblsl | Needs.Python | Needs.Linux).Missing() is string missing)
        {
            Console.WriteLine(missing);
            return;
        }

        Measure(args.Length > 0 ? double.Parse(args[0], CultureInfo.InvariantCulture) : 60).GetAwaiter().GetResult();
    }

    private static async Task Measure(double seconds)
    {
        using var folder = new TempFolder();
        using var served = new Served(
            folder["card"], "--fault", $"clock-drift:percent={DriftPercent}", "--fault", "lost-frames:every=10");
        using var link = new PatchyLink(served.Address.Port);
        using var lab = new LslLab();
        using var end = new CancellationTokenSource();
        var numbers = new Dictionary<string, int>();
        await served.Ask("POST", "recording");
        Task<double> watching = Watch(served, numbers, end.Token);
        await lab.Start(link.Address, served.Token);
        await Task.Delay(TimeSpan.FromSeconds(seconds / 2));
        double outage = Now;
        await link.FailFor(TimeSpan.FromSeconds(OutageSeconds));
        await Task.Delay(TimeSpan.FromSeconds(seconds / 2));
        Sample[] samples = [.. lab.Samples];
        await Task.Delay(TimeSpan.FromSeconds(1));
        await end.CancelAsync();
        double firstFrame = await watching;

        var timed = samples.Where(sample => numbers.ContainsKey(sample.Key))
            .Select(sample => (Sample: sample, Due: firstFrame + (numbers[sample.Key] / RateHz))).ToArray();
        var delays = timed.ToLookup(
            one => one.Sample.Arrived > outage && one.Due < outage + OutageSeconds + RecoverySeconds,
            one => one.Sample.Arrived - one.Due);
        IEnumerable<string> gaps = lab.Markers.Where(gap => gap["type"] == "gap")
            .Select(gap => $"{gap["frames"]} {gap["cause"]}");
        Console.WriteLine($"{samples.Length} samples, {timed.Length} of them seen at the device");
        Console.WriteLine($"gaps: {string.Join(", ", gaps)}");
        Print("error of stamps", timed.Select(one => Math.Abs(one.Sample.Stamp - one.Due)));
        Print("delay", delays[false]);
        Print("delay in the outage", delays[true]);
    }

    /// <summary>Numbers the frames by their codes, and returns when frame 0 fell due.</summary>
    private static async Task<double> Watch(Served served, Dictionary<string, int> numbers, CancellationToken end)
    {
        double firstFrame = double.PositiveInfinity;
        for (int next = 0; !end.IsCancellationRequested; await Task.Delay(3, CancellationToken.None))
        {
            using HttpResponseMessage reply = await served.Client.GetAsync($"live?from={next}", CancellationToken.None);
            double seen = Now;
            next = int.Parse(reply.Headers.GetValues("First-Frame").Single(), CultureInfo.InvariantCulture);
            byte[] frames = await reply.Content.ReadAsByteArrayAsync(CancellationToken.None);
            foreach (byte[] frame in frames.Chunk(Frame.Bytes))
            {
                IEnumerable<int> codes = Enumerable.Range(0, 16).Select(Frame.OffsetOf)
                    .Select(at => ((sbyte)frame[at] << 16) | (frame[at + 1] << 8) | frame[at + 2]);
                firstFrame = Math.Min(firstFrame, seen - (next / RateHz));
                numbers[string.Join(' ', codes)] = next++;
            }
        }

        return firstFrame;
    }

    private static void Print(string title, IEnumerable<double> seconds)
    {
        double[] sorted = [.. seconds.Select(value => 1000 * value).Order()];
        Console.WriteLine($"{title,-20} median {sorted[sorted.Length / 2],7:0.0} ms, "
            + $"99 % {sorted[sorted.Length * 99 / 100],7:0.0} ms, worst {sorted[^1],7:0.0} ms");
    }
}
