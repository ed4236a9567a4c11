using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Surfaces;

/// <summary>
/// Places vertices on cut edges, and finds their normals many at a time. A vertex depends on its edge alone, so chunks agree.
/// The arithmetic is in doubles, which every runtime rounds alike.
/// </summary>
internal sealed class VertexBatch
{
    private const int Capacity = 1024;

    /// <summary>In steps. Vertices keep this far from a sample, or one that is at the level would give triangles of no area.</summary>
    private const double Clearance = 1.0 / 1024;

    private readonly double[] xs = new double[Capacity], ys = new double[Capacity], zs = new double[Capacity];

    /// <summary>A value and three slopes for each vertex.</summary>
    private readonly float[] slopes = new float[4 * Capacity];

    /// <summary>One more than the edge's axis; negative if the air is at its start.</summary>
    private readonly int[] outwards = new int[Capacity];

    /// <summary>For each axis, the positions of the block's samples.</summary>
    private readonly double[][] planes = [new double[BlockMesher.Cells + 1], new double[BlockMesher.Cells + 1], new double[BlockMesher.Cells + 1]];

    public int Count { get; private set; }

    public int Room => Capacity - Count;

    public void Begin(in Grid block)
    {
        Count = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            var (origin, offset, step, size) = (block.Origin[axis], block.Offset[axis], block.Step[axis], block.Size[axis]);
            for (int i = 0; i < size; i++)
            {
                planes[axis][i] = origin + (offset + i) * step;
            }
        }
    }

    /// <summary>Adds the vertex of the edge that leaves a sample along an axis, given the values at its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int x, int y, int z, int axis, double start, double end, double level)
    {
        // An end that is NaN or infinite says nothing of where the crossing is.
        double share = double.IsFinite(end - start) ? (level - start) / (end - start) : 0.5;
        share = share < Clearance ? Clearance : share > 1 - Clearance ? 1 - Clearance : share;
        int at = Count++;
        xs[at] = axis == 0 ? Between(planes[0], x, share) : planes[0][x];
        ys[at] = axis == 1 ? Between(planes[1], y, share) : planes[1][y];
        zs[at] = axis == 2 ? Between(planes[2], z, share) : planes[2][z];
        outwards[at] = (axis + 1) * (2 * (start > level ? 1 : 0) - 1);
    }

    /// <summary>Moves the vertices into the mesh.</summary>
    public void Flush(in MeshJob job)
    {
        if (Count == 0)
        {
            return;
        }

        job.Sampler.Sloped.Sample(xs.AsSpan(0, Count), ys.AsSpan(0, Count), zs.AsSpan(0, Count), slopes.AsSpan(0, 4 * Count));
        job.Mesh.AddVertices(Count, out Span<Vector3> positions, out Span<Vector3> normals);
        var anchor = job.Mesh.Anchor;
        for (int i = 0; i < positions.Length; i++)
        {
            Set(ref positions[i], xs[i] - anchor.X, ys[i] - anchor.Y, zs[i] - anchor.Z);
            double x = slopes[4 * i + 1], y = slopes[4 * i + 2], z = slopes[4 * i + 3], square = x * x + y * y + z * z, scale = -1 / Math.Sqrt(square);
            Set(ref normals[i], x * scale, y * scale, z * scale);
            if (square is not (> 0 and < double.PositiveInfinity))
            {
                normals[i] = AlongEdge(outwards[i], job.Grid);
            }
        }

        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Vector3 vector, double x, double y, double z) => (vector.X, vector.Y, vector.Z) = ((float)x, (float)y, (float)z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(double[] plane, int index, double share) => plane[index] + (plane[index + 1] - plane[index]) * share;

    /// <summary>The normal where the field has no slope, as at a step.</summary>
    private static Vector3 AlongEdge(int outward, in Grid grid)
    {
        int axis = Math.Abs(outward) - 1, sign = Math.Sign(outward) * Math.Sign(grid.Step[axis]);
        return new Vector3(axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0);
    }
}
