using System.Diagnostics;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Tests.Ward;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Benchmarks;

/// <summary>
/// A night of many beds through a real Mosquitto into the real ward, as fast as it takes them. Each bed sends what a
/// device does: a status at each epoch, and another 20 s later.
/// </summary>
internal static class WardBenchmark
{
    private const int Epochs = 960, EpochsAnHour = 120, UsualEpochs = 40, Views = 50;

    /// <summary>How many messages the beds may be ahead of the ward.</summary>
    private const int MostBacklog = 4000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static void Run(string[] args)
    {
        if (Needs.Mosquitto.Missing() is string missing)
        {
            Console.WriteLine($"Skipped. {missing}");
            return;
        }

        foreach (int beds in args.Length > 0 ? args.Select(word => int.Parse(word, null)) : [50, 500])
        {
            Measure(beds).GetAwaiter().GetResult();
        }
    }

    private static async Task Measure(int count)
    {
        using var folder = new TempFolder();
        using var mosquitto = new Mosquitto("max_queued_messages 10000");
        using var ward = WardProcess.On(mosquitto, folder["ward.txt"]);
        while ((await ward.Get("beds"))["brokerTrouble"] != null)
        {
            await Task.Delay(100);
        }

        string[] nights = [.. Enumerable.Range(0, count).Select(Night)];
        LightBed[] beds = new LightBed[count];
        for (int bed = 0; bed < count; bed++)
        {
            beds[bed] = await LightBed.Connect($"bed-{bed}", mosquitto.Port);
        }

        var watch = Stopwatch.StartNew();
        List<long> mebibytes = [];
        long sent = count, wrong = 0;
        for (int epochs = 1; epochs <= Epochs; epochs++)
        {
            for (int bed = 0; bed < count; bed++, sent += 2)
            {
                await Report(beds[bed], $"bed-{bed}", nights[bed][..epochs]);
            }

            bool isChecked = epochs % UsualEpochs == UsualEpochs - 1 || epochs == Epochs;
            await UntilTaken(ward, isChecked ? sent : sent - MostBacklog);

            // Just before a whole hypnogram would mend any gap, and at the end.
            if (isChecked)
            {
                wrong += await WrongEpochs(ward, nights, epochs);
            }

            if (epochs % EpochsAnHour == 0)
            {
                ward.Process.Refresh();
                mebibytes.Add(ward.Process.WorkingSet64 >> 20);
            }
        }

        long taken = (long)(await ward.Get("counts"))["taken"];
        TimeSpan night = ward.Process.TotalProcessorTime;
        Console.WriteLine($"{count} beds, {Epochs / EpochsAnHour} h in {watch.Elapsed.TotalSeconds:0} s");
        Console.WriteLine($"  messages  {taken:N0} of {sent:N0} taken");
        Console.WriteLine($"  epochs    {wrong} of {count * Epochs:N0} missed or wrong");
        Console.WriteLine($"  CPU       {night.TotalSeconds:0.0} s in the ward, start-up included");
        Console.WriteLine($"  memory    {string.Join(", ", mebibytes)} MiB after each hour");
        await MeasureViews(ward);
        Array.ForEach(beds, bed => bed.Dispose());
    }

    private static string Night(int seed) => string.Concat(
        SleepCycles.Plan(new Random(seed), Epochs).Select(stage => stage.Name()[^1]));

    private static async Task Report(LightBed bed, string name, string soFar)
    {
        int recent = Math.Max(0, soFar.Length - UsualEpochs), from = soFar.Length % UsualEpochs == 0 ? 0 : recent;
        await bed.Acknowledged();
        await bed.Send(LightBed.Status(name, soFar[from..], from));
        await bed.Send(LightBed.Status(name, soFar[recent..], recent));
    }

    private static async Task UntilTaken(WardProcess ward, long sent)
    {
        var watch = Stopwatch.StartNew();
        while ((long)(await ward.Get("counts"))["taken"] is long taken && taken < sent)
        {
            await (watch.Elapsed < Patience
                ? Task.Delay(30)
                : throw new InvalidOperationException($"The ward took {taken} of {sent} messages."));
        }
    }

    private static async Task<int> WrongEpochs(WardProcess ward, string[] nights, int epochs)
    {
        Dictionary<string, JsonNode> shown = (await ward.Get("beds"))["beds"].AsArray()
            .ToDictionary(bed => (string)bed["name"], bed => bed["stages"]);
        return nights.Select((night, index) => ((string)shown[$"bed-{index}"]).PadRight(epochs)
            .Where((letter, epoch) => epoch >= epochs || letter != night[epoch]).Count()).Sum();
    }

    /// <summary>What an open page costs in the morning, when the hypnograms are longest.</summary>
    private static async Task MeasureViews(WardProcess ward)
    {
        ward.Client.DefaultRequestHeaders.AcceptEncoding.ParseAdd("gzip");
        TimeSpan before = ward.Process.TotalProcessorTime;
        int bytes = 0;
        for (int view = 0; view < Views; view++)
        {
            bytes = (await ward.Client.GetByteArrayAsync("api/beds")).Length;
        }

        ward.Process.Refresh();
        Console.WriteLine($"  a refresh {(ward.Process.TotalProcessorTime - before).TotalMilliseconds / Views:0} ms of "
            + $"CPU and {bytes >> 10} KiB; the ward's peak {ward.Process.PeakWorkingSet64 >> 20} MiB");
    }
}
