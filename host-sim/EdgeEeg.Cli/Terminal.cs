using EdgeEeg.Training;
using EdgeEeg.Workbench;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EdgeEeg.Cli;

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : IRunLog
{
    private const int RedirectedWidth = 160;

    /// <summary>For results that programs read, such as JSON and CSV.</summary>
    public TextWriter Output => output;

    /// <summary>Text from a file, made safe to print: control characters could drive the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>A table whose cells are all plain text, never markup.</summary>
    public static Table Table(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded).AddColumns(headings.Select(Markup.Escape).ToArray());
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        return table;
    }

    public void Say(string line) => output.WriteLine(Printable(line));

    public void Show(IRenderable result) =>
        Open(output, output == Console.Out && !Console.IsOutputRedirected).Write(result);

    public void Show(TextTable table) => Show(Table(table.Headings, table.Rows));

    public void Warn(string message) => error.WriteLine($"warning: {Printable(message)}");

    public void Fail(string message)
    {
        try
        {
            error.WriteLine($"error: {Printable(message)}");
        }
        catch (IOException)
        {
            // The terminal was closed, and the exit code is all that is left to tell with.
        }
    }

    /// <summary>Runs work that reports the share done, from 0 to 1, under a bar if someone is watching.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work)
    {
        if (error != Console.Error || Console.IsErrorRedirected)
        {
            return work(_ => { });
        }

        return Open(error, interactive: true).Progress().AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(Markup.Escape(Printable(title)), maxValue: 1);
                return work(done => task.Value = done);
            });
    }

    private static IAnsiConsole Open(TextWriter writer, bool interactive)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = interactive ? AnsiSupport.Detect : AnsiSupport.No,
            Interactive = interactive ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!interactive)
        {
            console.Profile.Width = RedirectedWidth;
        }

        return console;
    }
}
