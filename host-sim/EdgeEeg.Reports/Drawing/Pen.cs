using System.Globalization;
using System.Text;

namespace EdgeEeg.Reports.Drawing;

/// <summary>Builds an SVG path from a plot's own units, in short relative steps on a fine grid.</summary>
internal sealed class Pen(Scale across, Scale down)
{
    public const int GridWidth = 27_000;
    public const int GridHeight = 1_000;

    private readonly StringBuilder _path = new();
    private long _x;
    private long _y;

    /// <summary>Draws on to a point. The first point of a path only starts it.</summary>
    public Pen To(double x, double y) => Step(_path.Length == 0 ? 'm' : 'l', x, y);

    public Pen Line(double x1, double y1, double x2, double y2) => Step('m', x1, y1).To(x2, y2);

    public Pen Horizontal(double y) => Line(across.First, y, across.Last, y);

    public Pen Vertical(double x) => Line(x, down.First, x, down.Last);

    public Pen Box(double x1, double y1, double x2, double y2) => Line(x1, y1, x2, y1).To(x2, y2).To(x1, y2);

    /// <summary>The outline of bars that stand side by side, from zero on.</summary>
    public void Columns(double[] heights, double width)
    {
        To(0, 0);
        for (int column = 0; column < heights.Length; column++)
        {
            To(column * width, heights[column]).To((column + 1) * width, heights[column]);
        }

        To(heights.Length * width, 0);
    }

    public override string ToString() => _path.ToString();

    private Pen Step(char command, double x, double y)
    {
        long gridX = (long)Math.Round(across.Fraction(x) * GridWidth);
        long gridY = (long)Math.Round(down.Fraction(y) * GridHeight);
        _path.Append(command).Append((gridX - _x).ToString(CultureInfo.InvariantCulture));
        _path.Append(' ').Append((gridY - _y).ToString(CultureInfo.InvariantCulture));
        (_x, _y) = (gridX, gridY);
        return this;
    }
}
