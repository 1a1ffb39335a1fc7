using System.Globalization;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Probe;
using EdgeEeg.Tests.Core.Artifacts;
using EdgeEeg.Tests.NanoClr;

namespace EdgeEeg.Benchmarks;

/// <summary>Counts with callgrind what the firmware costs on the real interpreter, between the probe's marks.</summary>
internal static class NanoClrBenchmark
{
    public static void Run(string[] args)
    {
        if ((Needs.NanoClr | Needs.Data).Missing() is string reason)
        {
            Console.WriteLine($"Skipped. {reason}");
            return;
        }

        int seconds = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 660;
        Console.WriteLine($"{seconds} s of signal on a {NanoProbe.Bits}-bit interpreter"
            + (NanoProbe.Bits == NanoProbe.BoardBits ? "" : $"; the budgets are for a {NanoProbe.BoardBits}-bit one"));
        using var probe = new NanoProbe();
        using var folder = new TempFolder();
        foreach (string name in args.Length > 1
            ? args[1..]
            : ["sleep", "screen", "task", "stock", "one-chip", "one-chip-stock"])
        {
            DesktopRun desktop = Tape(name, seconds);
            string[] callgrind =
                ["valgrind", "-q", "--tool=callgrind", "--combine-dumps=yes", $"--callgrind-out-file={folder[name]}"];
            ProbeResult result = probe.Run(desktop, desktop.Profile == Profile.Full, callgrind);
            bool same = result.Notes.AsSpan().SequenceEqual(desktop.Notes);
            Console.WriteLine(
                $"{name}: heap {result.HeapBytes / 1024.0:0.0} KB; "
                + $"garbage {result.GarbageBytes} B in {result.Collections} collections, "
                + $"and {result.TelemetryGarbageBytes / seconds} B a second of telemetry's; "
                + $"lost frames {result.LostFrames}; {(same ? "same as" : "DIFFERS FROM")} the desktop");

            // The parts are the start, each step, the look at the heap, each request, and the end.
            CallgrindPart[] parts = CallgrindPart.Read(folder[name]);
            int steps = seconds * Firmware.StepsPerSecond;
            PrintSteps(parts[1..(steps + 1)], seconds);
            Console.WriteLine("  million instructions a reply: " + string.Join(", ", Firmware.Requests.Split('|')
                .Zip(parts[(steps + 2)..], (request, part) => $"{request} {Own(part) / 1e6:0.00}")
                .Where(line => line.StartsWith("GET", StringComparison.Ordinal))));
        }
    }

    private static DesktopRun Tape(string name, int seconds)
    {
        var signal = new RealEeg(seconds);
        return name switch
        {
            "stock" => EmulatorRig.Run(signal, seconds, Profile.Stock),
            "one-chip" => EmulatorRig.Run(signal, seconds, Profile.Full, settings: EmulatorRig.OneChip),
            "one-chip-stock" => EmulatorRig.Run(signal, seconds, Profile.Stock, settings: EmulatorRig.OneChip),
            "hurst" => EmulatorRig.Run(
                signal, seconds, Profile.Full, AnalysisMode.Screen, ScreenBench.UntrainedHurstModel()),
            _ => EmulatorRig.Run(signal, seconds, Profile.Full, Enum.Parse<AnalysisMode>(name, ignoreCase: true)),
        };
    }

    private static long Own(CallgrindPart part) => part.Instructions - part.SourceInstructions;

    private static void PrintSteps(CallgrindPart[] steps, int seconds)
    {
        double Rate(Func<CallgrindPart, long> count) => steps.Sum(count) / 1e6 / seconds;

        Console.WriteLine(
            $"  {Rate(Own):0.00} million instructions a second, "
            + $"without the {Rate(step => step.SourceInstructions):0.00} of the test source; "
            + $"worst step {steps.Max(Own) / 1e6:0.0} million; "
            + $"{steps.Sum(step => step.NativeCalls) / seconds} native calls a second");
        Console.WriteLine($"  in our C {Rate(step => step.Functions.Values.Sum()):0.00}: " + string.Join(", ", steps
            .SelectMany(step => step.Functions)
            .GroupBy(pair => pair.Key, pair => pair.Value, (name, costs) => (Name: name, Cost: costs.Sum()))
            .OrderByDescending(function => function.Cost)
            .Select(function => $"{function.Name} {function.Cost / 1e6 / seconds:0.000}")));
    }
}
