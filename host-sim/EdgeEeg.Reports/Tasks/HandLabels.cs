using System.Text.RegularExpressions;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Reports.Tasks;

/// <summary>Which markers stand for a hand: the two texts given, or else any with the word "left" or "right".</summary>
public sealed partial record HandLabels(string? Left = null, string? Right = null)
{
    public Hand Of(string text)
    {
        bool left = Names(text, Left, "left"), right = Names(text, Right, "right");
        return left == right ? Hand.Unknown : left ? Hand.Left : Hand.Right;
    }

    private static bool Names(string text, string? label, string word) => label == null
        ? NotLetters().Split(text).Contains(word, StringComparer.OrdinalIgnoreCase)
        : text.Trim().Equals(label, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\P{L}+")]
    private static partial Regex NotLetters();
}
