using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Ranges.Lattices;

/// <summary>A point that cellular noise searches: its offset from a box's centre, and the least distance that the noise can find to it.</summary>
internal record struct Neighbour(Vector4 Offset, uint Hash, float Least);

/// <summary>The points around one cell, with x fastest, and their distances from a box within it. A Euclidean one stays squared.</summary>
internal readonly unsafe struct Neighbours
{
    public const int Most = 3 * 3 * 3 * 3;

    /// <summary>32 roundings of a Float. A part of an offset is at most 2, and takes the noise and the rule under 8 each.</summary>
    private const float Blur = 1f / (1 << 19);

    /// <summary>Relative: the noise and the rule each take under 8 roundings to make a distance of an offset.</summary>
    private const double Relative = 1.0 / (1 << 20);

    /// <summary>The centre of each neighbouring cell.</summary>
    private static readonly Vector4[] Centres = Values.Times(Most, i => GradientTable.VectorOf(4, axis => StepOf(i, axis) + 0.5));

    private readonly Neighbour* points;
    private readonly Vector4 half;

    /// <summary><paramref name="reach"/> takes a hash's number to a point's move, and <paramref name="room"/> holds <see cref="Most"/>.</summary>
    public Neighbours(ref Patch cell, int dimensions, in Enclosure reach, Metric metric, Neighbour* room)
    {
        uint* hashes = stackalloc uint[Most];
        var used = new Vector4(1, dimensions > 1 ? 1 : 0, dimensions > 2 ? 1 : 0, dimensions > 3 ? 1 : 0);
        Vector4 centre = (cell.Highs + cell.Lows) * 0.5f;
        float middle = (float)((reach.High + reach.Low) / 2), spread = (float)((reach.High - reach.Low) / 2);
        points = room;
        half = cell.Highs - centre + used * Blur;
        Count = cell.Hashes(before: 1, extra: 2, hashes);

        // The kth least of some numbers lies between the kth least of their low ends and that of their high ends.
        float firstLow = float.MaxValue, secondLow = firstLow, firstHigh = firstLow, secondHigh = firstLow;
        for (int i = 0; i < Count; i++)
        {
            uint hash = hashes[i];
            var numbers = new Vector4(Patch.Number(hash), Patch.Number(hash, 1), Patch.Number(hash, 2), Patch.Number(hash, 3)) * used;
            Vector4 offset = numbers * middle + Centres[i] * used - centre, size = Vector4.Abs(offset), play = half + Vector4.Abs(numbers) * spread;
            float least = Distance(metric, BumpSum.Positive(size - play));
            room[i] = new Neighbour(offset, hash, least);
            if (least < secondHigh)
            {
                Rank(least, ref firstLow, ref secondLow);
                Rank(Distance(metric, size + play), ref firstHigh, ref secondHigh);
            }
        }

        First = new Enclosure(firstLow * (1 - Relative), firstHigh * (1 + Relative));
        Second = new Enclosure(secondLow * (1 - Relative), secondHigh * (1 + Relative));
    }

    public int Count { get; }

    /// <summary>The distance to the nearest point.</summary>
    public Enclosure First { get; }

    public Enclosure Second { get; }

    /// <summary>How many cells along an axis a point's cell lies from the box's.</summary>
    public static int StepOf(int point, int axis) => axis == 0 ? point % 3 - 1 : StepOf(point / 3, axis - 1);

    public bool MayBeNearest(int point) => points[point].Least * (1 - Relative) <= First.High;

    /// <summary>
    /// The distance, up to 1, from where a point a is nearest to its border. The border with b lies (|b|² − |a|²) / 2|b − a| away,
    /// which is linear in the position. The jitter must be single.
    /// </summary>
    public Enclosure ToBorder(int nearest)
    {
        // Each squared distance is at most 16, and each part of an offset is out by under half the blur.
        const double ExcessError = 32 * Blur, GapError = 4 * Blur;
        Vector4 a = points[nearest].Offset;
        double low = 1, high = 1;
        for (int i = 0; i < Count; i++)
        {
            Vector4 b = points[i].Offset;
            double gap = (b - a).Length(), excess = b.LengthSquared() - a.LengthSquared();
            double play = 2 * Vector4.Dot(Vector4.Abs(b - a), half) + ExcessError;
            low = i == nearest ? low : Math.Min(low, Math.Max(excess - play, 0) / (2 * (gap + GapError)));
            high = gap <= 2 * GapError ? high : Math.Min(high, Math.Max(excess + play, 0) / (2 * (gap - GapError)));
        }

        return new Enclosure(low * (1 - Relative), Math.Min(high * (1 + Relative), 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Distance(Metric metric, Vector4 size) => metric switch
    {
        Metric.Manhattan => Vector4.Dot(size, Vector4.One),
        Metric.Chebyshev => Math.Max(Math.Max(size.X, size.Y), Math.Max(size.Z, size.W)),
        _ => size.LengthSquared(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rank(float distance, ref float first, ref float second) =>
        (first, second) = (Math.Min(first, distance), Math.Min(second, Math.Max(first, distance)));
}
