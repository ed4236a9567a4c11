using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Mottle.Cpu;

/// <summary>Reorders 32-bit samples, four by four where the CPU can.</summary>
internal static unsafe class Shuffles
{
    /// <summary>Writes each sample's channels side by side.</summary>
    [MethodImpl(Frame.Hot)]
    public static void Interleave(float** channels, int count, float* to, int length)
    {
        int done = 0;
#if NET
        if (Sse.IsSupported && count is 3 or 4)
        {
            // Three channels are stored as four, so the last sample is left for the loop below.
            float* a = channels[0], b = channels[1], c = channels[2], d = channels[count - 1];
            for (; done + 4 + (4 - count) <= length; done += 4)
            {
                Turn(a + done, b + done, c + done, d + done, (byte*)(to + done * count), count * sizeof(float));
            }
        }
        else if (Sse.IsSupported && count == 2)
        {
            for (float* a = channels[0], b = channels[1]; done + 4 <= length; done += 4)
            {
                Sse.Store(to + 2 * done, Sse.UnpackLow(Sse.LoadVector128(a + done), Sse.LoadVector128(b + done)));
                Sse.Store(to + 2 * done + 4, Sse.UnpackHigh(Sse.LoadVector128(a + done), Sse.LoadVector128(b + done)));
            }
        }
#endif
        for (int channel = 0; channel < count; channel++)
        {
            int* from = (int*)channels[channel] + done, next = (int*)to + (nint)done * count + channel;
            for (int* end = (int*)channels[channel] + length; from < end; from++, next += count)
            {
                *next = *from;
            }
        }
    }

    /// <summary>Writes each of some lines as a column. Strides are in bytes.</summary>
    [MethodImpl(Frame.Hot)]
    public static void Transpose(byte* from, nint fromStride, byte* to, nint toStride, int length, int lines)
    {
#if NET
        if (Sse.IsSupported && length >= 4 && lines >= 4)
        {
            // Squares of a cache line a side are finished one by one. The last four each way overlap those before.
            for (int left = 0; left < length; left += 16)
            {
                for (int top = 0; top < lines; top += 16)
                {
                    for (int row = top; row < Math.Min(top + 16, lines); row += 4)
                    {
                        nint y = Math.Min(row, lines - 4);
                        for (int column = left, end = Math.Min(left + 16, length); column < end; column += 4)
                        {
                            nint x = Math.Min(column, length - 4);
                            byte* at = from + y * fromStride + x * sizeof(float), into = to + x * toStride + y * sizeof(float);
                            Turn((float*)at, (float*)(at + fromStride), (float*)(at + 2 * fromStride), (float*)(at + 3 * fromStride), into, toStride);
                        }
                    }
                }
            }

            return;
        }
#endif
        for (nint x = 0; x < length; x++)
        {
            for (nint y = 0; y < lines; y++)
            {
                ((int*)(to + x * toStride))[y] = ((int*)(from + y * fromStride))[x];
            }
        }
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(float* first, float* second, float* third, float* fourth, byte* to, nint stride)
    {
        Vector128<float> a = Sse.LoadVector128(first), b = Sse.LoadVector128(second), c = Sse.LoadVector128(third), d = Sse.LoadVector128(fourth);
        Vector128<float> lowAb = Sse.UnpackLow(a, b), lowCd = Sse.UnpackLow(c, d), highAb = Sse.UnpackHigh(a, b), highCd = Sse.UnpackHigh(c, d);
        Sse.Store((float*)to, Sse.MoveLowToHigh(lowAb, lowCd));
        Sse.Store((float*)(to + stride), Sse.MoveHighToLow(lowCd, lowAb));
        Sse.Store((float*)(to + 2 * stride), Sse.MoveLowToHigh(highAb, highCd));
        Sse.Store((float*)(to + 3 * stride), Sse.MoveHighToLow(highCd, highAb));
    }
#endif
}
