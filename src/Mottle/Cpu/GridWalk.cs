using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>Fills a grid by a plan: for each block of rows, each strip of columns and each slice, it runs what has changed.</summary>
internal static unsafe class GridWalk
{
    /// <summary>The grid must be at least a vector wide. Along the lane axis, each plane has its samples side by side. Along an ignored axis, only the first slice is filled.</summary>
    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    public static void Fill(GridRunner runner, uint[] uniforms, in Grid grid, Plane* planes, int ignoredAxes = 0)
    {
        int width = grid.SizeAlong(runner.LaneAxis), height = grid.SizeAlong(runner.RowAxis), granule = runner.Granule;
        int even = ((width <= runner.StripWidth ? width : EvenShare(width, runner.StripWidth)) + granule - 1) & -granule;
        fixed (byte* memory = runner.Scratch.Borrow())
        fixed (uint* pinned = uniforms)
        {
            var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned, Planes = planes };
            for (int top = 0; top < height; top += GridRunner.RowBlock)
            {
                int rows = Math.Min(GridRunner.RowBlock, height - top);
                PrepareRows(runner, &frame, grid, top, rows);
                for (int left = 0, columns; left < width; left += columns)
                {
                    // A last few columns are done as a whole vector that overlaps the one before, in a strip of its own if need be.
                    left = Math.Min(left, width - granule);
                    columns = Math.Min(even, runner.OverlapsLastVector ? width - left : (width - left) & -granule);
                    FillStrip(runner, &frame, grid, left, top, columns, rows, ignoredAxes);
                }
            }
        }
    }

    private static int EvenShare(int width, int most)
    {
        int strips = (width + most - 1) / most;
        return (width + strips - 1) / strips;
    }

    /// <summary>Computes what depends on the row alone, and finds where each cell kernel must run.</summary>
    [MethodImpl(Frame.Hot)]
    private static void PrepareRows(GridRunner runner, Frame* frame, in Grid grid, int top, int rows)
    {
        frame->Count = (rows + runner.Granule - 1) & -runner.Granule;
        if (runner.RowAxis < runner.Coordinates.Length)
        {
            new GridAxis(grid, runner.RowAxis, top, runner.IsDouble).Write(frame->Scratch + runner.Coordinates[runner.RowAxis], lane: 0, first: 0, (int)frame->Count);
        }

        runner.Rows?.Invoke(frame, 0, 1);
        runner.Changes.Mark(frame->Scratch, rows);
    }

    /// <summary>Fills a strip of every slice, from a first column and row.</summary>
    [MethodImpl(Frame.Hot)]
    private static void FillStrip(GridRunner runner, Frame* frame, in Grid grid, int left, int top, int columns, int rows, int ignoredAxes)
    {
        int granule = runner.Granule, whole = columns & -granule, lanes = (columns + granule - 1) & -granule;
        frame->Count = lanes;
        frame->LastLane = columns - granule;
        var across = new GridAxis(grid, runner.LaneAxis, left, runner.IsDouble);
        byte* coordinates = frame->Scratch + runner.Coordinates[runner.LaneAxis];
        across.Write(coordinates, lane: 0, first: 0, whole);
        across.Write(coordinates, lane: whole, first: columns - granule, lanes - whole);

        runner.Columns?.Invoke(frame, 0, 1);

        Plane* first = frame->Planes + runner.Coordinates.Length, end = frame->Planes + runner.PlaneCount;
        for (Plane* plane = first; plane < end; plane++)
        {
            plane->RowBytes = (nint)plane->Strides[runner.RowAxis];
        }

        var (third, fourth) = (runner.ThirdAxis, runner.FourthAxis);
        int zs = (ignoredAxes >> third & 1) != 0 ? 1 : grid.SizeAlong(third), ws = (ignoredAxes >> fourth & 1) != 0 ? 1 : grid.SizeAlong(fourth);
        for (int w = 0; w < ws; w++)
        {
            PlaceSlice(runner, frame, grid, fourth, w);
            for (int z = 0; z < zs; z++)
            {
                PlaceSlice(runner, frame, grid, third, z);
                for (Plane* plane = first; plane < end; plane++)
                {
                    plane->Row = plane->Start + left * plane->Strides[runner.LaneAxis] + top * (long)plane->RowBytes + z * plane->Strides[third] + w * plane->Strides[fourth];
                }

                frame->Count = (rows + granule - 1) & -granule;
                runner.Slices?.Invoke(frame, 0, 1);
                frame->Count = lanes;
                runner.Samples(frame, 0, rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PlaceSlice(GridRunner runner, Frame* frame, in Grid grid, int axis, int index)
    {
        if (axis < runner.Coordinates.Length)
        {
            new GridAxis(grid, axis, index, runner.IsDouble).WriteOne(frame->Scratch + runner.Coordinates[axis], lane: 0, index: 0);
        }
    }
}
