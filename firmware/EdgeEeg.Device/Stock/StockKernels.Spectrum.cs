namespace EdgeEeg.Device.Stock;

// The reference's transform in stretches between polls, with its dearest step written out.
public sealed partial class StockKernels
{
    private const int WindowedPerPoll = 40, FoursPerPoll = 9, FivesPerPoll = 4, BinPairsPerPoll = 11;
    private const int QuarterTurn = Points / 4, FifthTurn = Points / 5;

    public override void AddSpectrum(
        int[] cosines, int[] block, int start, int stride, int[] work, long[] power, int at)
    {
        for (int n = 0; n < Points;)
        {
            ApplyWindow(cosines, block, start, stride, work, n, n = NextPoll(n, WindowedPerPoll, Points));
        }

        for (int n = 0; n < Fours;)
        {
            JoinFours(work, n, n = NextPoll(n, FoursPerPoll, Fours));
        }

        JoinAllFives(cosines, work, Points, 4);
        JoinAllFives(cosines, work, 0, 20);
        for (int n = 0; n < BinPairs;)
        {
            AddBins(cosines, work, power, at, n, n = NextPoll(n, BinPairsPerPoll, BinPairs));
        }
    }

    /// <summary>Joins transforms of one length, five at a time, into the other half of the work array.</summary>
    private void JoinAllFives(int[] cosines, int[] work, int from, int length)
    {
        // A quarter turn further on, the table gives -sin, as the forward transform wants it.
        long cos1 = cosines[FifthTurn], sin1 = cosines[FifthTurn + QuarterTurn];
        long cos2 = cosines[2 * FifthTurn], sin2 = cosines[(2 * FifthTurn) + QuarterTurn];
        int step = 2 * length;
        for (int n = 0; n < Fives;)
        {
            for (int stop = NextPoll(n, FivesPerPoll, Fives); n < stop; n++)
            {
                int at = from + n + n, turn = n % length * (FifthTurn / length);
                int re1 = work[at + FifthTurn], im1 = work[at + (FifthTurn + 1)];
                int re2 = work[at + (2 * FifthTurn)], im2 = work[at + ((2 * FifthTurn) + 1)];
                int re3 = work[at + (3 * FifthTurn)], im3 = work[at + ((3 * FifthTurn) + 1)];
                int re4 = work[at + (4 * FifthTurn)], im4 = work[at + ((4 * FifthTurn) + 1)];
                if (turn > 0)
                {
                    long cos = cosines[turn], sin = cosines[turn + QuarterTurn], x = re1;
                    re1 = (int)(((x * cos) - (im1 * sin)) >> 30);
                    im1 = (int)(((x * sin) + (im1 * cos)) >> 30);
                    cos = cosines[2 * turn];
                    sin = cosines[(2 * turn) + QuarterTurn];
                    re2 = (int)((((x = re2) * cos) - (im2 * sin)) >> 30);
                    im2 = (int)(((x * sin) + (im2 * cos)) >> 30);
                    cos = cosines[3 * turn];
                    sin = cosines[(3 * turn) + QuarterTurn];
                    re3 = (int)((((x = re3) * cos) - (im3 * sin)) >> 30);
                    im3 = (int)(((x * sin) + (im3 * cos)) >> 30);
                    cos = cosines[4 * turn];
                    sin = cosines[((4 * turn) + QuarterTurn) % Points];
                    re4 = (int)((((x = re4) * cos) - (im4 * sin)) >> 30);
                    im4 = (int)(((x * sin) + (im4 * cos)) >> 30);
                }

                // Terms 1 and 4, and 2 and 3, are mirror images. The real parts come first, then the imaginary ones.
                int to0 = Points - from + n + n + (n / length * 4 * step), to1 = to0 + step, to2 = to1 + step;
                int to3 = to2 + step, to4 = to3 + step, first = work[at], even, odd;
                long sum1 = re1 + re4, sum2 = re2 + re3, gap1 = im1 - im4, gap2 = im2 - im3;
                work[to0] = first + (int)(sum1 + sum2);
                even = first + (int)(((sum1 * cos1) + (sum2 * cos2)) >> 30);
                work[to1] = even - (odd = (int)(((gap1 * sin1) + (gap2 * sin2)) >> 30));
                work[to4] = even + odd;
                even = first + (int)(((sum1 * cos2) + (sum2 * cos1)) >> 30);
                work[to2] = even - (odd = (int)(((gap1 * sin2) - (gap2 * sin1)) >> 30));
                work[to3] = even + odd;

                first = work[at + 1];
                sum1 = im1 + im4;
                sum2 = im2 + im3;
                gap1 = re1 - re4;
                gap2 = re2 - re3;
                work[to0 + 1] = first + (int)(sum1 + sum2);
                even = first + (int)(((sum1 * cos1) + (sum2 * cos2)) >> 30);
                work[to1 + 1] = even + (odd = (int)(((gap1 * sin1) + (gap2 * sin2)) >> 30));
                work[to4 + 1] = even - odd;
                even = first + (int)(((sum1 * cos2) + (sum2 * cos1)) >> 30);
                work[to2 + 1] = even + (odd = (int)(((gap1 * sin2) - (gap2 * sin1)) >> 30));
                work[to3 + 1] = even - odd;
            }
        }
    }
}
