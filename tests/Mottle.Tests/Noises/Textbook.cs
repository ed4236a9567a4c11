using Mottle.Noises;

namespace Mottle.Tests.Noises;

/// <summary>The hash and the gradient noises written out plainly in double precision, sharing no formula with the library.</summary>
internal static class Textbook
{
    private static readonly uint[] Strides = [0x9B05_688D, 0x1F83_D9AB, 0xCBBB_9D5D, 0x629A_292B];
    private static readonly uint[] Spreaders = [0x6A09_E667, 0xBB67_AE85, 0x3C6E_F373, 0xA54F_F53B];

    /// <summary>What a noise makes of a sampler's seed of 0 when its own is 0 too.</summary>
    private static readonly uint Key = Mix(Mix(Mix(1)));

    public static uint Hash(ReadOnlySpan<int> cell)
    {
        uint h = Key;
        for (int axis = 0; axis < cell.Length; axis++)
        {
            h ^= (uint)cell[axis] * Strides[axis] + (Key ^ Key >> 16) * Spreaders[axis];
        }

        h = cell.Length == 1 ? (h ^ h >> 16) * Spreaders[0] : h;
        return h * (h >> 10);
    }

    /// <summary>One of a hash's five numbers in [-1, 1].</summary>
    public static double Number(uint hash, int which = 0) => (int)(which == 0 ? hash : hash * Spreaders[which - 1]) / 2147483648.0;

    public static double[] Gradient(uint hash, int dims) => dims switch
    {
        1 => [Number(hash)],
        2 => Compass(hash >> 29),
        3 => [.. Compass(hash >> 28), Math.CopySign(Math.Sqrt(0.5), (int)hash)],
        _ => [.. Compass(hash >> 29), .. Compass(hash >> 26)],
    };

    /// <summary>Σ weight · slope, where <paramref name="rise"/> gives the slope's height for a lattice point and the offset from it.</summary>
    public static double Perlin(double[] p, Func<int[], double[], double> rise) => Around(p, 0, 1).Sum(cell =>
    {
        double[] d = [.. p.Select((part, i) => part - cell[i])];
        return d.Select(part => 1 - Math.Abs(part)).Aggregate(rise(cell, d), (product, u) => product * u * u * u * (6 * u * u - 15 * u + 10));
    });

    /// <summary>The same at a skewed position, over every lattice point that could be in reach.</summary>
    public static double Simplex(double[] skewed, double squaredRadius, Func<int[], double[], double> rise) => Around(skewed, -1, 2).Sum(cell =>
    {
        double pull = (skewed.Sum() - cell.Sum()) * (1 - 1 / Math.Sqrt(cell.Length + 1)) / cell.Length;
        double[] d = [.. skewed.Select((part, i) => part - cell[i] - pull)];
        double falloff = squaredRadius - Dot(d, d);
        return falloff <= 0 ? 0 : Math.Pow(falloff, 4) * rise(cell, d);
    });

    public static double HashedRise(int[] cell, double[] offset) => Dot(Gradient(Hash(cell), cell.Length), offset);

    /// <summary>The position moved by the fraction of a cell that the seed gives.</summary>
    public static double[] Shifted(IEnumerable<double> p) => [.. p.Select((part, axis) => part + 0.25 + (Key >> 24 - 8 * axis & 255) / 512.0)];

    public static double[] Skewed(double[] p, SimplexFrame frame)
    {
        double[] repeats = Shifted(p.Select((part, axis) => part / frame.Repeat(axis)));
        return [.. p.Select((_, i) => repeats.Select((part, axis) => part * frame.Axes[axis][i]).Sum())];
    }

    /// <summary>The lattice points from <paramref name="first"/> to <paramref name="last"/> cells on from the one below a position.</summary>
    public static IEnumerable<int[]> Around(double[] p, int first, int last) => p.Aggregate<double, IEnumerable<int[]>>(
        [[]], (cells, part) => from cell in cells from k in Enumerable.Range(first, last - first + 1) select (int[])[.. cell, (int)Math.Floor(part) + k]);

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static double[] Compass(uint bits)
    {
        var (sin, cos) = Math.SinCos((bits & 1) == 0 ? Math.PI / 8 : 3 * Math.PI / 8);
        return [(bits & 2) == 0 ? cos : -cos, (bits & 4) == 0 ? sin : -sin];
    }

    private static uint Mix(uint h)
    {
        h = (h ^ h >> 16) * 0xE360_B597;
        h = (h ^ h >> 15) * 0xE360_B597;
        return h ^ h >> 16;
    }
}
