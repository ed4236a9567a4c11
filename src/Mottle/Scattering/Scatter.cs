using Mottle.Fields;
using Mottle.Scattering;

namespace Mottle;

/// <summary>
/// Points strewn over an endless plane or space, never closer than a spacing, and thinned by a density. Each depends on its
/// position alone, so any boxes that cover a region give the same points. It is immutable and safe to share between threads.
/// </summary>
public sealed class Scatter
{
    /// <summary>How many spacings from the origin a box may reach.</summary>
    private const double Reach = 1e13;

    /// <summary>Cells are this much wider than the spacing, which is more than rounding can move two points within reach.</summary>
    private const double Slack = 1 + 1.0 / 128;

    /// <summary>In cells, and likewise more than a rounding: no point of a box is missed for lying in the cell beside it.</summary>
    private const double Guard = 1.0 / 128;

    [ThreadStatic]
    private static DartBoard? keptBoard;

    [ThreadStatic]
    private static Harvest? keptHarvest;

    /// <summary>Makes a scatter. It compiles nothing, so one can be made for each seed.</summary>
    /// <param name="density">
    /// The share of the points that is kept at each position, from 0 to 1; NaN keeps none. Raising it only adds points.
    /// Its seed places them.
    /// </param>
    /// <param name="spacing">The least distance between two points, from 1e-9 to 1e15.</param>
    /// <param name="layer">Another number gives unrelated points with the same seed, as for rocks among trees.</param>
    /// <exception cref="ArgumentException">The density has several channels, or the spacing is out of range.</exception>
    public Scatter(Sampler density, double spacing, int layer = 0)
    {
        Arguments.Single(Arguments.Given(density).Field, nameof(density));
        (Density, Layer) = (density, layer);
        Spacing = spacing is >= 1e-9 and <= 1e15 ? spacing : throw Arguments.Refuse(nameof(spacing), $"spacing must be from 1e-9 to 1e15, not {spacing}");
    }

    /// <summary>The share of the points that is kept at each position.</summary>
    public Sampler Density { get; }

    /// <summary>The least distance between two points.</summary>
    public double Spacing { get; }

    /// <summary>Which of the seed's unrelated patterns this is.</summary>
    public int Layer { get; }

    private double CellSide => Spacing * Slack;

    /// <summary>
    /// Finds the points of the plane with min ≤ position &lt; max. Their order depends on the box. Once warm, it allocates only
    /// to grow the list.
    /// </summary>
    /// <param name="points">Cleared, and then given the points.</param>
    /// <param name="min">The box's lowest corner.</param>
    /// <param name="max">Its highest corner, which is the next box's lowest.</param>
    /// <exception cref="ArgumentException">The box is inside out, or over 1e13 spacings from the origin. The list is left as it was.</exception>
    /// <exception cref="FieldException">The density cannot be evaluated in this dimension.</exception>
    public void Fill(List<ScatterPoint> points, (double X, double Y) min, (double X, double Y) max) =>
        Fill(points, 2, (min.X, min.Y, 0), (max.X, max.Y, Spacing), afterBlock: null);

    /// <summary>Finds the points of space with min ≤ position &lt; max. They are unrelated to those of the plane.</summary>
    /// <inheritdoc cref="Fill(List{ScatterPoint}, ValueTuple{double, double}, ValueTuple{double, double})" path="/param|/exception"/>
    public void Fill(List<ScatterPoint> points, (double X, double Y, double Z) min, (double X, double Y, double Z) max) =>
        Fill(points, 3, min, max, afterBlock: null);

    /// <summary>A caller that streams may empty the list after each block of cells.</summary>
    internal void Fill(List<ScatterPoint> points, int dims, (double X, double Y, double Z) min, (double X, double Y, double Z) max, Action? afterBlock)
    {
        Arguments.Given(points);
        var (x, y, z) = (CellsOf(min.X, max.X, 'x'), CellsOf(min.Y, max.Y, 'y'), dims == 2 ? (First: 0, Last: 0) : CellsOf(min.Z, max.Z, 'z'));
        Density.Validate(dims);
        points.Clear();
        if (min.X == max.X || min.Y == max.Y || min.Z == max.Z)
        {
            return;
        }

        var darts = new Darts(Density.Seed, Layer, dims);
        var (board, harvest, side) = (keptBoard ??= new DartBoard(), keptHarvest ??= new Harvest(), DartBoard.SideFor(dims));
        harvest.Begin(Density, dims, CellSide, min, max, points);
        for (long k = z.First; k <= z.Last; k += side)
        {
            for (long j = y.First; j <= y.Last; j += side)
            {
                for (long i = x.First; i <= x.Last; i += side)
                {
                    var last = new Cell(Math.Min(i + side - 1, x.Last), Math.Min(j + side - 1, y.Last), Math.Min(k + side - 1, z.Last));
                    board.Throw(darts, new Cell(i, j, k), last);
                    board.Collect(harvest);
                    afterBlock?.Invoke();
                }
            }
        }

        harvest.Thin();
        harvest.End();
    }

    private (long First, long Last) CellsOf(double min, double max, char axis)
    {
        if (!(Math.Abs(min) <= Reach * Spacing && Math.Abs(max) <= Reach * Spacing))
        {
            throw Arguments.Refuse(nameof(max), $"the box runs from {min} to {max} along {axis}, but must lie within 1e13 spacings of the origin");
        }

        return min <= max
            ? ((long)Math.Floor(min / CellSide - Guard), (long)Math.Floor(max / CellSide + Guard))
            : throw Arguments.Refuse(nameof(max), $"the box is inside out: it runs from {min} to {max} along {axis}");
    }
}
