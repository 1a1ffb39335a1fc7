namespace EdgeEeg.Core.Quality;

/// <summary>Makes a steady verdict of each window's evidence: two windows set it, and up to three clear it.</summary>
internal sealed class Persistence(int columns)
{
    private const int WindowsToSet = 2, MostWindows = 3;

    private readonly byte[] _counts = new byte[columns];

    /// <summary>The columns for which the verdict holds.</summary>
    public int Found;

    public void Add(int evident)
    {
        for (int column = 0; column < _counts.Length; column++)
        {
            int bit = 1 << column, count = _counts[column];
            count += (evident & bit) != 0 ? (count < MostWindows ? 1 : 0) : (count > 0 ? -1 : 0);
            _counts[column] = (byte)count;
            Found = count >= WindowsToSet ? Found | bit : count == 0 ? Found & ~bit : Found;
        }
    }
}
