using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Mottle.Export.Tests;

/// <summary>Double-precision exports beside the double-precision sampler. Between them, the routes' shares hold every trial.</summary>
public abstract class FarAgreement(ITestOutputHelper log)
{
    private protected async Task Check(Route route, FarTrial[] trials)
    {
        float[][] results = await route.Run([.. trials.Select((trial, i) => trial.For(route, "field" + i))]);
        var failures = new List<string>();
        foreach (var (trial, pairs) in trials.Select((trial, i) => (trial, trial.Pair(results[i]))))
        {
            bool isExact = route.Target == ExportTarget.CSharp;
            var wrong = pairs.Where(pair => !Agreement.Same(pair.Expected, pair.Actual) && (isExact || !(Error(pair) <= Agreement.Tolerance))).ToArray();
            failures.AddRange(Agreement.Failure(trial, wrong, pairs.Length, isExact));
            log.WriteLine($"{pairs.Max(Error):G2} {trial.Label.ReplaceLineEndings("; ")}");
        }

        Assert.True(failures.Count == 0, string.Join("\n", failures));
    }

    private protected static double Error((float Expected, float Actual) pair) => Agreement.Error(pair, absolute: false);
}

public class FarAgreementTests(ITestOutputHelper log) : FarAgreement(log)
{
    [ToolFact(Mesa.Tool)]
    public Task Glsl450StaysWithinTheBound() => Check(Route.Glsl450, FarTrials.Share(0));

    [ToolFact(Mesa.Tool)]
    public Task GlslEs300StaysWithinTheBound() => Check(Route.GlslEs300, [FarTrials.Hardest, .. FarTrials.WithImages.Where((_, i) => i % 2 == 0)]);

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public Task DxcStaysWithinTheBound() => Check(Route.Dxc, FarTrials.Share(2));

    /// <summary>Unity translates FXC's output for Metal and phones, and drops <c>precise</c> on the way.</summary>
    [ToolFact("wine", "clang", Direct3D.Tool)]
    public Task FxcStaysWithinTheBoundEvenWithoutPrecise() => Check(Route.FxcTranslated, FarTrials.Share(1));

    [ToolFact(Naga.Tool, Naga.Driver)]
    public Task NagaStaysWithinTheBound() => Check(Route.Naga, FarTrials.Share(3));

    [ToolFact("g++")]
    public Task FusingAndReorderingStayWithinTheBound() => Check(Route.Fusing, FarTrials.Share(4));

    [ToolFact("g++")]
    public async Task TheBoundDependsOnPinning()
    {
        Job job = FarTrials.Hardest.For(Route.Fusing, "control");
        float[][] results = await Route.Fusing.Run([job with { Source = Regex.Replace(job.Source, @"(?<!float )control_pin\b", "") }]);
        Assert.True(FarTrials.Hardest.Pair(results[0]).Max(Error) > 0.1);
    }

    [Fact]
    public Task CSharpGivesTheSameBits() => Check(Route.DotNet, [.. FarTrials.Share(4), .. FarTrials.Share(5), .. FarTrials.WithImages[^2..]]);

    [ToolFact("mono", CSharp.MonoLibrary)]
    public Task CSharpGivesTheSameBitsOnMono() => Check(Route.Mono, FarTrials.Share(3));
}

[Collection(nameof(Web))]
public class FarWebTests(Web web, ITestOutputHelper log) : FarAgreement(log)
{
    [ToolFact("chromium")]
    public Task WebGl2StaysWithinTheBound() => Check(Route.WebGl(web), FarTrials.Share(5));

    [ToolFact("chromium")]
    public Task WgslStaysWithinTheBound() => Check(Route.WebGpu(web), [.. FarTrials.Share(6), FarTrials.WithImages[^1]]);
}
