using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>Fills a grid by a plan: for each block of rows, each strip of columns and each slice, it runs what has changed.</summary>
internal static unsafe class GridWalk
{
    private static readonly Vector<double> Ramp = new(Enumerable.Range(0, Vector<double>.Count).Select(i => (double)i).ToArray());

    [MethodImpl(Frame.Hot)]
    public static void Fill(GridRunner runner, uint[] uniforms, in Grid grid, float* output)
    {
        int width = grid.Size[runner.LaneAxis], height = grid.Size[runner.RowAxis], granule = runner.Granule;
        int strips = (width + runner.StripWidth - 1) / runner.StripWidth;
        int even = ((width + strips - 1) / strips + granule - 1) & -granule;
        fixed (byte* memory = runner.Scratch.Borrow())
        fixed (uint* pinned = uniforms)
        {
            var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned };
            for (int top = 0; top < height; top += GridRunner.RowBlock)
            {
                int rows = Math.Min(GridRunner.RowBlock, height - top);
                PrepareRows(runner, &frame, grid, top, rows);
                for (int left = 0, columns; left < width; left += columns)
                {
                    // A last few columns are done as a whole vector that overlaps the strip before.
                    left = width - left < granule ? Math.Max(0, width - granule) : left;
                    columns = width < granule ? width : Math.Min(even, (width - left) & -granule);
                    FillStrip(runner, &frame, grid, left, columns, rows, output + ((nint)top * width + left) * runner.Planes.Channels);
                }
            }
        }
    }

    /// <summary>Computes what depends on the row alone, and lists each (row, cell kernel) to run, ending with (rows, -1).</summary>
    [MethodImpl(Frame.Hot)]
    private static void PrepareRows(GridRunner runner, Frame* frame, in Grid grid, int top, int rows)
    {
        frame->Count = (rows + runner.Granule - 1) & -runner.Granule;
        if (runner.RowAxis < runner.Coordinates.Length)
        {
            Place(runner, frame, grid, runner.RowAxis, top, (int)frame->Count);
        }

        runner.Rows?.Invoke(frame, 0, 1);
        var guards = runner.Guards;
        int* next = (int*)(frame->Scratch + runner.Events);
        for (int row = 0; row < rows; row++)
        {
            for (int cell = 0; cell < guards.Length; cell++)
            {
                bool changed = row == 0;
                for (int i = 0; i < guards[cell].Length && !changed; i++)
                {
                    byte* at = frame->Scratch + guards[cell][i].Offset;
                    changed = guards[cell][i].IsDouble ? ((long*)at)[row] != ((long*)at)[row - 1] : ((int*)at)[row] != ((int*)at)[row - 1];
                }

                if (changed)
                {
                    *next++ = row;
                    *next++ = cell;
                }
            }
        }

        next[0] = rows;
        next[1] = -1;
    }

    [MethodImpl(Frame.Hot)]
    private static void FillStrip(GridRunner runner, Frame* frame, in Grid grid, int left, int columns, int rows, float* output)
    {
        int lanes = Math.Max(columns, runner.Granule);
        frame->Count = lanes;
        Place(runner, frame, grid, runner.LaneAxis, left, lanes);
        runner.Columns?.Invoke(frame, 0, 1);

        int width = grid.Size[runner.LaneAxis], area = width * grid.Size[runner.RowAxis], slices = (int)grid.Count / area;
        for (int slice = 0; slice < slices; slice++, output += (nint)area * runner.Planes.Channels)
        {
            for (int axis = 0, rest = slice; axis < runner.Coordinates.Length; axis++)
            {
                if (axis != runner.LaneAxis && axis != runner.RowAxis)
                {
                    rest = Math.DivRem(rest, grid.Size[axis], out int index);
                    Place(runner, frame, grid, axis, index, 1);
                }
            }

            frame->Count = (rows + runner.Granule - 1) & -runner.Granule;
            runner.Slices?.Invoke(frame, 0, 1);
            frame->Count = lanes;
            FillRows(runner, frame, output, width, columns);
        }
    }

    [MethodImpl(Frame.Hot)]
    private static void FillRows(GridRunner runner, Frame* frame, float* output, nint width, int columns)
    {
        Kernel samples = runner.Samples;
        Kernel[] cells = runner.Cells;
        bool direct = runner.Planes.Channels == 1 && columns == frame->Count;
        frame->Output = output;
        frame->Stride = width;
        nint row = 0;
        for (int* next = (int*)(frame->Scratch + runner.Events); ; next += 2)
        {
            if (direct && row < next[0])
            {
                samples(frame, row, next[0]);
                row = next[0];
            }

            for (; row < next[0]; row++)
            {
                runner.Planes.RunIndirectly(samples, frame, row, output + row * width * runner.Planes.Channels, columns);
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
    private static void Place(GridRunner runner, Frame* frame, in Grid grid, int axis, int first, int count)
    {
        byte* target = frame->Scratch + runner.Coordinates[axis];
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
