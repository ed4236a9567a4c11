using System.Text.RegularExpressions;
using static Mottle.Export.Tests.UnityShader;

namespace Mottle.Export.Tests;

/// <summary>Unity itself is not to be had, so its shaders are compiled and drawn against a stand-in for its includes.</summary>
public class UnityTests
{
    private static readonly Field Hills = Recipe.Parse(Picture.Hills);

    public static TheoryData<ExportTarget> All => [ExportTarget.UnityUrp, ExportTarget.UnitySurface, ExportTarget.UnityGraph];

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), MemberData(nameof(All))]
    public void ItDrawsTheCpusPicture(ExportTarget target)
    {
        Sampler hills = Hills.Compile().WithSeed(-5).WithTime(2);
        var options = new ExportOptions { Seed = -5, RecipeText = Picture.Hills };
        Picture plain = Draw(Hills, target, options, Gamma);
        Assert.InRange(plain.Distance(Picture.Of(hills, Picture.UvGrid)), 0, 0.01);
        Assert.InRange(Draw(Hills, target, options with { Space = ExportSpace.World }, Gamma)
            .Distance(Picture.Of(hills, Picture.WorldGrid)), 0, 0.01);
        Assert.Equal(Picture.Linear(plain[5, 9, 0]), Draw(Hills, target, options)[5, 9, 0], 1e-4);

        Field clear = Recipe.Parse("value(scale: 90, channels: 4)"), waves = Recipe.Parse(Picture.Waves);
        var slice = new Grid(Picture.Side, Picture.Side, 1) { Origin = (3.5, 3.5, 0), Step = 8 };
        Assert.InRange(Draw(clear, target, new() { Dimensions = 3 }, Gamma).Distance(Picture.Of(clear.Compile(), slice)), 0, 0.01);
        Draw(waves, target, new() { Dimensions = 1 }, Gamma).AssertIsLineOf(waves.Compile(), 512);
    }

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), MemberData(nameof(All))]
    public void AnImageIsATextureOfAnySizeThatIsLoadedBottomRowFirst(ExportTarget target)
    {
        string shader = Picture.Painted.Export(target), program = target != ExportTarget.UnityGraph
            ? new UnityShader(shader).Whole()
            : StandIn + shader + "Texture2D picture0;" + EntryPoint("""
                float3 value;
                UnityTexture2D given = { picture0 };
                mottle_float(uv, float3(0.0, 0.0, 0.0), false, 0.0, 0.0, given, value, colour);
                """);
        var drawn = new Picture(Mesa.Draw(Hlsl.ToGlsl(program, Gamma), Picture.Side, Picture.Side, images: [Picture.Repainted.BottomRowFirst()]));
        Assert.InRange(drawn.Distance(Picture.OfRepainted), 0, 0.01);
        Assert.Contains(target == ExportTarget.UnityGraph ? "picture0 (Texture2D)" : "_picture0 (\"picture0\", 2D) = \"black\" {}", shader);
    }

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public void TheAnimationToggleStopsTheClock()
    {
        string shader =
            Hills.Export(ExportTarget.UnityUrp, new() { Time = 7 }).Replace("\"Animate\", Float) = 1", "\"Animate\", Float) = 0");
        Picture drawn = new UnityShader(shader).Draw(Gamma);
        Assert.InRange(drawn.Distance(Picture.Of(Hills.Compile().WithTime(7), Picture.UvGrid)), 0, 0.01);
    }

    /// <summary>In a linear project Unity converts a Color property, as is done here by hand, and the shader converts its result.</summary>
    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), InlineData(ExportTarget.UnityUrp), InlineData(ExportTarget.UnitySurface)]
    public void AColourPickerGivesTheRecipesNumbersInEitherColourSpace(ExportTarget target)
    {
        string shader = RecipeDocument.Parse("param tint = rgb(0.02, 0.6, 0.8, 0.5); output half = tint * 0.5; output h = x").ExportRecipe(target);
        Assert.Contains("_tint (\"tint\", Color) = (0.02, 0.6, 0.8, 0.5)", shader);
        string converted = shader.Replace("Color) = (0.02, 0.6, 0.8,", FormattableString.Invariant($"Color) = ({Picture.Linear(0.02)}, {Picture.Linear(0.6)}, {Picture.Linear(0.8)},"));

        Picture gamma = new UnityShader(shader).Draw(Gamma), linear = new UnityShader(converted).Draw();
        Assert.All([0.01, 0.3, 0.4, 0.25], (expected, channel) =>
        {
            Assert.Equal(expected, gamma[1, 1, channel], 1e-6);
            Assert.Equal(channel == 3 ? expected : Picture.Linear(expected), linear[1, 1, channel], 1e-6);
        });
    }

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public void AGraphNodeHasAPortForEachOutput()
    {
        string shader = RecipeDocument.Parse("param tint = #a53; output height = value(); output albedo = tint * height").ExportRecipe(ExportTarget.UnityGraph);
        Picture drawn = DrawProgram(StandIn + shader + EntryPoint("""
            float height;
            float3 albedo;
            mottle_outputs_float(uv, float3(0.0, 0.0, 0.0), false, 0.0, 0.0, float3(0.5, 0.25, 1.0), height, albedo);
            colour = float4(albedo, height);
            """), Gamma);
        float height = Noise.Value().Compile().Sample(3.5, 11.5);
        Assert.Equal([height / 2, height / 4, height, height], Enumerable.Range(0, 4).Select(channel => drawn[0, 1, channel]));
    }

    [Fact]
    public void EveryPropertyIsInThePerMaterialBuffer()
    {
        string shader = Hills.Export(ExportTarget.UnityUrp);
        string buffer = Regex.Match(shader, @"CBUFFER_START\(UnityPerMaterial\)(.*)CBUFFER_END", RegexOptions.Singleline).Groups[1].Value;
        Assert.Equal(new UnityShader(shader).Properties.Keys.Order(), Regex.Matches(buffer, @"(\w+);").Select(match => match.Groups[1].Value).Order());
        Assert.Contains("_size (\"size\", Range(16, 1024)) = 100\n", shader);
        Assert.Contains("_lift (\"lift\", Float) = 0.1\n", shader);
        Assert.Equal(shader.Count(c => c == '{'), shader.Count(c => c == '}'));
    }

    [Fact]
    public void ShaderLabGetsNoExponents() => Assert.Contains(
        "Range(-0.00000025, 30000000000)) = 0.000001\n", Field.Param("tiny", 1e-6, -2.5e-7, 3e10).Export(ExportTarget.UnitySurface));

    private static Picture Draw(Field field, ExportTarget target, ExportOptions options, params string[] flags)
    {
        string shader = field.Export(target, options);
        if (target != ExportTarget.UnityGraph)
        {
            return new UnityShader(shader).Draw(flags);
        }

        // The node's inputs get the defaults that the file's instructions give.
        string[] inputs =
            [.. Regex.Matches(shader, @"\((?:Float|Boolean)\):.*?default ([^,;\n]+)").Select(match => match.Groups[1].Value)];
        string arguments = string.Join(", ", [.. inputs[..2], "2.0", .. inputs[2..]]);
        return DrawProgram(StandIn + shader + shader + EntryPoint($"""
            float{(field.Channels > 1 ? field.Channels : "")} value;
            mottle_float(uv, float3(pixel.x, 0.0, pixel.y), {arguments}, value, colour);
            """), flags);
    }
}
