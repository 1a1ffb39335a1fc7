using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Tests.Core.Inference;

public class ModelTests
{
    /// <summary>Spelled out from docs/models.md, with zlib's checksum: y = max(0, 1 + (3 a - 2 b) / 2).</summary>
    private static readonly byte[] Version1 = Convert.FromHexString(
        "4545474D" + "01" + "026162" + "0200" + "000001000106" + "000000000106" + "01" + "020001" + "010100" + "03FE"
        + "00040101" + "31834E21");

    [Fact]
    public void A_file_of_version_1_gives_the_documented_result()
    {
        Model model = Model.Parse(Version1);
        int[] values = [5 << 16, 1 << 16];

        model.Expect("ab", 2);
        model.Standardise(new ManagedKernels(), values);
        model.Networks[0].Run(new ManagedKernels(), values, new int[2]);

        Assert.Equal("214e8331", model.Id);
        Assert.Equal(6 * Network.One, values[0]);
    }

    [Fact]
    public void Every_flipped_bit_and_every_cut_is_refused()
    {
        for (int bit = 0; bit < 8 * Version1.Length; bit++)
        {
            byte[] file = [.. Version1];
            file[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<ModelFormatException>(() => Model.Parse(file));
            Assert.Throws<ModelFormatException>(() => Model.Parse(Version1[..(bit / 8)]));
        }
    }

    [Fact]
    public void Any_wrong_field_under_a_right_checksum_is_refused_or_runs()
    {
        int refused = 0;
        for (int change = 0; change < 256 * (Version1.Length - sizeof(int)); change++)
        {
            try
            {
                Model model = Model.Parse(Changed(change / 256, (byte)change));
                int[] values = new int[model.Widest];
                model.Standardise(new ManagedKernels(), values);
                model.Networks[0].Run(new ManagedKernels(), values, new int[model.Widest]);
                Assert.InRange(values[0], -Network.Limit, Network.Limit);
            }
            catch (ModelFormatException)
            {
                refused++;
            }
        }

        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void A_later_version_is_named() =>
        Assert.Contains("version 2", Assert.Throws<ModelFormatException>(() => Model.Parse(Changed(4, 2))).Message);

    [Fact]
    public void A_model_for_other_features_names_both() => Assert.Contains(
        "'ab', not 'cd'", Assert.Throws<ModelFormatException>(() => Model.Parse(Version1).Expect("cd", 2)).Message);

    private static byte[] Changed(int at, byte value)
    {
        byte[] body = Version1[..^sizeof(int)];
        body[at] = value;
        return [.. body, .. BitConverter.GetBytes(Crc32.Of(body, body.Length))];
    }
}
