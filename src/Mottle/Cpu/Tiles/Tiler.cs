using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ranges;

namespace Mottle.Cpu;

/// <summary>Cuts grids and batches into tiles. Where nothing is to be skipped or rearranged, a kernel writes straight to the caller's memory.</summary>
internal static unsafe class Tiler
{
    /// <summary>Large enough that staging a tile afresh costs a few percent, and small enough for its buffers to stay in the second cache.</summary>
    private const int GridSamples = 1 << 15;

    /// <summary>For a pipeline with more joints than this, tiles are a quarter of the size. With only one, they are twice the size.</summary>
    private const int ManyJoints = 64;

    private const int BatchSamples = 1 << 10;

    /// <summary>A survey costs about what a thousand samples do.</summary>
    private const int LeastSurveyed = 1 << 14;

    private const double NearlyAll = 0.85;

    [ThreadStatic]
    private static byte[]? memory;

    /// <summary>Fills a <see cref="Target.Plain"/> buffer. Describing it as a target would be a tenth of a small grid's time.</summary>
    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    public static void Fill(Binding binding, in Grid grid, float* output)
    {
        Pipeline pipeline = binding.Pipeline;
        if (!pipeline.IsPlain || binding.Request.LaneAxis != 0 || !pipeline.FitsVectors(grid.Size.X))
        {
            FillAsTarget(binding, grid, output);
            return;
        }

        Plane* planes = stackalloc Plane[5], plane = planes + grid.Dimensions;
        long line = sizeof(float) * grid.Size.X, sheet = line * grid.Size.Y;
        plane->Start = (byte*)output;
        (plane->Strides[0], plane->Strides[1], plane->Strides[2], plane->Strides[3]) = (sizeof(float), line, sheet, sheet * grid.Size.Z);
        Walk(binding, grid, planes);
    }

    /// <summary>Fills targets that between them take every channel. If <paramref name="extremes"/> is not null, it is widened to hold each sample.</summary>
    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    public static void Fill(Binding binding, in Grid grid, Target* targets, int count, Enclosure* extremes = null)
    {
        Pipeline pipeline = binding.Pipeline;
        int lane = binding.Request.LaneAxis;
        if (pipeline.IsPlain && extremes == null && targets->TakesVectors(lane) && pipeline.FitsVectors(grid.Size[lane]))
        {
            Plane* planes = stackalloc Plane[5];
            planes[grid.Dimensions] = targets->First;
            Walk(binding, grid, planes);
        }
        else
        {
            FillByTiles(binding, grid, targets, count, extremes);
        }
    }

