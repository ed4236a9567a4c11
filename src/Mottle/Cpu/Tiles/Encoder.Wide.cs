#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mottle.Cpu;

// Vector<T> stops at 256 bits, and lacks AVX-512's narrowing and its rounding conversion, which take most of the steps out.
internal readonly unsafe partial struct Encoder
{
    /// <summary>The last sixteen overlap those before.</summary>
    [MethodImpl(Frame.Hot)]
    private void WriteWide(float* from, byte* to, nint count)
    {
        (Vector512<float> lows, Vector512<float> scales, Vector512<float> tops, Format format) = (Vector512.Create(low), Vector512.Create(scale), Vector512.Create(top), Format);
        for (nint i = 0, last = count - 16; i < count; i += 16)
        {
            i = Math.Min(i, last);
            Vector512<float> values = Vector512.Load(from + i);
            Vector512<int> codes = format == Format.Half
                ? WideHalves(values)
                : Avx512F.ConvertToVector512Int32(Avx512F.Min(Avx512F.Max((values - lows) * scales, Vector512<float>.Zero), tops));
            if (format == Format.Byte)
            {
                Avx512F.ConvertToVector128Byte(codes).Store(to + i);
            }
            else
            {
                Avx512F.ConvertToVector256UInt16(codes).Store((ushort*)to + i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> WideHalves(Vector512<float> values)
    {
        Vector512<int> bits = values.AsInt32(), size = Vector512.Min(bits & Vector512.Create(int.MaxValue), Vector512.Create(HalfInfinity));
        Vector512<int> bias = Vector512.Max(size & Vector512.Create(Exponent), Vector512.Create(SmallestHalf)) + Vector512.Create(LastPlaces);
        Vector512<int> steps = (size.AsSingle() + bias.AsSingle()).AsInt32() - bias;
        Vector512<int> halves = steps + (bias >> 13) - Vector512.Create(HalfBias) | (bits >> 16 & Vector512.Create(0x8000));
        return Vector512.ConditionalSelect(Vector512.Equals(values, values).AsInt32(), halves, Vector512.Create(HalfNaN));
    }
}
#endif
