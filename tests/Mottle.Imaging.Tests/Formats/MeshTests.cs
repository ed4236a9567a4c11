using System.Numerics;
using SharpGLTF.Schema2;

namespace Mottle.Imaging.Tests.Formats;

public sealed class MeshTests : BakeTest
{
    [ToolTheory("node", GltfValidator)]
    [InlineData(null)]
    [InlineData("#000,#0f0")]
    [InlineData("#00000000,#0f0")]
    public void TheKhronosValidatorFindsNoFault(string? ramp)
    {
        // One corner is NaN, which must not reach the file.
        var field = Hills + (Field.X + Field.Y > 0).Select(0, Field.X / Field.Y);
        string path = Bake(field, "a.glb", new Grid(33, 17), new() { Height = 20, Ramp = ramp });
        var info = Validated(path);
        Assert.Equal(32 * 16 * 2, info.GetProperty("totalTriangleCount").GetInt32());
        Assert.Equal(ramp is not null, info.GetProperty("hasTextures").GetBoolean());
        Assert.Equal(1, Result.NaNs);
    }

    [Theory]
    [InlineData("#000,#0f0", AlphaMode.OPAQUE)]
    [InlineData("#00000000,#0f0", AlphaMode.BLEND)]
    public void ARampWithAlphaIsBlended(string ramp, AlphaMode mode) =>
        Assert.Equal(mode, ModelRoot.Load(Bake(Hills, "a.glb", Small, new() { Ramp = ramp })).LogicalMaterials.Single().Alpha);

    [Theory]
    [InlineData(1e39, 1, "--origin")]
    [InlineData(0, 2e38, "--step")]
    public void PositionsPastFloat32AreRefusedByTheirCause(double origin, double step, string flag) =>
        Assert.Contains(flag, Refusal(Field.X, "a.glb", Small with { Origin = (0, origin), Step = (1, step) }));

    [Theory]
    [InlineData(2, 2)]
    [InlineData(2, -3)]
    [InlineData(-1, -3)]
    public void ATiltedPlaneHasItsHeightsAndNormalsAndFacesUp(double stepX, double stepY)
    {
        var grid = new Grid(5, 3) { Origin = (100, -40), Step = (stepX, stepY) };
        var node = ModelRoot.Load(
            Bake((Field.X / 8) + (Field.Y / 2), "a.glb", grid, new() { Height = 2 })).DefaultScene.VisualChildren.Single();
        var primitive = node.Mesh.Primitives.Single();
        Vector3[] points = [.. primitive.GetVertexAccessor("POSITION").AsVector3Array().Select(point =>
            Vector3.Transform(point, node.WorldMatrix))];
        var normal = Vector3.Normalize(new(-0.25f, 1, -1));

        Assert.Equal(new Vector3(100, -15, -40), points[0]);
        Assert.Equal((100 + (4 * stepX), -40 + (2 * stepY)), (points[^1].X, points[^1].Z));
        Assert.All(points, point => Assert.Equal((point.X / 4) + point.Z, point.Y));
        Assert.All(primitive.GetVertexAccessor("NORMAL").AsVector3Array(), stored =>
            Assert.InRange(Vector3.Distance(normal, stored), 0, 1e-6));
        Assert.All(primitive.GetTriangleIndices(), corners => Assert.InRange(Vector3.Distance(normal,
            Vector3.Normalize(Vector3.Cross(points[corners.B] - points[corners.A], points[corners.C] - points[corners.A]))), 0, 1e-6));
    }
}
