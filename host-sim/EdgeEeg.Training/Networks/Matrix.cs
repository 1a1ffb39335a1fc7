using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace EdgeEeg.Training.Networks;

/// <summary>Floats row by row, padded to whole tiles of 8 rows and 16 columns.</summary>
/// <remarks>
/// Products add their terms in index order with fused multiply-adds, so they are the same, bit for bit, whatever
/// vector width the processor has.
/// </remarks>
public sealed class Matrix
{
    private const int TileRows = 8;
    private const int TileColumns = 16;

    private readonly float[] _values;
    private readonly int _first;
    private readonly int _stride;
    private readonly int _paddedRows;

    public Matrix(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        _stride = (columns + TileColumns - 1) / TileColumns * TileColumns;
        _paddedRows = (rows + TileRows - 1) / TileRows * TileRows;

        // A vector that straddles two cache lines loads at half the speed.
        _values = GC.AllocateArray<float>((_paddedRows * _stride) + TileColumns, pinned: true);
        _first = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) & 63) / sizeof(float);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>All rows, with their padding.</summary>
    public Span<Lanes> Vectors => MemoryMarshal.Cast<float, Lanes>(_values.AsSpan(_first, Rows * _stride));

    public Span<float> this[int row] => _values.AsSpan(_first + (row * _stride), Columns);

    /// <summary>The same matrix if it has this size, or else a new one.</summary>
    public static Matrix Reuse(ref Matrix? kept, int rows, int columns) =>
        kept = kept?.Rows == rows && kept.Columns == columns ? kept : new Matrix(rows, columns);

    /// <summary>One row, with its padding.</summary>
    public Span<Lanes> RowVectors(int row) =>
        MemoryMarshal.Cast<float, Lanes>(_values.AsSpan(_first + (row * _stride), _stride));

    /// <summary>Becomes left × right.</summary>
    public void SetProduct(Matrix left, Matrix right)
    {
        RequireSizes(left.Rows == Rows && left.Columns == right.Rows && right.Columns == Columns);
        Multiply(left, left._stride, 1, right);
    }

    /// <summary>Becomes the transpose of left, × right.</summary>
    public void SetTransposedProduct(Matrix left, Matrix right)
    {
        RequireSizes(left.Columns == Rows && left.Rows == right.Rows && right.Columns == Columns);
        Multiply(left, 1, left._stride, right);
    }

    public void SetTranspose(Matrix other)
    {
        for (int row = 0; row < Rows; row++)
        {
            Span<float> values = this[row];
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = other[column][row];
            }
        }
    }

    public void Add(Matrix other)
    {
        Span<Lanes> sums = Vectors, terms = other.Vectors;
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += terms[index];
        }
    }

    private static void RequireSizes(bool fit)
    {
        if (!fit)
        {
            throw new ArgumentException("The sizes of the matrices do not fit.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyTile(
        ref float left, nint rowStep, nint termStep, ref float right, ref float product, nint stride, int terms)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default;
        Lanes s4 = default, s5 = default, s6 = default, s7 = default;
        nint twoRows = 2 * rowStep, threeRows = 3 * rowStep;
        for (nint term = 0; term < terms; term++)
        {
            Lanes factor = Vector512.LoadUnsafe(ref right, (nuint)(term * stride));
            ref float upper = ref Unsafe.Add(ref left, term * termStep);
            ref float lower = ref Unsafe.Add(ref upper, 4 * rowStep);
            s0 = Vector512.FusedMultiplyAdd(Vector512.Create(upper), factor, s0);
            s1 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref upper, rowStep)), factor, s1);
            s2 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref upper, twoRows)), factor, s2);
            s3 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref upper, threeRows)), factor, s3);
            s4 = Vector512.FusedMultiplyAdd(Vector512.Create(lower), factor, s4);
            s5 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref lower, rowStep)), factor, s5);
            s6 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref lower, twoRows)), factor, s6);
            s7 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref lower, threeRows)), factor, s7);
        }

        s0.StoreUnsafe(ref product);
        s1.StoreUnsafe(ref product, (nuint)stride);
        s2.StoreUnsafe(ref product, (nuint)(2 * stride));
        s3.StoreUnsafe(ref product, (nuint)(3 * stride));
        s4.StoreUnsafe(ref product, (nuint)(4 * stride));
        s5.StoreUnsafe(ref product, (nuint)(5 * stride));
        s6.StoreUnsafe(ref product, (nuint)(6 * stride));
        s7.StoreUnsafe(ref product, (nuint)(7 * stride));
    }

    private void Multiply(Matrix left, int rowStep, int termStep, Matrix right)
    {
        for (int row = 0; row < _paddedRows; row += TileRows)
        {
            for (int column = 0; column < _stride; column += TileColumns)
            {
                MultiplyTile(
                    ref left._values[left._first + (row * rowStep)], rowStep, termStep,
                    ref right._values[right._first + column],
                    ref _values[_first + (row * _stride) + column], _stride, right.Rows);
            }
        }
    }
}
