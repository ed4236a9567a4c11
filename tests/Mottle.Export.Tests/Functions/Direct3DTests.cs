using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Mottle.Export.Tests;

/// <summary>HLSL under Microsoft's compilers. Each run also fails on any warning.</summary>
public class Direct3DTests(ITestOutputHelper log) : AgreementTests(log)
{
    private const string Reciprocals = "1 / (1 / (value() + 2))", Erosion = "perlin().fbm(2, erosion: 1)", Warp = "simplex().warp(simplex())";

    /// <summary>Whatever an optimiser might cancel, fold in double, or decide from a range.</summary>
    private static readonly Lazy<Trial[]> Temptations = new(() => [.. new[]
    {
        Reciprocals,
        Erosion,
        "part = x * 0.0012; max(min(part + 0.1, 9), part - 5)",
        "vec(-1 / (1 / x), y / (1 / x), 1 / -(1 / y), 1 / abs(1 / x))",
        "vec(1 / (1 / (abs(x) + 2)), 1 / (1 / (-abs(x) - 2)), 1 / (1 / max(x, 3)), 1 / (1 / min(x, -3)))",
        "vec(1 / select(x > 0, 1 / x, 1 / y), 1 / sqrt(1 / abs(x)), x * y / y, x / 3 / 7)",
        "vec(sqrt(x * 1e-25 * (x * 1e-25)), (x + y) - x, x * 0.1 * 0.3, (x + 0.1) + 0.3)",
        "vec(min(x * x, 1e20) + 1, saturate(x) * 1e-20 + 1, select(x > 0, 1e30, 3) - 1, saturate(x) * 1e30 + saturate(y))",
        "vec(select(x > 0, 0.1, 0.7) * select(y > 0, 0.3, 0.9), select(x > 0, 0.1, 0.7) / 3 + 0.2, fract(x * 1e-12) < 1, saturate(x) * 1e-9 + 1 > 1)",
        "vec(simplex(7.3).at(x, 11.7), perlin(7.3).at(0.3, y), cellular(7.3).at(x))",
        "param s = 9 in 3..20\nperlin(s).fbm(2, finest: 4, erosion: 1)",
    }.Select(Of)]);

    /// <summary>The random graphs and 4D noises are left out, since FXC takes so long over them.</summary>
    public static TheoryData<string> Quick => ["operations", "noises to 3D", "presets", "plain images"];

    [ToolTheory("wine", "clang", Direct3D.Tool), MemberData(nameof(Quick))]
    public Task FxcGivesTheSameBits(string group) => Check(Route.Fxc, group);

    [ToolTheory("wine", "clang", Direct3D.Tool), MemberData(nameof(Quick))]
    public Task DxcGivesTheSameBits(string group) => Check(Route.Dxc, group);

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public async Task NeitherCompilerIsTempted()
    {
        await Check(Route.Fxc, Temptations.Value);
        await Check(Route.Dxc, Temptations.Value);
    }

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public Task WithoutPreciseFxcsOutputStaysWithinTheBound() => Check(Route.FxcTranslated, "noises to 3D");

    /// <summary>Its instructions have no precise mark.</summary>
    [ToolFact("wine", "clang", Direct3D.Tool)]
    public void ShaderModel4StaysWithinTheBound()
    {
        var trial = new Trial("octaves", Recipe.Parse("simplex(116.8).fbm(5)"), 2, 256 * 7.3, continuous: true);
        Job job = trial.For(ExportTarget.Hlsl, "field");
        string listing = Direct3D.Fxc.Compile(new HlslShader(trial.Label, Hlsl.Shader(job), "ps_4_0"))[0];
        Assert.All(trial.Pair(Dxbc.Run(listing, job, keepsPrecise: true)), pair => Assert.Equal(pair.Expected, pair.Actual, Agreement.Tolerance));
    }

    [ToolFact("g++")]
    public Task WithoutPreciseFusingAndReorderingStayWithinTheBound() => Check(Route.HlslFusing,
        [.. Trials.In("noises").Where(trial => trial.Label.Contains("simplex") && trial.Label.EndsWith("2D", StringComparison.Ordinal)),
            new Trial(Warp, Recipe.Parse(Warp), 2, 256 * 64, continuous: true, 4096)]);

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public async Task TheBoundDependsOnPinning() =>
        Assert.True(await WorstErrorWithout(Route.FxcTranslated, @"(?<!float )control_pin\b", "") > Agreement.Tolerance);

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public async Task FxcsBitsDependOnPinningAndItsSilenceOnTheDirective()
    {
        Trial trial = Of(Reciprocals);
        float[][] results = await Route.Fxc.Run([Without(trial, @"(?<!float )control_pin\b")]);
        Assert.Contains(trial.Pair(results[0]), pair => pair.Expected != pair.Actual);
        Assert.Contains("X4122", Direct3D.Fxc.Try(new HlslShader(Erosion, Hlsl.Shader(Without(Of(Erosion), "#pragma.*"))))[0].Messages);
    }

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public async Task DxcUsesDoublesWhereLiteralsHaveNoSuffix() =>
        await Assert.ThrowsAsync<NotSupportedException>(() => Route.Dxc.Run([Without(Of("perlin()"), @"(?<=\.\d+)f")]));

    private static Trial Of(string recipe) => new(recipe, Recipe.Parse(recipe), 2, 500, continuous: false);

    private static Job Without(Trial trial, string pattern)
    {
        Job job = trial.For(ExportTarget.Hlsl, "control");
        return job with { Source = Regex.Replace(job.Source, pattern, "") };
    }
}
