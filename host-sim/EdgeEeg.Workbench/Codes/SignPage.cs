using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using static System.Net.WebUtility;

namespace EdgeEeg.Workbench.Codes;

/// <summary>QR codes as one HTML file, to print.</summary>
public static class SignPage
{
    public const string Caution = "Whoever has these codes can use the device and read its recordings.";

    private const string Generator = """<meta name="generator" content="edgeeeg qr">""";

    public static void Write(string path, IEnumerable<QrSign> signs)
    {
        using var files = new StagedFiles("", "give --page another name");
        files.Expect(path, earlier => InputFile.HeadText(earlier).Contains(Generator, StringComparison.Ordinal));
        files.CreateText(path).Write($$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            {{Generator}}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Connect to EdgeEeg</title>
            <style>
            body { font: 12pt system-ui, sans-serif; margin: 1cm; color: #000; background: #fff; }
            main { display: flex; flex-wrap: wrap; gap: 1.5cm; }
            section { width: 7cm; break-inside: avoid; }
            h2 { font-size: 13pt; }
            dd { margin: 0 0 .5em; font-family: monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
            </style>
            <h1>Connect to EdgeEeg</h1>
            <main>
            {{string.Concat(signs.Select(Section))}}
            </main>
            <p>{{Caution}}</p>
            </html>

            """);
        files.Commit();
    }

    private static string Section(QrSign sign, int index)
    {
        var facts = sign.Facts.Select(fact => $"<dt>{fact.Label}</dt><dd>{HtmlEncode(fact.Value)}</dd>");
        return $"<section><h2>{index + 1}. {sign.Title}</h2>{sign.Svg()}<dl>{string.Concat(facts)}</dl></section>\n";
    }
}
