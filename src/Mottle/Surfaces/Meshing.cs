using Mottle.Fields;
using Mottle.Surfaces;

namespace Mottle;

/// <summary>The surfaces of 3D fields, as triangles.</summary>
public static class Meshing
{
    [ThreadStatic]
    private static BlockMesher? keptMesher;

    /// <summary>
    /// Finds the surface where a field crosses a level, between the first and last samples of a grid. It is closed except
    /// where it leaves the grid, and grids that share a plane of samples meet there without a crack. Normals come from the
    /// field's exact slopes. Once warm, it allocates only to grow the mesh.
    /// </summary>
    /// <param name="sampler">A field of one channel.</param>
    /// <param name="mesh">Emptied, and then given the surface.</param>
    /// <param name="grid">Three axes of at least 2 samples. A chunk of 32 cells has 33, and offsets that are multiples of 32.</param>
    /// <param name="level">Above it is solid. The level itself and NaN are air.</param>
    /// <exception cref="ArgumentException">The field, grid or level is not as described. The mesh is left as it was.</exception>
    /// <exception cref="FieldException">The field cannot be evaluated in 3D.</exception>
    public static void FillSurface(this Sampler sampler, SurfaceMesh mesh, Grid grid, double level = 0) =>
        Fill(sampler, mesh, grid, level, advance: null);

    /// <summary>As <see cref="FillSurface"/>, telling how many more cells are done as it goes.</summary>
    internal static void Fill(Sampler sampler, SurfaceMesh mesh, in Grid grid, double level, Action<long>? advance)
    {
        Check(Arguments.Given(sampler), Arguments.Given(mesh), grid, level);
        (mesh.VertexCount, mesh.IndexCount) = (0, 0);
        BlockMesher mesher = keptMesher ??= new BlockMesher();
        mesher.Begin();
        Divide(new MeshJob(sampler, mesh, grid, (float)level), grid, mesher, advance);
    }

    /// <summary>Halves a part of the grid until it is known to hold no surface, or is small enough to sample.</summary>
    private static void Divide(in MeshJob job, in Grid part, BlockMesher mesher, Action<long>? advance)
    {
        var (size, isEmpty) = (part.Size, IsEmpty(job, part));
        int axis = size.Z >= size.Y && size.Z >= size.X ? 2 : size.Y >= size.X ? 1 : 0, cells = size[axis] - 1;
        if (isEmpty || cells <= BlockMesher.Cells)
        {
            if (!isEmpty)
            {
                mesher.Add(job, part);
            }

            advance?.Invoke((size.X - 1L) * (size.Y - 1) * (size.Z - 1));
            return;
        }

        int half = (cells + BlockMesher.Cells - 1) / BlockMesher.Cells / 2 * BlockMesher.Cells;
        Divide(job, part with { Size = size.With(axis, half + 1) }, mesher, advance);
        Divide(job, part with { Size = size.With(axis, size[axis] - half), Offset = part.Offset.With(axis, part.Offset[axis] + half) }, mesher, advance);
    }

    /// <summary>Bounds leave out NaN, which is air, so they cannot show that a field that may give one is solid throughout.</summary>
    private static bool IsEmpty(in MeshJob job, in Grid part)
    {
        Bounds bounds = job.Sampler.BoundsOver(part, out bool mayBeNaN);
        return bounds.Max <= job.Level || (bounds.Min > job.Level && !mayBeNaN);
    }

    private static void Check(Sampler sampler, SurfaceMesh mesh, in Grid grid, double level)
    {
        if (sampler.Channels != 1)
        {
            throw Arguments.Refuse(nameof(sampler), $"a surface needs a field of one channel, not {sampler.Channels}; pick one with .r");
        }

        if (grid.Dimensions != 3 || grid.Size.X < 2 || grid.Size.Y < 2 || grid.Size.Z < 2)
        {
            throw new ArgumentException("a surface needs a 3D grid of at least 2x2x2 samples", nameof(grid));
        }

        if (!float.IsFinite((float)level))
        {
            throw Arguments.Refuse(nameof(level), $"level must be a finite number, not {level}");
        }

        Axes<double> anchor = mesh.Anchor;
        for (int axis = 0; axis < 3; axis++)
        {
            double first = grid.Origin[axis] + grid.Offset[axis] * grid.Step[axis] - anchor[axis], last = first + grid.Size[axis] * grid.Step[axis];
            if (grid.Step[axis] == 0 || grid.Offset[axis] > long.MaxValue - grid.Size[axis] || !float.IsFinite((float)first) || !float.IsFinite((float)last))
            {
                throw Arguments.Refuse(nameof(grid), $"along {"xyz"[axis]}, a surface needs a step other than 0 and positions that fit in float32");
            }
        }

        sampler.Validate(3);
    }
}
