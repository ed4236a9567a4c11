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
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported && count <= 4 && length >= 16)
        {
            InterleaveWide(channels, count, to, length);
            return;
        }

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
            // Lines that lie far apart share few sets of the cache. So only four are written at a time, from a band that stays there.
            // The last four each way overlap those before.
            int band = fromStride <= 256 ? 64 : 16;
            for (int top = 0; top < lines; top += band)
            {
                for (int column = 0; column < length; column += 4)
                {
                    nint x = Math.Min(column, length - 4);
                    for (int row = top, end = Math.Min(top + band, lines); row < end; row += 4)
                    {
                        nint y = Math.Min(row, lines - 4);
                        byte* at = from + y * fromStride + x * sizeof(float), into = to + x * toStride + y * sizeof(float);
                        Turn((float*)at, (float*)(at + fromStride), (float*)(at + 2 * fromStride), (float*)(at + 3 * fromStride), into, toStride);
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
    /// <summary>Sixteen samples make a vector for each channel. The last sixteen overlap those before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void InterleaveWide(float** channels, int count, float* to, int length)
    {
        float* a = channels[0], b = channels[1], c = channels[count / 3 * 2], d = channels[count - 1];
        (Vector512<int> first, Vector512<int> second, Vector512<int> third, Vector512<int> fourth) = (Sources(0, count), Sources(1, count), Sources(2, count), Sources(3, count));
        for (nint done = 0; done < length; done += 16)
        {
            nint i = Math.Min(done, length - 16);
            Vector512<float> red = Vector512.Load(a + i), green = Vector512.Load(b + i), blue = Vector512.Load(c + i), alpha = Vector512.Load(d + i);
            float* next = to + i * count;
            Pick(first, red, green, blue, alpha).Store(next);
            Pick(second, red, green, blue, alpha).Store(next + 16);
            if (count > 2)
            {
                Pick(third, red, green, blue, alpha).Store(next + 32);
            }

            if (count > 3)
            {
                Pick(fourth, red, green, blue, alpha).Store(next + 48);
            }
        }
    }

    /// <summary>Takes each lane from the 64 of four vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Pick(Vector512<int> lanes, Vector512<float> a, Vector512<float> b, Vector512<float> c, Vector512<float> d) =>
        Vector512.ConditionalSelect(Vector512.LessThan(lanes, Vector512.Create(32)).AsSingle(), Avx512F.PermuteVar16x32x2(a, lanes, b), Avx512F.PermuteVar16x32x2(c, lanes, d));

    /// <summary>For one vector of interleaved samples, 16 times each lane's channel plus its sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Sources(int vector, int count)
    {
        // For numbers under 64, this product and shift divide by 2, 3 or 4.
        Vector512<int> place = Vector512.Create(16 * vector) + Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        Vector512<int> sample = place * (count == 2 ? 128 : count == 3 ? 86 : 64) >>> 8;
        return (place - sample * count << 4) + sample;
    }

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
