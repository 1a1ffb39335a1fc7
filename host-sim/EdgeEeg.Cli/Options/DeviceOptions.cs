using System.CommandLine;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Workbench.Runs;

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

    private readonly Option<bool> _timeServer = new("--time-server")
    {
        Description = "With --record, date each part as a device with a time server would. None is contacted.",
    };

    private readonly FaultOptions _faults = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_record);
        command.Options.Add(_timeServer);
        _faults.AddTo(command);
    }

    public ReplayOutput Read(ParseResult call, string results, int? closeupEpoch, Terminal terminal) => new(results)
    {
        CloseupEpoch = closeupEpoch,
        Faults = _faults.Read(call),
        RecordPath = call.GetResult(_record) == null ? null : call.GetValue(_record) ?? "",
        HasTimeServer = call.GetValue(_timeServer),
        SpiTrace = _faults.Trace(call, terminal),
    };
}
