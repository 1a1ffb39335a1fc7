namespace EdgeEeg.Signal.Kernels;

public partial class ManagedKernels
{
    protected const int Points = 200;
    protected const int Fours = Half / 4, Fives = Half / 5, BinPairs = Quarter + 1;

    private const int Half = Points / 2;
    private const int Quarter = Points / 4;
    private const int Fifth = Points / 5;
    private const int LargestSpectrumInput = 1 << 17;

    // The even and odd samples are the real and imaginary parts of a 100-point transform, done as 4 × 5 × 5.
    // Each step takes a range, so that a twin can do it in pieces.
    public virtual void AddSpectrum(int[] cosines, int[] block, int start, int stride, int[] work, long[] power, int at)
    {
        ApplyWindow(cosines, block, start, stride, work, 0, Points);
        JoinFours(work, 0, Fours);
        JoinFives(cosines, work, Points, 4, 0, Fives);
        JoinFives(cosines, work, 0, 20, 0, Fives);
        AddBins(cosines, work, power, at, 0, BinPairs);
    }

    protected static void ApplyWindow(int[] cosines, int[] block, int start, int stride, int[] work, int first, int end)
    {
        for (int n = first, i = start + (first * stride); n < end; n++, i += stride)
        {
            int x = block[i];
            if (x is > LargestSpectrumInput or < -LargestSpectrumInput)
            {
                x = x > 0 ? LargestSpectrumInput : -LargestSpectrumInput;
            }

            work[n] = (int)(((x * ((1L << 30) - cosines[n])) + (1L << 25)) >> 26);
        }
    }

    protected static void AddBins(int[] cosines, int[] work, long[] power, int at, int first, int end)
    {
        // A bin and its mirror image are made of the same two terms.
        for (int bin = first; bin < end; bin++)
        {
            int image = Half - bin, own = Points + (2 * bin), mirror = Points + (2 * (image % Half));
            long ownRe = work[own], ownIm = work[own + 1], mirrorRe = work[mirror], mirrorIm = work[mirror + 1];
            long evenRe = ownRe + mirrorRe, evenIm = ownIm - mirrorIm;
            long oddRe = ownIm + mirrorIm, oddIm = mirrorRe - ownRe;
            long cos = cosines[bin], sin = cosines[bin + Quarter];
            long re = (evenRe + (((oddRe * cos) - (oddIm * sin)) >> 30)) >> 1;
            long im = (evenIm + (((oddRe * sin) + (oddIm * cos)) >> 30)) >> 1;
            power[at + bin] = power[at + bin] + (((re * re) + (im * im)) >> 10);
            if (image != bin)
            {
                cos = cosines[image];
                sin = cosines[image + Quarter];
                re = (evenRe + (((oddRe * cos) + (oddIm * sin)) >> 30)) >> 1;
                im = ((((oddRe * sin) - (oddIm * cos)) >> 30) - evenIm) >> 1;
                power[at + image] = power[at + image] + (((re * re) + (im * im)) >> 10);
            }
        }
    }

    /// <summary>Makes transforms of length 4, from the first half of the work array into the second.</summary>
    protected static void JoinFours(int[] work, int first, int end)
    {
        for (int from = 2 * first, to = Points + (8 * first), stop = 2 * end; from < stop; from += 2, to += 8)
        {
            int sumRe = work[from] + work[from + Half], sumIm = work[from + 1] + work[from + (Half + 1)];
            int re = work[from] - work[from + Half], im = work[from + 1] - work[from + (Half + 1)];
            int oddRe = work[from + Quarter], oddIm = work[from + (Quarter + 1)];
            int lastRe = work[from + (3 * Quarter)], lastIm = work[from + ((3 * Quarter) + 1)];
            work[to] = sumRe + oddRe + lastRe;
            work[to + 1] = sumIm + oddIm + lastIm;
            work[to + 2] = re + oddIm - lastIm;
            work[to + 3] = im - oddRe + lastRe;
            work[to + 4] = sumRe - oddRe - lastRe;
            work[to + 5] = sumIm - oddIm - lastIm;
            work[to + 6] = re - oddIm + lastIm;
            work[to + 7] = im + oddRe - lastRe;
        }
    }

    /// <summary>Joins transforms of one length, five at a time, into the other half of the work array.</summary>
    protected static void JoinFives(int[] cosines, int[] work, int from, int length, int start, int end)
    {
        // A quarter turn further on, the table gives -sin, as the forward transform wants it.
        long cos1 = cosines[Fifth], cos2 = cosines[2 * Fifth], sin1 = cosines[Fifth + Quarter];
        long sin2 = cosines[(2 * Fifth) + Quarter];
        for (int n = start; n < end; n++)
        {
            int source = from + (2 * n), turn = n % length * (Fifth / length);
            for (int at = source + Fifth, angle = turn; turn > 0 && angle <= 4 * turn; at += Fifth, angle += turn)
            {
                long x = work[at], y = work[at + 1], cos = cosines[angle];
                long sin = cosines[(angle + Quarter) % Points];
                work[at] = (int)(((x * cos) - (y * sin)) >> 30);
                work[at + 1] = (int)(((x * sin) + (y * cos)) >> 30);
            }

            // Terms 1 and 4, and 2 and 3, are mirror images. The real parts come first, then the imaginary ones.
            int to = Points - from + (2 * ((n / length * 5 * length) + (n % length))), step = 2 * length;
            for (int own = source, other = source + 1, sign = -1; sign <= 1; own++, other--, sign += 2, to++)
            {
                int first = work[own];
                int sum1 = work[own + Fifth] + work[own + (4 * Fifth)];
                int sum2 = work[own + (2 * Fifth)] + work[own + (3 * Fifth)];
                int gap1 = work[other + Fifth] - work[other + (4 * Fifth)];
                int gap2 = work[other + (2 * Fifth)] - work[other + (3 * Fifth)];
                int even1 = first + (int)(((sum1 * cos1) + (sum2 * cos2)) >> 30);
                int odd1 = sign * (int)(((gap1 * sin1) + (gap2 * sin2)) >> 30);
                int even2 = first + (int)(((sum1 * cos2) + (sum2 * cos1)) >> 30);
                int odd2 = sign * (int)(((gap1 * sin2) - (gap2 * sin1)) >> 30);
                work[to] = first + sum1 + sum2;
                work[to + step] = even1 + odd1;
                work[to + (2 * step)] = even2 + odd2;
                work[to + (3 * step)] = even2 - odd2;
                work[to + (4 * step)] = even1 - odd1;
            }
        }
    }
}
