using System.Numerics;
using static Mottle.Export.Tests.UnityShader;

namespace Mottle.Export.Tests;

public class UnityLitTests
{
    /// <summary>In the world, part of a ball of radius 16 about (0, 5, 0).</summary>
    private const string Ball = """
        float3 outwards = float3(cos(uv.x) * cos(uv.y), sin(uv.y), sin(uv.x) * cos(uv.y));
        position = outwards / float3(4.0, 1.0, 4.0);
        normal = outwards * float3(4.0, 1.0, 4.0);
        """;

    public static TheoryData<ExportTarget> Both => [ExportTarget.UnityUrp, ExportTarget.UnitySurface];

    /// <summary>The expected normal is that of the displaced ball itself, from the positions of points close by.</summary>
    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross")]
    [InlineData(ExportTarget.UnityUrp, ExportSpace.Uv, 2), InlineData(ExportTarget.UnityUrp, ExportSpace.World, 2)]
    [InlineData(ExportTarget.UnityUrp, ExportSpace.World, 3), InlineData(ExportTarget.UnitySurface, ExportSpace.Uv, 2)]
    [InlineData(ExportTarget.UnitySurface, ExportSpace.World, 4)]
    public void ADisplacedBallIsLitAsTheShapeThatItHas(ExportTarget target, ExportSpace space, int dimensions)
    {
        Field field = Recipe.Parse("perlin(12) + 2");
        Sampler height = field.Compile();
        Vector3 Displaced(float u, float v)
        {
            var outwards = new Vector3(MathF.Cos(u) * MathF.Cos(v), MathF.Sin(v), MathF.Sin(u) * MathF.Cos(v));
            Vector3 at = 16 * outwards + 5 * Vector3.UnitY;
            return at + 3 * outwards * (space == ExportSpace.Uv ? height.Sample(30 * u, -20 * v)
                : dimensions == 2 ? height.Sample(at.X, at.Z) : dimensions == 3 ? height.Sample(at.X, at.Y, at.Z) : height.Sample(at.X, at.Y, at.Z, 0));
        }

        var shader = new UnityShader(field.Export(
            target, new() { Lit = new() { Displacement = 3 }, Space = space, Dimensions = dimensions, Origin = (0, 0), Size = (30, -20) }));
        const float Step = 0.002f;
        Normals(shader, Ball).AssertNormals(tolerance: 0.02, (u, v) =>
            Vector3.Cross(Displaced(u, v + Step) - Displaced(u, v - Step), Displaced(u + Step, v) - Displaced(u - Step, v)));

        string position = target == ExportTarget.UnityUrp ? "placed.surface.positionCS" : "mul(unity_ObjectToWorld, corner.vertex)";
        Assert.InRange(Vector3.Distance(Displaced(20.5f / 64, 9.5f / 64), DrawProgram(shader.Whole(mesh: Ball, show: position)).Vector(20, 9)), 0, 1e-4);
    }

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross")]
    [InlineData("output normal = (h.normal(40) * vec(1, -1, 1)).unit()", ExportSpace.Uv, 512)]
    [InlineData("output normal = (h.normal(40) * vec(1, -1, 1)).unit()", ExportSpace.Uv, -512)]
    [InlineData("output normal = h.normal(40)", ExportSpace.World, 512)]
    [InlineData("output normal = h.normal(40).unit(); output height = h", ExportSpace.Uv, 512)]
    [InlineData("output normal = h.normal(40) * vec(1, -1, 1); h", ExportSpace.Uv, 512)]
    public void ANormalOutputLeansAwayFromItsHillsHoweverItIsWritten(string outputs, ExportSpace space, float down)
    {
        Sampler normal = Recipe.Parse("perlin(90).normal(40)").Compile();
        var options = new ExportOptions { Lit = new(), Space = space, Origin = (0, 0), Size = (512, down) };
        Normals(new(RecipeDocument.Parse("h = perlin(90); " + outputs).ExportRecipe(ExportTarget.UnityUrp, options)), Ground).AssertNormals(1e-4, (u, v) =>
        {
            float[] n = new float[3];
            normal.Fill(n, new Grid(1, 1) { Origin = space == ExportSpace.Uv ? (512 * u, down * v) : (64 * u, 64 * v) });
            return new(n[0], n[2], n[1] * Math.Sign(down));
        });
    }

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), InlineData(false), InlineData(true)]
    public void NormalsAreExactFarFromTheOriginFrozenOrNot(bool freeze)
    {
        const double Far = 64_000_000;
        Field hills = Noise.Perlin(90);
        Sampler dx = hills.Dx().Compile(Precision.Double), dy = hills.Dy().Compile(Precision.Double);
        var options = new ExportOptions { Lit = new() { Displacement = 5 }, Precision = Precision.Double, Origin = (Far, Far), Freeze = freeze };
        string shader = RecipeDocument.Parse("param tint = #a53; param size = 50; output albedo = tint; output height = perlin(size)")
            .ExportRecipe(ExportTarget.UnityUrp, options with { Parameters = new Dictionary<string, double> { ["size"] = 90 } });
        Assert.Equal(!freeze, new UnityShader(shader).Properties.ContainsKey("_size"));
        Normals(new(shader), Ground).AssertNormals(1e-3, (u, v) =>
            new(-40 * dx.Sample(Far + 512.0 * u, Far + 512.0 * v), 1, -40 * dy.Sample(Far + 512.0 * u, Far + 512.0 * v)));
    }

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), MemberData(nameof(Both))]
    public void EachMapReachesTheLightingInTheProjectsColourSpace(ExportTarget target)
    {
        var shader = new UnityShader(RecipeDocument.Parse("output Roughness = 0.25; output metallic = 3; output alpha = 0.75; output albedo = #808080")
            .ExportRecipe(target, new() { Lit = new() }));
        string whole = shader.Whole(show: target == ExportTarget.UnityUrp ? null : "float4(surface.Albedo.x, surface.Smoothness, surface.Metallic, surface.Alpha)");
        Picture drawn = DrawProgram("#define SHOW surface.albedo.x, surface.smoothness, surface.metallic\n" + whole);
        Assert.All([0.21586, 0.75, 1, 0.75], (expected, channel) => Assert.Equal(expected, drawn[1, 1, channel], 1e-5));
    }

    private static Picture Normals(UnityShader shader, string mesh) =>
        DrawProgram(shader.Whole(mesh: mesh, show: shader.Passes.Length > 0 ? null : "normalize(WorldNormalVector(placed, surface.Normal)).xyzz"));
}
