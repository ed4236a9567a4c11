using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>
/// Fills a grid with a blend between lattice points. It works out each point that the grid touches once, and enlarges
/// the result one axis at a time, by the very operations of <see cref="LinearBlend"/> and in their order.
/// </summary>
internal sealed unsafe class LatticeRunner : Runner
{
    /// <summary>Lattice points are worked out this many at a time. It is a multiple of every granule.</summary>
    private const int Block = 1024;

    [ThreadStatic]
    private static byte[]? axisMemory, valueMemory;

    private readonly int[] axes, order;
    private readonly BatchRunner cells, corners;
    private readonly int laneAxis, real;

    /// <summary>The channel of the lattice that each of the part's outputs is.</summary>
    private readonly int[] channels;

    /// <param name="part">It is nothing but a call to a function that has a lattice.</param>
    /// <param name="backend">What compiles its functions.</param>
    /// <param name="laneAxis">The axis along which samples lie side by side.</param>
    public LatticeRunner(Routine part, Backend backend, int laneAxis)
        : base(part)
    {
        Lattice lattice = part.Function.Outputs[0].Operands[0].Callee!.Lattice!;
        BatchRunner Compile(Function function) => new(new Routine(backend.Expand(function, part.Dimensions, staged: false), part.Dimensions), backend, Uniforms.Table);
        (axes, order, cells, corners) = (lattice.Axes, LinearBlend.Order(lattice.Axes.Length), Compile(lattice.Cells), Compile(lattice.Corner));
        (this.laneAxis, real, channels) = (laneAxis, Slot.SizeOf(part.Real), part.Function.Outputs.Map(output => (int)output.Data));
    }

    public override uint[] UniformsFor(ulong[] inputs, uint[]? contents) => cells.UniformsFor(inputs, corners.UniformsFor(inputs, contents));

    /// <summary>Takes a plane for each output.</summary>
    [MethodImpl(Frame.Hot)]
    public void Fill(uint[] uniforms, in Grid grid, Plane* outputs)
    {
        int longest = Math.Max(Math.Max(grid.Size.X, grid.Size.Y), Math.Max(grid.Size.Z, grid.Size.W)), length = Padded(longest, Math.Max(16, cells.Granule));
        fixed (byte* block = Scratch.Borrow(ref axisMemory, 4 * length * Line.BytesPerSample))
        {
            Line* lines = stackalloc Line[4];
            Axes<int> points = FindLines(uniforms, grid, lines, Scratch.Align(block), length);

            // No stage is longer along an axis than both the lattice and the grid.
            int count = Padded(points.X * points.Y * points.Z * points.W, Block), most = 1;
            for (int axis = 0; axis < 4; axis++)
            {
                most *= Math.Max(points[axis], grid.Size[axis]);
            }

            most = Padded(most, 16);
            int made = corners.PlaneCount - Routine.Dimensions;
            fixed (byte* room = Scratch.Borrow(ref valueMemory, 4 * Block * sizeof(double) + (made * count + 2 * most + 16) * sizeof(float)))
            {
                byte* positions = Scratch.Align(room);
                float* values = (float*)(positions + 4 * Block * sizeof(double));
                FindCorners(uniforms, lines, points, positions, values, count);
                for (int output = 0; output < channels.Length; output++)
                {
                    Plane from = Plane.Packed(values + channels[output] * count, points, sizeof(float), laneAxis);
                    Axes<int> size = points;
                    for (int step = 0; step < order.Length; step++)
                    {
                        int axis = axes[order[step]];
                        size = size.With(axis, grid.Size[axis]);
                        Plane to = step == order.Length - 1 ? outputs[output] : Plane.Packed(values + made * count + step % 2 * most, size, sizeof(float), laneAxis);
                        Enlarge(&from, &to, size, axis, lines + axis);
                        from = to;
                    }
                }
            }
        }
    }

    private static int Padded(int count, int granule) => (count + granule - 1) / granule * granule;

    private static Plane Row(void* start, int bytes) => Plane.Packed(start, 1, bytes);

    /// <summary>Each cast rounds, even on a runtime that would keep the floats of an expression as doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Lerp(float from, float to, float fraction) => (float)(from + (float)((float)(to - from) * fraction));

