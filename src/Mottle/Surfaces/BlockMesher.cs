using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace Mottle.Surfaces;

/// <summary>Marching cubes over one block at a time. A row's solid samples are the bits of one number, so only cut cells cost anything.</summary>
internal sealed class BlockMesher
{
    /// <summary>The most cells along a block's side.</summary>
    public const int Cells = 32;

    private const int Side = Cells + 1, Lanes = 8;

    private readonly float[] samples = new float[Side * Side * Side + Lanes];
    private readonly ulong[] rows = new ulong[Side * Side];

    /// <summary>For each sample and axis, the vertex on the edge that starts there, if it is cut.</summary>
    private readonly int[] vertices = new int[3 * Side * Side * Side];

    /// <summary>The vertices on faces between blocks, by their edge's place in the whole grid.</summary>
    private readonly Dictionary<(long Sample, int Axis), int> seams = [];
    private readonly VertexBatch batch = new();
    private readonly Triangulator triangulator = new();
    private int width, height, depth;

    public void Begin() => seams.Clear();

    public void Add(in MeshJob job, in Grid block)
    {
        (width, height, depth) = (block.Size.X, block.Size.Y, block.Size.Z);
        Sample(job.Sampler, block);
        for (int row = 0; row < height * depth; row++)
        {
            rows[row] = SolidIn(row * width, job.Level);
        }

        batch.Begin(block);
        AddVertices(job, block);
        batch.Flush(job);
        triangulator.Add(job.Mesh, rows, vertices, block.Size, job.IsReversed);
    }

    /// <summary>The last sample of a row of 33 would take a whole vector, so those are filled as a plane of their own.</summary>
    private void Sample(Sampler sampler, in Grid block)
    {
        Span<float> buffer = samples.AsSpan(0, (int)block.Count);
        if (width % Lanes != 1)
        {
            sampler.Fill(buffer, block);
            return;
        }

        var layout = new BufferLayout { Size = block.Size };
        sampler.FillPart(buffer, block with { Size = block.Size.With(0, width - 1) }, layout);
        Grid last = block with { Size = block.Size.With(0, 1), Offset = block.Offset.With(0, block.Offset.X + width - 1) };
        sampler.FillPart(buffer, last, layout with { At = (width - 1, 0, 0) });
    }

    private ulong SolidIn(int start, float level)
    {
        ulong solid = 0;
#if NET
        if (Vector128.IsHardwareAccelerated)
        {
            for (int x = 0; x < width; x += Lanes)
            {
                solid |= (ulong)Vector256.GreaterThan(Vector256.LoadUnsafe(ref samples[start + x]), Vector256.Create(level)).ExtractMostSignificantBits() << x;
            }

            return solid & (1UL << width) - 1;
        }
#endif
        for (int x = 0; x < width; x++)
        {
            solid |= (samples[start + x] > level ? 1UL : 0) << x;
        }

        return solid;
    }

    private void AddVertices(in MeshJob job, in Grid block)
    {
        bool alone = block.Size == job.Grid.Size;
        for (int z = 0, row = 0; z < depth; z++)
        {
            for (int y = 0; y < height; y++, row++)
            {
                ulong here = rows[row];
                AddCuts(job, block, (here ^ here >> 1) & (1UL << width - 1) - 1, y, z, axis: 0, stride: 1, alone);
                AddCuts(job, block, y + 1 < height ? here ^ rows[row + 1] : 0, y, z, axis: 1, stride: width, alone);
                AddCuts(job, block, z + 1 < depth ? here ^ rows[row + height] : 0, y, z, axis: 2, stride: width * height, alone);
                if (batch.Room < 3 * Side)
                {
                    batch.Flush(job);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCuts(in MeshJob job, in Grid block, ulong cuts, int y, int z, int axis, int stride, bool alone)
    {
        for (; cuts != 0; cuts &= cuts - 1)
        {
            int x = BitOperations.TrailingZeroCount(cuts), sample = (z * height + y) * width + x, fresh = job.Mesh.VertexCount + batch.Count;
            int vertex = vertices[3 * sample + axis] = alone ? fresh : Shared(job.Grid, block, x, y, z, axis, fresh);
            if (vertex == fresh)
            {
                batch.Add(x, y, z, axis, samples[sample], samples[sample + stride], job.Level);
            }
        }
    }

    /// <summary>The vertex that an earlier block put on an edge, or else the fresh one.</summary>
    private int Shared(in Grid whole, in Grid block, int x, int y, int z, int axis, int fresh)
    {
        bool onFace = (axis != 0 && x % Cells == 0) || (axis != 1 && y % Cells == 0) || (axis != 2 && z % Cells == 0);
        if (!onFace)
        {
            return fresh;
        }

        long row = (block.Offset.Z - whole.Offset.Z + z) * whole.Size.Y + (block.Offset.Y - whole.Offset.Y + y);
        var edge = (row * whole.Size.X + (block.Offset.X - whole.Offset.X + x), axis);
        return seams.TryAdd(edge, fresh) ? fresh : seams[edge];
    }
}
