using System.Collections;
using System.Text;
using QRCoder;

namespace EdgeEeg.Workbench.Codes;

/// <summary>A QR code, with what it is for and, for a phone that cannot scan it, what it holds.</summary>
public sealed record QrSign(string Title, string Content, IReadOnlyList<(string Label, string Value)> Facts)
{
    /// <summary>In the form that phones' cameras know. An empty password stands for an open network.</summary>
    public static QrSign ForNetwork(string name, string password) => new(
        "Join the network",
        password == ""
            ? $"WIFI:T:nopass;S:{Escaped(name)};;"
            : $"WIFI:T:WPA;S:{Escaped(name)};P:{Escaped(password)};;",
        password == "" ? [("Network", name)] : [("Network", name), ("Password", password)]);

    /// <summary>The token is in the fragment, which a browser never sends.</summary>
    public static QrSign ForPage(Uri page, string token) => new(
        "Sign in",
        $"{page.AbsoluteUri}#token={Uri.EscapeDataString(token)}",
        [("Address", page.AbsoluteUri), ("Token", token)]);

    /// <summary>Two rows of modules to a line, dark ones as ink, with the light border that a reader needs.</summary>
    public IEnumerable<string> Lines()
    {
        using QRCodeData code = Encode();
        List<BitArray> rows = code.ModuleMatrix;
        char Cell(int row, int column) =>
            " ▀▄█"[(rows[row][column] ? 1 : 0) + (row + 1 < rows.Count && rows[row + 1][column] ? 2 : 0)];
        return [.. Enumerable.Range(0, (rows.Count + 1) / 2)
            .Select(line => string.Concat(Enumerable.Range(0, rows.Count).Select(column => Cell(2 * line, column))))];
    }

    public string Svg()
    {
        using QRCodeData code = Encode();
        using var picture = new SvgQRCode(code);
        return picture.GetGraphic(1, "#000", "#fff", drawQuietZones: true, SvgQRCode.SizingMode.ViewBoxAttribute);
    }

    private static string Escaped(string text) =>
        string.Concat(text.Select(letter => letter is '\\' or ';' or ',' or ':' or '"' ? $"\\{letter}" : $"{letter}"));

    // A reader that is not told the encoding guesses it.
    private QRCodeData Encode() => Ascii.IsValid(Content)
        ? QRCodeGenerator.GenerateQrCode(Content, QRCodeGenerator.ECCLevel.M)
        : QRCodeGenerator.GenerateQrCode(
            Content, QRCodeGenerator.ECCLevel.M, forceUtf8: true, utf8BOM: false, QRCodeGenerator.EciMode.Utf8);
}
