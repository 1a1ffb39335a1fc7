using System.Diagnostics;
using System.Text.Json;
using EdgeEeg.Tests.Review;
using Microsoft.Playwright;

namespace EdgeEeg.Benchmarks;

/// <summary>How long the review page takes to show any epoch of 16 channels, and what the server holds.</summary>
internal static class ReviewBenchmark
{
    private const int Jumps = 300, Edits = 30;

    /// <summary>From asking for an epoch until the frame that shows it has been rendered.</summary>
    private const string Jump = """
        epoch => new Promise(done => {
            const field = document.getElementById("epoch"), start = performance.now();
            const afterFrame = new MessageChannel();
            afterFrame.port1.onmessage = () => done(performance.now() - start);
            new MutationObserver((_, observer) => {
                observer.disconnect();
                afterFrame.port2.postMessage(0);
            }).observe(document.getElementById("traces"), { attributeFilter: ["data-epoch"] });
            field.value = epoch;
            field.dispatchEvent(new Event("change"));
        })
        """;

    public static void Run(string[] args)
    {
        string baseline = args.Length > 0 ? args[0] : Folders.Data("../tools/baseline.py");
        if (!File.Exists(baseline) || Needs.Chromium.Missing() != null)
        {
            Console.WriteLine("Skipped: it needs Chromium, and a script that takes 'make NIGHT.edf HOURS'.");
            return;
        }

        using var folder = new TempFolder();
        Cost.Of(Cost.Python(baseline, "make", folder["night.edf"], "8"));
        foreach (int hours in args.Length > 1 ? args[1..].Select(word => int.Parse(word, null)) : [8, 80])
        {
            ReplayBenchmark.Repeat(folder["night.edf"], folder[$"{hours}.edf"], hours / 8);
            string[] call = [folder[$"{hours}.edf"], "--out", folder[$"{hours}"]];
            Cost.Of(Cost.Tool(["replay", .. call]));
            Measure(call, hours).GetAwaiter().GetResult();
        }
    }

    private static async Task Measure(string[] call, int hours)
    {
        var watch = Stopwatch.StartNew();
        using var server = new ReviewProcess(call);
        Console.WriteLine($"{hours} h: ready after {watch.Elapsed.TotalSeconds:0.0} s");
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser chromium = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = NeedsExtensions.Chromium, Args = ["--no-proxy-server"] });
        IPage page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1920, Height = 1080 } });
        await page.GotoAsync(server.Link.AbsoluteUri);
        await page.WaitForSelectorAsync("#traces[data-epoch]");

        ICDPSession tools = await page.Context.NewCDPSessionAsync(page);
        await tools.SendAsync("Performance.enable");
        async Task<double> CpuMilliseconds()
        {
            JsonElement metrics = (await tools.SendAsync("Performance.getMetrics")).Value.GetProperty("metrics");
            server.Process.Refresh();
            return server.Process.TotalProcessorTime.TotalMilliseconds + (1000 * metrics.EnumerateArray()
                .Single(metric => metric.GetProperty("name").ValueEquals("ProcessTime"))
                .GetProperty("value").GetDouble());
        }

        double cpuBefore = await CpuMilliseconds();
        int[] epochs = [.. Enumerable.Range(1, (hours * 120) - 1)];
        new Random(1).Shuffle(epochs);
        List<double> jumps = [], saves = [];
        foreach (int epoch in epochs[..Jumps])
        {
            // A person's pace, which also leaves the frames of the last jump behind.
            await Task.Delay(100);
            jumps.Add(await page.EvaluateAsync<double>(Jump, epoch));
        }

        double cpuPerJump = (await CpuMilliseconds() - cpuBefore) / Jumps;
        foreach (int epoch in epochs[..Edits])
        {
            watch.Restart();
            await server.SetStage(epoch, "N2");
            saves.Add(watch.Elapsed.TotalMilliseconds);
        }

        await tools.SendAsync("HeapProfiler.collectGarbage");
        double heap = (await tools.SendAsync("Runtime.getHeapUsage")).Value.GetProperty("usedSize").GetDouble();
        server.Process.Refresh();
        Console.WriteLine($"  an epoch  {Spread(jumps)}; {jumps.Count(time => time > 100)} of {Jumps} over 100 ms");
        Console.WriteLine($"            {cpuPerJump:0} ms of CPU in the server and the tab");
        Console.WriteLine($"  a save    {Spread(saves)}");
        Console.WriteLine($"  memory    the server's peak {server.Process.PeakWorkingSet64 >> 20} MiB, "
            + $"the page's heap {heap / (1 << 20):0.0} MiB");
    }

    private static string Spread(List<double> milliseconds)
    {
        double[] sorted = [.. milliseconds.Order()];
        return $"median {sorted[sorted.Length / 2]:0} ms, 95 % within {sorted[sorted.Length * 95 / 100]:0} ms, "
            + $"worst {sorted[^1]:0} ms";
    }
}
