using System.Text.RegularExpressions;
using static Mottle.Export.Tests.UnityShader;

namespace Mottle.Export.Tests;

/// <summary>What Unity's render paths need of a shader, beyond its colour.</summary>
public class UnityPassTests
{
    private static readonly Field Plain = Recipe.Parse("value(90)"), Clear = Recipe.Parse("value(90, channels: 4).unit()");

    private static readonly RecipeDocument Material = RecipeDocument.Parse(
        "param tint = #a53; output height = value(90); output alpha = x / 512; output albedo = tint * height.unit()");

    [Theory, InlineData(false), InlineData(true)]
    public void AnOpaqueShaderIsInEveryPassAndABlendedOneOnlyInColourAndLightmaps(bool lit)
    {
        static string[] Modes(string shader) => [.. Regex.Matches(shader, @"""LightMode"" = ""(\w+)""").Select(match => match.Groups[1].Value)];

        var options = new ExportOptions { Lit = lit ? new() : null };
        string[] forward = lit ? ["UniversalForwardOnly"] : [];
        Assert.Equal([.. forward, "ShadowCaster", "DepthOnly", "DepthNormalsOnly", "MotionVectors", "Meta"], Modes(Plain.Export(ExportTarget.UnityUrp, options)));
        string blended = Clear.Export(ExportTarget.UnityUrp, options);
        Assert.Equal([.. forward, "Meta"], Modes(blended));
        Assert.Matches(@"""Queue"" = ""Transparent""(?s:.*)Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha\s+ZWrite Off", blended);
        Assert.Matches("#pragma surface .* addshadow\n", Plain.Export(ExportTarget.UnitySurface, options));
        Assert.Matches("#pragma surface .* fullforwardshadows alpha:fade\n", Clear.Export(ExportTarget.UnitySurface, options));
    }

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public void FogCoversTheUnlitColourAndTheLightmapperGetsItBare()
    {
        string text = Plain.Export(ExportTarget.UnityUrp);
        var shader = new UnityShader(text);
        Picture clear = Picture.Of(Plain.Compile(), Picture.UvGrid), foggy = shader.Draw(Gamma, "-DFOG_LINEAR");
        Assert.Contains("#pragma multi_compile_fog", text);
        Assert.Equal(clear[7, 40, 1] * (1 - 40.5 / 64), foggy[7, 40, 1], 1e-5);
        Assert.InRange(DrawProgram(shader.Whole("Meta"), Gamma, "-DFOG_LINEAR").Distance(clear), 0, 0.01);
    }

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross")]
    [InlineData("ForwardLit", "placed.surface.positionCS"), InlineData("MotionVectors", "placed.surface.positionCS")]
    [InlineData("ShadowCaster", "placed.positionCS"), InlineData("DepthOnly", "placed.positionCS"), InlineData("DepthNormalsOnly", "placed.positionCS")]
    public void EveryPassHasTheDisplacedVerticesAndTheHoles(string pass, string position)
    {
        var shader = new UnityShader(Material.ExportRecipe(ExportTarget.UnityUrp, new() { Lit = new() { Displacement = 3, AlphaCutoff = 0.5 } }));

        // A pixel in a hole keeps the zero that it was cleared to.
        Picture drawn = DrawProgram(shader.Whole(pass, show: $"{position} + 0.0 * saturate(frag(placed))"));
        Sampler height = Material.Outputs["height"].Compile();
        Assert.Equal(0, drawn[31, 9, 3]);
        Assert.Equal(5 + 3 * height.Sample(3.5 + 8 * 32, 3.5 + 8 * 9), drawn[32, 9, 1], 1e-5);
    }

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public void MotionVectorsFollowAnAnimatedHeight()
    {
        var shader = new UnityShader(Field.T.Export(ExportTarget.UnityUrp, new() { Lit = new() { Displacement = 4 } }));

        // It has risen by 1 since the last frame, and a vector is half of the step in clip space.
        Assert.Equal(0.5, DrawProgram(shader.Whole("MotionVectors"))[3, 3, 1], 1e-5);
    }

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public void EveryPassCompilesUnderMicrosoftsCompilers()
    {
        string[] settings =
        [
            "UNITY_VERSION=60020000 STEREO_INSTANCING_ON LOD_FADE_CROSSFADE _WRITE_RENDERING_LAYERS _DBUFFER _SCREEN_SPACE_OCCLUSION FOG_LINEAR "
                + "_GBUFFER_NORMALS_OCT _CASTING_PUNCTUAL_LIGHT_SHADOW UNITY_REVERSED_Z EDITOR_VISUALIZATION PROBE_VOLUMES_L1 MAIN_LIGHT_CALCULATE_SHADOWS",
            "UNITY_VERSION=202119 UNITY_COLORSPACE_GAMMA _WRITE_RENDERING_LAYERS LIGHTMAP_ON DYNAMICLIGHTMAP_ON _MAIN_LIGHT_SHADOWS_SCREEN",
        ];
        static string Defines(string setting) => string.Concat(setting.Split(' ').Select(key => $"#define {(key.Contains('=') ? key.Replace('=', ' ') : key + " 1")}\n"));

        var lit = new ExportOptions { Lit = new() { Displacement = 3, AlphaCutoff = 0.5 } };
        UnityShader unlitUrp = new(Material.ExportRecipe(ExportTarget.UnityUrp)), litUrp = new(Material.ExportRecipe(ExportTarget.UnityUrp, lit));
        Direct3D.Check(
        [
            .. from shader in new[] { unlitUrp, litUrp }
               from pass in shader.Passes
               from setting in shader == litUrp ? settings : settings[..1]
               from stage in new[] { (Profile: "vs_5_0", Entry: "vert"), (Profile: "ps_5_0", Entry: "frag") }
               select new HlslShader($"{pass} {stage.Entry} with {setting}", Defines(setting) + shader.Program(pass), stage.Profile, stage.Entry),
            new("surface", new UnityShader(Material.ExportRecipe(ExportTarget.UnitySurface)).Whole()),
            new("lit surface", new UnityShader(Material.ExportRecipe(ExportTarget.UnitySurface, lit)).Whole(show: "surface.Normal.xyzz")),
            new("graph", StandIn + Material.ExportRecipe(ExportTarget.UnityGraph)
                + EntryPoint("float value; mottle_float(uv, pixel.xyz, false, 0.0, 0.0, pixel.xyz, value, colour);")),
        ]);
    }

    [ToolTheory("glslangValidator"), InlineData(false), InlineData(true)]
    public void TheSurfaceAnalyserSeesNoIntegers(bool lit)
    {
        using var folder = new TempFolder();
        var shader = new UnityShader(Material.ExportRecipe(ExportTarget.UnitySurface, new() { Lit = lit ? new() { Displacement = 3, AlphaCutoff = 0.5 } : null }));
        Hlsl.Compile(folder, shader.Whole().Replace(StandIn, StandIn + "#define uint noIntegers\n"), "frag", "main", "-DSHADER_TARGET_SURFACE_ANALYSIS");
    }
}
