namespace EdgeEeg.Benchmarks;

/// <summary>Folders of more and more recordings, of which every tenth is broken.</summary>
internal static class StudyBenchmark
{
    private const int BrokenEvery = 10, CardsInStudy = 5, FailedExitCode = 1;

    public static void Run(string[] args)
    {
        using var folder = new TempFolder();
        Cost.Of(Cost.Tool("demo", "--minutes", "3", "--out", folder["demo"], "--record", folder["card.bdf"]));
        Cost.Of(Cost.Tool("convert", folder["card.bdf"], folder["night.edf"]));
        byte[] night = File.ReadAllBytes(folder["night.edf"]);
        foreach (int count in new[] { 50, 500, 1000 })
        {
            string study = folder[$"in-{count}"], results = folder[$"out-{count}"];
            for (int index = 0; index < count; index++)
            {
                string card = Directory.CreateDirectory(Path.Combine(study, $"card-{index % CardsInStudy}")).FullName;
                File.WriteAllBytes(Path.Combine(card, $"{index}.edf"), index % BrokenEvery == 0 ? night[..300] : night);
            }

            Cost cost = Cost.Of(Cost.Tool("replay", study, "--out", results), FailedExitCode);
            string[] rows = File.ReadAllLines(Path.Combine(results, "nights.csv"))[1..];
            Console.WriteLine($"{rows.Length,5} rows, {rows.Count(row => row.Contains(",failed,")),3} failed {cost}");
            Directory.Delete(study, recursive: true);
            Directory.Delete(results, recursive: true);
        }
    }
}
