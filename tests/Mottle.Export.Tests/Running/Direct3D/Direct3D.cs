using System.Collections.Concurrent;

namespace Mottle.Export.Tests;

/// <summary>A whole shader in HLSL.</summary>
/// <param name="Label">Names it in a failure.</param>
/// <param name="Profile">For FXC. DXC raises it to shader model 6.</param>
/// <param name="Optimises">Whether FXC does. DXC always does.</param>
internal sealed record HlslShader(string Label, string Source, string Profile = "ps_5_0", string Entry = "main", bool Optimises = true);

/// <summary>One of Microsoft's compilers, under Wine. Starting it takes longer than most shaders, so it takes many at once.</summary>
internal sealed class Direct3D(string compiler, params string[] flags)
{
    public const string Tool = "node_modules/webgpu/dist/win32-x64";

    /// <summary>In characters. Longer are the preset <c>world</c>, which takes FXC's optimiser two minutes, and the trial of wide cells.</summary>
    private static readonly int LongestOptimised = Environment.GetEnvironmentVariable("MOTTLE_EXPORT_FXC") == "all" ? int.MaxValue : 55_000;

    private readonly ConcurrentDictionary<HlslShader, string> listings = [];

    public static Direct3D Fxc { get; } = new("fxc");

    public static Direct3D Dxc { get; } = new("dxc");

    /// <summary>DXC as it was before HLSL 2021 became its default.</summary>
    public static Direct3D Dxc2018 { get; } = new("dxc", "-HV", "2018");

    /// <summary>Fails unless both compilers take every shader without a warning.</summary>
    public static void Check(params HlslShader[] shaders)
    {
        Fxc.Compile(shaders);
        Dxc.Compile(shaders);
    }

    /// <summary>Each job's listing as a pixel shader, which is compiled once however many routes run it. A warning fails.</summary>
    public string[] Compile(Job[] jobs)
    {
        HlslShader[] shaders =
            [.. jobs.Select(job => new HlslShader(job.Source.Split("\n\n")[0], Hlsl.Shader(job), Optimises: job.Source.Length <= LongestOptimised))];
        HlslShader[] fresh = [.. shaders.Where(shader => !listings.ContainsKey(shader))];
        foreach (var (shader, listing) in fresh.Zip(fresh.Length == 0 ? [] : Compile(fresh)))
        {
            listings[shader] = listing;
        }

        return [.. shaders.Select(shader => listings[shader])];
    }

    /// <summary>Each shader's listing. A warning fails.</summary>
    public string[] Compile(params HlslShader[] shaders)
    {
        var results = Try(shaders);
        string[] failures = [.. shaders.Zip(results).Where(pair => pair.Second.Messages.Length > 0 || pair.Second.Listing.Length == 0)
            .Select(pair => $"{compiler} on {pair.First.Label}:\n{pair.Second.Messages}")];
        Assert.True(failures.Length == 0, string.Join("\n", failures));
        return [.. results.Select(result => result.Listing)];
    }

    /// <summary>Each shader's listing, which is empty after an error, and all that the compiler said of it.</summary>
    public (string Listing, string Messages)[] Try(params HlslShader[] shaders)
    {
        using var folder = new TempFolder();
        List<string> arguments = [compiler, .. flags];
        for (int i = 0; i < shaders.Length; i++)
        {
            File.WriteAllText(folder.PathOf($"{i}.hlsl"), shaders[i].Source);
            arguments.AddRange(["-T", shaders[i].Profile, "-E", shaders[i].Entry, "-O", shaders[i].Optimises ? "3" : "0", $"{i}.hlsl"]);
        }

        Outcome outcome = Tools.Run(Repository.PathOf("scripts/compile-hlsl"), arguments, folder.Root, seconds: 900);
        string Read(string name) => File.Exists(folder.PathOf(name))
            ? File.ReadAllText(folder.PathOf(name))
            : throw new InvalidOperationException($"{compiler} stopped before it wrote {name}\n{outcome.Output}\n{outcome.Error}");
        return [.. shaders.Select((_, i) => (Read($"{i}.hlsl.{compiler}"), Read($"{i}.hlsl.{compiler}.log")))];
    }
}
