using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Mottle.Playground.Exports;
using Mottle.Recipes;

namespace Mottle.Playground.Tests.Exports;

public class FluentCSharpTests
{
    [Fact]
    public void ReadsAsAPersonWouldWriteIt()
    {
        const string Text = "param size = 64 in 8..256\nhills = value(scale: size, curve: easein)\nhills.fbm(6, gain: 0.4)";
        var sampler = Recipe.Parse(Text).Compile();

        Assert.Equal("""
            using Mottle;

            Field size = Field.Param("size", 64, 8, 256);
            Field hills = Noise.Value(scale: size, curve: Curve.EaseIn);
            Field field = hills.Fbm(octaves: 6, gain: 0.4);

            Sampler sampler = field.Compile().WithSeed(7).With("size", 20);

            """, Print(Text, sampler.WithSeed(7).With("size", 20)));
    }

    [Fact]
    public void EveryPresetCompilesToTheSameBits() => AssertSameBits(Presets.Names.Select(Presets.Text));

    [Fact]
    public void EveryFunctionCompilesToTheSameBits() => AssertSameBits(Catalogue.Examples);

    [Fact]
    public void WhatCSharpWouldReadDifferentlyCompilesToTheSameBits() => AssertSameBits(
    [
        "7", "x * (1 / 2) + -7 % 3 + (2 < 3)", "x - (y - 1) - -2", "- -x", "-(3) * x", "atan2(-0, -1 + 0 * x)",
        "x * 3e9 / 1e20 + 1e-7",
        "abs(-2) * x", "vec(x < y, y > (x + 1))", "(x == y) + (x != 3)", "mix(1, 2, x)", "vec(x, y).g", "value(curve: 0.5)",
        "value(curve: x * x, seed: 4000000000)", "value().fbm(normalize: false).spline(-1, 0, 1, 2)",
        "param class = 1\nparam Noise = 2 in 0..\nparam field = 3\nparam größe = 4\nparam unused = 5\n"
            + "value(class + Noise + field + größe)",
        "x < 1 && !y || 2 && !3", "param tint = #a53\nparam glass = rgb(0.3, 0, 1, 0.5)\ntint.zyx * glass.a * x",
        "fn f(a, b = 2) { c = a * b; c * c }\nf(x) + f(y, 3)", "param x = 2\nlinear = y * y\nvalue(curve: \"linear\", corner: linear * x)",
        "param height = 2\noutput height = perlin() * height\noutput outputs = height.unit()\noutput one = 1",
        "a = value()\nb = a * a\na = b + b\nsampler = 1\nint = 2\nu = x\nargs = u * (sampler / int)\nb = a * args\nb",
        string.Join(" + ", Enumerable.Range(1, 500).Select(term => $"x * {term}")),
    ]);

    private static string Print(string recipe, Sampler sampler) => FluentCSharp.Print(RecipeDocument.Parse(recipe), shown: null, sampler);

    private static void AssertSameBits(IEnumerable<string> recipes)
    {
        Sampler[] originals = [.. recipes.Select(Tuned)];
        var methods = recipes.Zip(originals, Print).Select((code, index) =>
            $"public static Sampler Build{index}() {{ {code.Replace("using Mottle;", "")} return sampler; }}");
        var program = Compile($"using Mottle; public static class Program {{ {string.Join('\n', methods)} }}");

        Assert.All(originals, (original, index) =>
            Assert.Equal(Bits(original), Bits((Sampler)program.GetMethod($"Build{index}")!.Invoke(null, null)!)));
    }

    /// <summary>With seed, time and every parameter away from their defaults, so that a lost setting shows.</summary>
    private static Sampler Tuned(string recipe)
    {
        var sampler = Recipe.Parse(recipe).Compile().WithSeed(uint.MaxValue).WithTime(1.25);
        return sampler.Field.Parameters.Aggregate(sampler, (tuned, parameter) =>
            tuned.With(parameter.Name, double.IsFinite(parameter.Max)
                ? (parameter.Default + parameter.Max) / 2 : parameter.Default + 1));
    }

    private static int[] Bits(Sampler sampler)
    {
        var interpreted = sampler.Field.Parameters.Aggregate(
            sampler.Field.Compile(sampler.Precision, Engine.Interpreter).WithSeed(sampler.Seed).WithTime(sampler.Time),
            (copy, parameter) => copy.With(parameter.Name, sampler[parameter.Name]));
        float[] samples = new float[16 * 16 * sampler.Channels];
        interpreted.Fill(samples, new Grid(16, 16) { Origin = (-40.5, -31), Step = 33.3 });
        return Array.ConvertAll(samples, BitConverter.SingleToInt32Bits);
    }

    private static Type Compile(string source)
    {
        Assembly[] references = [typeof(object).Assembly, Assembly.Load("System.Runtime"), typeof(Field).Assembly];
        var compilation = CSharpCompilation.Create(
            $"Exported{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp9))],
            references.Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics.Where(problem => problem.Severity >= DiagnosticSeverity.Warning)
            .Select(problem => $"{problem} in {source.Split('\n')[problem.Location.GetLineSpan().StartLinePosition.Line]}"));
        return Assembly.Load(image.ToArray()).GetType("Program")!;
    }
}
