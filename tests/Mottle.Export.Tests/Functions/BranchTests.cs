using System.Reflection;
using System.Text.RegularExpressions;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>A costly side of a select is computed inside an <c>if</c>, with the same bits.</summary>
[Collection(nameof(Web))]
public class BranchTests(Web web)
{
    private static readonly string[] Recipes =
    [
        "select(x > 0, perlin().fbm(octaves: 2), 0.5)",
        "a = value(); select(a > 0, a + simplex(), a * cellular()) + a",
        "select(y > 0, value(channels: 3), #a53 * perlin()).g + select(y > 0, simplex(), 0)",
        "c = x > y; a = select(c, perlin(), 1); b = a * 3; select(c, b + simplex(), b - a)",
        "select(x > 9, value(), select(x > 0, perlin().clamp(0, 0.2), select(y > 0, simplex(), value(9))))",
        string.Concat(Enumerable.Range(0, 40).Select(i => $"x > {200 - 10 * i} ? value(seed: {i}) : ")) + "0",
    ];

    private static readonly Trial[] Trials = [.. Recipes.Select(recipe => new Trial(recipe, Recipe.Parse(recipe), 2, 200, continuous: false, points: 256))];

    [Fact]
    public void ATableOfConstantsGetsNoBranch() => Assert.DoesNotContain("if (", Recipe.Parse("perlin().equalize()").Export(ExportTarget.Hlsl));

    [Theory, InlineData(0, -5, 0), InlineData(0, 5, 2), InlineData(1, 5, 2), InlineData(4, 5, 1), InlineData(5, 95, 1)]
    public void OnlyTheSideThatIsTakenCallsItsNoises(int recipe, float x, int calls)
    {
        // Each noise counts its calls.
        string source = Regex.Replace(Recipe.Parse(Recipes[recipe]).Export(ExportTarget.CSharp),
            @"(static float mottle_(value|perlin|simplex|cellular)2\w*\([^)]*\)\s*\{)", "$1 Calls++;");
        Type fields = Assembly.Load(CSharp.Compile([source, "public static partial class MottleFields { public static int Calls; }"])).GetType("MottleFields")!;
        var function = fields.GetMethod("mottle")!.CreateDelegate<Func<(float, float), uint, float, float>>();
        function((x, 3), 0, 0);
        Assert.Equal(calls, fields.GetField("Calls")!.GetValue(null));
    }

    [Theory]
    [InlineData(ExportTarget.Glsl, "if (")]
    [InlineData(ExportTarget.GlslEs, "if (")]
    [InlineData(ExportTarget.Wgsl, "if (")]
    [InlineData(ExportTarget.Hlsl, "[branch] if (")]
    public void SharedWorkStaysOutsideAndChannelsShareOneBranch(ExportTarget target, string opening)
    {
        string Main(string recipe) => Regex.Match(Recipe.Parse(recipe).Export(target), @"(?s)\n\w+ mottle\(.*").Value;
        Assert.Matches($@"(?s)mottle_value2.*{Regex.Escape(opening)}.*mottle_(simplex|cellular)2.*else.*mottle_(cellular|simplex)2", Main(Recipes[1]));
        string colour = Main("select(y > 0, #a53 * perlin(), #000)");
        Assert.Equal([opening, "mottle_perlin2"], Regex.Matches(colour, $"{Regex.Escape(opening)}|mottle_perlin2").Select(match => match.Value));
        Assert.DoesNotContain("if (", Main("a = perlin(); select(x > 0, a * 2, a + y)"));
    }

    /// <summary>Built from instructions, since a recipe's select also compares with 0 outside the branch. A loop's select does not.</summary>
    [Fact]
    public void AZeroMayBeHiddenBeforeTheOnlyBranchThatReadsIt()
    {
        var graph = new Graph();
        Value x = graph.Input(Kind.Float, "x");
        graph.Input(Kind.Int, "seed");
        Value t = graph.Input(Kind.Float, "t"), costly = Enumerable.Range(1, 40).Aggregate(x, (sum, i) => sum * t + i);
        Function function = Rewriting.Finish("f", graph, [(x * 0 > t).Select(costly, x.Like(0))]);
        Assert.Matches(@"(?s)p \* f_zero\(p\).*if \(.*else.*= 0\.0;", Printer.Print(function, dimensions: 1, Languages.Glsl, "f"));
    }

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross", "chromium")]
    public Task EveryRouteKeepsItsPromise() => Agreement.CheckEverySample(Route.ForEachLanguage(web), Trials);
}
