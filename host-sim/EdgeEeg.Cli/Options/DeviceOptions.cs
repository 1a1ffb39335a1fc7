using System.CommandLine;
using EdgeEeg.Cli.Runs;
using EdgeEeg.Cli.Views;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Cli.Options;

/// <summary>--record, --fault and --trace-spi, any of which moves a replay onto a whole emulated device.</summary>
internal sealed class DeviceOptions
{
    private readonly Option<string?> _record = new("--record")
    {
        Description =
            "Write the device's own BDF+ file: among the results, in the folder PATH, or as PATH if that ends in .bdf.",
        HelpName = "PATH",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly FaultOptions _faults = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_record);
        _faults.AddTo(command);
    }

    public void Execute(ParseResult call, ReplayRun run, string results, Terminal terminal)
    {
        IReadOnlyList<Fault> faults = _faults.Read(call);
        bool records = call.GetResult(_record) != null || faults.Any(fault => fault.NeedsRecording);
        using var files = new StagedFiles(results, ReplayRun.WayOut);
        ResultFolder.ExpectRecording(files, run.Description.Settings.Mode);
        using StagedFiles recordings = files.Part("");
        RecordTarget? target = records
            ? new RecordTarget(call.GetValue(_record) is { Length: > 0 } path ? path : results, recordings)
            : null;
        TextWriter? trace = _faults.Trace(call, terminal);
        run = records || trace != null || faults.Count > 0 ? run.On(faults, target?.Card, trace) : run;

        RunSummary summary = run.Execute(files, terminal);
        List<string> recorded = target?.Collect() ?? [];
        ResultFolder.RetireEarlier(files);
        int removed = files.Commit();

        RunView.Show(terminal, run.Description, summary, results);
        recorded.ForEach(file => terminal.Say($"Recorded {file}"));
        RunView.ShowRemoved(terminal, removed);
    }
}
