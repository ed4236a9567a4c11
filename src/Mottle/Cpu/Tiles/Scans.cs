using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Mottle.Cpu.Interpreter;
using Mottle.Ir;
using Mottle.Ranges;
using V = System.Numerics.Vector<float>;

namespace Mottle.Cpu;

/// <summary>Passes over all of a plane of Floats or Doubles, whose samples lie side by side along one axis.</summary>
internal static unsafe class Scans
{
    /// <summary>It may also allow for NaN where there are only huge numbers of both signs.</summary>
    [MethodImpl(Frame.Hot)]
    public static Enclosure Measure(Plane* plane, Kind kind, Sheets sheets)
    {
        (double low, double high, bool nan) = (double.PositiveInfinity, double.NegativeInfinity, false);
        sheets = sheets.Joined(plane, Slot.SizeOf(kind));
        if (kind == Kind.Float && HasVectors(sheets))
        {
            MeasureVectors(plane, sheets, ref low, ref high, ref nan);
        }
        else
        {
            while (sheets.MoveNext())
            {
                byte* line = sheets.In(plane);
                for (int row = 0; row < sheets.Lines; row++, line += plane->Strides[sheets.Across])
                {
                    for (int i = 0; i < sheets.Length; i++)
                    {
                        double value = kind == Kind.Float ? ((float*)line)[i] : ((double*)line)[i];
                        (low, high, nan) = (Semantics.Min(value, low), Semantics.Max(value, high), nan | double.IsNaN(value));
                    }
                }
            }
        }

        // Comparing does not tell the zeros apart, so a zero at an end stands for both.
        return new Enclosure(low == 0 ? -0.0 : low, high == 0 ? 0 : high, nan);
    }

    /// <summary>Whether every sample has these bits, or else whether none has. It stops at the first that says otherwise.</summary>
    [MethodImpl(Frame.Hot)]
    public static bool Check(Plane* plane, Kind kind, Sheets sheets, ulong bits, bool every)
    {
        sheets = sheets.Joined(plane, Slot.SizeOf(kind));
        bool vectors = kind == Kind.Float && HasVectors(sheets);
        while (sheets.MoveNext())
        {
            byte* line = sheets.In(plane);
            for (int row = 0; row < sheets.Lines; row++, line += plane->Strides[sheets.Across])
            {
                if (vectors && !CheckVectors((uint*)line, sheets.Length, (uint)bits, every))
                {
                    return false;
                }

                for (int i = 0; !vectors && i < sheets.Length; i++)
                {
                    if (((kind == Kind.Float ? ((uint*)line)[i] : ((ulong*)line)[i]) == bits) != every)
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(Frame.Hot)]
    public static void Fill(Plane* plane, Kind kind, Sheets sheets, double value)
    {
        for (sheets = sheets.Joined(plane, Slot.SizeOf(kind)); sheets.MoveNext();)
        {
            byte* line = sheets.In(plane);
            for (int row = 0; row < sheets.Lines; row++, line += plane->Strides[sheets.Across])
            {
                if (kind == Kind.Float)
                {
                    new Span<float>(line, sheets.Length).Fill((float)value);
                }
                else
                {
                    new Span<double>(line, sheets.Length).Fill(value);
                }
            }
        }
    }

    private static bool HasVectors(in Sheets sheets) => Vector.IsHardwareAccelerated && sheets.Length >= V.Count;

    /// <summary>A line's last vector overlaps the one before, here and below. A lane's difference is zero just where its bits match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CheckVectors(uint* line, int length, uint bits, bool every)
    {
        var wanted = new Vector<uint>(bits);
        uint* last = line + length - V.Count;
        Vector<uint> first = *(Vector<uint>*)last ^ wanted, second = first;
        for (; every && line < last && first == Vector<uint>.Zero; line += V.Count)
        {
            first = *(Vector<uint>*)line ^ wanted;
        }

        for (; !every && line + V.Count <= last; line += 2 * V.Count)
        {
            first = Vector.Min(first, *(Vector<uint>*)line ^ wanted);
            second = Vector.Min(second, *(Vector<uint>*)(line + V.Count) ^ wanted);
        }

        first = line < last && !every ? Vector.Min(first, *(Vector<uint>*)line ^ wanted) : first;
        return every ? first == Vector<uint>.Zero : !Vector.EqualsAny(Vector.Min(first, second), Vector<uint>.Zero);
    }

    [MethodImpl(Frame.Hot)]
    private static void MeasureVectors(Plane* plane, Sheets sheets, ref double low, ref double high, ref bool nan)
    {
        // Two of each, since every step waits for the last. A NaN shows in the sum.
        V low0 = new(float.PositiveInfinity), low1 = low0, high0 = new(float.NegativeInfinity), high1 = high0, sum = V.Zero;
        while (sheets.MoveNext())
        {
            byte* line = sheets.In(plane);
            for (int row = 0; row < sheets.Lines; row++, line += plane->Strides[sheets.Across])
            {
                float* at = (float*)line, last = at + sheets.Length - V.Count;
#if NET
                if (Lanes.Best == 16 && V.Count == 8 && sheets.Length >= 128)
                {
                    at = MeasureWide(at, last, out V least, out V most, out V total);
                    (low0, high0, sum) = (Min(least, low0), Max(most, high0), sum + total);
                }
#endif
                for (; at + V.Count <= last; at += 2 * V.Count)
                {
                    V a = *(V*)at, b = *(V*)(at + V.Count);
                    (low0, low1, high0, high1) = (Min(a, low0), Min(b, low1), Max(a, high0), Max(b, high1));
                    sum += a + b;
                }

                V c = *(V*)(at < last ? at : last), d = *(V*)last;
                (low0, low1, high0, high1) = (Min(c, low0), Min(d, low1), Max(c, high0), Max(d, high1));
                sum += c + d;
            }
        }

        V lows = Min(low0, low1), highs = Max(high0, high1);
        for (int lane = 0; lane < V.Count; lane++)
        {
            (low, high, nan) = (Semantics.Min(lows[lane], low), Semantics.Max(highs[lane], high), nan | float.IsNaN(sum[lane]));
        }
    }

#if NET
    /// <summary>Measures the most of a line that it can with AVX-512, and says where it stopped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float* MeasureWide(float* at, float* end, out V low, out V high, out V sum)
    {
        Vector512<float> lows = Vector512.Create(float.PositiveInfinity), lows1 = lows, highs = -lows, highs1 = highs, sums = default;
        for (; at + 32 <= end; at += 32)
        {
            Vector512<float> a = Vector512.Load(at), b = Vector512.Load(at + 16);
            (lows, lows1, highs, highs1) = (Avx512F.Min(a, lows), Avx512F.Min(b, lows1), Avx512F.Max(a, highs), Avx512F.Max(b, highs1));
            sums += a + b;
        }

        (lows, highs) = (Avx512F.Min(lows, lows1), Avx512F.Max(highs, highs1));
        low = Min(lows.GetLower().AsVector(), lows.GetUpper().AsVector());
        high = Max(highs.GetLower().AsVector(), highs.GetUpper().AsVector());
        sum = (sums.GetLower() + sums.GetUpper()).AsVector();
        return at;
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Min(V a, V b) => default(Primitives.Min).Apply(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Max(V a, V b) => default(Primitives.Max).Apply(a, b);
}
