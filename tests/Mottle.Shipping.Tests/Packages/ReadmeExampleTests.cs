using Mottle.Cpu;
using Mottle.Shipping.Tests.Manual;

namespace Mottle.Shipping.Tests.Packages;

/// <summary>The README's first C#, in a project that has only the installed package and no setting of Mottle's.</summary>
[Collection(Clone.Collection)]
public class ReadmeExampleTests(Clone clone)
{
    /// <summary>The SHA-256 of the example's heights, from Mottle 0.1.0.</summary>
    private const string Released = "51574124c07ab5d94c63de15b03a87ee34e9e6b3894869f68986d2736e2aa72d";

    private const string Report = """
        var bytes = new byte[heights.Length * sizeof(float)];
        Buffer.BlockCopy(heights, 0, bytes, 0, bytes.Length);
        Console.WriteLine(BitConverter.ToString(System.Security.Cryptography.SHA256.Create().ComputeHash(bytes)).Replace("-", ""));
        Console.WriteLine(System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription);
        Console.WriteLine($"{sampler.Engine}, {Mottle.Cpu.Lanes.Best} lanes, {sampler.CompiledNoiseCalls(2)} compiled noises");
        """;

    [CloneTheory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    public void DotNetEmitsCodeOnTheWidestVectors(int version)
    {
        var report = Run($"net{version}.0", version == 10 ? "" : "--self-contained", "out/Mottle.RuntimeCheck");
        Assert.Contains($".NET {version}.", report);
        Assert.Contains($"Jit, {Lanes.Best} lanes", report);
    }

    [CloneFact("clang")]
    public void NativeAotCallsCompiledNoises() =>
        Assert.Matches("Interpreter, .* [1-9][0-9]* compiled noises", Run("net10.0", "-p:PublishAot=true -p:DebugType=none", "out/Mottle.RuntimeCheck"));

    [CloneFact("mono", Mono.Standard)]
    public void MonoEmitsCode() =>
        Assert.Matches("Mono .*\nJit", Run("netstandard2.1", "", $"MONO_PATH={Mono.Facades} mono out/*Check.dll"));

    private string Run(string framework, string flags, string start)
    {
        using var game = new TempFolder();
        var example = Snippet.All.First(snippet => snippet is { Page: "README.md", Language: "csharp" }).Text;
        File.WriteAllText(game.PathOf("Program.cs"), $"using System;\nusing Mottle;\n{example}{Report}");

        // The assembly's name lets the report see what the library chose.
        File.WriteAllText(game.PathOf("game.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>{framework}</TargetFramework>
                <LangVersion>9</LangVersion>
                <AssemblyName>Mottle.RuntimeCheck</AssemblyName>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <CheckEolTargetFramework>false</CheckEolTargetFramework>
                <NuGetAudit>false</NuGetAudit>
                <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Mottle" Version="{clone.Installation.Version}" />
              </ItemGroup>
            </Project>
            """);
        var report = clone.Installation.Run($"dotnet publish -c Release -o out -v quiet {flags}\n{start}", game.Root).Succeeded();
        Assert.Contains(Released, report, StringComparison.OrdinalIgnoreCase);
        return report;
    }
}
