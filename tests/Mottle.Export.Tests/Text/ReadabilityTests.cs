using System.Globalization;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

public class ReadabilityTests
{
    private static readonly Field Warped =
        Recipe.Parse("param size = 256 in 16..1024\nvalue(size).fbm(octaves: 6).warp(simplex(100), amount: 20).normal(9)");

    /// <summary>The targets that print each noise once. C expands them all into a plan's stages.</summary>
    public static TheoryData<ExportTarget> Functions => [.. Targets.All.Where(info => info is { Wrap: null, Language: not null }).Select(info => info.Target)];

    public static TheoryData<ExportTarget> All => [.. Enum.GetValues<ExportTarget>()];

    [Theory, MemberData(nameof(Functions))]
    public void EightOctavesTake150LinesAndOneNoiseFunction(ExportTarget target)
    {
        string text = Recipe.Parse("value().fbm(octaves: 8)").Export(target);
        Assert.InRange(text.Count(c => c == '\n'), 1, 150);
        Assert.Equal(1 + (target == ExportTarget.CSharp ? 8 : 1), Regex.Count(text, @"mottle_value2\("));
        Assert.DoesNotContain("#version", text);
        Assert.DoesNotContain("main", text);
    }

    [Theory]
    [InlineData(ExportTarget.Glsl, 2, "float hills(vec2 p, uint seed, float t, float second, float first) {")]
    [InlineData(ExportTarget.GlslEs, 1, "float hills(float p, uint seed, float t, float second, float first) {")]
    [InlineData(ExportTarget.Hlsl, 3, "float hills(float3 p, uint seed, float t, float second, float first) {")]
    [InlineData(ExportTarget.Wgsl, 4, "fn hills(p: vec4f, seed: u32, t: f32, second: f32, first: f32) -> f32 {")]
    [InlineData(ExportTarget.CSharp, 2, "public static float hills((float x, float y) p, uint seed, float t, float second, float first)")]
    public void ParametersFollowTheTimeInTheOrderDeclaredEvenIfUnused(ExportTarget target, int dimensions, string signature) =>
        Assert.Contains(signature, Recipe.Parse("param second = 1\nparam first = 2\nvalue() * first")
            .Export(target, new() { Dimensions = dimensions, Name = "hills" }));

    [Theory, InlineData(ExportTarget.Glsl, "vec"), InlineData(ExportTarget.Hlsl, "float")]
    public void VariablesAreNamedForTheRecipesLinesAndAxesAndChannelsShareVectors(ExportTarget target, string vector)
    {
        string text = RecipeDocument.Parse("grit = perlin().fbm()\nrock = mix(#a53, #48c, grit)\nrock * rock").ExportRecipe(target);
        Assert.Contains("float grit = mottle_gritOctaves(", text);
        Assert.Contains($"{vector}3 rock = ", text);
        Assert.Contains($"{vector}2 cell = floor(position);", text);
        Assert.DoesNotMatch(@"\b[vhn]\d+ =", RecipeDocument.Parse(Presets.Text("stone")).ExportRecipe(target));
    }

    [Theory, MemberData(nameof(All))]
    public void TheHeaderHoldsARecipeForTheSameField(ExportTarget target)
    {
        string text = Warped.Export(target);
        string recipe = Regex.Match(text, "recipe:\n//\n(.*?)\n//\n// mottle", RegexOptions.Singleline).Groups[1].Value.Replace("//", "");
        Assert.Equal(text, Recipe.Parse(recipe).Export(target));
    }

    [Theory, MemberData(nameof(Functions))]
    public void NothingIsUnusedAndNoLineOfCodeIsLong(ExportTarget target)
    {
        foreach (Field field in Enumerable.Range(0, 60).Select(seed => RandomFields.Make(seed, 2)).Append(Warped))
        {
            string code = Regex.Replace(field.Export(target), "//.*", "");
            Assert.All(code.Split('\n'), line => Assert.True(line.Length <= 120, line));
            Assert.DoesNotContain(Regex.Matches(code, @"mottle_\w+").CountBy(match => match.Value), name => name.Value == 1);
            foreach (string function in code.Split("\n\n").Where(part => !part.Contains("struct ")))
            {
                var unread = Regex.Matches(function, @"(?:float|uint|bool|let|var|vec\d|float\d) (\w+) =")
                    .Select(match => match.Groups[1].Value)
                    .Where(name => Regex.Count(function, $@"\b{name}\b") == 1);
                Assert.Empty(unread);
            }
        }
    }

