using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Mottle.Export.Tests;

/// <summary>
/// Every operation, noise and preset, and seeded random graphs, on each function target. The subclasses run side by side.
/// </summary>
public abstract class AgreementTests(ITestOutputHelper log)
{
    public static TheoryData<string> Groups => ["operations", "noises", "presets", "random", "images"];

    private protected Task Check(Route route, string group) => Agreement.Check(route, group, log);

    private protected Task Check(Route route, Trial[] trials) => Agreement.Check(route, trials, log);

    /// <summary>The worst error of a simplex noise 256 cells out, once something is cut from its export.</summary>
    private protected async Task<double> WorstErrorWithout(Route route, string pattern, string replacement)
    {
        var trial = new Trial("control", Recipe.Parse("simplex(7.3).at(x * 0.3, y * 0.3 + 0.1)"), 2, 256 * 7.3 / 0.3, continuous: true);
        Job job = trial.For(route.Target, "control");
        float[][] results = await route.Run([job with { Source = Regex.Replace(job.Source, pattern, replacement) }]);
        double worst = trial.Pair(results[0]).Max(pair => Math.Abs(pair.Actual - pair.Expected));
        log.WriteLine($"worst error {worst:G2}");
        return worst;
    }
}

public class GlslAgreementTests(ITestOutputHelper log) : AgreementTests(log)
{
    [ToolTheory(Mesa.Tool), MemberData(nameof(Groups))]
    public Task Glsl450GivesTheSameBits(string group) => Check(Route.Glsl450, group);

    [ToolTheory(Mesa.Tool), MemberData(nameof(Groups))]
    public Task GlslEs320GivesTheSameBits(string group) => Check(Route.GlslEs320, group);

    [ToolFact(Mesa.Tool)]
    public async Task TheBitsDependOnPrecise() => Assert.True(await WorstErrorWithout(Route.Glsl450, "precise ", "") > 0);
}

public class GlslEsAgreementTests(ITestOutputHelper log) : AgreementTests(log)
{
    [ToolTheory(Mesa.Tool), MemberData(nameof(Groups))]
    public Task GlslEs300StaysWithinTheBound(string group) => Check(Route.GlslEs300, group);

    [ToolTheory("g++"), InlineData("noises"), InlineData("random")]
    public Task FusingAndReorderingStayWithinTheBound(string group) => Check(Route.Fusing, group);

    [ToolFact("g++")]
    public async Task TheBoundDependsOnPinning() =>
        Assert.True(await WorstErrorWithout(Route.Fusing, @"(?<!float )control_pin\b|floatBitsToUint\(a\) == \w+ \? a : ",
            "") > Agreement.Tolerance);
}

public class HlslAgreementTests(ITestOutputHelper log) : AgreementTests(log)
{
    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), MemberData(nameof(Groups))]
    public Task HlslGivesTheSameBits(string group) => Check(Route.HlslViaSpirv, group);
}

public class CSharpAgreementTests(ITestOutputHelper log) : AgreementTests(log)
{
    [Theory, MemberData(nameof(Groups))]
    public Task CSharpGivesTheSameBitsWithOverflowChecksOn(string group) => Check(Route.DotNet, group);

    [ToolTheory("mono", CSharp.MonoLibrary), MemberData(nameof(Groups))]
    public Task CSharpGivesTheSameBitsWhereFloatsAreHeldAsDoubles(string group) => Check(Route.Mono, group);

    /// <summary>In this mode Mono 6 aborts on a Math.Floor whose operand is in one of the upper eight registers.</summary>
    [ToolFact("mono", CSharp.MonoLibrary)]
    public void CSharpSurvivesManyFloorsAtOnceOnMono()
    {
        var terms = Enumerable.Range(1, 14).Select(i => $"(x * 1.{i}1)").ToArray();
        Field field = Recipe.Parse($"{string.Join(" * ", terms)} + {string.Join(" + ", terms.Select(term => $"floor{term} * {term}"))}");
        var trial = new Trial("floors", field, 1, 10, continuous: false, points: 16);
        float[][] results = CSharp.RunInMono([trial.For(ExportTarget.CSharp, "floors")], "-O=float32");
        Assert.All(trial.Pair(results[0]), pair => Assert.Equal(pair.Expected, pair.Actual));
    }

    [ToolFact("mono", CSharp.MonoLibrary)]
    public async Task TheBitsDependOnTheCasts() => Assert.True(await WorstErrorWithout(Route.Mono, @"\(float\)\((?!int)", "(") > 0);
}

public class NagaAgreementTests(ITestOutputHelper log) : AgreementTests(log)
{
    [ToolTheory(Naga.Tool, Naga.Driver), InlineData("operations"), InlineData("noises"), InlineData("presets"), InlineData("plain images")]
    public Task WgslStaysWithinTheBound(string group) => Check(Route.Naga, group);
}

[Collection(nameof(Web))]
public class WebAgreementTests(Web web, ITestOutputHelper log) : AgreementTests(log)
{
    [ToolTheory("chromium"), MemberData(nameof(Groups))]
    public Task WebGl2StaysWithinTheBound(string group) => Check(Route.WebGl(web), group);

    [ToolTheory("chromium"), MemberData(nameof(Groups))]
    public Task WgslStaysWithinTheBound(string group) => Check(Route.WebGpu(web), group);
}
