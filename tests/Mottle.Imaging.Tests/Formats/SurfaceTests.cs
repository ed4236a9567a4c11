using System.Numerics;
using SharpGLTF.Schema2;

namespace Mottle.Imaging.Tests.Formats;

public sealed class SurfaceTests : BakeTest
{
    private static readonly Sampler Blobs = Noise.Simplex(12).Compile(Precision.Double);
    private static readonly Grid Chunk = new(17, 17, 17) { Step = 0.7 };

    [ToolTheory("node", GltfValidator)]
    [InlineData(0.2)]
    [InlineData(5)]
    public void TheKhronosValidatorFindsNoFault(double level)
    {
        var (mesh, result) = (new SurfaceMesh(), Blobs.BakeSurface(PathOf("a.glb"), Chunk, level));
        Blobs.FillSurface(mesh, Chunk, level);
        Assert.Equal(mesh.Indices.Count / 3, Validated(result.Files[0]).GetProperty("totalTriangleCount").GetInt32());
        Assert.Equal(level == 5, result.Warnings.Any(warning => warning.Contains("does not cross 5")));
        Assert.Equal(new FileInfo(result.Files[0]).Length, result.Bytes);
    }

    [Theory]
    [InlineData(-16)]
    [InlineData(1L << 30)]
    public void NeighbouringFilesHaveTheSameVerticesWhereTheyMeet(long offset)
    {
        var (left, right) = (Load(offset), Load(offset + 16));
        float seam = left.Vertices.Max(vertex => vertex.Position.X);
        Assert.Equal(left.Anchor, right.Anchor);
        Assert.Equal((offset + 16) * 0.7, left.Anchor.X + (double)seam, tolerance: 1e-7 * Math.Abs(offset));
        Assert.True(left.Vertices.Count(vertex => vertex.Position.X == seam) > 10);
        Assert.Equal(left.Vertices.Where(vertex => vertex.Position.X == seam), right.Vertices.Where(vertex => vertex.Position.X == seam));
    }

    [Fact]
    public void ACancelledBakeLeavesNothing()
    {
        Assert.Throws<OperationCanceledException>(() => Blobs.BakeSurface(PathOf("a.glb"), Chunk, cancellationToken: new(canceled: true)));
        Assert.Empty(Listing());
    }

    private (Vector3 Anchor, (Vector3 Position, Vector3 Normal)[] Vertices) Load(long offset)
    {
        string path = Blobs.BakeSurface(PathOf("a.glb"), Chunk with { Offset = (offset, 0, 0) }).Files[0];
        var node = ModelRoot.Load(path).DefaultScene.VisualChildren.Single();
        var primitive = node.Mesh.Primitives.Single();
        return (node.WorldMatrix.Translation,
            [.. primitive.GetVertexAccessor("POSITION").AsVector3Array().Zip(primitive.GetVertexAccessor("NORMAL").AsVector3Array())]);
    }
}
