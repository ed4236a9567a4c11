using Mottle.Noises;

namespace Mottle.Scattering;

/// <summary>A square or cube whose side is the spacing.</summary>
internal readonly record struct Cell(long X, long Y, long Z);

/// <summary>
/// What defines a scatter, in whole numbers. Darts fall everywhere at random times, and one stays unless an earlier one that
/// stayed is within a cell's side of it. Stored worlds depend on all of this.
/// </summary>
/// <remarks>
/// The number in a cell has Poisson's distribution, which makes the darts independent of the cells. With one to a cell, those
/// near its middle would stay more often, and the lattice would show as peaks in the spectrum.
/// </remarks>
internal readonly struct Darts(int seed, int layer, int dimensions)
{
    /// <summary>A cell is 2¹⁴ units wide, so that squared distances between neighbouring cells fit 32 bits.</summary>
    public const int UnitBits = 14, Units = 1 << UnitBits;

    public const int MostInACell = 7;

    /// <summary>Means at which a little over 0.4 darts to a cell stay. More would cost time and add few.</summary>
    private static readonly byte[] PlaneCounts = Poisson(1.5), SpaceCounts = Poisson(2.25);

    private readonly ulong key = WideHash.At(WideHash.At(WideHash.At(2, seed), layer), dimensions);
    private readonly byte[] counts = dimensions == 2 ? PlaneCounts : SpaceCounts;

    /// <summary>How many cells away along z a neighbour can be: 0 in a plane, else 1.</summary>
    public int Depth { get; } = dimensions - 2;

    public static ulong DartOf(ulong cell, int number) => WideHash.At(cell, number);

    public static int XOf(ulong dart) => (int)(dart & Units - 1);

    public static int YOf(ulong dart) => (int)(dart >> UnitBits & Units - 1);

    /// <summary>15 bits. Of two darts that fall at once, the first in the order of z, y, x and number is the earlier.</summary>
    public static int TimeOf(ulong dart) => (int)(dart >> 49);

    public static long IdOf(ulong dart) => (long)(WideHash.At(dart, 0) >> 1);

    /// <summary>From 0 up to 1. The dart shows where the density is above this.</summary>
    public static double ThresholdOf(ulong dart) => (int)(WideHash.At(dart, 1) >> 40) * (1.0 / (1 << 24));

    public int ZOf(ulong dart) => (int)(dart >> 2 * UnitBits & Units - 1) * Depth;

    /// <summary>The key from which the hashes of a row's cells follow.</summary>
    public ulong Row(long y, long z) => WideHash.At(WideHash.At(key, z), y);

    public int CountIn(ulong cell) => counts[(int)(cell >> 56)];

    /// <summary>Whether a dart stays, from hashes alone. Each call that it makes is for an earlier dart, so it soon ends.</summary>
    public bool Stays(Cell home, ulong dart)
    {
        bool passed = false;
        for (int z = -Depth; z <= Depth; z++)
        {
            for (int y = -1; y <= 1; y++)
            {
                ulong row = Row(home.Y + y, home.Z + z);
                for (int x = -1; x <= 1; x++)
                {
                    ulong cell = WideHash.At(row, home.X + x);
                    for (int number = 0, count = CountIn(cell); number < count; number++)
                    {
                        ulong other = DartOf(cell, number);
                        passed |= other == dart;
                        bool earlier = passed ? TimeOf(other) < TimeOf(dart) : TimeOf(other) <= TimeOf(dart);
                        if (earlier && AreNear(dart, other, x, y, z) && Stays(new Cell(home.X + x, home.Y + y, home.Z + z), other))
                        {
                            return false;
                        }
                    }
                }
            }
        }

        return true;
    }

    private bool AreNear(ulong dart, ulong other, int cellsX, int cellsY, int cellsZ)
    {
        long x = cellsX * Units + XOf(other) - XOf(dart), y = cellsY * Units + YOf(other) - YOf(dart), z = cellsZ * Units + ZOf(other) - ZOf(dart);
        return x * x + y * y + z * z < Units * Units;
    }

    /// <summary>A count for each value of a random byte. The chance of k goes as meanᵏ / k!.</summary>
    private static byte[] Poisson(double mean)
    {
        double[] upTo = new double[MostInACell + 1];
        double weight = 1, total = 0;
        for (int k = 0; k < upTo.Length; k++)
        {
            upTo[k] = total += weight;
            weight *= mean / (k + 1);
        }

        return [.. Enumerable.Range(0, 256).Select(level => (byte)upTo.Count(sum => sum < (level + 0.5) / 256 * total))];
    }
}
