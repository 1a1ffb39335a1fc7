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
}
