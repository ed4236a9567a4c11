using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mottle.Imaging.Streaming;

/// <summary>Maps each channel's range to the nearest whole numbers of 8 or 16 bits, clamping at its ends. NaN becomes 0.</summary>
internal sealed class Quantiser((double Low, double High)[] ranges, int depth, int storedChannels)
{
    // Samples and the low end are halved before one is taken from the other, which then cannot overflow.
    private readonly float[] lows = Repeated(ranges, range => (float)range.Low / 2);
    private readonly float[] scales = Repeated(ranges, range =>
        (float)Math.Clamp(2 * ((1 << depth) - 1) / (range.High - (float)range.Low), float.MinValue, float.MaxValue));

    private readonly float highest = (1 << depth) - 1;
    private readonly int channels = ranges.Length;
    private long nans;

    public int Depth => depth;

    public int Channels => storedChannels;

    public int PixelBytes => storedChannels * depth / 8;

    /// <summary>How many pixels so far had a NaN in any channel.</summary>
    public long NaNs => nans;

    /// <summary>The band's pixels, in its first scratch buffer.</summary>
    public Span<byte> Pixels(Band band, bool bigEndian)
    {
        var samples = band.Samples;
        var pixels = band.Scratch<byte>(0, samples.Length / channels * PixelBytes);
        var levels = depth == 16 ? MemoryMarshal.Cast<byte, ushort>(pixels) : band.Scratch<ushort>(1, pixels.Length);
        if (Round(samples, levels))
        {
            Interlocked.Add(ref nans, CountNaNs(samples));
        }

        if (storedChannels != channels)
        {
            AddBlue(levels);
        }

        if (depth == 8)
        {
            Narrow(levels, pixels);
        }
        else if (bigEndian == BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(levels, levels);
        }

        return pixels;
    }

    /// <summary>Spreads the pairs at the start of <paramref name="values"/> into threes that end in 0.</summary>
    public static void AddBlue<T>(Span<T> values)
        where T : struct
    {
        for (int pixel = (values.Length / 3) - 1; pixel >= 0; pixel--)
        {
            (values[3 * pixel], values[(3 * pixel) + 1], values[(3 * pixel) + 2]) =
                (values[2 * pixel], values[(2 * pixel) + 1], default);
        }
    }

    /// <summary>A number for each channel, over as many pixels as make whole pairs of vectors.</summary>
    private static float[] Repeated((double Low, double High)[] ranges, Func<(double Low, double High), float> number) =>
        [.. Enumerable.Range(0, ranges.Length * Vector<ushort>.Count).Select(i => number(ranges[i % ranges.Length]))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(ReadOnlySpan<ushort> levels, Span<byte> pixels)
    {
        int i = 0;
        for (; i <= levels.Length - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            Vector<ushort> first = new(levels[i..]), second = new(levels[(i + Vector<ushort>.Count)..]);
            Vector.Narrow(first, second).CopyTo(pixels[i..]);
        }

        for (; i < levels.Length; i++)
        {
            pixels[i] = (byte)levels[i];
        }
    }

    /// <summary>Returns whether any sample was NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Round(ReadOnlySpan<float> samples, Span<ushort> levels)
    {
        Vector<float> top = new(highest), half = new(0.5f);
        var numbers = Vector<int>.AllBitsSet;
        int i = 0;
        for (int phase = 0; i <= samples.Length - Vector<ushort>.Count; i += Vector<ushort>.Count)
        {
            Vector<float> first = new(samples[i..]), second = new(samples[(i + Vector<float>.Count)..]);
            numbers &= Vector.Equals(first, first) & Vector.Equals(second, second);
            first = (((first * half) - new Vector<float>(lows, phase)) * new Vector<float>(scales, phase)) + half;
            phase += Vector<float>.Count;
            second = (((second * half) - new Vector<float>(lows, phase)) * new Vector<float>(scales, phase)) + half;
            phase = phase + Vector<float>.Count == lows.Length ? 0 : phase + Vector<float>.Count;
            Vector.Narrow(Clamp(first, top), Clamp(second, top)).CopyTo(levels[i..]);
        }

        bool anyNaN = numbers != Vector<int>.AllBitsSet;
        for (; i < samples.Length; i++)
        {
            float level = (((samples[i] * 0.5f) - lows[i % channels]) * scales[i % channels]) + 0.5f;
            anyNaN |= float.IsNaN(samples[i]);
            levels[i] = (ushort)(level > 0 ? Math.Min(level, highest) : 0);
        }

        return anyNaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Clamp(Vector<float> level, Vector<float> top)
    {
        var positive = level & Vector.AsVectorSingle(Vector.GreaterThan(level, Vector<float>.Zero));
#if NET9_0_OR_GREATER
        return Vector.AsVectorUInt32(Vector.ConvertToInt32Native(Vector.MinNative(positive, top)));
#else
        return Vector.AsVectorUInt32(Vector.ConvertToInt32(Vector.Min(positive, top)));
#endif
    }

    private int CountNaNs(ReadOnlySpan<float> samples)
    {
        int count = 0;
        for (int pixel = 0; pixel < samples.Length; pixel += channels)
        {
            count += samples.Slice(pixel, channels).Contains(float.NaN) ? 1 : 0;
        }

        return count;
    }
}
