namespace EdgeEeg.Benchmarks;

internal static class Program
{
    private static readonly (string Name, string Usage, Action<string[]> Run)[] Benchmarks =
    [
        ("replay", "[BASELINE.py]   a night through edgeeeg, beside MNE and PyWavelets", ReplayBenchmark.Run),
        ("study", "  folders of 50 to 1000 recordings, some broken", StudyBenchmark.Run),
        ("readers", "[feed]   info beside MNE and pandas, and the feed into the chips", ReaderBenchmark.Run),
        ("nanoclr", "[SECONDS [stock|sleep|screen|task|hurst|one-chip|one-chip-stock]...]   cost on nanoCLR",
            NanoClrBenchmark.Run),
        ("kernels", "  the kernels in C#, in vectors and in C", KernelBenchmark.Run),
        ("review", "[BASELINE.py [8|16|...]...]   paging through 8 and 80 hours in Chromium", ReviewBenchmark.Run),
        ("stream", "[SECONDS]   time stamps and delay at a liblsl inlet, through an outage", StreamBenchmark.Run),
        ("ward", "[BEDS...]   a night of 50 and 500 beds through Mosquitto", WardBenchmark.Run),
    ];

    private static int Main(string[] args)
    {
        Action<string[]> run = Array.Find(Benchmarks, benchmark => args.Length > 0 && benchmark.Name == args[0]).Run;
        if (run == null)
        {
            Array.ForEach(Benchmarks, benchmark => Console.Error.WriteLine($"{benchmark.Name} {benchmark.Usage}"));
            return 2;
        }

        run(args[1..]);
        return 0;
    }
}
