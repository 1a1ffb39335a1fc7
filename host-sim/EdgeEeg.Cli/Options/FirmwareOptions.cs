using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Cli.Commands;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Workbench;

namespace EdgeEeg.Cli.Options;

/// <summary>The options that set up the firmware, for every command that runs it.</summary>
internal sealed class FirmwareOptions
{
    private readonly Option<string?> _mode = Choice(
        "--mode", "sleep (the default) stages a night; screen judges each channel; task tells rest from mental work.",
        "sleep", "screen", "task");

    private readonly Option<string?> _scheme = Choice(
        "--scheme", "aasm (the default) gives N1 to N3; rk gives the stages S1 to S4 of Rechtschaffen and Kales.",
        "aasm", "rk");

    private readonly Option<string?> _mains =
        Choice("--mains", "The mains frequency to remove. Without it, both are.", "50", "60");

    private readonly Option<string?> _profile = Choice(
        "--profile", "full (the default) does everything; stock does what an unmodified nanoFramework image can.",
        "full", "stock");

    private readonly Option<string[]> _models = new("--model")
    {
        Description =
            "A model from 'edgeeeg train', in place of the built-in one. Repeat it for models of other kinds.",
        HelpName = "FILE",
    };

    private readonly Option<int> _baseline = TaskCommands.BaselineOption();

    /// <summary>An option that takes one of a few words.</summary>
    public static Option<string?> Choice(string name, string description, params string[] words)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = string.Join('|', words) };
        option.CustomParser = result =>
        {
            string word = result.Tokens[0].Value.ToLowerInvariant();
            if (!words.Contains(word))
            {
                result.AddError($"{name} takes {string.Join(" or ", words)}, not \"{result.Tokens[0].Value}\".");
            }

            return word;
        };
        return option;
    }

    public void AddTo(Command command)
    {
        command.Options.Add(_mode);
        command.Options.Add(_baseline);
        command.Options.Add(_scheme);
        command.Options.Add(_mains);
        command.Options.Add(_profile);
        command.Options.Add(_models);
        command.Validators.Add(call =>
        {
            if (Word(call, _profile) == "stock" && Word(call, _mode) is "screen" or "task")
            {
                call.AddError($"--profile stock only stages sleep; --mode {Word(call, _mode)} needs --profile full.");
            }

            if (Word(call, _profile) == "stock" && Word(call, _scheme) == "rk")
            {
                call.AddError(
                    "--profile stock does not measure the slow waves that split stages 3 and 4; "
                    + "--scheme rk needs --profile full.");
            }
        });
    }

    public AnalysisSettings Read(ParseResult call)
    {
        AnalysisMode mode = Enum.Parse<AnalysisMode>(call.GetValue(_mode) ?? "sleep", ignoreCase: true);
        AnalysisSettings settings = ModelSet.Settings(mode, call.GetValue(_models) ?? []);
        settings.Scheme = call.GetValue(_scheme) == "rk" ? Scheme.Rk : Scheme.Aasm;
        settings.Mains = call.GetValue(_mains) switch { "50" => Mains.Fifty, "60" => Mains.Sixty, _ => Mains.Either };
        settings.BaselineSeconds = call.GetValue(_baseline);
        if (call.GetValue(_profile) == "stock")
        {
            ModelSet.UseStock(settings, call.GetValue(_models) ?? []);
        }

        return settings;
    }

    /// <summary>The word as typed, since asking a validator for a wrong option's value throws.</summary>
    private static string? Word(CommandResult call, Option option) =>
        call.GetResult(option)?.Tokens is [var token] ? token.Value.ToLowerInvariant() : null;
}
