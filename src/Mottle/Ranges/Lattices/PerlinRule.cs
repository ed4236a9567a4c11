using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>
/// Perlin noise, cell by cell. It blends a plane from each corner, and is linear in each axis's fade. So at any point it
/// lies between the planes that the fades' ends give, and each of those has an exact range over the box.
/// </summary>
internal sealed unsafe class PerlinRule(NoiseName name) : AmplitudeRule(name, shifted: true, widest: 0.6)
{
    /// <summary>Each of four blends is out by 34 roundings of its fade, on a difference of 6.6, and by 50 of its own. The rule's blends add as much again.</summary>
    private const int Roundings = 4096;

    private static readonly Vector4[] Corners = Values.Times(16, i => GradientTable.VectorOf(4, axis => i >> axis & 1));

    private readonly GradientTable gradients = new(name.Dimensions, (axis, i) => axis == i ? 1 : 0);
    private readonly double scale = Site.Headroom / (Perlin.Peaks[name.Dimensions - 1] * Perlin.Reaches[name.Dimensions - 1]);

    public override int Cost => 60 + (25 << Dimensions);

    public static double Quintic(double u) => u * u * u * (u * (u * 6 - 15) + 10);

    protected override Enclosure Look(ref Patch patch, in Enclosure amplitude)
    {
        float low = float.MaxValue, high = float.MinValue;
        for (int i = patch.CellCount - 1; i >= 0; i--)
        {
            Patch part = patch.InCell(i);
            Include(ref part, ref low, ref high);
        }

        return Amplified(low * scale, high * scale, Roundings, amplitude);
    }

    [SkipLocalsInit]
    private void Include(ref Patch cell, ref float low, ref float high)
    {
        // Each plane is its height at the box's centre, and its slopes.
        uint* hashes = stackalloc uint[16];
        float* heights = stackalloc float[16];
        Vector4* slopes = stackalloc Vector4[16];
        Vector4 centre = (cell.Highs + cell.Lows) * 0.5f, half = cell.Highs - centre;
        int corners = cell.Hashes(before: 0, extra: 1, hashes);
        for (int i = 0; i < corners; i++)
        {
            slopes[i] = gradients[hashes[i]];
            heights[i] = Vector4.Dot(slopes[i], centre - Corners[i]);
        }

        for (int axis = 0; axis < Dimensions; axis++)
        {
            float from = (float)Quintic(cell.Low[axis]), to = (float)Quintic(cell.High[axis]);
            for (int i = 0, bit = 1 << axis; i < corners; i = (i + bit + 1) & ~bit)
            {
                (float height, float rise) = (heights[i], heights[i + bit] - heights[i]);
                (Vector4 slope, Vector4 turn) = (slopes[i], slopes[i + bit] - slopes[i]);
                (heights[i], heights[i + bit]) = (height + rise * from, height + rise * to);
                (slopes[i], slopes[i + bit]) = (slope + turn * from, slope + turn * to);
            }
        }

        for (int i = 0; i < corners; i++)
        {
            float reach = Vector4.Dot(Vector4.Abs(slopes[i]), half);
            (low, high) = (Math.Min(low, heights[i] - reach), Math.Max(high, heights[i] + reach));
        }
    }
}
