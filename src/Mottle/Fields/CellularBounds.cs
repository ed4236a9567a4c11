using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>The ranges of cellular noise's outputs, on a number of axes or else on whichever makes them widest.</summary>
internal static class CellularBounds
{
    public static Interval Of(Metric metric, CellOutput output, double jitter, int? axes)
    {
        double f1 = 0, f2 = 0;
        for (int n = axes ?? 1; n <= (axes ?? 4); n++)
        {
            // The sample's own cell and the one across its nearest face hold two points. They are furthest either from
            // a corner of the cell or from its centre.
            double move = Cellular.Caps[n - 1] * jitter;
            double corner = Distance(metric, 0.5 + move, 0.5 + move, n);
            (f1, f2) = (Math.Max(f1, corner), Math.Max(f2, Math.Max(corner, Distance(metric, 1 + move, move, n))));
        }

        return output switch
        {
            CellOutput.Cell => Interval.Noise,
            CellOutput.Ratio => Interval.Unit,
            CellOutput.F1 => UpTo(f1),
            CellOutput.Sum => UpTo(f1 + f2),
            CellOutput.Product => UpTo(f1 * f2),
            CellOutput.Border when metric is Metric.Manhattan or Metric.Chebyshev => UpTo(f2 / 2),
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
