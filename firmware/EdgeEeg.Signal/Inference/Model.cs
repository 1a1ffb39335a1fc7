using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Inference;

/// <summary>
/// A model file: the name of its features, their scaling, and one or more networks. See docs/models.md.
/// </summary>
/// <remarks>The file's bytes are the only copy of the weights, and must not change afterwards.</remarks>
[Experimental("EDGEEEG001")]
public sealed class Model
{
    /// <summary>"EEGM", read as a little-endian number.</summary>
    public const int Signature = 0x4D474545;

    public const int Version = 1;
    public const int MaxBytes = 32_000;

    /// <summary>The most that the stock profile has room for.</summary>
    public const int MaxStockBytes = 16_000;

    public const int MaxShift = 62;

    private const int VersionAt = 4;
    private const int ChecksumBytes = 4;

    /// <summary>A 32-bit centre, then the multiplier and the shift of the scale.</summary>
    private const int InputBytes = 6;

    private readonly byte[] _file;
    private readonly int _scalingAt;

    private Model(byte[] file, int checksum)
    {
        var reader = new ModelReader(file, VersionAt + 1, file.Length - ChecksumBytes);
        _file = file;
        Id = Hexadecimal(checksum);
        Features = reader.Text();
        Inputs = reader.Width();
        _scalingAt = reader.SkipScaled(Inputs, InputBytes);
        Networks = new Network[reader.Byte()];
        for (int index = 0; index < Networks.Length; index++)
        {
            Networks[index] = new Network(reader);
        }

        Widest = reader.Widest;
        ModelReader.Require(reader.IsAtEnd && Networks.Length > 0 && Networks[0].Inputs == Inputs);
    }

    /// <summary>The checksum in eight hexadecimal digits, which tells one model from another.</summary>
    public string Id { get; }

    /// <summary>Names what the inputs are and how the networks are wired.</summary>
    public string Features { get; }

    public int Inputs { get; }

    /// <summary>The first takes the inputs; what the others take is up to the analysis.</summary>
    public Network[] Networks { get; }

    /// <summary>The length of array that serves every network.</summary>
    public int Widest { get; }

    /// <exception cref="ModelFormatException">The bytes are not a whole model of a known version.</exception>
    public static Model Parse(byte[] file, int mostBytes = MaxBytes)
    {
        if (file.Length <= VersionAt + ChecksumBytes || ModelReader.Int32At(file, 0) != Signature)
        {
            throw new ModelFormatException(file.Length == 0 ? "is empty" : "is not an EdgeEeg model");
        }

        if (file.Length > mostBytes)
        {
            throw new ModelFormatException(
                "is larger than the " + mostBytes.ToString() + " bytes that a model may have");
        }

        int checksum = Crc32.Of(file, file.Length - ChecksumBytes);
        if (checksum != ModelReader.Int32At(file, file.Length - ChecksumBytes))
        {
            throw new ModelFormatException("is damaged or cut short: its checksum is wrong");
        }

        if (file[VersionAt] != Version)
        {
            throw new ModelFormatException(
                "has format version " + file[VersionAt].ToString() + ", which needs a newer EdgeEeg");
        }

        return new Model(file, checksum);
    }

    /// <exception cref="ModelFormatException">The model was trained on other features.</exception>
    public void Expect(string features, int inputs)
    {
        if (Features != features)
        {
            throw new ModelFormatException("is a model for the features '" + Features + "', not '" + features + "'");
        }

        ModelReader.Require(Inputs == inputs);
    }

    /// <summary>Replaces Q16 inputs by their distance from the training mean, in Q10 standard deviations.</summary>
    public void Standardise(IKernels kernels, int[] values) => kernels.Standardise(_file, _scalingAt, values, Inputs);

    private static string Hexadecimal(int value)
    {
        char[] digits = new char[8];
        for (int index = 0; index < digits.Length; index++)
        {
            digits[index] = "0123456789abcdef"[(value >> (28 - (4 * index))) & 0xF];
        }

        return new string(digits);
    }
}