    /// <summary>Evaluates points whose coordinates, each <paramref name="bytes"/> long, start at an address for each axis.</summary>
    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    public static void Sample(Binding binding, byte** coordinates, int bytes, int points, Target* targets, int count)
    {
        Pipeline pipeline = binding.Pipeline;
        int dimensions = pipeline.Plan.Dimensions, real = Slot.SizeOf(pipeline.Real), done = 0;
        if (pipeline.IsPlain && bytes == real && targets->TakesVectors(0) && (done = points & -pipeline.Granule) > 0)
        {
            Plane* planes = stackalloc Plane[5];
            for (int axis = 0; axis <= dimensions; axis++)
            {
                planes[axis].Start = axis < dimensions ? coordinates[axis] : targets->First.Start;
                planes[axis].Strides[0] = axis < dimensions ? bytes : sizeof(float);
            }

            ((BatchRunner)pipeline.Runners[0]).Run(binding.Uniforms[0], planes, done);
        }

        int copyBytes = dimensions * BatchSamples * real;
        fixed (byte* block = done == points ? null : Borrow(copyBytes + Tile.BytesFor(pipeline, BatchSamples) + count * sizeof(Target)))
        {
            var moved = (Target*)block;
            byte* copies = Scratch.Align((byte*)(moved + count));
            var tile = new Tile(binding, copies + copyBytes);
            for (int length; done < points; done += length)
            {
                // The last few points are copied, so that no vector reaches past the caller's spans.
                length = Math.Min(BatchSamples, points - done);
                int padded = pipeline.Padded(length);
                for (int axis = 0; axis < dimensions; axis++)
                {
                    byte* from = coordinates[axis] + (nint)done * bytes;
                    from = padded == length && bytes == real ? from : Convert(from, bytes, length, copies + axis * BatchSamples * real, real, padded);
                    tile.Coordinates[axis] = Plane.Packed(from, (padded, 1, 1, 1), real);
                }

                for (int t = 0; t < count; t++)
                {
                    moved[t] = targets[t];
                    moved[t].First.Start += done * targets[t].First.Strides[0];
                }

                tile.Run(new Grid(length), moved, count, null);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FillAsTarget(Binding binding, in Grid grid, float* output)
    {
        Target target = Target.Plain(output, grid.Size, binding.Pipeline.Plan.Outputs.Length);
        Fill(binding, grid, &target, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Walk(Binding binding, in Grid grid, Plane* planes)
    {
        int runner = binding.Pipeline.RunnerFor(0, grid);
        GridWalk.Fill((GridRunner)binding.Pipeline.Runners[runner], binding.Uniforms[runner], grid, planes);
    }

    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    private static void FillByTiles(Binding binding, in Grid grid, Target* targets, int count, Enclosure* extremes)
    {
        (Pipeline pipeline, int lane) = (binding.Pipeline, binding.Request.LaneAxis);
        int* whole = stackalloc int[] { grid.Size.X, grid.Size.Y, grid.Size.Z, grid.Size.W }, step = stackalloc int[4], at = stackalloc int[] { 0, 0, 0, 0 };
        int samples = ChooseShape(pipeline, grid, lane, step);
        fixed (byte* block = Borrow(Tile.BytesFor(pipeline, samples) + count * sizeof(Target)))
        {
            var moved = (Target*)block;
            byte* room = Scratch.Align((byte*)(moved + count));
            for (int axis = 0; axis < 4;)
            {
                for (int t = 0; t < count; t++)
                {
                    moved[t] = targets[t];
                    moved[t].First.Start = targets[t].First.At(at);
                }

                Axes<long> offset = grid.Offset;
                Fill(binding, room, grid with
                {
                    Size = (Math.Min(step[0], whole[0] - at[0]), Math.Min(step[1], whole[1] - at[1]), Math.Min(step[2], whole[2] - at[2]), Math.Min(step[3], whole[3] - at[3])),
                    Offset = (offset.X + at[0], offset.Y + at[1], offset.Z + at[2], offset.W + at[3]),
                }, moved, count, extremes);
                for (axis = 0; axis < 4 && (at[axis] += step[axis]) >= whole[axis]; axis++)
                {
                    at[axis] = 0;
                }
            }
        }
    }

    /// <summary>Parts cost a few passes through memory, so a tile that would need nearly all of them is done in one piece.</summary>
    private static void Fill(Binding binding, byte* room, in Grid block, Target* targets, int count, Enclosure* extremes)
    {
        bool needsAll = binding.Pipeline.Uncut is not null && block.Count >= LeastSurveyed && new Tile(binding, room).Survey(block) > NearlyAll;
        new Tile(needsAll && binding.Uncut is { } uncut && uncut.Pipeline.Granule == binding.Pipeline.Granule ? uncut : binding, room).Run(block, targets, count, extremes);
    }

    private static byte[] Borrow(int bytes) => Scratch.Borrow(ref memory, bytes);

    /// <summary>Halves a grid's longest side until it is small enough. Staging wants long lanes and many rows, and a height many slices.</summary>
    private static int ChooseShape(Pipeline pipeline, in Grid grid, int lane, int* shape)
    {
        (shape[0], shape[1], shape[2], shape[3]) = (grid.Size.X, grid.Size.Y, grid.Size.Z, grid.Size.W);
        shape[lane] = pipeline.Padded(shape[lane]);
        int most = pipeline.IsPlain ? 2 * GridSamples : pipeline.Plan.Joints.Length > ManyJoints ? GridSamples / 4 : GridSamples;
        var (laneWeight, rowWeight, sliceWeight) = pipeline.HeightShare switch
        {
            0 => (2, 3, 12),
            < 0.75 => (1, 3, 5),
            _ => (1, 8, 1),
        };
        while ((long)shape[0] * shape[1] * shape[2] * shape[3] > most)
        {
            int row = pipeline.RowAxisFor(grid), longest = 0;
            for (int axis = 0, length = 0; axis < 4; axis++)
            {
                int weighted = shape[axis] * (axis == lane ? laneWeight : axis == row ? rowWeight : sliceWeight);
                (longest, length) = weighted > length ? (axis, weighted) : (longest, length);
            }

            shape[longest] = longest == lane ? pipeline.Padded((shape[lane] + 1) / 2) : (shape[longest] + 1) / 2;
        }

        return shape[0] * shape[1] * shape[2] * shape[3];
    }

    /// <summary>Converts coordinates to the field's precision. Spare lanes repeat the last, as stale bits could be slow subnormals.</summary>
    [MethodImpl(Frame.Hot)]
    private static byte* Convert(byte* from, int bytes, int count, byte* to, int real, int padded)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && bytes != real && i + Vector<float>.Count <= count; i += Vector<float>.Count)
        {
            if (bytes == sizeof(float))
            {
                var wide = (Vector<double>*)((double*)to + i);
                Vector.Widen(*(Vector<float>*)((float*)from + i), out wide[0], out wide[1]);
            }
            else
            {
                var wide = (Vector<double>*)((double*)from + i);
                *(Vector<float>*)((float*)to + i) = Vector.Narrow(wide[0], wide[1]);
            }
        }

        for (; i < padded; i++)
        {
            int point = Math.Min(i, count - 1);
            double coordinate = bytes == sizeof(float) ? ((float*)from)[point] : ((double*)from)[point];
            if (real == sizeof(float))
            {
                ((float*)to)[i] = (float)coordinate;
            }
            else
            {
                ((double*)to)[i] = coordinate;
            }
        }

        return to;
    }
}
