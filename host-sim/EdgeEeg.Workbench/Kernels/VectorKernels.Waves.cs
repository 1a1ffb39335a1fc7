using System.Numerics;
using System.Runtime.CompilerServices;
using static EdgeEeg.Workbench.Kernels.Lanes;

namespace EdgeEeg.Workbench.Kernels;

internal sealed partial class VectorKernels
{
    [MethodImpl(Hot)]
    public override void Powers(
        int[] block, int frames, int channels, int step, int[] last, int[] powers, int[] products)
    {
        if (!Suits(channels))
        {
            base.Powers(block, frames, channels, step, last, powers, products);
            return;
        }

        Span<Vector<int>> samples = Vectors(block, frames), kept = Vectors(last, 1);
        Span<Vector<int>> squares = Vectors(powers, frames / step), lagged = Vectors(products, frames / step);
        for (int part = 0; part < Width; part++)
        {
            Vector<int> before = kept[part];
            for (int i = part, at = part; at < squares.Length; at += Width)
            {
                Vector<long> evenPower = default, oddPower = default, evenProduct = default, oddProduct = default;
                for (int end = i + (step * Width); i < end; i += Width)
                {
                    Vector<int> x = samples[i];
                    evenPower += Times(x, x);
                    oddPower += Times(Odd(x), Odd(x));
                    evenProduct += Times(x, before);
                    oddProduct += Times(Odd(x), Odd(before));
                    before = x;
                }

                squares[at] = Join(Clamp(evenPower >> PowerShift, MostPower), Clamp(oddPower >> PowerShift, MostPower));
                lagged[at] =
                    Join(Clamp(evenProduct >> PowerShift, MostPower), Clamp(oddProduct >> PowerShift, MostPower));
            }

            kept[part] = before;
        }
    }
}
