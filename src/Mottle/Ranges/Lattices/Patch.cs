using System.Numerics;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>A box in a noise's lattice, and the hashes of the points there: <see cref="LatticeAxis"/> and <see cref="Hash"/> on plain numbers.</summary>
internal unsafe struct Patch
{
    /// <summary>The cell at the low end of each axis.</summary>
    public fixed long First[4];

    /// <summary>How many cells it meets along each axis.</summary>
    public fixed int Cells[4];

    /// <summary>The way across the first cell at which it starts.</summary>
    public fixed double Low[4];

    /// <summary>The way across the last cell at which it ends.</summary>
    public fixed double High[4];

    /// <summary>0 where an axis does not repeat.</summary>
    public fixed double Periods[4];

    private int dimensions;
    private Kind real;
    private uint seed;

    public int CellCount => Cells[0] * Cells[1] * Cells[2] * Cells[3];

    public Vector4 Lows => new((float)Low[0], (float)Low[1], (float)Low[2], (float)Low[3]);

    public Vector4 Highs => new((float)High[0], (float)High[1], (float)High[2], (float)High[3]);

    /// <summary>Reads a noise's arguments, unless the lattice differs across the box, or the box is too wide or too far out.</summary>
    /// <param name="name">How the arguments are laid out.</param>
    /// <param name="arguments">With a tame position.</param>
    /// <param name="shifted">Whether the noise starts with <see cref="Site.Shifted"/>.</param>
    /// <param name="widest">In cells.</param>
    /// <param name="patch">What was read.</param>
    public static bool TryRead(NoiseName name, Enclosure[] arguments, bool shifted, double widest, out Patch patch)
    {
        patch = default;
        (Enclosure seed, Enclosure latticeSeed) = (name.Seed(arguments), name.LatticeSeed(arguments));
        (patch.dimensions, patch.real, patch.seed) = (name.Dimensions, name.Real, (uint)(int)seed.Low);

        // Up to here every index is a whole number that the noise holds exactly, even after the simplex skew.
        double furthest = name.Real == Kind.Double ? 1L << 47 : 1 << 20;
        for (int axis = 0; axis < name.Dimensions; axis++)
        {
            double shift = shifted ? (((uint)(int)latticeSeed.Low << 8 * axis) >> 24) / 512.0 + 0.25 : 0;
            double low = patch.Rounded(arguments[axis].Low + shift), high = patch.Rounded(arguments[axis].High + shift);
            if (high - low > widest || low < -furthest || high > furthest)
            {
                return false;
            }

            double first = Math.Floor(low), last = Math.Floor(high);
            (patch.First[axis], patch.Cells[axis]) = ((long)first, (int)(last - first) + 1);
            (patch.Low[axis], patch.High[axis]) = (low - first, high - last);
        }

        for (int axis = name.Dimensions; axis < 4; axis++)
        {
            patch.Cells[axis] = 1;
        }

        bool settled = seed.IsSingle && latticeSeed.IsSingle;
        for (int i = 0; i < name.Tiled.Length; i++)
        {
            Enclosure period = name.Period(arguments, i);
            settled &= period.IsSingle && period.Low is >= 1 and <= 1 << 30;
            patch.Periods[name.Tiled[i]] = period.Low;
        }

        return settled;
    }

    /// <summary><see cref="Hash.Number"/>.</summary>
    public static float Number(uint hash, int which = 0) => (float)(int)(which == 0 ? hash : hash * Hash.Spreaders[which - 1]);

    /// <summary>The share of the box that lies in one of its cells, counting with x fastest.</summary>
    public Patch InCell(int number)
    {
        Patch part = this;
        for (int axis = 0; axis < dimensions; axis++)
        {
            if (Cells[axis] > 1)
            {
                number = Math.DivRem(number, Cells[axis], out int step);
                (part.First[axis], part.Cells[axis]) = (First[axis] + step, 1);
                (part.Low[axis], part.High[axis]) = (step == 0 ? Low[axis] : 0, step == Cells[axis] - 1 ? High[axis] : 1);
            }
        }

        return part;
    }

    /// <summary>How many points there are with <paramref name="extra"/> more than cells along each axis.</summary>
    public int PointCount(int extra)
    {
        int count = 1;
        for (int axis = 0; axis < dimensions; axis++)
        {
            count *= Cells[axis] + extra;
        }

        return count;
    }

    /// <summary>Writes the hashes of those points, with x fastest, starting <paramref name="before"/> cells below the first.</summary>
    public int Hashes(int before, int extra, uint* hashes)
    {
        int count = 1;
        hashes[0] = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            // Backwards, so that the terms so far are overwritten last.
            for (int step = Cells[axis] + extra - 1; step >= 0; step--)
            {
                uint term = Term(axis, First[axis] - before + step);
                for (int i = 0; i < count; i++)
                {
                    hashes[step * count + i] = hashes[i] ^ term;
                }
            }

            count *= Cells[axis] + extra;
        }

        for (int i = 0; i < count; i++)
        {
            hashes[i] = Corner(hashes[i]);
        }

        return count;
    }

    /// <summary><see cref="LatticeAxis.Term"/>.</summary>
    public uint Term(int axis, long index)
    {
        if (Periods[axis] != 0)
        {
            index = real == Kind.Double ? (long)Wrap(axis, index) : Semantics.ToInt((float)Wrap(axis, index));
        }

        uint term = (uint)index * Hash.Strides[axis] + (seed ^ seed >> 16) * Hash.Spreaders[axis];
        return axis == 0 ? term ^ seed : term;
    }

    /// <summary><see cref="Hash.Corner"/>, from the xor of the terms.</summary>
    public readonly uint Corner(uint terms)
    {
        uint c = dimensions == 1 ? (terms ^ terms >> 16) * Hash.Spreaders[0] : terms;
        return c * (c >> 10);
    }

    /// <summary><see cref="LatticeAxis.Wrap"/>, rounded as it rounds.</summary>
    public double Wrap(int axis, long index)
    {
        double period = Periods[axis];
        return period == 0 ? index : Rounded(index - Rounded(Math.Floor(Rounded(Rounded(index + 0.5) * Rounded(1 / period))) * period));
    }

    public readonly double Rounded(double number) => real == Kind.Double ? number : (float)number;
}
