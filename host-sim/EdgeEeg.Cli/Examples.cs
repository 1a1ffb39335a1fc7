using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace EdgeEeg.Cli;

/// <summary>Ends the help with examples of the command that it describes.</summary>
internal sealed class Examples(HelpAction help) : SynchronousCommandLineAction
{
    public static readonly string[] Lines =
    [
        "demo",
        "demo --minutes 5 --fault chip-reset:at=1m --trace-spi",
        "replay night.edf --out results",
        "replay night.edf --out results --hypnogram night.hypnogram.txt --scheme rk",
        "replay night.edf --out results --settings settings.txt",
        "replay eeg-0001-01.bdf eeg-0001-02.bdf --out results",
        "replay cards --out results",
        "replay check.bdf --out results --mode screen",
        "replay sums.acq --out results --mode task --baseline 60 --map 1=F3,2=F4",
        "replay night.edf --out results --fault lead-off:at=10m,for=90s,on=C3 --record",
        "review night.edf --out results",
        "export cards --bids dataset",
        "serve --card card --speed 10",
        "serve night.edf --card card --port 8080",
        "qr card",
        "stream http://127.0.0.1:8080",
        "ward --simulate",
        "ward --listen 0.0.0.0 --host 0.0.0.0",
        "ward --broker 127.0.0.1:1883 --user ward",
        "info night.edf",
        "info samples.csv --rate 250 --unit uV --json",
        "convert night.acq night.edf",
        "features night.edf --hypnogram night.hypnogram.txt --out tables/night.csv",
        "train sleep tables --out own.model",
        "evaluate sleep tables --model own.model --predictions stages",
    ];

    public override bool ClearsParseErrors => help.ClearsParseErrors;

    public static void AddTo(RootCommand root)
    {
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        option.Action = new Examples((HelpAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int result = help.Invoke(parseResult);
        string called =
            string.Concat(parseResult.Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Command)
                .Select(token => token.Value + " "));
        string[] examples = called == ""
            ? [.. Lines.DistinctBy(line => line.Split(' ')[0])]
            : Array.FindAll(Lines, line => (line + " ").StartsWith(called, StringComparison.Ordinal));
        if (examples.Length > 0)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(
                $"Examples:{string.Concat(examples.Select(line => $"{Environment.NewLine}  edgeeeg {line}"))}");
        }

        return result;
    }
}
