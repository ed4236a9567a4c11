namespace Mottle.Shipping.Tests.Packages;

/// <summary>
/// The golden bits on other runtimes. Each run says what it really ran on, since a setting can be silently ignored.
/// The slow ones check one digest in three, which still takes in every recipe, precision and dimension.
/// </summary>
[Collection(Clone.Collection)]
public class RuntimeTests(Clone clone)
{
    internal const string MonoFacade = "/usr/lib/mono/4.5/Facades/netstandard.dll";

    [ToolTheory("bash", "git", "./.git", "clang")]
    [InlineData("aot", "X64 net10.0 Interpreter")]
    [InlineData("trimmed", "X64 net10.0 Jit")]
    public void NativeAndTrimmedProgramsBuildWithoutWarningsAndGiveTheGoldenBits(string runtime, string expected) =>
        Assert.Contains(expected, Check(runtime));

    [ToolTheory("bash", "git", "./.git")]
    [InlineData("net8", "Jit")]
    [InlineData("net8-interpreter", "Interpreter")]
    public void DotNet8GivesTheGoldenBits(string runtime, string engine) => Assert.Matches($@"^\.NET 8\..* net8\.0 {engine}", Check(runtime));

    [ToolFact("bash", "git", "./.git")]
    public void TheStandardBuildEmitsTheWidestVectorsOnCoreClr() =>
        Assert.Contains($"netstandard2.1 Jit, {Cpu.Lanes.Best} lanes", Check("netstandard"));

    [ToolTheory("bash", "git", "./.git")]
    [InlineData("net10-no-emit", "net10.0")]
    [InlineData("netstandard-no-emit", "netstandard2.1")]
    public void WithDynamicCodeSwitchedOffEachBuildFallsBackByItself(string runtime, string build) =>
        Assert.Contains($"{build} Interpreter", Check(runtime, every: 3));

    /// <summary>The interpreter on Mono stands in for IL2CPP.</summary>
    [ToolTheory("bash", "git", "./.git", "mono", MonoFacade)]
    [InlineData("mono", "Jit", "float32")]
    [InlineData("mono-doubles", "Jit", "float64")]
    [InlineData("mono-interpreter", "Interpreter", "float32")]
    [InlineData("mono-doubles-interpreter", "Interpreter", "float64")]
    public void MonoGivesTheGoldenBits(string runtime, string engine, string arithmetic) =>
        Assert.Matches($"^Mono .* netstandard2.1 {engine}.* {arithmetic} arithmetic", Check(runtime));

    [ToolFact("bash", "git", "./.git", "qemu-aarch64", "/usr/aarch64-linux-gnu")]
    public void Arm64GivesTheGoldenBits() => Assert.Contains("Arm64 net10.0 Jit, 4 lanes", Check("arm64", every: 3));

    [ToolFact("bash", "git", "./.git", "node")]
    public void WebAssemblyGivesTheGoldenBits() => Assert.Contains("Wasm net10.0 Interpreter", Check("wasm", every: 3));

    [ToolFact("bash", "git", "./.git", "wine")]
    public void WindowsGivesTheGoldenBits() => Assert.Contains("Win32NT X64 net10.0 Jit", Check("windows"));

    private string Check(string runtime, int every = 1)
    {
        var outcome = clone.Run($"scripts/runtimes bits {runtime} {every}");
        outcome.Succeeded();
        Assert.DoesNotContain("warning", outcome.Error);
        Assert.Contains($"tour {RuntimeCheck.Tour.Digest(Engine.Interpreter)}", outcome.Output);
        return outcome.Output;
    }
}