    /// <summary>Fills some rows that lie between the same two, each at its own fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Lerp(float* from, float* to, int length, float* fractions, int rows, byte* target, nint step)
    {
        int i = 0;
#if NET
        for (; Vector512.IsHardwareAccelerated && i + Vector512<float>.Count <= length; i += Vector512<float>.Count)
        {
            Vector512<float> start = Vector512.Load(from + i), rise = Vector512.Load(to + i) - start;
            for (int row = 0; row < rows; row++)
            {
                (start + rise * fractions[row]).Store((float*)(target + row * step) + i);
            }
        }
#endif
        for (; Vector.IsHardwareAccelerated && i + Vector<float>.Count <= length; i += Vector<float>.Count)
        {
            Vector<float> start = *(Vector<float>*)(from + i), rise = *(Vector<float>*)(to + i) - start;
            for (int row = 0; row < rows; row++)
            {
                *(Vector<float>*)((float*)(target + row * step) + i) = start + rise * new Vector<float>(fractions[row]);
            }
        }

        for (; i < length; i++)
        {
            for (int row = 0; row < rows; row++)
            {
                ((float*)(target + row * step))[i] = Lerp(from[i], to[i], fractions[row]);
            }
        }
    }

    /// <summary>Goes from lattice points to samples along a row. It may read a vector's worth past the row's points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(float* points, int* lower, float* fractions, float* target, int length)
    {
        int i = 0;
#if NET
        // Where eight samples lie among eight points, a permute picks each one's pair.
        for (; Avx2.IsSupported && i + 8 <= length && lower[i + 7] - lower[i] < 8; i += 8)
        {
            Vector256<int> places = Vector256.Load(lower + i) - Vector256.Create(lower[i]);
            Vector256<float> start = Avx2.PermuteVar8x32(Vector256.Load(points + lower[i]), places);
            Vector256<float> end = Avx2.PermuteVar8x32(Vector256.Load(points + lower[i] + 1), places);
            (start + (end - start) * Vector256.Load(fractions + i)).Store(target + i);
        }
#endif
        for (; i < length; i++)
        {
            target[i] = Lerp(points[lower[i]], points[lower[i] + 1], fractions[i]);
        }
    }

    /// <summary>Finds the lattice points along each axis, and says how many there are. An axis that the lattice ignores has one for each sample.</summary>
    [MethodImpl(Frame.Hot)]
    private Axes<int> FindLines(uint[] uniforms, in Grid grid, Line* lines, byte* room, int length)
    {
        int dimensions = Routine.Dimensions;
        Plane* planes = stackalloc Plane[12];
        for (int axis = 0; axis < dimensions; axis++)
        {
            lines[axis] = new Line(room + axis * length * Line.BytesPerSample, length);
            planes[axis] = Row(lines[axis].Coordinates, real);
            (double origin, double step, long offset, int last) = (grid.Origin[axis], grid.Step[axis], grid.Offset[axis], grid.Size[axis] - 1);
            for (int i = 0; i < length; i++)
            {
                Write(lines[axis].Coordinates, i, origin + (offset + Math.Min(i, last)) * step);
            }
        }

        for (int i = 0; i < axes.Length; i++)
        {
            planes[dimensions + i] = Row(lines[axes[i]].Cells, real);
            planes[dimensions + axes.Length + i] = Row(lines[axes[i]].Fractions, sizeof(float));
        }

        cells.Run(uniforms, planes, length);
        Axes<int> points = grid.Size;
        foreach (int axis in axes)
        {
            points = points.With(axis, ListPoints(lines + axis, grid.Size[axis]));
        }

        return points;
    }

    /// <summary>Lists both ends of each sample's cell, one after the other, reusing those of the sample before where they serve.</summary>
    [MethodImpl(Frame.Hot)]
    private int ListPoints(Line* line, int samples)
    {
        int count = 0;
        for (int i = 0; i < samples; i++)
        {
            double cell = real == sizeof(float) ? ((float*)line->Cells)[i] : ((double*)line->Cells)[i];
            if (count == 0 || cell != line->Points[count - 2])
            {
                count += count > 0 && cell == line->Points[count - 1] ? 1 : 2;
                (line->Points[count - 2], line->Points[count - 1]) = (cell, real == sizeof(float) ? (float)(cell + 1) : cell + 1);
            }

            line->Lower[i] = count - 2;
        }

        return count;
    }

