using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public sealed partial class Sampler
{
    /// <summary>How far from the origin percentiles are measured: wide beside most patterns, yet with detail left in a float.</summary>
    private const double MeasuredReach = 100_000;

    private const int MeasuredPoints = 1 << 16;

    /// <summary>Irrational steps, so that no two axes fall in line with each other or with a lattice.</summary>
    private static double[] MeasuredStrides => [Math.Sqrt(2), Math.Sqrt(3), Math.Sqrt(7), Math.Sqrt(13)];

    /// <summary>Measures how the values are spread at 65,536 fixed points, scattered within 100,000 of the origin along each axis.</summary>
    /// <param name="dims">From 1 to 4.</param>
    /// <exception cref="FieldException">The field cannot be evaluated in that dimension.</exception>
    public Percentiles MeasurePercentiles(int dims) =>
        MeasureScattered(Arguments.Count(dims, 4), (_, share) => (share * 2 - 1) * MeasuredReach);

    /// <summary>Measures how the values are spread over a grid's samples, or over 65,536 of them if it has more than 2²⁰.</summary>
    /// <exception cref="FieldException">The field cannot be evaluated in the grid's dimension.</exception>
    public Percentiles MeasurePercentiles(Grid grid)
    {
        if (grid.Count > 1 << 20)
        {
            return MeasureScattered(grid.Dimensions, (axis, share) => grid.Origin[axis] + (grid.Offset[axis] + (long)(share * grid.Size[axis])) * grid.Step[axis]);
        }

        float[] samples = new float[grid.Count * Channels];
        Fill(samples, grid);
        return new Percentiles(samples, Channels);
    }

    /// <summary>The instructions for one sample, by which a caller can tell if measuring would take long.</summary>
    internal int InstructionsIn(int dims) => compiled.FunctionFor(dims).Size;

    /// <summary>Takes a coordinate for an axis and a share of the way along it.</summary>
    private Percentiles MeasureScattered(int dims, Func<int, double, double> coordinate)
    {
        double[][] p = MeasuredStrides.Map((stride, axis) => Values.Times(MeasuredPoints, i => coordinate(axis, (i * stride + 0.5) % 1)));
        float[] samples = new float[MeasuredPoints * Channels];
        Batch<double>(dims, p[0], p[1], p[2], p[3], samples);
        return new Percentiles(samples, Channels);
    }
}
