namespace Mottle.Shipping.Tests.Runtimes;

/// <summary>
/// The golden bits on other runtimes. Each run says what it really ran on, since a setting can be silently ignored.
/// The slow ones check one digest in three, which still takes in every recipe, precision and dimension.
/// </summary>
[Collection(Clone.Collection)]
public class RuntimeTests(Clone clone)
{
    private const int NotBuilt = 2;

    /// <summary>The last line of a run that saw what this process does.</summary>
    internal static string Tour { get; } = $"tour {RuntimeCheck.Tour.Digest(Engine.Interpreter)}";

    [CloneTheory("clang")]
    [InlineData("aot", "X64 net10.0 Interpreter")]
    [InlineData("trimmed", "X64 net10.0 Jit")]
    public void NativeAndTrimmedProgramsBuildWithoutWarningsAndGiveTheGoldenBits(string runtime, string expected) =>
        Assert.Contains(expected, Check(runtime));

    [CloneTheory]
    [InlineData("net8", "Jit")]
    [InlineData("net8-interpreter", "Interpreter")]
    public void DotNet8GivesTheGoldenBits(string runtime, string engine) => Assert.Matches($@"^\.NET 8\..* net8\.0 {engine}", Check(runtime));

    [CloneFact]
    public void TheStandardBuildEmitsTheWidestVectorsOnCoreClr() =>
        Assert.Contains($"netstandard2.1 Jit, {Cpu.Lanes.Best} lanes", Check("netstandard"));

    [CloneTheory]
    [InlineData("net10-no-emit", "net10.0")]
    [InlineData("netstandard-no-emit", "netstandard2.1")]
    public void WithDynamicCodeSwitchedOffEachBuildFallsBackByItself(string runtime, string build) =>
        Assert.Contains($"{build} Interpreter", Check(runtime, every: 3));

    /// <summary>The interpreter on Mono stands in for IL2CPP.</summary>
    [CloneTheory("mono", Mono.Standard)]
    [InlineData("mono", "Jit", "float32")]
    [InlineData("mono-doubles", "Jit", "float64")]
    [InlineData("mono-interpreter", "Interpreter", "float32")]
    [InlineData("mono-doubles-interpreter", "Interpreter", "float64")]
    public void MonoGivesTheGoldenBits(string runtime, string engine, string arithmetic) =>
        Assert.Matches($"^Mono .* netstandard2.1 {engine}.* {arithmetic} arithmetic", Check(runtime));

    [CloneFact("qemu-aarch64", "/usr/aarch64-linux-gnu")]
    public void Arm64GivesTheGoldenBits() => Assert.Contains("Arm64 net10.0 Jit, 4 lanes", Check("arm64", every: 3));

    [CloneFact("node")]
    public void WebAssemblyGivesTheGoldenBits() => Assert.Contains("Wasm net10.0 Interpreter", Check("wasm", every: 3));

    [CloneFact("wine")]
    public void WindowsGivesTheGoldenBits() => Assert.Contains("Win32NT X64 net10.0 Jit", Check("windows"));

    private string Check(string runtime, int every = 1)
    {
        // A profile changes how the interpreter is compiled, but not emitted code. scripts/test turns profiles off.
        var settings = runtime.Contains("-interpreter") || runtime.Contains("-no-emit") ? "DOTNET_TieredPGO=1" : "";
        var command = $"{settings} scripts/runtimes bits {runtime} {every}";

        // Several runtimes share a build, and finding that it is up to date takes seconds.
        var outcome = clone.Run($"{command} --no-build");
        if (outcome.ExitCode == NotBuilt)
        {
            outcome = clone.Run(command);
        }

        outcome.Succeeded();
        Assert.DoesNotContain("warning", outcome.Error);
        Assert.Contains(Tour, outcome.Output);
        return outcome.Output;
    }
}
