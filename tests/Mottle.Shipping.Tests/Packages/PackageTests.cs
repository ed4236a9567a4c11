using System.IO.Compression;

namespace Mottle.Shipping.Tests.Packages;

/// <summary>Packs a clone and uses the packages as a newcomer would, outside the checkout.</summary>
[Collection(Clone.Collection)]
public class PackageTests(Clone clone)
{
    private const string Game = """
        using Mottle;
        using Mottle.Imaging;

        Sampler clouds = Presets.Get("clouds").Compile().WithSeed(7);
        clouds.Bake("library.f32", new Grid(64, 64));
        """;

    [ToolFact("bash", "git", "./.git")]
    public void TheToolAndTheLibrariesInstallFromPackagesAndAgree()
    {
        using TempFolder home = new(), empty = new();
        clone.Run("dotnet pack -c Release", home.Root).Succeeded();
        var feed = Path.GetDirectoryName(Directory.GetFiles(clone.Root, "Mottle.Cli.*.nupkg", SearchOption.AllDirectories)
            .MaxBy(File.GetLastWriteTimeUtc))!;
        AssertContents(feed);

        File.WriteAllText(home.PathOf("Program.cs"), Game);
        clone.Run($"""
            dotnet tool install --global --source '{feed}' Mottle.Cli
            mottle render clouds -o clouds.png
            mottle render clouds --seed 7 --size 64 -o tool.f32
            dotnet new console -o game --no-restore --no-update-check
            cp '{home.PathOf("Program.cs")}' game/
            dotnet add game package Mottle.Imaging --source '{feed}'
            dotnet run --project game
            """, home.Root, empty.Root).Succeeded();

        Assert.True(Directory.Exists(home.PathOf("packages/mottle")), "the library came from a cache, not from this pack");
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(empty.PathOf("clouds.png"))[1..4]);
        Assert.Equal(File.ReadAllBytes(empty.PathOf("library.f32")), File.ReadAllBytes(empty.PathOf("tool.f32")));
    }

    private static void AssertContents(string feed)
    {
        var version = typeof(Field).Assembly.GetName().Version!.ToString(3);
        Assert.Equal(5, Directory.GetFiles(feed, "*.nupkg").Length);
        var platform = System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier;
        foreach (var (name, folder) in new[]
        {
            ("Mottle", "lib/net10.0"), ("Mottle", "lib/net8.0"), ("Mottle", "lib/netstandard2.1"),
            ("Mottle.Imaging", "lib/net10.0"), ("Mottle.Imaging", "lib/net8.0"),
            ("Mottle.Cli.any", "tools/net10.0/any"), ($"Mottle.Cli.{platform}", $"tools/net10.0/{platform}"),
        })
        {
            var assembly = string.Join('.', name.Split('.').Take(2));
            using var package = ZipFile.OpenRead(Path.Combine(feed, $"{name}.{version}.nupkg"));
            using var symbols = ZipFile.OpenRead(Path.Combine(feed, $"{name}.{version}.snupkg"));
            Assert.All(["README.md", $"{folder}/{assembly}.dll", $"{folder}/{assembly}.xml"], file => Assert.NotNull(package.GetEntry(file)));
            Assert.NotNull(symbols.GetEntry($"{folder}/{assembly}.pdb"));
            using var specification = new StreamReader(package.GetEntry($"{name}.nuspec")!.Open());
            Assert.Equal(name == "Mottle.Imaging", specification.ReadToEnd().Contains("<dependency "));
        }
    }
}
