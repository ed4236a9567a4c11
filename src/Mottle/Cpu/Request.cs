using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>A way of asking for samples. Each has code of its own.</summary>
internal enum Way : byte
{
    Point,

    /// <summary>A point, with the first channel's slopes.</summary>
    Gradient,
    Batch,
    Grid,
}

/// <summary>What a pipeline is built for. Only a grid has a lane and a row axis, and it is deep if a third axis has several samples.</summary>
internal readonly record struct Request(Way Way, int Dimensions, int LaneAxis = 0, int RowAxis = 0, bool IsDeep = false)
{
    private int Packed => (int)Way | Dimensions << 2 | LaneAxis << 5 | RowAxis << 7 | (IsDeep ? 1 << 9 : 0);

    public bool Equals(Request other) => Packed == other.Packed;

    public override int GetHashCode() => Packed;

    /// <summary>Lanes may as well run along z or w as along x, so they follow the buffer. Along y they would undo staging.</summary>
    public static Request For(in Grid grid, in BufferLayout layout) =>
        For(grid) is var usual && layout.AxisAt(0, grid.Dimensions) is > 1 and var fastest && usual.RowAxis == 1 && grid.Size[fastest] >= 16
            ? usual with { LaneAxis = fastest }
            : usual;

    public static Request For(in Grid grid) => grid.Size is { X: > 1, Y: > 1 } size
        ? new Request(Way.Grid, grid.Dimensions, LaneAxis: 0, RowAxis: 1, IsDeep: size.Z > 1 || size.W > 1)
        : ForThin(grid);

    private static Request ForThin(in Grid grid)
    {
        if (grid.Dimensions == 0)
        {
            throw new ArgumentException("the grid has no size; make it with new Grid(width, …)", nameof(grid));
        }

        Span<int> sizes = stackalloc int[] { grid.Size.X, grid.Size.Y, grid.Size.Z, grid.Size.W };
        var (lane, row) = GridPlan.AxesFor(sizes[..grid.Dimensions]);
        return new Request(Way.Grid, grid.Dimensions, lane, row, IsDeep: grid.Count > (long)sizes[lane] * sizes[row]);
    }
}
