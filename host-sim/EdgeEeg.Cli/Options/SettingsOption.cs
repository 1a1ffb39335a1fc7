using System.CommandLine;
using EdgeEeg.Device;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Options;

/// <summary>--settings, which describes the board to emulate.</summary>
internal sealed class SettingsOption
{
    public const string Name = "--settings";

    private readonly Option<string?> _file = new(Name)
    {
        Description = "The board to emulate, as a settings.txt: its chips, inputs and gain. "
            + "A recording's channels go to the inputs of the same label.",
        HelpName = "FILE",
    };

    public void AddTo(Command command) => command.Options.Add(_file);

    /// <summary>Null without the option.</summary>
    public DeviceSettings? Read(ParseResult call) =>
        call.GetValue(_file) is string path ? BoardSettings.Read(path) : null;
}
