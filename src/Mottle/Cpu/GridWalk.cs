using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>Fills a grid by a plan: for each block of rows, each strip of columns and each slice, it runs what has changed.</summary>
internal static unsafe class GridWalk
{
    private static readonly Vector<double> Ramp = new(Ir.Values.Times(Vector<double>.Count, i => (double)i));

    /// <summary>The grid must be at least a vector wide. Along the lane axis, each plane has its samples side by side.</summary>
    [MethodImpl(Frame.Hot)]
    public static void Fill(GridRunner runner, uint[] uniforms, in Grid grid, Plane* planes)
    {
        int width = grid.Size[runner.LaneAxis], height = grid.Size[runner.RowAxis], granule = runner.Granule;
        int strips = (width + runner.StripWidth - 1) / runner.StripWidth;
        int even = ((width + strips - 1) / strips + granule - 1) & -granule;
        fixed (byte* memory = runner.Scratch.Borrow())
        fixed (uint* pinned = uniforms)
        {
            var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned, Planes = planes };
            int* at = stackalloc int[] { 0, 0, 0, 0 };
            for (int top = 0; top < height; top += GridRunner.RowBlock)
            {
                int rows = Math.Min(GridRunner.RowBlock, height - top);
                PrepareRows(runner, &frame, grid, top, rows);
                for (int left = 0, columns; left < width; left += columns)
                {
                    // A last few columns are done as a whole vector that overlaps the one before, in a strip of its own if need be.
                    left = Math.Min(left, width - granule);
                    columns = Math.Min(even, runner.OverlapsLastVector ? width - left : (width - left) & -granule);
                    (at[runner.LaneAxis], at[runner.RowAxis]) = (left, top);
                    FillStrip(runner, &frame, grid, at, columns, rows);
                }
            }
        }
    }

    /// <summary>Computes what depends on the row alone, and finds where each cell kernel must run.</summary>
    [MethodImpl(Frame.Hot)]
    private static void PrepareRows(GridRunner runner, Frame* frame, in Grid grid, int top, int rows)
    {
        frame->Count = (rows + runner.Granule - 1) & -runner.Granule;
        if (runner.RowAxis < runner.Coordinates.Length)
        {
            Place(runner, frame, grid, runner.RowAxis, top, (int)frame->Count);
        }

        runner.Rows?.Invoke(frame, 0, 1);
        CellEvents.List(runner, frame->Scratch, rows);
    }

    /// <summary>Fills a strip of every slice, given the index of its first column and row.</summary>
    [MethodImpl(Frame.Hot)]
    private static void FillStrip(GridRunner runner, Frame* frame, in Grid grid, int* at, int columns, int rows)
    {
        int granule = runner.Granule, whole = columns & -granule, lanes = (columns + granule - 1) & -granule;
        frame->Count = lanes;
        frame->LastLane = columns - granule;
        Place(runner, frame, grid, runner.LaneAxis, at[runner.LaneAxis], whole);
        if (whole < columns)
        {
            Place(runner, frame, grid, runner.LaneAxis, at[runner.LaneAxis] + columns - granule, granule, whole);
        }

        runner.Columns?.Invoke(frame, 0, 1);

        int dimensions = runner.Coordinates.Length;
        long slices = dimensions <= 2 ? 1 : grid.Count / grid.Size[runner.LaneAxis] / grid.Size[runner.RowAxis];
        for (int slice = 0; slice < slices; slice++)
        {
            for (int axis = 0, rest = slice; axis < dimensions; axis++)
            {
                if (axis != runner.LaneAxis && axis != runner.RowAxis)
                {
                    rest = Math.DivRem(rest, grid.Size[axis], out at[axis]);
                    Place(runner, frame, grid, axis, at[axis], 1);
                }
            }

            for (Plane* plane = frame->Planes + dimensions; plane < frame->Planes + runner.PlaneCount; plane++)
            {
                plane->Row = plane->At(at);
                plane->RowBytes = (nint)plane->Strides[runner.RowAxis];
            }

            frame->Count = (rows + runner.Granule - 1) & -runner.Granule;
            runner.Slices?.Invoke(frame, 0, 1);
            frame->Count = lanes;
            FillRows(runner, frame);
        }
    }

    [MethodImpl(Frame.Hot)]
    private static void FillRows(GridRunner runner, Frame* frame)
    {
        Kernel samples = runner.Samples;
        Kernel[] cells = runner.Cells;
        nint row = 0;
        for (int* next = (int*)(frame->Scratch + runner.Events); ; next += 2)
        {
            if (row < next[0])
            {
                samples(frame, row, next[0]);
                row = next[0];
            }

            if (next[1] < 0)
            {
                return;
            }

            cells[next[1]](frame, row, row + 1);
        }
    }

    /// <summary>Writes the coordinates of some samples along an axis: origin + (offset + i) · step, in double, rounded once.</summary>
    [MethodImpl(Frame.Hot)]
    private static void Place(GridRunner runner, Frame* frame, in Grid grid, int axis, int first, int count, int lane = 0)
    {
        byte* target = frame->Scratch + runner.Coordinates[axis] + lane * (runner.IsDouble ? sizeof(double) : sizeof(float));
        double origin = grid.Origin[axis], step = grid.Step[axis];
        long start = grid.Offset[axis] + first;
        int i = 0;

        // Below 2⁵², counting in doubles is exact.
        if (Vector.IsHardwareAccelerated && start is > -(1L << 52) and < 1L << 52)
        {
            for (; i + Vector<float>.Count <= count; i += Vector<float>.Count)
            {
                Vector<double> index = new Vector<double>((double)(start + i)) + Ramp;
                Vector<double> low = new Vector<double>(origin) + index * new Vector<double>(step);
                Vector<double> high = new Vector<double>(origin) + (index + new Vector<double>((double)Vector<double>.Count)) * new Vector<double>(step);
                if (runner.IsDouble)
                {
                    var to = (Vector<double>*)((double*)target + i);
                    to[0] = low;
                    to[1] = high;
                }
                else
                {
                    *(Vector<float>*)((float*)target + i) = Vector.Narrow(low, high);
                }
            }
        }

        for (; i < count; i++)
        {
            double position = origin + (start + i) * step;
            if (runner.IsDouble)
            {
                ((double*)target)[i] = position;
            }
            else
            {
                ((float*)target)[i] = (float)position;
            }
        }
    }
}
