namespace EdgeEeg.Signal.Kernels;

/// <summary>The kernels in plain C#: the reference for their twins.</summary>
[Experimental("EDGEEEG001")]
public partial class ManagedKernels : IKernels
{
    protected const long HalfQ30 = 1L << 29;

    public virtual void Dot(byte[] weights, int offset, int[] inputs, int columns, int[] sums, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            int sum = 0;
            for (int column = 0; column < columns; column++)
            {
                sum += (sbyte)weights[offset++] * inputs[column];
            }

            sums[row] = sum;
        }
    }

    public void Activate(byte[] file, int offset, int[] sums, int lowest, int[] values, int rows)
    {
        for (int row = 0; row < rows; row++, offset += 4)
        {
            int multiplier = file[offset + 2];
            long value = ((((long)sums[row] * multiplier) >> (file[offset + 3] - 1)) + 1) >> 1;
            value += ((file[offset + 1] << 24) >> 16) | file[offset];
            values[row] = value < lowest ? lowest : value > short.MaxValue ? short.MaxValue : (int)value;
        }
    }

    public void Standardise(byte[] file, int offset, int[] values, int count)
    {
        for (int i = 0; i < count; i++, offset += 6)
        {
            int centre = file[offset] | (file[offset + 1] << 8) | (file[offset + 2] << 16) | (file[offset + 3] << 24);
            int multiplier = file[offset + 4];
            long value = (((long)values[i] - centre) * multiplier) >> file[offset + 5];
            values[i] = value < -short.MaxValue ? -short.MaxValue
                : value > short.MaxValue ? short.MaxValue
                : (int)value;
        }
    }
}
