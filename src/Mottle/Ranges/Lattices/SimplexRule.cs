using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>Simplex noise of either kernel: finds the lattice points whose bumps reach a box, and hands them to a <see cref="BumpSum"/>.</summary>
internal sealed unsafe class SimplexRule : AmplitudeRule
{
    /// <summary>At worst, 31 wide bumps in 4D are each out by 36 roundings, over a peak of 0.156. The rule's sum adds as much again.</summary>
    private const int Roundings = 16384;

    /// <summary>A box whose corners lie further from its centre than this share of a bump's radius gets no narrower a range than ±1.</summary>
    private const double LargestShare = 0.5;

    /// <summary>The most by which the skew multiplies a position.</summary>
    private const int SkewGain = 6;

    /// <summary>[4 · axis + i]: the frame's axes in skewed coordinates, with zeros beyond the dimension.</summary>
    private readonly int[] skew;
    private readonly int[] squaredLengths;
    private readonly double[] repeats;

    /// <summary>A step along each skewed coordinate, in cells along the frame's axes.</summary>
    private readonly Vector4[] edges;
    private readonly GradientTable gradients;
    private readonly double squaredRadius;

    /// <summary>How far a bump reaches along a skewed coordinate, which changes by at most √2 for each cell.</summary>
    private readonly double skewedRadius;
    private readonly double scale;

    private SimplexRule(NoiseName name, SimplexFrame frame, bool wide)
        : base(name, shifted: true, widest: 1.5, limit: 1 + Roundings / 2 * Rounding)
    {
        int n = name.Dimensions;
        int[][] axes = frame.Axes;
        double unskew = (1 - 1 / Math.Sqrt(n + 1)) / n;
        skew = Values.Times(16, k => k / 4 < n && k % 4 < n ? axes[k / 4][k % 4] : 0);
        squaredLengths = Values.Times(n, frame.SquaredLength);
        repeats = Values.Times(n, frame.Repeat);
        edges = Values.Times(4, i => GradientTable.VectorOf(n, a => i < n ? (axes[a][i] - axes[a].Sum() / (n + 1.0)) / repeats[a] : 0));
        gradients = new GradientTable(n, (a, i) => (axes[a][i] - axes[a].Sum() * unskew) / repeats[a]);
        squaredRadius = Simplex.SquaredRadius(n, wide);
        skewedRadius = Math.Sqrt(2 * squaredRadius);
        scale = Site.Headroom / (wide ? Simplex.WidePeaks : Simplex.Peaks)[n - 1];
        Cost = 80 + ((wide ? 60 : 30) << n);
    }

    public override int Cost { get; }

    public static SimplexRule? For(NoiseName name, string variant, bool wide)
    {
        Orientation orientation = variant == "xz" ? Orientation.XZ : variant == "xy" ? Orientation.XY : Orientation.Lattice;
        var frame = SimplexFrame.For(name.Dimensions, name.Tiled.Length > 0, orientation);
        return (frame.Name ?? "") == variant ? new SimplexRule(name, frame, wide) : null;
    }

    [SkipLocalsInit]
    protected override Enclosure Look(ref Patch patch, in Enclosure amplitude)
    {
        // The skewed box, measured from the start of the first repeat so that its numbers are small.
        double* centre = stackalloc double[] { 0, 0, 0, 0 };
        double* reach = stackalloc double[] { 0, 0, 0, 0 };
        float* half = stackalloc float[] { 0, 0, 0, 0 };
        double blur = Blur(ref patch);
        for (int axis = 0; axis < Dimensions; axis++)
        {
            double width = patch.Cells[axis] - 1 + patch.High[axis] - patch.Low[axis], radius = width / 2 + blur / repeats[axis];
            half[axis] = (float)(radius * repeats[axis]);
            patch.Periods[axis] = patch.Rounded(patch.Periods[axis] * squaredLengths[axis]);
            for (int i = 0; i < Dimensions; i++)
            {
                centre[i] += skew[4 * axis + i] * (patch.Low[axis] + width / 2);
                reach[i] += Math.Abs(skew[4 * axis + i]) * radius;
            }
        }

        var sum = new BumpSum(Dimensions, (float)squaredRadius, new Vector4(half[0], half[1], half[2], half[3]));
        if (sum.SquaredSize > LargestShare * LargestShare * squaredRadius)
        {
            return Whole(amplitude);
        }

        AddBumps(ref patch, centre, reach, ref sum);
        var (low, high) = sum.Range();
        return Amplified(low * scale, high * scale, Roundings, amplitude);
    }

    /// <summary>
    /// How far, in cells, rounding can move a sample. Each of n skewed coordinates is a sum of n terms, which are whole
    /// positions in untiled single precision and fractions otherwise. The rule's own Floats add up to 32 roundings.
    /// </summary>
    private double Blur(ref Patch patch)
    {
        long size = 0;
        for (int axis = 0; axis < Dimensions && Name.Real == Kind.Float && Name.Tiled.Length == 0; axis++)
        {
            size = Math.Max(size, Math.Abs(patch.First[axis]) + patch.Cells[axis]);
        }

        return (2 * (Dimensions + 1) * SkewGain * (size + 1) + 32) * Rounding;
    }

    [SkipLocalsInit]
    private void AddBumps(ref Patch patch, double* centre, double* reach, ref BumpSum sum)
    {
        int* first = stackalloc int[] { 0, 0, 0, 0 };
        int* last = stackalloc int[] { 0, 0, 0, 0 };
        int* point = stackalloc int[4];
        for (int i = 0; i < Dimensions; i++)
        {
            first[i] = (int)Math.Ceiling(centre[i] - reach[i] - skewedRadius);
            last[i] = (int)Math.Floor(centre[i] + reach[i] + skewedRadius);
        }

        for (int w = first[3]; w <= last[3]; w++)
        {
            for (int z = first[2]; z <= last[2]; z++)
            {
                Vector4 fromPlane = edges[3] * (float)(centre[3] - w) + edges[2] * (float)(centre[2] - z);
                for (int y = first[1]; y <= last[1]; y++)
                {
                    Vector4 fromRow = fromPlane + edges[1] * (float)(centre[1] - y);
                    for (int x = first[0]; x <= last[0]; x++)
                    {
                        Vector4 offset = fromRow + edges[0] * (float)(centre[0] - x);
                        if (sum.IsReachedFrom(offset))
                        {
                            (point[0], point[1], point[2], point[3]) = (x, y, z, w);
                            sum.Add(offset, gradients[HashOf(ref patch, point)]);
                        }
                    }
                }
            }
        }
    }

    /// <summary><see cref="SimplexCell.HashOf"/>: by skewed coordinates, or if tiled by their projections on the frame's axes.</summary>
    private uint HashOf(ref Patch patch, int* point)
    {
        uint terms = 0;
        bool tiled = Name.Tiled.Length > 0;
        for (int k = 0; k < Dimensions; k++)
        {
            long index = tiled ? patch.First[k] * squaredLengths[k] : point[k];
            for (int j = 0; j < Dimensions; j++)
            {
                index += tiled ? skew[4 * k + j] * point[j] : skew[4 * j + k] * patch.First[j];
            }

            terms ^= patch.Term(k, index);
        }

        return patch.Corner(terms);
    }
}
