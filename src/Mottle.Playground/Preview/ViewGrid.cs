using Mottle.Playground.Hosting;

namespace Mottle.Playground.Preview;

/// <summary>
/// The samples of a view: (i, j) lies at origin + (i, j) · step, and a globe then lifts the unit disc on to a sphere.
/// </summary>
internal sealed record ViewGrid(int Width, int Height, double[] Origin, double[] Step, Globe? Globe = null)
{
    /// <summary>Refuses a grid that is malformed, or has more samples than a square of this side.</summary>
    public void Check(int side, string what)
    {
        if (Width < 1 || Height < 1 || Origin.Length != 3 || Step.Length != 2 || Globe is { Basis.Length: not 9 })
        {
            throw new Refusal(400, "the grid is malformed");
        }

        if ((long)Width * Height > side * side || Math.Max(Width, Height) > 4 * side)
        {
            throw new Refusal(413, $"the playground limits {what} to {side} × {side} samples; mottle render bakes larger ones");
        }
    }

    public Grid ToGrid(int dimensions) => dimensions switch
    {
        1 => new Grid(Width) { Origin = (Origin[0], 0), Step = (Step[0], 1) },
        2 => new Grid(Width, Height) { Origin = (Origin[0], Origin[1]), Step = (Step[0], Step[1]) },
        _ => new Grid(Width, Height, 1) { Origin = (Origin[0], Origin[1], Origin[2]), Step = (Step[0], Step[1], Step[0]) },
    };

    /// <summary>The cube whose middle slice this is. It refuses one with more samples along an edge than <paramref name="side"/>.</summary>
    public Grid ToCube(int side)
    {
        Check(side, "a slice of a surface");
        return Width == Height && Width >= 2 && Step[0] > 0
            ? new Grid(Width, Width, Width) { Origin = (Origin[0], Origin[1], Origin[2] - ((Width - 1) * Step[0] / 2)), Step = Step[0] }
            : throw new Refusal(400, "the cube is malformed");
    }
}

/// <summary>A sphere around the origin. The basis holds the directions right, down and out of the screen.</summary>
internal sealed record Globe(double Radius, double[] Basis)
{
    /// <summary>Fills one row of a grid's samples, with that grid lifted on to the sphere.</summary>
    public void FillRow(Sampler sampler, ViewGrid grid, int row, float[] samples)
    {
        double down = grid.Origin[1] + (row * grid.Step[1]);
        double[] Axis(int axis) => [.. Enumerable.Range(0, grid.Width).Select(column => Lift(grid.Origin[0] + (column * grid.Step[0]), down, axis))];
        int length = grid.Width * sampler.Channels;
        sampler.Sample(Axis(0), Axis(1), Axis(2), samples.AsSpan(row * length, length));
    }

    /// <summary>One coordinate of the point that faces the viewer. Points outside the disc go to its rim.</summary>
    private double Lift(double right, double down, int axis)
    {
        double reach = Math.Max(double.Hypot(right, down), 1);
        (right, down) = (right / reach, down / reach);
        double outwards = Math.Sqrt(Math.Max(1 - (right * right) - (down * down), 0));
        return Radius * ((Basis[axis] * right) + (Basis[axis + 3] * down) + (Basis[axis + 6] * outwards));
    }
}
