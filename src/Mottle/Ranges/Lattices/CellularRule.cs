using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Noises;
using static Mottle.Ranges.Arithmetic;

namespace Mottle.Ranges.Lattices;

/// <summary>
/// Cellular noise. The points that it searches change from one cell to the next, and the result can jump there, so each
/// cell's share of a box is taken alone, with that cell's own <see cref="Neighbours"/>.
/// </summary>
/// <param name="name">Which noise.</param>
/// <param name="metric">How it measures.</param>
/// <param name="report">What it reports, or null for the nearest point's position.</param>
internal sealed unsafe class CellularRule(NoiseName name, Metric metric, CellOutput? report) : Rule
{
    private const int MostCells = 9;

    private readonly double cap = Cellular.Caps[name.Dimensions - 1];

    public override int Outputs => report is null ? name.Dimensions : 1;

    public override int Cost => 100 + 15 * (int)Math.Pow(3, name.Dimensions) * (IsStraightBorder ? 2 : 1);

    private bool IsStraightBorder => report == CellOutput.Border && metric is (Metric.Euclidean or Metric.Squared);

    /// <summary>Null for the wide search, the outputs that need it and the Minkowski metric, which are walked through.</summary>
    public static CellularRule? For(NoiseName name, string variant)
    {
        string[] words = variant.Split('_');
        Metric metric = Metric.Euclidean;
        if (words.Length > 2 || (words.Length == 2 && !Enum.TryParse(words[1], ignoreCase: true, out metric)) || metric > Metric.Chebyshev)
        {
            return null;
        }

        return words[0] == "point" ? new(name, metric, null)
            : Enum.TryParse(words[0], ignoreCase: true, out CellOutput output) && output <= CellOutput.Cell ? new(name, metric, output)
            : null;
    }

    public override Enclosure Enclose(Enclosure[] arguments, int output, bool close)
    {
        Enclosure jitter = name.Amplitude(arguments);
        if (jitter.MayBeNaN || jitter.Magnitude > 1e3 || !name.HasTamePosition(arguments))
        {
            return Enclosure.Anything;
        }

        Enclosure anywhere = Anywhere(arguments, output, cap * jitter.Magnitude);
        if (!close || jitter.Magnitude > 1.001 || (IsStraightBorder && !jitter.IsSingle)
            || !Patch.TryRead(name, arguments, shifted: false, widest: 2, out Patch patch) || patch.CellCount > MostCells)
        {
            return anywhere;
        }

        Enclosure reach = Multiply(jitter, Enclosure.Exactly((float)(cap * Site.HashToUnit))).RoundedTo(Kind.Float);
        Enclosure found = new(double.PositiveInfinity, double.NegativeInfinity);
        for (int i = patch.CellCount - 1; i >= 0; i--)
        {
            Patch cell = patch.InCell(i);
            found = found.Hull(InCell(ref cell, reach, output));
        }

        return found.Intersect(anywhere);
    }

    /// <summary>What holds at any position, when a point lies at most <paramref name="move"/> from its cell's centre along each axis.</summary>
    private Enclosure Anywhere(Enclosure[] arguments, int axis, double move)
    {
        switch (report)
        {
            case null:
                Enclosure inCell = new Enclosure(0.5 - move, 0.5 + move).Widened(1e-6 * (1 + move));
                return Add(Indices(arguments, axis), inCell).RoundedTo(name.Real);
            case CellOutput.Cell:
                return new(-1, 1);
            case CellOutput.Border when IsStraightBorder:
                return new(0, 1);
            case CellOutput.Ratio:
                // 0 / 0 needs two points in one place, and so on the edges of their cells.
                return new(0, 1, move > 0.499);
            default:
                // There is a point in the sample's own cell, and another across the nearer face in x.
                return FromDistances(UpTo(0.5 + move, 0.5 + move), UpTo(1 + move, 0.5 + move));
        }
    }

    /// <summary>The cells beside the sample's along an axis. Wrapping leaves less than a period, but for rounding.</summary>
    private Enclosure Indices(Enclosure[] arguments, int axis)
    {
        Enclosure cells = new Enclosure(Math.Floor(arguments[axis].Low) - 1, Math.Floor(arguments[axis].High) + 1).RoundedTo(name.Real);
        for (int i = 0; i < name.Tiled.Length; i++)
        {
            if (name.Tiled[i] == axis)
            {
                Enclosure period = name.Period(arguments, i);
                return period.IsFinite && period.Low >= 1 && period.High <= 1 << 30
                    ? new Enclosure(0, period.High).Widened(1 + (cells.Magnitude + period.High) * 1e-6)
                    : Enclosure.Anything;
            }
        }

        return cells;
    }

    /// <summary>Distances, still squared if Euclidean, to a point at most so far away along the first axis and along each of the rest.</summary>
    private Enclosure UpTo(double first, double rest) => new(0, (1 + 1e-5) * metric switch
    {
        Metric.Manhattan => first + (name.Dimensions - 1) * rest,
        Metric.Chebyshev => first,
        _ => first * first + (name.Dimensions - 1) * rest * rest,
    });

    [SkipLocalsInit]
    private Enclosure InCell(ref Patch cell, in Enclosure reach, int axis)
    {
        Neighbour* room = stackalloc Neighbour[Neighbours.Most];
        var points = new Neighbours(ref cell, name.Dimensions, reach, metric, room);
        if (report is not (null or CellOutput.Cell) && !IsStraightBorder)
        {
            return FromDistances(points.First, points.Second);
        }

        Enclosure found = new(double.PositiveInfinity, double.NegativeInfinity);
        for (int i = 0; i < points.Count; i++)
        {
            if (points.MayBeNearest(i))
            {
                found = found.Hull(report switch
                {
                    null => Position(ref cell, room[i].Hash, Neighbours.StepOf(i, axis), reach, axis),
                    CellOutput.Cell => Enclosure.Exactly((float)(Patch.Number(room[i].Hash, 4) * (Site.HashToUnit * Site.Headroom))),
                    _ => metric == Metric.Squared ? Square(points.ToBorder(i)).RoundedTo(Kind.Float) : points.ToBorder(i),
                });
            }
        }

        return found;
    }

    /// <summary>The very operations of <see cref="Cellular.NearestPoint"/>.</summary>
    private Enclosure Position(ref Patch cell, uint hash, int step, in Enclosure reach, int axis)
    {
        Enclosure moved = Multiply(Enclosure.Exactly(Patch.Number(hash, axis)), reach).RoundedTo(Kind.Float);
        Enclosure inCell = Add(moved, Enclosure.Exactly(0.5)).RoundedTo(Kind.Float);
        return Add(Enclosure.Exactly(cell.Wrap(axis, cell.First[axis] + step)), inCell).RoundedTo(name.Real);
    }

    private Enclosure FromDistances(Enclosure f1, Enclosure f2)
    {
        if (metric == Metric.Euclidean)
        {
            (f1, f2) = (Sqrt(f1).RoundedTo(Kind.Float), Sqrt(f2).RoundedTo(Kind.Float));
        }

        Enclosure gap = new Enclosure(Math.Max(f2.Low - f1.High, 0), f2.High - f1.Low).RoundedTo(Kind.Float);
        return (report switch
        {
            CellOutput.F1 => f1,
            CellOutput.F2 => f2,
            CellOutput.Sum => Add(f1, f2),
            CellOutput.Difference => gap,
            CellOutput.Product => Multiply(f1, f2),
            CellOutput.Ratio => Divide(f1, f2),
            _ => new(gap.Low * 0.5, gap.High * 0.5),
        }).RoundedTo(Kind.Float);
    }
}
