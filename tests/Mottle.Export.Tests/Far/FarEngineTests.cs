using Xunit.Abstractions;

namespace Mottle.Export.Tests;

/// <summary>Engine shaders at the Earth's radius, after four months.</summary>
[Collection(nameof(Web))]
public class FarEngineTests(Web web, ITestOutputHelper log)
{
    private const double X = 6_400_000.3, Y = -2_500_000.7, Late = 10_000_000.3;

    private static readonly Field Drifting = Recipe.Parse("param size = 0.73\nparam turn = 0.3\nsimplex(size).fbm(octaves: 2).rotate(turn).translate(t * 0.9)");

    private static readonly Sampler Sampler = Drifting.Compile(Precision.Double, Engine.Interpreter).WithTime(Late);

    private static readonly ExportOptions Options = new() { Precision = Precision.Double, Origin = (X, Y), Size = (4, 4), Time = Late };

    private static readonly Grid UvGrid = new(Picture.Side, Picture.Side) { Origin = (X + 1 / 32.0, Y + 1 / 32.0), Step = 1 / 16.0 };

    [ToolFact("chromium")]
    public async Task ShadertoyDrawsTheCpusPictureWhereSinglePrecisionDrawsBlocks()
    {
        Field plain = Recipe.Parse("value(0.73)");
        string[] shaders =
        [
            Drifting.Export(ExportTarget.Shadertoy, Options), plain.Export(ExportTarget.Shadertoy, Options),
            plain.Export(ExportTarget.Shadertoy, Options with { Precision = Precision.Single }),
        ];
        Picture[] drawn = [.. (await web.DrawWebGl(shaders.Select(shader => ShadertoyTests.Host(shader, time: "0.015625")), Picture.Side)).Select(rgba => new Picture(rgba))];
        int Shades(Picture picture) => Enumerable.Range(0, Picture.Side).Select(x => picture[x, 9, 0]).Distinct().Count();
        Assert.InRange(drawn[0].Distance(Picture.Of(Sampler.WithTime(Late + 0.015625), UvGrid)), 0, 0.01);
        Assert.Equal(Picture.Side, Shades(drawn[1]));
        Assert.InRange(Shades(drawn[2]), 1, 9);
    }

    /// <summary>The include's picture holds the bits of its floats, so it shows any digit that Godot's own compiler loses.</summary>
    [ToolFact("chromium", GodotRunner.Tool)]
    public async Task GodotFollowsTheFloatingOrigin()
    {
        Dictionary<string, string> still = new() { ["animate"] = "false" };
        GodotPicture[] drawn = await GodotRunner.Draw(web,
        [
            new(Drifting.Export(ExportTarget.GodotCanvas, Options), Set: still),
            new(Drifting.Export(ExportTarget.Godot, new() { Precision = Precision.Double, Space = ExportSpace.World }), Set: new(still)
            {
                ["field_origin"] = "Vector2(6400000, -2500000)", ["world_scale"] = "0.0625", ["time_origin"] = "10000000.0", ["time_offset"] = "0.3",
            }),
            new("""
                shader_type canvas_item;
                render_mode blend_disabled;
                #include "field.gdshaderinc"
                void fragment() {
                    uint bits = floatBitsToUint(mottle_at(FRAGCOORD.xy / 64.0, vec3(0.0), 0.0));
                    COLOR = vec4(uvec4(bits, bits >> 8u, bits >> 16u, bits >> 24u) & uvec4(255u)) / 255.0;
                }
                """, Drifting.Export(ExportTarget.GodotInclude, Options)),
        ]);
        Assert.InRange(Picture.FromBytes(drawn[0].Pixels).Distance(Picture.Of(Sampler, UvGrid)), 0, 1.5);
        Assert.InRange(Picture.FromBytes(drawn[1].Pixels).Distance(Picture.Of(Sampler, UvGrid with { Origin = (6_400_000 + 1 / 32.0, -2_500_000 + 1 / 32.0) }), darkest: 0.2f), 0, 1.5);

        float[] expected = new float[UvGrid.Count];
        Sampler.Fill(expected, UvGrid);
        float worst = expected.Select((value, i) => Math.Abs(value - BitConverter.ToSingle(drawn[2].Pixels, 4 * i))).Max();
        log.WriteLine($"worst error {worst:G2}");
        Assert.InRange(worst, 0, Agreement.Tolerance);
    }

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), InlineData(ExportTarget.UnityUrp), InlineData(ExportTarget.UnitySurface)]
    public void UnityDrawsTheCpusPicture(ExportTarget target)
    {
        var shader = new UnityShader(Drifting.Export(target, Options).Replace("\"Animate\", Float) = 1", "\"Animate\", Float) = 0"));
        Assert.Equal(("(6400000, -2500000, 0, 0)", "10000000"), (shader.Properties["_FieldOrigin"], shader.Properties["_TimeOrigin"]));
        Assert.InRange(shader.Draw(UnityShader.Gamma).Distance(Picture.Of(Sampler, UvGrid)), 0, 0.01);
    }

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public void ShaderGraphHasPortsForBothOrigins()
    {
        string include = Drifting.Export(ExportTarget.UnityGraph, Options);
        Assert.Contains("Origin (Vector2): default (6400000, -2500000)", include);
        Picture drawn = UnityShader.DrawProgram(UnityShader.StandIn + include + UnityShader.EntryPoint("""
            float value;
            mottle_float(uv, float3(0.0, 0.0, 0.0), false, 0.0, 0.3, float2(6400000.0, -2500000.0), 10000000.0, 0.73, 0.3, value, colour);
            """), UnityShader.Gamma);
        Assert.InRange(drawn.Distance(Picture.Of(Sampler, UvGrid)), 0, 0.01);
    }
}
