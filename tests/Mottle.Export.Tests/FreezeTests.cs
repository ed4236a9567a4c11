using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>A frozen export has no seed or parameters, and gives the bits of a sampler that is set to them.</summary>
public class FreezeTests
{
    private static readonly Pixels Picture = TestImages.Speckled(5, 3, channels: 1);

    private static readonly Field Hills = Recipe.Parse("param size = 30 in 9..99; param gain = 0.5 in 0..1; perlin(size).fbm(octaves: 4, gain: gain).animate()");

    private static readonly OutputSet Outputs = new([("height", Hills * Field.Image("mask.png", Picture, 9)), ("tinted", Recipe.Parse("param tint = #a53; tint.g + t") * Hills)]);

    private static readonly ExportOptions Frozen = new()
    {
        Freeze = true,
        Seed = -7,
        Parameters = new Dictionary<string, double> { ["size"] = 17.3, ["gain"] = 0.6 },
    };

    private static readonly string Mask = string.Join(", ", Picture.Values.ToArray().Select(value => Literals.Float(value) + "f"));

    public static TheoryData<ExportTarget> Engines => [.. Targets.All.Where(info => info.Wrap is not null).Select(info => info.Target)];

    [Theory]
    [InlineData(ExportTarget.Glsl, "(vec2 p, float t, highp sampler2D mask) {")]
    [InlineData(ExportTarget.GlslEs, "(vec2 p, float t, highp sampler2D mask) {")]
    [InlineData(ExportTarget.Hlsl, "(float2 p, float t, Texture2D<float4> mask) {")]
    [InlineData(ExportTarget.Wgsl, "(p: vec2f, t: f32, mask: texture_2d<f32>) ->")]
    public void OnlyThePositionTheTimeAndTheImagesAreLeft(ExportTarget target, string signature)
    {
        string text = Outputs.ExportAll(target, Frozen);
        Assert.Contains("mottle" + signature, text);
        Assert.Contains("mottle_outputs" + signature, text);
        Assert.Contains("frozen at seed -7 and these parameters:\n//     size: 17.3\n//     gain: 0.6\n", text);
        Assert.DoesNotContain("reseed", text);
    }

    [Theory, MemberData(nameof(Engines))]
    public void AnEnginesShaderLosesTheFrozenControls(ExportTarget target)
    {
        const string Controls = @"(?i)(uniform|const|^ *_|void mottle_float|float mottle_node).*(seed|gain|tint\b)(?!s)";
        Assert.Matches(new Regex(Controls, RegexOptions.Multiline), Outputs.ExportAll(target, Frozen with { Freeze = false }));
        Assert.DoesNotMatch(new Regex(Controls, RegexOptions.Multiline), Outputs.ExportAll(target, Frozen));
    }

    [Theory, InlineData("size", 1, "9..99"), InlineData("sise", 20, "sise")]
    public void AWrongSettingIsRefused(string name, double value, string message) => Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(() =>
        Hills.Export(ExportTarget.Glsl, Frozen with { Parameters = new Dictionary<string, double> { [name] = value } })).Message);

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public async Task ShadersGiveTheSamplersBits()
    {
        float[][] rows = [.. Enumerable.Range(0, 64).Select(i => new[] { i * 3.7f - 99, i * -1.3f, 0, 1.5f })];
        foreach (var (route, vector) in new[] { (Route.Glsl450, "vec2"), (Route.HlslViaSpirv, "float2") })
        {
            string source = Hills.Export(route.Target, Frozen) + $"float thawed({vector} p, uint seed, float t) {{ return mottle(p, t); }}\n";
            float[] results = (await route.Run([new Job("thawed", source, 2, 1, rows)]))[0];
            Assert.Equal(rows.Select(row => SamplerOf(Hills).Sample(row[0], row[1])), rows.Select((_, i) => results[4 * i]));
        }
    }

    [Fact]
    public void CSharpAndItsFillsGiveTheSamplersBits()
    {
        string driver = $$"""
            public static class Driver
            {
                public static float[] Run()
                {
                    float[] mask = { {{Mask}} }, height = new float[2], tinted = new float[2];
                    MottleFields.mottle_outputs_fill(height, tinted, 2, 1, 3, 4, 1.0, 1.5f, mask, 5, 3);
                    return new[] { MottleFields.mottle((3, 4), 1.5f, mask, 5, 3), MottleFields.mottle_outputs((3, 4), 1.5f, mask, 5, 3).tinted, height[1], tinted[1] };
                }
            }
            """;
        var program = Assembly.Load(CSharp.Compile([Outputs.ExportAll(ExportTarget.CSharp, Frozen with { Fills = ExportFills.Scalar }), driver]));
        Assert.Equal(Expected(), (float[])program.GetType("Driver")!.GetMethod("Run")!.Invoke(null, null)!);
        Assert.DoesNotMatch(@"\bSeed\b|\bgain\b", Regex.Replace(Outputs.ExportAll(ExportTarget.CSharp, Frozen with { Fills = ExportFills.Burst }), "//.*", ""));
    }

    [ToolFact("clang")]
    public void CAndItsFillsGiveTheSamplersBits()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("a.c"), Outputs.ExportAll(ExportTarget.C, Frozen) + $$"""
            #include <stdio.h>
            int main(void) {
                float mask[] = { {{Mask}} }, height[2], tinted[2], h, c;
                mottle_outputs(&h, &c, 3, 4, 1.5f, mask, 5, 3);
                mottle_outputs_fill(height, tinted, 2, 1, 3, 4, 1.0, 1.5f, mask, 5, 3);
                printf("%.9g %.9g %.9g %.9g", mottle(3, 4, 1.5f, mask, 5, 3), c, height[1], tinted[1]);
            }
            """);
        Tools.Run("clang", ["-std=c99", "-Wall", "-Wextra", "-Werror", "a.c", "-o", "a", "-lm"], folder.Root).Succeeded();
        Assert.Equal(Expected(), Tools.Run(folder.PathOf("a"), []).Succeeded().Split(' ').Select(text => float.Parse(text, CultureInfo.InvariantCulture)));
    }

    private static Sampler SamplerOf(Field field) => field.Compile(engine: Engine.Interpreter).WithSeed(-7).WithTime(1.5).With("size", 17.3).With("gain", 0.6);

    /// <summary>Each output at (3, 4), and then at (4, 4).</summary>
    private static float[] Expected() => [.. new[] { 3, 4 }.SelectMany(x => Outputs.Select(output => SamplerOf(output.Field).Sample(x, 4)))];
}
