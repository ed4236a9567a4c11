using Mottle.Fields;

namespace Mottle;

/// <summary>Tiles a field over the extent of a grid.</summary>
public static class Seamlessness
{
    /// <summary>
    /// The field tiled so that copies of this grid join without a seam along x, y and z. Its period along each is the grid's
    /// size times its step, and an axis that is one sample wide stays open.
    /// </summary>
    /// <exception cref="ArgumentException">The grid has no extent.</exception>
    /// <exception cref="FieldException">A part of the field cannot tile. For a recipe, the message points at it.</exception>
    public static Field Seamless(this Field field, Grid grid)
    {
        static double Period(int size, double step) => size > 1 ? size * Math.Abs(step) : 0;
        double width = Period(grid.Size.X, grid.Step.X), height = Period(grid.Size.Y, grid.Step.Y), depth = Period(grid.Size.Z, grid.Step.Z);
        if (width + height + depth == 0)
        {
            throw new ArgumentException("a grid needs more than one sample, and a step, to be tiled over", nameof(grid));
        }

        Field tiled = Arguments.Given(field).Tile(width, height, depth == 0 ? null : (Field)depth);
        Lowering.Lower(tiled, grid.Dimensions, Precision.Single);
        return tiled;
    }
}
