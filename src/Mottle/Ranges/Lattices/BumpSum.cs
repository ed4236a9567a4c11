using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Ranges.Lattices;

/// <summary>
/// The range over a box of a sum of bumps w⁴ · s, where w = max(r² − |d|², 0) and s = g·d, found in two ways. A large box is
/// best served by adding each bump's own range. In a small one their slopes cancel, so it takes the sum's values at the
/// corners, and adds the most that the sum can bulge between them: half the squared half-width times the curvature, for each axis.
/// </summary>
internal struct BumpSum(int dimensions, float squaredRadius, Vector4 half)
{
    private readonly Vector4 half = half;

    /// <summary>From the centre to the four corners in x and y.</summary>
    private readonly Vector4 cornerX = new Vector4(-1, 1, -1, 1) * half.X, cornerY = new Vector4(-1, -1, 1, 1) * half.Y;

    /// <summary>The sum at those corners, at the low and high ends of z and w.</summary>
    private Vector4 lowLow, highLow, lowHigh, highHigh;

    /// <summary>The ends of the second derivative along each axis, divided by 8.</summary>
    private Vector4 leastCurve, mostCurve;
    private float low, high;

    public readonly float SquaredSize => half.LengthSquared();

    /// <summary>Whether a bump reaches the box, given the offset from its point to the box's centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsReachedFrom(Vector4 offset) => Positive(Vector4.Abs(offset) - half).LengthSquared() < squaredRadius;

    public void Add(Vector4 offset, Vector4 gradient)
    {
        Vector4 near = Positive(Vector4.Abs(offset) - half), far = Vector4.Abs(offset) + half;
        (near, far) = (near * near, far * far);
        float most = squaredRadius - Vector4.Dot(near, Vector4.One), least = Math.Max(squaredRadius - Vector4.Dot(far, Vector4.One), 0);
        Vector4 tilt = Vector4.Abs(gradient) * half;
        float s = Vector4.Dot(gradient, offset), sSpread = Vector4.Dot(tilt, Vector4.One);

        // A factor that is never negative, as a middle and a spread, takes an end e to middle · e ± spread · |e|.
        var (w, wSpread) = Middle(least, most);
        var (w2, w2Spread) = Middle(least * least, most * most);
        var (w4, w4Spread) = Middle(least * least * least * least, most * most * most * most);
        low += w4 * (s - sSpread) - w4Spread * Math.Abs(s - sSpread);
        high += w4 * (s + sSpread) + w4Spread * Math.Abs(s + sSpread);

        // Along an axis, the second derivative is 8w² · (6d² · s − w · (s + 2gd)).
        Vector4 square = (far + near) * 3, squareSpread = (far - near) * 3;
        Vector4 mixed = new Vector4(s) + gradient * offset * 2, mixedSpread = new Vector4(sSpread) + tilt * 2;
        Vector4 mixedLow = mixed - mixedSpread, mixedHigh = mixed + mixedSpread;
        Vector4 from = square * (s - sSpread) - squareSpread * Math.Abs(s - sSpread) - mixedHigh * w - Vector4.Abs(mixedHigh) * wSpread;
        Vector4 to = square * (s + sSpread) + squareSpread * Math.Abs(s + sSpread) - mixedLow * w + Vector4.Abs(mixedLow) * wSpread;
        leastCurve += from * w2 - Vector4.Abs(from) * w2Spread;
        mostCurve += to * w2 + Vector4.Abs(to) * w2Spread;

        AddAtCorners(offset, gradient);
    }

    public readonly (float Low, float High) Range()
    {
        Vector4 least = lowLow, most = lowLow;
        if (dimensions > 2)
        {
            (least, most) = (Vector4.Min(least, highLow), Vector4.Max(most, highLow));
        }

        if (dimensions > 3)
        {
            (least, most) = (Vector4.Min(least, Vector4.Min(lowHigh, highHigh)), Vector4.Max(most, Vector4.Max(lowHigh, highHigh)));
        }

        Vector4 bulge = half * half * 4;
        float below = Math.Min(Math.Min(least.X, least.Y), Math.Min(least.Z, least.W)) - Vector4.Dot(Positive(mostCurve), bulge);
        float above = Math.Max(Math.Max(most.X, most.Y), Math.Max(most.Z, most.W)) + Vector4.Dot(Positive(-leastCurve), bulge);
        return (Math.Max(low, below), Math.Min(high, above));
    }

    /// <summary>max(v, 0), without the cost of minding NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Positive(Vector4 v) => (v + Vector4.Abs(v)) * 0.5f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Middle, float Spread) Middle(float least, float most) => ((most + least) * 0.5f, (most - least) * 0.5f);

    /// <summary>The bump at four corners, from what x and y make of w and s, and the other two coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Bump(Vector4 falloff, Vector4 slope, Vector4 gradient, float z, float w)
    {
        falloff = Positive(falloff - new Vector4(z * z + w * w));
        falloff *= falloff;
        return falloff * falloff * (slope + new Vector4(gradient.Z * z + gradient.W * w));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddAtCorners(Vector4 offset, Vector4 gradient)
    {
        Vector4 x = new Vector4(offset.X) + cornerX, y = new Vector4(offset.Y) + cornerY, from = offset - half, to = offset + half;
        Vector4 falloff = new Vector4(squaredRadius) - x * x - y * y, slope = x * gradient.X + y * gradient.Y;
        lowLow += Bump(falloff, slope, gradient, from.Z, from.W);
        if (dimensions > 2)
        {
            highLow += Bump(falloff, slope, gradient, to.Z, from.W);
        }

        if (dimensions > 3)
        {
            lowHigh += Bump(falloff, slope, gradient, from.Z, to.W);
            highHigh += Bump(falloff, slope, gradient, to.Z, to.W);
        }
    }
}
