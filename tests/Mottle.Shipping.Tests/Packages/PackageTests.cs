using System.IO.Compression;
using Mottle.Shipping.Tests.Manual;

namespace Mottle.Shipping.Tests.Packages;

/// <summary>Packs a clone and uses the packages as a newcomer would, outside the checkout.</summary>
[Collection(Clone.Collection)]
public class PackageTests(Clone clone)
{
    private const string Game = """
        using Mottle;
        using Mottle.Imaging;

        Sampler clouds = Presets.Get("clouds").Compile().WithSeed(7);
        foreach (string format in args)
        {
            (format == "glb" ? Presets.Get("hills").Compile() : clouds).Bake($"library.{format}", new Grid(64, 64));
        }
        """;

    private Installation User => clone.Installation;

    /// <summary>On .NET 8 the writers compress differently, and GIF has another encoder, whose palette is only as close.</summary>
    [CloneFact("compare", "exrmaketiled")]
    public void TheToolAndTheLibrariesOnDotNet8And10Agree()
    {
        using var work = new TempFolder();
        File.WriteAllText(work.PathOf("Program.cs"), Game);
        User.Run($"""
            dotnet new console -o game --no-restore --no-update-check
            cp Program.cs game/
            dotnet add game package Mottle.Imaging --prerelease --source '{User.Feed}'
            for format in f32 png tif exr; do
              mottle render clouds --seed 7 --size 64 -o tool.$format
            done
            mottle render hills --size 64 -o tool.glb
            dotnet run --project game -- f32
            cmp library.f32 tool.f32
            rm library.f32

            sed -i s/net10.0/net8.0/ game/game.csproj
            dotnet publish game --self-contained -p:DisableTransitiveFrameworkReferenceDownloads=true -o net8
            net8/game f32 png tif exr gif glb
            cmp library.f32 tool.f32
            compare -metric AE library.png tool.png null:
            compare -metric AE library.tif tool.tif null:
            compare -metric AE -fuzz 5% library.gif tool.png null:

            # The samples end each of these files.
            for maker in library tool; do
              exrmaketiled -z none -t 64 64 $maker.exr plain.exr
              tail -c $((64 * 64 * 12)) plain.exr > $maker.pixels
              tail -c 150000 $maker.glb > $maker.mesh
            done
            cmp library.pixels tool.pixels
            cmp library.mesh tool.mesh
            """, work.Root).Succeeded();
    }

    /// <summary>NuGet and <c>dotnet tool</c> both keep what they have of a version, whatever the feed now holds.</summary>
    [CloneFact]
    public void InstallingAgainBringsTheNewPackages()
    {
        const string Change = "A change since the first pack.";
        var again = Snippet.Install.Text.Split('\n').Where(line => !line.StartsWith("dotnet new", StringComparison.Ordinal));
        User.Run($"echo '{Change}' >> README.md\n{string.Join('\n', again)}", clone.Root).Succeeded();

        Assert.Contains(Change, File.ReadAllText(Path.Combine(User.Home, "packages/mottle", User.Version, "README.md")));
        var tools = Directory.GetFiles(Path.Combine(User.Home, ".dotnet/tools/.store"), "README.md", SearchOption.AllDirectories);
        Assert.NotEmpty(tools);
        Assert.All(tools, readme => Assert.Contains(Change, File.ReadAllText(readme)));
    }

    [CloneFact]
    public void ThePackagesHoldTheirDocsSymbolsAndNotices()
    {
        var (feed, version) = (User.Feed, User.Version);
        Assert.StartsWith(typeof(Field).Assembly.GetName().Version!.ToString(3), version);
        Assert.Equal(5, Directory.GetFiles(feed, $"*{version}.nupkg").Length);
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
            Assert.Equal(assembly == "Mottle.Cli", package.GetEntry($"{folder}/THIRD-PARTY-NOTICES.txt") is not null);
            Assert.Equal(assembly == "Mottle.Cli", package.GetEntry($"{folder}/Mottle.Playground.dll") is not null);
            using var specification = new StreamReader(package.GetEntry($"{name}.nuspec")!.Open());
            Assert.Equal(name == "Mottle.Imaging", specification.ReadToEnd().Contains("<dependency "));
        }
    }
}
