namespace EdgeEeg.Signal.Inference;

/// <summary>Walks through the little-endian fields of a model file, and never past <paramref name="end"/>.</summary>
[Experimental("EDGEEEG001")]
public sealed class ModelReader(byte[] file, int start, int end)
{
    private int _position = start;

    public byte[] File => file;

    /// <summary>The largest <see cref="Width"/> so far.</summary>
    public int Widest { get; private set; }

    public bool IsAtEnd => _position == end;

    public static int Int32At(byte[] file, int at) =>
        file[at] | (file[at + 1] << 8) | (file[at + 2] << 16) | (file[at + 3] << 24);

    /// <summary>Refuses a file whose checksum is right but whose fields make no sense.</summary>
    public static void Require(bool condition)
    {
        if (!condition)
        {
            throw new ModelFormatException("is damaged: its layers do not fit together");
        }
    }

    /// <summary>Steps over some bytes, and returns where they begin.</summary>
    public int Skip(int bytes)
    {
        Require(bytes <= end - _position);
        _position += bytes;
        return _position - bytes;
    }

    public int Byte() => file[Skip(1)];

    /// <summary>A count of inputs or outputs.</summary>
    public int Width()
    {
        int width = Byte() | (Byte() << 8);
        Require(width >= 1 && width <= Network.MaxWidth);
        Widest = width > Widest ? width : Widest;
        return width;
    }

    /// <summary>Steps over records that each end in the shift of a scale, and returns where they begin.</summary>
    public int SkipScaled(int records, int recordBytes)
    {
        int first = Skip(records * recordBytes);
        for (int at = first + recordBytes - 1; at < _position; at += recordBytes)
        {
            Require(file[at] >= 1 && file[at] <= Model.MaxShift);
        }

        return first;
    }

    public string Text()
    {
        char[] text = new char[Byte()];
        for (int index = 0; index < text.Length; index++)
        {
            text[index] = (char)Byte();
            Require(text[index] >= ' ' && text[index] <= '~');
        }

        return new string(text);
    }
}
