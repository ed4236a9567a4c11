using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace Mottle.Scattering;

/// <summary>One dart of a board, held against runs of others. The arrays end in <see cref="Lanes"/> spare places; a plane has no z.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Probe(int[] xs, int[] ys, int[]? zs, int[] turns, int dart)
{
    public const int Lanes = 8;

    private readonly int x = xs[dart], y = ys[dart], z = zs is null ? 0 : zs[dart], turn = turns[dart];
    private readonly int[] xs = xs, ys = ys, turns = turns;
    private readonly int[]? zs = zs;

    /// <summary>A bit for each dart of a run that is earlier and too near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Among(int from, int to)
    {
#if NET
        if (Vector128.IsHardwareAccelerated)
        {
            uint found = EightFrom(from);
            return (to - from > Lanes ? found | Rest(xs, ys, zs, turns, (x, y, z, turn), from + Lanes, to) << Lanes : found) & (1u << to - from) - 1;
        }
#endif
        return Rest(xs, ys, zs, turns, (x, y, z, turn), from, to);
    }

    /// <summary>Static, so that a probe can stay in registers. Both differences are negative for a rival.</summary>
    private static uint Rest(int[] xs, int[] ys, int[]? zs, int[] turns, (int X, int Y, int Z, int Turn) dart, int from, int to)
    {
        uint found = 0;
        for (int other = from; other < to; other++)
        {
            long x = xs[other] - dart.X, y = ys[other] - dart.Y, z = zs is null ? 0 : zs[other] - dart.Z;
            long apart = x * x + y * y + z * z - Darts.Units * Darts.Units, later = (long)turns[other] - dart.Turn;
            found |= (uint)((apart & later) >> 63 & 1) << other - from;
        }

        return found;
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Load(int[] numbers, int at) => Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(numbers), (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint EightFrom(int at)
    {
        Vector256<int> across = Load(xs, at) - Vector256.Create(x), down = Load(ys, at) - Vector256.Create(y), square = across * across + down * down;
        if (zs is not null)
        {
            Vector256<int> deep = Load(zs, at) - Vector256.Create(z);
            square += deep * deep;
        }

        Vector256<int> near = Vector256.LessThan(square.AsUInt32(), Vector256.Create((uint)Darts.Units * Darts.Units)).AsInt32();
        return (near & Vector256.LessThan(Load(turns, at), Vector256.Create(turn))).ExtractMostSignificantBits();
    }
#endif
}
