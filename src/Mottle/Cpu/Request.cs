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
/// <remarks>It is one number, since each call looks for its own among a sampler's bindings.</remarks>
internal readonly record struct Request
{
    private readonly int packed;

    public Request(Way way, int dimensions, int laneAxis = 0, int rowAxis = 0, bool isDeep = false) =>
        packed = (int)way | dimensions << 2 | laneAxis << 5 | rowAxis << 7 | (isDeep ? 1 << 9 : 0);

    public Way Way => (Way)(packed & 3);

    public int Dimensions => packed >> 2 & 7;

    public int LaneAxis => packed >> 5 & 3;

    public int RowAxis => packed >> 7 & 3;

    public bool IsDeep => packed >> 9 != 0;

    /// <summary>For a deep grid, a bit for each axis that its slices lie along.</summary>
    public int SliceAxes => IsDeep ? (1 << Dimensions) - 1 & ~(1 << LaneAxis | 1 << RowAxis) : 0;

    /// <summary>Lanes may as well run along z or w as along x, so they follow the buffer. Along y they would undo staging.</summary>
    public static Request For(in Grid grid, in BufferLayout layout) =>
        For(grid) is var usual && layout.AxisAt(0, grid.Dimensions) is > 1 and var fastest && usual.RowAxis == 1 && grid.Size[fastest] >= 16
            ? new Request(Way.Grid, usual.Dimensions, fastest, usual.RowAxis, usual.IsDeep)
            : usual;

    public static Request For(in Grid grid) => grid.Size is { X: > 1, Y: > 1 } size
        ? new Request(Way.Grid, grid.Dimensions, laneAxis: 0, rowAxis: 1, isDeep: size.Z > 1 || size.W > 1)
        : ForThin(grid);

    private static Request ForThin(in Grid grid)
    {
        if (grid.Dimensions == 0)
        {
            throw new ArgumentException("the grid has no size; make it with new Grid(width, …)", nameof(grid));
        }

        Span<int> sizes = stackalloc int[] { grid.Size.X, grid.Size.Y, grid.Size.Z, grid.Size.W };
        var (lane, row) = GridPlan.AxesFor(sizes[..grid.Dimensions]);
        return new Request(Way.Grid, grid.Dimensions, lane, row, isDeep: grid.Count > (long)sizes[lane] * sizes[row]);
    }
}
