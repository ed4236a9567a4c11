using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;

namespace Mottle.Imaging;

/// <summary>Bakes the surfaces of 3D fields into files.</summary>
public static class SurfaceBaker
{
    /// <summary>The file is built in one array, and a vertex with its triangles takes about 50 bytes of it.</summary>
    private const int MostVertices = 1 << 24;

    /// <summary>Vertices count from the nearest multiple of this many steps, within which float32 holds 1/4096 of a step.</summary>
    private const double AnchorSteps = 4096;

    /// <summary>
    /// Writes the surface that <see cref="Meshing.FillSurface"/> finds as binary glTF, with the field's own axes: y is up. The
    /// file appears whole or not at all.
    /// </summary>
    /// <param name="sampler">A field of one channel.</param>
    /// <param name="path">A name that ends in <c>.glb</c>.</param>
    /// <param name="grid">Three axes of at least 2 samples. Files whose grids share a plane of samples meet without a crack.</param>
    /// <param name="level">Above it is solid.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellationToken">Stops the bake.</param>
    /// <exception cref="ArgumentException">An argument is not as described, or the surface has over 2²⁴ vertices. Nothing was written.</exception>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static BakeResult BakeSurface(this Sampler sampler, string path, Grid grid, double level = 0,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Write(sampler, path, grid, level, progress, cancellationToken).Result;

    internal static (BakeResult Result, SurfaceMesh Mesh) Write(Sampler sampler, string path, Grid grid, double level,
        IProgress<double>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sampler);
        ArgumentException.ThrowIfNullOrEmpty(path);
        path = Paths.AsTheSystemReads(path);
        Refuse.If(FileFormats.Of(path) != FileFormat.Glb, "--level makes a mesh, so write .glb");
        Refuse.If(grid.Dimensions != 3, "--level needs a volume, as in --size 33x33x33");
        using var file = new AtomicFile(path);
        var mesh = Write(sampler, file.Stream, grid, level, progress, cancellation);
        long bytes = file.Stream.CanSeek ? file.Stream.Length : 0;
        cancellation.ThrowIfCancellationRequested();
        file.Commit();
        return (new BakeResult { Files = [path], Bytes = bytes, Warnings = [.. Warnings(sampler, grid, level, mesh)] }, mesh);
    }

    internal static SurfaceMesh Write(Sampler sampler, Stream stream, Grid grid, double level,
        IProgress<double>? progress, CancellationToken cancellation)
    {
        var mesh = new SurfaceMesh { Anchor = (Anchor(grid, 0), Anchor(grid, 1), Anchor(grid, 2)) };
        double done = 0, cells = (grid.Size.X - 1.0) * (grid.Size.Y - 1) * (grid.Size.Z - 1);
        Meshing.Fill(sampler, mesh, grid, level, more =>
        {
            cancellation.ThrowIfCancellationRequested();
            Refuse.If(mesh.VertexCount > MostVertices, "a surface is limited to 16,777,216 vertices; bake it in chunks, with --offset");
            progress?.Report((done += more) / cells);
        });
        SurfaceWriter.Write(stream, mesh);
        return mesh;
    }

    /// <summary>Neighbouring chunks nearly always share it, and so have the same bits where they meet.</summary>
    private static double Anchor(Grid grid, int axis)
    {
        double stride = AnchorSteps * Math.Abs(grid.Step[axis]);
        double anchor = stride == 0 ? 0 : Math.Round(grid.Position(axis, 0) / stride) * stride;
        OptionRules.CheckMeshPlace(anchor);

        // The sum turns -0 into 0.
        return anchor + 0;
    }

    private static IEnumerable<string> Warnings(Sampler sampler, Grid grid, double level, SurfaceMesh mesh)
    {
        string? empty = mesh.IndexCount > 0 ? null
            : $"the field does not cross {Words.Of(level)} on this grid, so the file has no mesh; "
                + $"its values there lie within {sampler.BoundsOver(grid)}";
        return sampler.Warnings(3).Append(Advice.Coarseness(sampler, grid, dimensions: 3, radius: null)).Append(empty).OfType<string>();
    }
}