    [Theory, InlineData(ExportTarget.Glsl), InlineData(ExportTarget.GlslEs), InlineData(ExportTarget.Shadertoy)]
    public void GlslForcesHighPrecision(ExportTarget target) =>
        Assert.Contains("precision highp float;\nprecision highp int;\n", Warped.Export(target));

    [Fact]
    public void CSharpHasNoArraysAndAllocatesNothing()
    {
        Field field = Warped + Noise.Perlin().Exp();
        Assert.DoesNotMatch(@"\w\[", field.Export(ExportTarget.CSharp));
        var method = System.Reflection.Assembly.Load(CSharp.Compile([field.Export(ExportTarget.CSharp)]))
            .GetType("MottleFields")!.GetMethod("mottle")!
            .CreateDelegate<Func<(float, float), uint, float, float, (float, float, float)>>();
        method((1, 2), 3, 4, 50);
        long before = GC.GetAllocatedBytesForCurrentThread();
        method((5, 6), 7, 8, 90);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void CSharpMarksItsHelpersAndSmallNoisesForInlining()
    {
        var methods = System.Reflection.Assembly.Load(CSharp.Compile([Recipe.Parse("perlin().fbm() + simplex().max(0)").Export(ExportTarget.CSharp)]))
            .GetType("MottleFields")!.GetMethods(System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static);
        Assert.Contains(methods, method => method.Name == "mottle_perlin2");
        Assert.All(methods, method => Assert.True(method.MethodImplementationFlags.HasFlag(System.Reflection.MethodImplAttributes.AggressiveInlining), method.Name));
    }

    [Fact]
    public void LiteralsReadBackExactlyEvenByWayOfADouble()
    {
        var random = new Random(1);
        float[] awkward = [0, -0f, 7.038531e-26f, float.MaxValue, float.MinValue, float.Epsilon, 16777216, 1e15f, 0.1f];
        foreach (float number in Enumerable.Range(0, 100_000).Select(_ => BitConverter.Int32BitsToSingle((int)random.NextInt64()))
            .Where(float.IsFinite).Concat(awkward))
        {
            string text = Literals.Float(number);
            Assert.Matches(@"^-?\d+\.\d+(e-?\d+)?$", text);
            Assert.True(Agreement.Same(number, float.Parse(text, CultureInfo.InvariantCulture)), text);
            Assert.True(Agreement.Same(number, (float)double.Parse(text, CultureInfo.InvariantCulture)), text);
            Assert.Equal(number, float.Parse(Literals.Plain(number), NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture));
        }
    }

    [Theory, MemberData(nameof(All))]
    public void TheTextIsTheSameInEveryLocale(ExportTarget target)
    {
        var options = new ExportOptions { Seed = -3, Time = -1.5 };
        string expected = Warped.Export(target, options);
        var strange = (CultureInfo)CultureInfo.GetCultureInfo("tr-TR").Clone();
        strange.NumberFormat.NegativeSign = "\u2212";
        CultureInfo usual = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = strange;
            Assert.Equal(expected, Warped.Export(target, options));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public async Task ASumOf5000TermsStillCompiles()
    {
        Field sum = Recipe.Parse(string.Join(" + ", Enumerable.Range(1, 5000).Select(i => $"x * {i}")));
        var trial = new Trial("long sum", sum, 1, 10, continuous: true, points: 8);
        float[][] results = await Route.DotNet.Run([trial.For(ExportTarget.CSharp, "sum")]);
        Assert.All(trial.Pair(results[0]), pair => Assert.Equal(pair.Expected, pair.Actual));
    }
}
