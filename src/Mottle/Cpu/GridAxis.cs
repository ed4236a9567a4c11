using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace Mottle.Cpu;

/// <summary>The coordinates of a grid's samples along one axis, from some index on: origin + (offset + i) · step, in double, rounded once.</summary>
internal readonly unsafe struct GridAxis
{
    /// <summary>Below this, counting in doubles is exact.</summary>
    private const long Countable = 1L << 52;

    private static readonly Vector<double> Ramp = new(Ir.Values.Times(Vector<double>.Count, i => (double)i));

    private readonly double origin, step;
    private readonly long start;
    private readonly bool isDouble;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GridAxis(in Grid grid, int axis, int first, bool isDouble)
    {
        (origin, step, long offset) = grid.Along(axis);
        (start, this.isDouble) = (offset + first, isDouble);
    }

    /// <summary>Writes <paramref name="count"/> of them, from number <paramref name="first"/>, to an array from some lane on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte* array, int lane, int first, int count)
    {
#if NET
        // A kernel's load of a whole vector would wait for two narrower stores to reach the cache.
        if (Vector512.IsHardwareAccelerated && !isDouble && (count & 15) == 0 && start is > -Countable and < Countable)
        {
            for (int i = 0; i < count; i += 16)
            {
                Vector512<double> index = Vector512.Create((double)(start + first + i)) + Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7);
                Vector512.Narrow(Vector512.Create(origin) + index * step, Vector512.Create(origin) + (index + Vector512.Create(8.0)) * step).Store((float*)array + lane + i);
            }

            return;
        }
#endif
        WriteAny(this, array, lane, first, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteOne(byte* array, int lane, int index)
    {
        double position = origin + (start + index) * step;
        if (isDouble)
        {
            ((double*)array)[lane] = position;
        }
        else
        {
            ((float*)array)[lane] = (float)position;
        }
    }

    /// <summary>It takes a copy, so that a caller's can stay in registers.</summary>
    [MethodImpl(Frame.Hot)]
    private static void WriteAny(GridAxis along, byte* array, int lane, int first, int count)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && along.start is > -Countable and < Countable && i + Vector<float>.Count <= count; i += Vector<float>.Count)
        {
            Vector<double> index = new Vector<double>((double)(along.start + first + i)) + Ramp, origin = new(along.origin), step = new(along.step);
            Vector<double> low = origin + index * step, high = origin + (index + new Vector<double>((double)Vector<double>.Count)) * step;
            if (along.isDouble)
            {
                var to = (Vector<double>*)((double*)array + lane + i);
                to[0] = low;
                to[1] = high;
            }
            else
            {
                *(Vector<float>*)((float*)array + lane + i) = Vector.Narrow(low, high);
            }
        }

        for (; i < count; i++)
        {
            along.WriteOne(array, lane + i, first + i);
        }
    }
}
