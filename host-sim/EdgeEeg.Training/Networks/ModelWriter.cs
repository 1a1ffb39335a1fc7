using System.Text;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Networks;

/// <summary>Quantises trained networks into the file that <see cref="Model.Parse"/> reads.</summary>
internal static class ModelWriter
{
    public static byte[] Write(string features, InputScaling scaling, IReadOnlyList<FloatNetwork> networks)
    {
        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write(Model.Signature);
        writer.Write((byte)Model.Version);
        writer.Write(checked((byte)features.Length));
        writer.Write(Encoding.ASCII.GetBytes(features));
        writer.Write((ushort)scaling.Centres.Length);
        foreach (var (centre, scale) in scaling.Centres.Zip(scaling.Scales))
        {
            writer.Write(centre);
            writer.Write([scale.Multiplier, scale.Shift]);
        }

        writer.Write(checked((byte)networks.Count));
        foreach (FloatNetwork network in networks)
        {
            writer.Write((ushort)network.Layers[0].Weights.Value.Rows);
            writer.Write(checked((byte)network.Layers.Length));
            Array.ForEach(network.Layers, layer => WriteLayer(writer, layer));
        }

        writer.Write(Crc32.Of(file.GetBuffer(), (int)file.Length));
        return file.ToArray();
    }

    private static void WriteLayer(BinaryWriter writer, FloatLayer layer)
    {
        var rows = new Matrix(layer.Weights.Value.Columns, layer.Weights.Value.Rows);
        rows.SetTranspose(layer.Weights.Value);
        var scales = new Scale[rows.Rows];
        writer.Write((byte)layer.Activation);
        writer.Write((ushort)rows.Rows);
        for (int row = 0; row < rows.Rows; row++)
        {
            scales[row] = Scale.AtLeast((double)rows[row].ToArray().Max(Math.Abs) / sbyte.MaxValue);
            foreach (float weight in rows[row])
            {
                writer.Write((sbyte)Round(weight / scales[row].Value, sbyte.MaxValue));
            }
        }

        for (int row = 0; row < rows.Rows; row++)
        {
            writer.Write((short)Round(layer.Biases.Value[0][row] * Network.One, Network.Limit));
            writer.Write([scales[row].Multiplier, scales[row].Shift]);
        }
    }

    private static int Round(double value, int limit) => (int)Math.Clamp(Math.Round(value), -limit, limit);
}
