using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>The ranges of cellular noise's outputs, on a number of axes or else on whichever makes them widest.</summary>
internal static class CellularBounds
{
    /// <summary>Takes the most jitter and softness, and the least exponent.</summary>
    public static Interval Of(Metric metric, CellOutput output, double jitter, double exponent, double softness, int? axes)
    {
        double f1 = 0, f2 = 0, f4 = 0;
        double Distance(double first, double rest, int n) => metric == Metric.Minkowski
            ? Math.Pow(Math.Pow(first, exponent) + (n - 1) * Math.Pow(rest, exponent), 1 / exponent) * 1.001
            : CellularBounds.Distance(metric, first, rest, n);

        for (int n = axes ?? 1; n <= (axes ?? 4); n++)
        {
            // The sample's own cell and the one across its nearest face hold two points. They are furthest either from
            // a corner of the cell or from its centre.
            double move = Cellular.Caps[n - 1] * jitter;
            double corner = Distance(0.5 + move, 0.5 + move, n);

            // That takes a convex metric, which Minkowski's need not be.
            double across = Distance(1 + move, metric == Metric.Minkowski ? 0.5 + move : move, n);
            (f1, f2) = (Math.Max(f1, corner), Math.Max(f2, Math.Max(corner, across)));

            // Four points lie in the cells around the sample's nearest corner, or on a line, within two cells.
            f4 = Math.Max(f4, Distance((n == 1 ? 2 : 1) + move, 1 + move, n));
        }

        return output switch
        {
            CellOutput.Cell => Interval.Noise,
            CellOutput.Ratio => Interval.Unit,
            CellOutput.F1 => UpTo(f1),
            CellOutput.F3 or CellOutput.F4 => UpTo(f4),
            CellOutput.Smooth => new Interval(-softness - 1e-19, UpTo(f1).High),
            CellOutput.Sum => UpTo(f1 + f2),
            CellOutput.Product => UpTo(f1 * f2),
            CellOutput.Border when metric is Metric.Manhattan or Metric.Chebyshev or Metric.Minkowski => UpTo(f2 / 2),
            CellOutput.Border => Interval.Unit,
            _ => UpTo(f2),
        };
    }

    private static Interval UpTo(double most) => new(0, (float)(Math.Ceiling(most * 1.00001 * 100) / 100));

    /// <summary>To a point that is one distance away along the first axis and another along each of the rest.</summary>
    private static double Distance(Metric metric, double first, double rest, int n) => metric switch
    {
        Metric.Euclidean => Math.Sqrt(Distance(Metric.Squared, first, rest, n)),
        Metric.Squared => first * first + (n - 1) * rest * rest,
        Metric.Manhattan => first + (n - 1) * rest,
        _ => first,
    };
}
