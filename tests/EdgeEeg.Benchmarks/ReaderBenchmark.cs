using System.Diagnostics;
using System.Globalization;
using EdgeEeg.Emulator;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Benchmarks;

/// <summary>`info` beside MNE and pandas loading the same generated files, and the feed into the chips.</summary>
internal static class ReaderBenchmark
{
    private const int Channels = 16;
    private const int PieceSeconds = 360;
    private const int PiecesAnHour = 3600 / PieceSeconds;

    private static readonly string[] Labels = Signal.ChannelLayout.DefaultInputs.Split(' ');

    public static void Run(string[] args)
    {
        using var folder = new TempFolder();
        if (args is not ["feed"])
        {
            Compare(
                "EDF", 8, hours => Edf(folder[$"{hours}.edf"], 250, hours),
                "MNE", "import mne, sys; mne.io.read_raw_edf(sys.argv[1], preload=True, verbose=0)");
            Compare(
                "CSV", 1, hours => Csv(folder[$"{hours}.csv"], hours),
                "pandas", "import pandas, sys; pandas.read_csv(sys.argv[1])");
        }

        foreach (int rateHz in new[] { 250, 200, 256, 500 })
        {
            Feed(Edf(folder["feed.edf"], rateHz, 8), rateHz);
        }
    }

    private static void Compare(string format, int hours, Func<int, string> write, string rival, string script)
    {
        string path = write(hours), longer = write(10 * hours);
        Cost[] costs = Cost.Compare(
            rounds: 3, Cost.Python("-c", script, path), Cost.Tool("info", path), Cost.Tool("info", longer));
        Console.WriteLine($"{format} of {new FileInfo(path).Length >> 20} MiB");
        Console.WriteLine($"  {rival,-6} {hours,3} h {costs[0]}");
        Console.WriteLine(
            $"  info   {hours,3} h {costs[1]}   {costs[1].CpuSeconds / costs[0].CpuSeconds:0.00} of its CPU time");
        Console.WriteLine(
            $"  info   {10 * hours,3} h {costs[2]}   {costs[2].CpuSeconds / costs[1].CpuSeconds:0.0} times as much");
        File.Delete(longer);
    }

    private static void Feed(string path, int rateHz)
    {
        float[] block = new float[250 * IElectrodeSource.Inputs];
        double seconds = Enumerable.Range(0, 3).Select(_ =>
        {
            TimeSpan before = Process.GetCurrentProcess().TotalProcessorTime;
            using var feed = RecordingFeed.Open(path);
            while (feed.Read(block) > 0)
            {
            }

            return (Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds;
        }).Order().ElementAt(1);
        Console.WriteLine($"feed, 8 h at {rateHz} Hz {seconds,6:0.00} s of CPU");
    }

    private static double Noise(Random random) => 200 * (random.NextDouble() - 0.5);

    private static string Edf(string path, int rateHz, int hours)
    {
        var random = new Random(1);
        var piece = new EdfBuilder(PieceSeconds);
        for (int channel = 0; channel < Channels; channel++)
        {
            piece.Add(Labels[channel], rateHz, _ => Noise(random));
        }

        ReplayBenchmark.Repeat(piece.Save(path), path, hours * PiecesAnHour);
        return path;
    }

    private static string Csv(string path, int hours)
    {
        var random = new Random(1);
        string[] rows = [.. Enumerable.Range(0, 250 * PieceSeconds).Select(_ =>
            string.Join(',', Enumerable.Range(0, Channels)
                .Select(_ => Noise(random).ToString("F3", CultureInfo.InvariantCulture))))];
        File.WriteAllLines(path, Enumerable.Range(0, rows.Length * hours * PiecesAnHour)
            .Select(n => $"{n / 250}.{n % 250 * 4:D3},{rows[n % rows.Length]}")
            .Prepend(
                "time_s," + string.Join(',', Labels.Take(Channels))));
        return path;
    }
}
