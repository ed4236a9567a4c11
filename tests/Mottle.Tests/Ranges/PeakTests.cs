using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Tests.Ranges;

/// <summary>
/// Proves each gradient noise's limit by subdividing a cell. Whichever gradients are picked, the noise in a box is at most
/// its highest corner plus r²/2 times its curvature along each axis, and a corner is at most what the best gradients give there.
/// </summary>
public class PeakTests
{
    public static TheoryData<string, int> Unclamped
    {
        get
        {
            TheoryData<string, int> cases = Probe.InEachDimension("simplex", "supersimplex");
            cases.Add("perlin", 1);
            cases.Add("perlin", 2);
            return cases;
        }
    }

    [Theory, MemberData(nameof(Unclamped))]
    public void NoChoiceOfGradientsPassesThePeak(string name, int dims)
    {
        double peak = (name switch { "perlin" => Perlin.Peaks, "simplex" => Simplex.Peaks, _ => Simplex.WidePeaks })[dims - 1];
        bool StaysBelow(double limit) => name == "perlin"
            ? PerlinStaysBelow(limit, Values.Times(dims, _ => 0.5), 0.5)
            : new Bumps(dims, Simplex.SquaredRadius(dims, name == "supersimplex"), limit).StayBelow();
        Assert.True(StaysBelow(peak * (1 + 5e-6)));
        Assert.False(StaysBelow(peak * 0.999));
    }

    /// <summary>The most that any gradient gives at an offset.</summary>
    private static double Best(ReadOnlySpan<double> d)
    {
        static double Compass(double x, double y) =>
            Math.Max(Math.Abs(x), Math.Abs(y)) * Semantics.CompassLong + Math.Min(Math.Abs(x), Math.Abs(y)) * Semantics.CompassShort;
        return d.Length switch
        {
            1 => Math.Abs(d[0]),
            2 => Compass(d[0], d[1]),
            3 => Compass(d[0], d[1]) + Math.Abs(d[2]) * Math.Sqrt(0.5),
            _ => Compass(d[0], d[1]) + Compass(d[2], d[3]),
        };
    }

    private static double[] Towards(double[] centre, int corner, double distance) => centre.Map((x, i) => x + (corner >> i & 1) * 2 * distance - distance);

    private static bool PerlinStaysBelow(double limit, double[] centre, double radius)
    {
        // The fade's slope is at most 1.875 and its curvature 5.78. Two planes differ by at most 2√2, and their slopes by 2.
        const double Curvature = 5.78 * 2.83 + 2 * 1.875 * 2;
        int[] corners = [.. Enumerable.Range(0, 1 << centre.Length)];
        double Height(double[] p) => corners.Sum(corner =>
        {
            double[] d = p.Map((x, i) => Math.Abs(x - (corner >> i & 1)));
            return d.Aggregate(Best(d), (height, u) => height * (1 - u * u * u * (u * (u * 6 - 15) + 10)));
        });

        double highest = corners.Max(corner => Height(Towards(centre, corner, radius)));
        return highest + centre.Length * Curvature * radius * radius / 2 <= limit
            || (highest <= limit && corners.All(corner => PerlinStaysBelow(limit, Towards(centre, corner, radius / 2), radius / 2)));
    }

    /// <summary>Boxes are in skewed coordinates, where the lattice points are whole and a step is no longer than 1.</summary>
    private sealed class Bumps(int n, double squaredRadius, double limit)
    {
        private readonly double unskew = (1 - 1 / Math.Sqrt(n + 1)) / n;
        private readonly double gradientLength = n < 3 ? 1.000001 : Math.Sqrt(n / 2.0) * 1.000001;

        public bool StayBelow() =>
            StayBelow(Values.Times(n, _ => 0.5), 0.5, [.. Values.Times(1 << 2 * n, k => Values.Times(n, i => (k >> 2 * i & 3) - 1.0))]);

        private bool StayBelow(double[] centre, double radius, List<double[]> points)
        {
            // The lattice and the set of gradients stay the same if x and y, z and w, or those two pairs swap, or if all are reversed.
            bool swapped = (n >= 2 && centre[0] < centre[1]) || (n == 4 && (centre[2] < centre[3] || centre[0] < centre[2]));
            if (swapped || centre.Max() + centre.Min() + 2 * radius < 1)
            {
                return true;
            }

            var near = new List<double[]>(points.Count);
            double bulge = Curvature(centre, radius, points, near) * radius * radius / 2, highest = 0;
            for (int corner = 0; corner < 1 << n; corner++)
            {
                highest = Math.Max(highest, Height(centre, corner, radius, near));
            }

            return highest + bulge <= limit
                || (highest <= limit && Enumerable.Range(0, 1 << n).All(corner => StayBelow(Towards(centre, corner, radius / 2), radius / 2, near)));
        }

        /// <summary>The sum over the steps e of the most that 8w² · ((6(d·e)² − w|e|²) · g·d − 2w(d·e)(g·e)) can be in size. It lists the points in reach.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Curvature(double[] centre, double radius, List<double[]> points, List<double[]> near)
        {
            Span<double> d = stackalloc double[n];
            double sum = 0, size = radius * Math.Sqrt(n);
            foreach (double[] point in points)
            {
                double distance = Math.Sqrt(Offset(centre, 0, 0, point, d)), least = Math.Max(distance - size, 0), w = squaredRadius - least * least, total = 0;
                if (w <= 0)
                {
                    continue;
                }

                near.Add(point);
                foreach (double part in d)
                {
                    total += part;
                }

                foreach (double part in d)
                {
                    double along = Math.Abs(part - total * unskew) + size;
                    sum += 8 * w * w * gradientLength * (Math.Max(6 * along * along, w) * (distance + size) + 2 * w * along);
                }
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Height(double[] centre, int corner, double radius, List<double[]> points)
        {
            Span<double> d = stackalloc double[n];
            double sum = 0;
            foreach (double[] point in points)
            {
                double w = squaredRadius - Offset(centre, corner, radius, point, d);
                sum += w > 0 ? w * w * w * w * Best(d) : 0;
            }

            return sum;
        }

        /// <summary>Writes the unskewed offset from a point to a corner of a box, and gives its squared length.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Offset(double[] centre, int corner, double radius, double[] point, Span<double> d)
        {
            double total = 0, squares = 0;
            for (int i = 0; i < d.Length; i++)
            {
                total += d[i] = centre[i] + ((corner >> i & 1) * 2 - 1) * radius - point[i];
            }

            foreach (ref double part in d)
            {
                part -= total * unskew;
                squares += part * part;
            }

            return squares;
        }
    }
}
