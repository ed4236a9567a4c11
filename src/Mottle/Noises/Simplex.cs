using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>
/// A round bump with a slope at each point of the simplex lattice: Σ (r² − |d|²)⁴ · g·d. With r² = ½ a bump ends on the
/// far faces of the cells around it, so a sample meets only its own cell's corners. The wide kernel reaches the next point.
/// </summary>
internal static class Simplex
{
    /// <summary>By dimension: the highest that the sum gets when every point picks its best gradient, found numerically.</summary>
    public static readonly double[] Peaks = [0.013983313, 0.009995992, 0.01130706, 0.013007445];

    /// <summary>The same for the wide kernel.</summary>
    public static readonly double[] WidePeaks = [0.7071068, 0.053900604, 0.10367191, 0.15616428];

    /// <summary>r². The wide one is the squared length of the shortest edge; in 1D, where that is ½ too, of 1½ edges.</summary>
    public static double SquaredRadius(int n, bool wide) => !wide ? 0.5 : n == 1 ? 1.125 : n / (n + 1.0);

    /// <summary>The site's position and periods are counted in the frame's repeats.</summary>
    public static Value Evaluate(Site site, SimplexFrame frame, bool wide)
    {
        int n = site.Dimensions;
        var cell = new SimplexCell(site.Shifted(), frame);
        double unskew = (1 - 1 / Math.Sqrt(n + 1)) / n;
        Value pull = (cell.Fractions.Total() * unskew).Named("unskew");
        Value[] fromOrigin = cell.Fractions.Map((f, i) => (f - pull).Named("d" + Site.AxisNames[i]));

        Value sum = SimplexCell.PointsWithin(n, SquaredRadius(n, wide)).Select(point =>
        {
            Value[] d = fromOrigin.Map((offset, i) =>
                (offset - cell.Choose(i, point, step => offset.Like(step - point.Sum() * unskew))).Named("d" + Site.AxisNames[i]));
            Value falloff = d.Aggregate(pull.Like(SquaredRadius(n, wide)), (rest, part) => rest - part.Square()).Max(0).Named("falloff");
            return (falloff.Square().Named("falloff").Square() * Gradients.Pick(cell.HashOf(point), n).Dot(d)).Named("bump");
        }).Total();
        return sum * (site.Amplitude * (Site.Headroom / (wide ? WidePeaks : Peaks)[n - 1]));
    }
}
