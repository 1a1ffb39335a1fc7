using System.Globalization;

namespace EdgeEeg.Benchmarks;

/// <summary>What a whole process cost, start-up included, as GNU time counts it.</summary>
internal sealed record Cost(double Seconds, double CpuSeconds, double Mebibytes)
{
    /// <summary>The command line of the tool that was built with the benchmarks.</summary>
    public static string[] Tool(params string[] arguments) =>
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "edgeeeg.dll"), .. arguments];

    /// <summary>Debian's Python, with OpenBLAS left to choose its own kernels.</summary>
    public static string[] Python(params string[] arguments) =>
        ["env", "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE", "/usr/bin/python3", .. arguments];

    public static Cost Of(string[] command) => Of(command, exitCode: 0);

    public static Cost Of(string[] command, int exitCode)
    {
        using var folder = new TempFolder();
        var outcome = Outcome.Of("/usr/bin/time", ["-q", "-f", "%e %U %S %M", "-o", folder["cost"], .. command]);
        if (outcome.ExitCode != exitCode)
        {
            throw new InvalidOperationException($"Exit code {outcome.ExitCode}: {outcome.Error}");
        }

        double[] figures = [.. File.ReadAllText(folder["cost"])
            .Split(' ')
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        return new Cost(figures[0], figures[1] + figures[2], figures[3] / 1024);
    }

    /// <summary>
    /// Runs the commands by turns, so that they meet the same machine, and gives each one's median run.
    /// </summary>
    public static Cost[] Compare(int rounds, params string[][] commands)
    {
        Cost[][] runs = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(commands, Of))];
        return [.. commands.Select(
            (_, index) => runs.Select(round => round[index]).OrderBy(cost => cost.Seconds).ElementAt(rounds / 2))];
    }

    public override string ToString() => $"{Seconds,6:0.00} s {CpuSeconds,6:0.00} s of CPU {Mebibytes,6:0} MiB";
}
