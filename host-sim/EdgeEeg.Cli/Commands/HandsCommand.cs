using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>'evaluate hands'. It has no model file, since it learns each person anew.</summary>
internal static class HandsCommand
{
    public static Command Create(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA")
        {
            Description =
                "Recordings with markers, named PERSON_RUN, or folders of them. A person's trials are pooled.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "hands", "Score left against right hand, with each trial left out of its person's training.");
        command.Arguments.Add(data);
        var markers = new MarkerOptions();
        var input = new InputOptions();
        markers.AddHandsTo(command);
        input.AddTo(command);
        command.SetAction(call => HandStudy.Evaluate(
            call.GetRequiredValue(data), markers.Hands(call) ?? new HandLabels(), input.Read(call), terminal));
        return command;
    }
}