    /// <summary>Works out each channel at every lattice point, into planes that lie <paramref name="gap"/> floats apart.</summary>
    [MethodImpl(Frame.Hot)]
    private void FindCorners(uint[] uniforms, Line* lines, in Axes<int> points, byte* positions, float* values, int gap)
    {
        int dimensions = Routine.Dimensions, count = points.X * points.Y * points.Z * points.W;
        Plane layout = Plane.Packed(null, points, 1, laneAxis);
        Plane* planes = stackalloc Plane[8];
        for (int done = 0; done < count; done += Block)
        {
            int length = Padded(Math.Min(Block, count - done), corners.Granule);
            for (int plane = 0; plane < corners.PlaneCount; plane++)
            {
                planes[plane] = plane < dimensions ? Row(positions + plane * Block * sizeof(double), real) : Row(values + (plane - dimensions) * gap + done, sizeof(float));
            }

            foreach (int axis in axes)
            {
                WritePositions(planes[axis].Start, length, lines[axis].Points, points[axis], (int)layout.Strides[axis], done);
            }

            corners.Run(uniforms, planes, length);
        }
    }

    /// <summary>Writes each of an axis's points for a run of lanes, round and round, leaving out the lanes that are done. Later rounds are copies.</summary>
    [MethodImpl(Frame.Hot)]
    private void WritePositions(byte* target, int length, double* points, int count, int run, int done)
    {
        int written = 0, round = Math.Min(length, run * count);
        for (int point = done / run % count, end = run - done % run; written < round; point = point + 1 == count ? 0 : point + 1, end += run)
        {
            double position = points[point];
            for (int last = Math.Min(end, round); written < last; written++)
            {
                Write(target, written, position);
            }
        }

        for (; written < length; written *= 2)
        {
            int bytes = Math.Min(written, length - written) * real;
            Buffer.MemoryCopy(target, target + written * real, bytes, bytes);
        }
    }

    /// <summary>Goes from lattice points to samples along one axis, leaving a block of some size.</summary>
    [MethodImpl(Frame.Hot)]
    private void Enlarge(Plane* from, Plane* to, in Axes<int> size, int axis, Line* line)
    {
        int* lower = line->Lower;
        float* fractions = line->Fractions;
        for (var sheets = new Sheets(size, laneAxis, axis == laneAxis ? -1 : axis); sheets.MoveNext();)
        {
            byte* source = sheets.In(from), target = sheets.In(to);
            (long sourceStep, long targetStep, int length, int rows) = (from->Strides[sheets.Across], to->Strides[sheets.Across], sheets.Length, sheets.Lines);
            for (int row = 0, end = 0; axis != laneAxis && row < rows; row = end)
            {
                while (end < rows && lower[end] == lower[row])
                {
                    end++;
                }

                byte* below = source + lower[row] * sourceStep;
                Lerp((float*)below, (float*)(below + sourceStep), length, fractions + row, end - row, target + row * targetStep, (nint)targetStep);
            }

            for (int row = 0; axis == laneAxis && row < rows; row++)
            {
                Spread((float*)(source + row * sourceStep), lower, fractions, (float*)(target + row * targetStep), length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(byte* numbers, int index, double number)
    {
        if (real == sizeof(float))
        {
            ((float*)numbers)[index] = (float)number;
        }
        else
        {
            ((double*)numbers)[index] = number;
        }
    }

    /// <summary>One axis of the grid: what is known of each sample along it, and the lattice points that they lie between.</summary>
    private readonly struct Line(byte* room, int length)
    {
        public const int BytesPerSample = 4 * sizeof(double) + sizeof(float) + sizeof(int);

        public byte* Coordinates { get; } = room;

        public byte* Cells { get; } = room + length * sizeof(double);

        /// <summary>At most two for each sample.</summary>
        public double* Points { get; } = (double*)room + 2 * length;

        public float* Fractions { get; } = (float*)((double*)room + 4 * length);

        /// <summary>The place among the points of each sample's cell.</summary>
        public int* Lower { get; } = (int*)((double*)room + 4 * length) + length;
    }
}
