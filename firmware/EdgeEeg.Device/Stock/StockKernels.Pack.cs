using System;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Stock;

public sealed partial class StockKernels
{
    // Half a batch. Longer runs would spare copies, and take more heap.
    private const int RunFrames = 13;
    private const int PackedFramesPerPoll = 4;

    private readonly byte[] _frame = new byte[Frame.Bytes];
    private readonly byte[][] _runs = NewRuns();

    // The interpreter pays for every sum in an index. So each frame is copied to a fixed place, each channel's bytes
    // are gathered in an array of their own, and native copies do the rest.
    public void Pack(byte[] frames, int first, int count, int[] offsets, byte[] record, int at)
    {
        int channels = offsets.Length;
        bool oneChip = offsets[channels - 1] < Frame.ChipBytes;
        byte[][] runs = _runs;
        byte[] frame = _frame, r0 = runs[1], r1 = runs[2], r2 = runs[3], r3 = runs[4], r4 = runs[5], r5 = runs[6];
        byte[] r6 = runs[7], r7 = runs[8], r8 = runs[10], r9 = runs[11], r10 = runs[12], r11 = runs[13];
        byte[] r12 = runs[14], r13 = runs[15], r14 = runs[16], r15 = runs[17];
        for (; count > 0; count -= RunFrames, at += RunFrames)
        {
            int bytes = 3 * (count < RunFrames ? count : RunFrames);
            for (int low = 0; low < bytes; low += 3)
            {
                if (first % PackedFramesPerPoll == 0)
                {
                    _urgent.Poll();
                }

                int middle = low + 1, high = low + 2;
                Array.Copy(frames, first++ * Frame.Bytes, frame, 0, Frame.Bytes);
                r0[low] = frame[5];
                r0[middle] = frame[4];
                r0[high] = frame[3];
                r1[low] = frame[8];
                r1[middle] = frame[7];
                r1[high] = frame[6];
                r2[low] = frame[11];
                r2[middle] = frame[10];
                r2[high] = frame[9];
                r3[low] = frame[14];
                r3[middle] = frame[13];
                r3[high] = frame[12];
                r4[low] = frame[17];
                r4[middle] = frame[16];
                r4[high] = frame[15];
                r5[low] = frame[20];
                r5[middle] = frame[19];
                r5[high] = frame[18];
                r6[low] = frame[23];
                r6[middle] = frame[22];
                r6[high] = frame[21];
                r7[low] = frame[26];
                r7[middle] = frame[25];
                r7[high] = frame[24];
                if (oneChip)
                {
                    continue;
                }

                r8[low] = frame[32];
                r8[middle] = frame[31];
                r8[high] = frame[30];
                r9[low] = frame[35];
                r9[middle] = frame[34];
                r9[high] = frame[33];
                r10[low] = frame[38];
                r10[middle] = frame[37];
                r10[high] = frame[36];
                r11[low] = frame[41];
                r11[middle] = frame[40];
                r11[high] = frame[39];
                r12[low] = frame[44];
                r12[middle] = frame[43];
                r12[high] = frame[42];
                r13[low] = frame[47];
                r13[middle] = frame[46];
                r13[high] = frame[45];
                r14[low] = frame[50];
                r14[middle] = frame[49];
                r14[high] = frame[48];
                r15[low] = frame[53];
                r15[middle] = frame[52];
                r15[high] = frame[51];
            }

            for (int channel = 0, to = 3 * at; channel < channels; channel++, to += 3 * Samples.RateHz)
            {
                Array.Copy(runs[offsets[channel] / Frame.WordBytes], 0, record, to, bytes);
            }
        }
    }

    // One for each word of a frame, but for the status words.
    private static byte[][] NewRuns()
    {
        byte[][] runs = new byte[Frame.Bytes / Frame.WordBytes][];
        for (int input = 0; input < ChannelLayout.MostInputs; input++)
        {
            runs[Frame.OffsetOf(input) / Frame.WordBytes] = new byte[3 * RunFrames];
        }

        return runs;
    }
}
