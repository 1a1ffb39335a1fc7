using System.Text;

namespace EdgeEeg.Workbench.Ward;

/// <summary>The latest epochs of a recording, a letter each, put together from a bed's messages.</summary>
internal sealed class BedHypnogram
{
    /// <summary>24 hours.</summary>
    public const int KeptEpochs = 2880;

    /// <summary>The letter of an epoch that no message has told of.</summary>
    public const char NotReceived = '-';

    // Epoch N is at N % KeptEpochs.
    private readonly byte[] _ring = new byte[KeptEpochs];

    /// <summary>The first epoch that is kept.</summary>
    public int First { get; private set; }

    /// <summary>One past the latest epoch.</summary>
    public int End { get; private set; }

    public void Clear() => (First, End) = (0, 0);

    /// <summary>The letters revise what was known of their epochs, and end with the latest.</summary>
    public void Take(int from, string letters)
    {
        int end = from + letters.Length;
        int first = Math.Max(Math.Min(First, from), end - KeptEpochs);
        for (int epoch = Math.Max(first, Math.Min(End, from)); epoch < end; epoch++)
        {
            _ring[epoch % KeptEpochs] = (byte)(epoch < from ? NotReceived : letters[epoch - from]);
        }

        (First, End) = (first, end);
    }

    public override string ToString()
    {
        Span<byte> letters = stackalloc byte[End - First];
        int start = First % KeptEpochs, beforeWrap = Math.Min(letters.Length, KeptEpochs - start);
        _ring.AsSpan(start, beforeWrap).CopyTo(letters);
        _ring.AsSpan(0, letters.Length - beforeWrap).CopyTo(letters[beforeWrap..]);
        return Encoding.ASCII.GetString(letters);
    }
}
