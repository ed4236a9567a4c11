using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>One point in each cell, and the distances from a sample to those in its own cell and the cells around it.</summary>
internal sealed class Cellular
{
    /// <summary>
    /// By dimension: how far full jitter moves a point from its cell's centre along an axis. That is to the cell's edge,
    /// except in 2D, where a point outside the cells searched would then be second nearest for over one sample in 10,000.
    /// </summary>
    public static readonly double[] Caps = [0.5, 0.48, 0.5, 0.5];

    private readonly Site site;
    private readonly LatticeAxis[] axes;
    private readonly Metric metric;
    private readonly Value reach;
    private readonly int radius;

    /// <summary>The site's amplitude is the jitter. A wide search goes two cells each way, and not one.</summary>
    public Cellular(Site site, Metric metric, bool wide = false)
    {
        axes = site.Split();
        (this.site, this.metric, radius) = (site, metric, wide ? 2 : 1);
        reach = (site.Amplitude * (Caps[site.Dimensions - 1] * Site.HashToUnit)).Named("reach");
    }

    private Value Exponent => Setting("exponent");

    /// <summary>A cell's own number in [-1, 1]. The first four numbers of its hash place its point.</summary>
    public static Value ValueOf(Value hash) => Hash.Number(hash, 4) * (Site.HashToUnit * Site.Headroom);

    public Value Evaluate(CellOutput output)
    {
        if (output is CellOutput.F3 or CellOutput.F4)
        {
            return Finish(Nearness.Least(Points().Select(point => point.Distance), output == CellOutput.F3 ? 3 : 4)[^1]);
        }

        if (output == CellOutput.Smooth)
        {
            return SmoothDistance(Nearness.Width(Setting("softness")));
        }

        if (output == CellOutput.Cell)
        {
            return ValueOf(Nearest(point => [point.Hash])[0]);
        }

        if (output == CellOutput.Border && metric is (Metric.Euclidean or Metric.Squared))
        {
            // No cell is that wide in practice, and the limit gives bounds that are half of those which can be proved.
            return Finish(SquaredDistanceToBorder().Min(1));
        }

        // Whatever the output does not need of this is dead code, and is dropped.
        Value? first = null, second = null;

        // A sum or product is smooth across a border, and has the right slope on it only if a tie keeps both points.
        bool symmetric = output is CellOutput.Sum or CellOutput.Product;
        foreach (Point point in Points())
        {
            Value? loser = symmetric && first is not null ? point.Distance.Max(first) : first?.Max(point.Distance);
            second = (second?.Min(loser!) ?? loser)?.Named("f2");
            first = (first?.Min(point.Distance) ?? point.Distance).Named("f1");
        }

        Value f1 = Finish(first!), f2 = Finish(second!);
        return output switch
        {
            CellOutput.F1 => f1,
            CellOutput.F2 => f2,
            CellOutput.Sum => f1 + f2,
            CellOutput.Difference => f2 - f1,
            CellOutput.Product => f1 * f2,
            CellOutput.Ratio => f1 / f2,
            _ => (f2 - f1) * 0.5,
        };
    }

    /// <summary>Where the nearest point is, in cells. The whole of its cell gets the same bits.</summary>
    public Value[] NearestPoint()
    {
        Value[] nearest = Nearest(point => [.. axes.Select((axis, i) => axis.Index(point.Cell[i])), point.Hash]);
        return Position(nearest, nearest[^1]);
    }

    /// <summary>Where any point is, in cells.</summary>
    public Value[] PositionOf(Point point) => Position(axes.Map((axis, i) => axis.Index(point.Cell[i])), point.Hash);

    private Value[] Position(Value[] index, Value hash) => axes.Map((_, i) => index[i] + (Hash.Number(hash, i) * reach + 0.5).As(index[i].Kind));

    private Value Setting(string name) => Array.Find(site.Settings, setting => setting.Name == name).Value;

    private Value Finish(Value distance) => metric switch
    {
        Metric.Euclidean => distance.Sqrt(),
        Metric.Minkowski => Elementary.Pow(distance, 1 / Exponent),
        _ => distance,
    };

    /// <summary>The smooth minimum of one distance after another. However many there are, it takes off less than its width.</summary>
    private Value SmoothDistance(Value width)
    {
        Value perWidth = 1 / width;

        // A far point still nudges nearer ones, so those that are about to leave the search are carried off first.
        Value Retreated(Point point)
        {
            Value distance = Finish(point.Distance);
            for (int i = 0; i < axes.Length; i++)
            {
                if (Math.Abs(point.Cell[i]) == radius)
                {
                    distance += (point.Cell[i] < 0 ? axes[i].Fraction : 1 - axes[i].Fraction).Square().Square() * (width * 4);
                }
            }

            return distance;
        }

        Value SmoothMin(Value a, Value b) => a.Min(b) - (1 - (a - b).Abs() * perWidth).Max(0).Square() * (width * 0.25);
        return Points().Select(Retreated).Aggregate((a, b) => SmoothMin(a, b).Named("smooth"));
    }

    /// <summary>The border with a point b lies (|b|² − |a|²) / 2|b − a| away, where a is the nearest.</summary>
    private Value SquaredDistanceToBorder()
    {
        Value[] nearest = Nearest(point => [.. point.Offset, point.Distance]);
        return Points().Select(point =>
        {
            Value gap = point.Offset.Select((part, i) => (part - nearest[i]).Square()).Total().Named("gap");
            return (gap > 0).Select((point.Distance - nearest[^1]).Square() / gap, gap.Like(float.MaxValue));
        }).Aggregate((a, b) => a.Min(b).Named("border")) * 0.25;
    }

    private Value[] Nearest(Func<Point, Value[]> describe) => Points()
        .Select(point => (point.Distance, Facts: describe(point)))
        .Aggregate((best, next) =>
        {
            Value nearer = (next.Distance < best.Distance).Named("nearer");
            return (next.Distance.Min(best.Distance).Named("f1"), next.Facts.Map((fact, i) => nearer.Select(fact, best.Facts[i]).Named("nearest")));
        }).Facts;

    public IEnumerable<Point> Points()
    {
        int n = axes.Length;
        IEnumerable<int[]> cells = [[]];
        cells = axes.Aggregate(cells, (outer, _) => outer.SelectMany(rest => Values.Times(2 * radius + 1, i => (int[])[i - radius, .. rest])));
        foreach (int[] cell in cells)
        {
            Value hash = Hash.Corner(axes.Map((axis, i) => axis.Term(cell[i])));
            Value[] offset = axes.Map((axis, i) =>
                (Hash.Number(hash, i) * reach + (cell[i] + 0.5 - axis.Fraction).Named("centre")).Named("d" + Site.AxisNames[i]));

            // y comes in last, so the rest stays the same from row to row within a cell.
            IEnumerable<Value> parts = Enumerable.Range(0, n).OrderBy(i => i == 1).Select(i => offset[i]);
            yield return new Point(cell, hash, offset, (metric switch
            {
                Metric.Manhattan => parts.Select(part => part.Abs()).Total(),
                Metric.Chebyshev => parts.Select(part => part.Abs()).Aggregate((a, b) => a.Max(b)),
                Metric.Minkowski => parts.Select(part => Elementary.Pow(part.Abs(), Exponent)).Total(),
                _ => parts.Select(part => part.Square()).Total(),
            }).Named("distance"));
        }
    }

    /// <summary>A point, its offset from the sample and their distance, before any root is taken.</summary>
    public readonly record struct Point(int[] Cell, Value Hash, Value[] Offset, Value Distance);
}
