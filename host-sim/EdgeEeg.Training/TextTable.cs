namespace EdgeEeg.Training;

/// <summary>Figures ready to be shown, in a terminal or on a model's card.</summary>
public sealed record TextTable(string[] Headings, IReadOnlyList<string[]> Rows);
