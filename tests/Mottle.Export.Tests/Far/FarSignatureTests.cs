using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

public class FarSignatureTests
{
    private static readonly ExportOptions Far = new() { Name = "hills", Precision = Precision.Double };

    [Theory]
    [InlineData(ExportTarget.Glsl, 2, "float hills(vec2 origin, vec2 p, uint seed, float t, float origin2, float epoch2)")]
    [InlineData(ExportTarget.GlslEs, 1, "float hills_late(float origin, float p, uint seed, float epoch, float t, float origin2, float epoch2)")]
    [InlineData(ExportTarget.Hlsl, 3, "float hills(float3 origin, float3 p, uint seed, float t, float origin2, float epoch2)")]
    [InlineData(ExportTarget.Wgsl, 4, "fn hills(origin: vec4f, p: vec4f, seed: u32, t: f32, origin2: f32, epoch2: f32) -> f32")]
    [InlineData(ExportTarget.CSharp, 2, "float hills((double x, double y) origin, (double x, double y) p, uint seed, double t, double origin2, double epoch)")]
    [InlineData(ExportTarget.C, 2, "float hills(double origin_x, double origin_y, double x, double y, uint32_t seed, double t, double origin, double epoch);")]
    [InlineData(ExportTarget.C, 1, "void hills_fill(float *out, int width, int64_t offset_x, double step, uint32_t seed, double t, double origin, double epoch);")]
    [InlineData(ExportTarget.C, 1, "void hills_batch(float *out, int count, const double *x, uint32_t seed, double t, double origin, double epoch);")]
    public void TheSignaturesAreThoseOfTheManual(ExportTarget target, int dimensions, string signature) => Assert.Contains(signature,
        Regex.Replace(Recipe.Parse("param origin = 1\nparam epoch = 2\nvalue() * origin + epoch").Export(target, Far with { Dimensions = dimensions }), @"\s+", " "));

    [Fact]
    public void AnUnknownPrecisionIsRefused() => Assert.Contains("single or double",
        Assert.Throws<ArgumentException>(() => Noise.Value().Export(ExportTarget.Glsl, new() { Precision = (Precision)2 })).Message);

    [Fact]
    public void NoShaderAsksForFloat64() => Assert.All(Targets.All.Where(info => info.Language is { HasMethods: false }), info =>
        Assert.DoesNotMatch("double|dvec|f64", Recipe.Parse("simplex().rotate(t) + exp(x / 9)").Export(info.Target, Far)));

    /// <summary>1e8 cells out, any of the three scales would give another pattern if it were read in another way.</summary>
    [ToolTheory(Mesa.Tool), InlineData(7.3), InlineData(8.1), InlineData((double)7.7f)]
    public void OutputsTakeTheDefaultAndTheSetValueInFull(double size)
    {
        var recipe = RecipeDocument.Parse("param size = 7.3\noutput height = perlin(size).translate(t)\noutput rise = height.dx()");
        string source = recipe.ExportRecipe(ExportTarget.GlslEs, Far with { Parameters = new Dictionary<string, double> { ["size"] = 8.1 } });
        Check(source, "hills(origin, p, seed, t, k), hills_outputs(origin, p, seed, t, k).rise", size,
            [recipe.Outputs["height"], recipe.Outputs["rise"]], sampler => sampler.With("size", size));
    }

    [ToolFact(Mesa.Tool)]
    public void FrozenParametersKeepTheirDigits()
    {
        Field field = Recipe.Parse("param size = 7.3\nperlin(size).translate(t)");
        string source = field.Export(ExportTarget.GlslEs, Far with { Freeze = true, Parameters = new Dictionary<string, double> { ["size"] = 8.1 } });
        Check(source, "hills(origin, p, t), hills_late(origin, p, 1.0, t - 1.0)", 0, [field, field], sampler => sampler.With("size", 8.1));
    }

    [Fact]
    public void OnlyWhatLeadsToACellIsWide()
    {
        string source = Recipe.Parse("param gain = 0.5 in 0..1\nvalue(7.3).fbm(2, gain: gain) * smoothstep(0, 1, x * y)").Export(ExportTarget.Glsl, Far);
        Assert.DoesNotContain("wide_divide", source);
        Assert.Equal(2, Regex.Count(source, @"= hills_wide_multiply"));
    }

    [Theory]
    [InlineData("value(size).fbm(N)"), InlineData("simplex(64).fbm(N, lacunarity: 1.5, rotate: 0.5)"), InlineData("perlin(size).fbm(N, lacunarity: step, rotate: turn, shift: size)")]
    public void OctavesAreALoop(string fractal)
    {
        int Calls(int octaves) => Regex.Count(Recipe.Parse($"param size = 9\nparam step = 1.9\nparam turn = 0.5\n{fractal.Replace("N", $"{octaves}")}")
            .Export(ExportTarget.Glsl, Far), @"hills_\w+\(");
        Assert.Equal(Calls(8), Calls(24));
    }

    /// <summary>Runs two calls, which may use origin, p, seed, t and k.</summary>
    private static void Check(string source, string calls, double k, Field[] fields, Func<Sampler, Sampler> set)
    {
        float[][] rows = [.. Enumerable.Range(0, 32).Select(i => new[] { i * 0.37f, 1.1f, 0, 2.5f, (float)k })];
        var job = new Job("both", source + $"vec2 both(vec2 p, uint seed, float t, float k) {{ vec2 origin = vec2(7.3e8, -6.4e8); return vec2({calls}); }}", 2, 2, rows);
        float[] results = Mesa.Run(job, job.Glsl("300 es"));
        Sampler[] samplers = [.. fields.Select(field => set(field.Compile(Precision.Double, Engine.Interpreter).WithTime(2.5)))];
        Assert.All(rows, (row, i) => Assert.All(samplers, (sampler, c) =>
            Assert.Equal(sampler.Sample(7.3e8 + row[0], -6.4e8 + row[1]), results[4 * i + c], Agreement.Tolerance)));
    }
}
