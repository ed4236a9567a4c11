using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Cpu.Interpreter;
using Mottle.Ir;
using V = System.Numerics.Vector<float>;

namespace Mottle.Cpu;

internal enum Format : byte
{
    Float,
    Byte,
    UInt16,
    Half,
}

/// <summary>Writes runs of samples in the caller's format. Vectors and scalars do the same operations, so every CPU gives the same bits.</summary>
internal readonly unsafe partial struct Encoder
{
    /// <summary>2²³. Adding it rounds a smaller number to a whole one, which is then the sum's low bits.</summary>
    private const float WholeBias = 8388608;

    /// <summary>A float's bits: its exponent, those of the smallest normal half, 2⁻¹⁴, and the factor 2¹³ between the two formats' last places.</summary>
    private const int Exponent = 0x7F80_0000, SmallestHalf = (127 - 14) << 23, LastPlaces = 13 << 23;

    /// <summary>2¹⁶, which is a half's infinity; the exponent to take off at the end; and a half's NaN.</summary>
    private const int HalfInfinity = (127 + 16) << 23, HalfBias = 126 << 10, HalfNaN = 0x7E00;

    private readonly float low, scale, top;

    /// <summary>The integer formats take <paramref name="low"/> to 0 and <paramref name="high"/> to their largest number.</summary>
    public Encoder(Format format, float low = 0, float high = 1)
    {
        (Format, this.low, top) = (format, low, format == Format.Byte ? byte.MaxValue : ushort.MaxValue);
        scale = (float)(top / ((double)high - low));
    }

    public Format Format { get; }

    public int Bytes => Format == Format.Float ? 4 : Format == Format.Byte ? 1 : 2;

    [MethodImpl(Frame.Hot)]
    public void Write(float* from, byte* to, int count)
    {
        if (Format == Format.Float)
        {
            Copy(from, (float*)to, count);
        }
#if NET
        else if (Lanes.Best == 16 && count >= 16)
        {
            WriteWide(from, to, count);
        }
#endif
        else if (!WriteVectors(from, to, count))
        {
            for (int i = 0; i < count; i++)
            {
                int code = Format == Format.Half ? Half(from[i]) : Level(from[i]);
                if (Format == Format.Byte)
                {
                    to[i] = (byte)code;
                }
                else
                {
                    ((ushort*)to)[i] = (ushort)code;
                }
            }
        }
    }

    /// <summary>Lines are often short, where a call of the runtime's copy would cost more than the copying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(float* from, float* to, int count)
    {
        bool vectors = Vector.IsHardwareAccelerated && count >= V.Count;
        for (int i = 0; vectors && i < count - V.Count; i += V.Count)
        {
            *(V*)(to + i) = *(V*)(from + i);
        }

        if (vectors)
        {
            *(V*)(to + count - V.Count) = *(V*)(from + count - V.Count);
        }

        for (int i = 0; !vectors && i < count; i++)
        {
            ((int*)to)[i] = ((int*)from)[i];
        }
    }

    /// <summary>Adding a power of two whose last place is the half's own rounds to the nearest half, ties to even.</summary>
    private static int Half(float value)
    {
        int bits = (int)Semantics.BitsOf(value), size = Math.Min(bits & int.MaxValue, HalfInfinity);
        int bias = Math.Max(size & Exponent, SmallestHalf) + LastPlaces;
        int steps = (int)Semantics.BitsOf((float)(Semantics.AsFloat((uint)size) + Semantics.AsFloat((uint)bias))) - bias;
        return float.IsNaN(value) ? HalfNaN : steps + (bias >> 13) - HalfBias | (bits >> 16 & 0x8000);
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Halves(V values)
    {
        Vector<int> bits = Vector.AsVectorInt32(values), size = Vector.Min(bits & new Vector<int>(int.MaxValue), new Vector<int>(HalfInfinity));
        Vector<int> bias = Vector.Max(size & new Vector<int>(Exponent), new Vector<int>(SmallestHalf)) + new Vector<int>(LastPlaces);
        Vector<int> steps = Vector.AsVectorInt32(Vector.AsVectorSingle(size) + Vector.AsVectorSingle(bias)) - bias;
        Vector<int> halves = steps + (bias >> 13) - new Vector<int>(HalfBias) | (bits >> 16 & new Vector<int>(0x8000));
        return Vector.ConditionalSelect(Vector.Equals(values, values), halves, new Vector<int>(HalfNaN));
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Levels(V values, V low, V scale, V top) =>
        Vector.AsVectorInt32(default(Primitives.Min).Apply(default(Primitives.Max).Apply((values - low) * scale, V.Zero), top) + new V(WholeBias));

    private int Level(float value) => (int)Semantics.BitsOf((float)(Semantics.Min(Semantics.Max((float)((float)(value - low) * scale), 0), top) + WholeBias));

    /// <summary>Two vectors of floats make one of 16-bit numbers, and four make one of bytes. The last turn overlaps the one before.</summary>
    [MethodImpl(Frame.Hot)]
    private bool WriteVectors(float* from, byte* to, int count)
    {
        int turn = V.Count * sizeof(float) / Bytes;
#if !NET
        turn = Format == Format.Half ? int.MaxValue : turn;
#endif
        if (!Vector.IsHardwareAccelerated || count < turn)
        {
            return false;
        }

        (V lows, V scales, V tops) = (new V(low), new V(scale), new V(top));
        for (int done = 0; done < count; done += turn)
        {
            int i = Math.Min(done, count - turn);
            V* x = (V*)(from + i);
#if NET
            if (Format == Format.Half)
            {
                *(Vector<short>*)(to + 2 * i) = Vector.Narrow(Halves(x[0]), Halves(x[1]));
                continue;
            }
#endif
            Vector<short> first = Vector.Narrow(Levels(x[0], lows, scales, tops), Levels(x[1], lows, scales, tops));
            if (Format == Format.Byte)
            {
                *(Vector<sbyte>*)(to + i) = Vector.Narrow(first, Vector.Narrow(Levels(x[2], lows, scales, tops), Levels(x[3], lows, scales, tops)));
            }
            else
            {
                *(Vector<short>*)(to + 2 * i) = first;
            }
        }

        return true;
    }
}
