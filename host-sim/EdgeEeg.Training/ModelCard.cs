using System.Text;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training;

/// <summary>The Markdown page that goes with a model: its data, credit, figures, limits and command.</summary>
internal sealed class ModelCard
{
    private const string Origin = "This command wrote it and this card:";

    private readonly StringBuilder _text = new();

    public ModelCard(string title, byte[] file, string command)
    {
        Model model = Model.Parse(file);
        Paragraph($"# {title}");
        Paragraph($"Model `{model.Id}`, {file.Length} bytes, for the features `{model.Features}`. {Origin}");
        Paragraph($"    {command}");
    }

    public static bool IsCard(string path) => InputFile.HeadText(path).Contains(Origin, StringComparison.Ordinal);

    public void Heading(string title) => Paragraph($"## {title}");

    public void Paragraph(string text) => _text.Append(_text.Length > 0 ? "\n" : "").Append(text).Append('\n');

    public void List(params IEnumerable<string> items) =>
        Paragraph(string.Join('\n', items.Select(item => $"- {item}")));

    public void Table(TextTable table)
    {
        IEnumerable<string[]> lines = [table.Headings, [.. table.Headings.Select(_ => "---")], .. table.Rows];
        Paragraph(string.Join('\n', lines.Select(cells => $"| {string.Join(" | ", cells)} |")));
    }

    public override string ToString() => _text.ToString();
}
