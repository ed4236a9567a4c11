using Microsoft.CodeAnalysis;
using Mottle.Shipping.Tests.Manual;

namespace Mottle.Shipping.Tests.Unity;

/// <summary>Unity itself is not available, so the package meets stand-ins for the few of its types that it uses, on Mono.</summary>
[Collection(Clone.Collection)]
public sealed class UnityPackageTests(Clone clone) : IDisposable
{
    private readonly TempFolder project = new();

    private UnityInstallation Unity => clone.Unity;

    public void Dispose() => project.Dispose();

    [CloneFact("tar", "mono", Mono.Standard)]
    public void EveryFileHasItsOwnGuidAndTheLinkerIsToldWhatToKeep()
    {
        Assert.Equal(typeof(Field).Assembly.GetName().Version!.ToString(3), (string?)Unity.Manifest["version"]);
        var assets = Directory.GetFileSystemEntries(Unity.Package, "*", SearchOption.AllDirectories)
            .Where(path => !path.Contains("Samples~") && Path.GetExtension(path) != ".meta").ToList();
        Assert.Equal(assets.Count, assets.Select(path => File.ReadAllLines(path + ".meta")[1]).Distinct().Count());
        Assert.Contains("""<assembly fullname="Mottle" preserve="all" />""", Unity.Import(project.Root));
    }

    [CloneFact("tar", "mono", Mono.Standard)]
    public void TheSampleRunsFromItsTextAndFromItsAsset()
    {
        var hills = File.ReadAllText(Path.Combine(Unity.Sample, "Hills.mottle"));
        Assert.Contains(Height("value().unit()"), Unity.Import(project.Root));
        Assert.Equal(Height(hills), Import(Write("Hills", hills)));
    }

    [CloneFact("tar", "mono", Mono.Standard)]
    public void AnAssetCarriesTheFilesThatItUsesAndFollowsAChange()
    {
        Write("Common/shapes", "fn half(v) = v / 2");
        var (first, second) = (Write("Land/a", "use \"../Common/shapes.mottle\"\r\nhalf(perlin())"), Write("b", "simplex()"));
        Assert.Equal($"depends on Assets/Common/shapes.mottle\n{Height("perlin() / 2")}\n{Height("simplex()")}", Import(first, second));
    }

    [CloneTheory("tar", "mono", Mono.Standard)]
    [InlineData("a = 1\n\na + perlim()", "error at Assets/a.mottle:3: Assets/a.mottle(3,5): ", "\n  a + perlim()\n      ^^^^^^\nthrown for line 3")]
    [InlineData("use \"faulty.mottle\"\nf(1)", "error at Assets/faulty.mottle:2: Assets/faulty.mottle(2,", "thrown for line 2")]
    [InlineData("use \"absent.mottle\"\n1", "depends on Assets/absent.mottle\nerror at Assets/a.mottle:1: ", "cannot read")]
    [InlineData("use \"../beside.mottle\"\n1", "error at Assets/a.mottle:1: ", "outside Assets and Packages")]
    [InlineData("a = perlin()", "error at Assets/a.mottle:1: ", "no result")]
    [InlineData("r = 1\nR = 2\nr", "warning at Assets/a.mottle:2: Assets/a.mottle(2,1): ", "height ")]
    public void MistakesReachTheConsoleAtTheirFileAndLine(string recipe, string entry, string more)
    {
        Write("faulty", "// A slip\nfn f(v) = v + )");
        Write("../beside", "fn f(v) = v");
        var console = Import(Write("a", recipe));
        Assert.Contains(entry, console);
        Assert.Contains(more, console);
    }

    [CloneFact("tar", "mono", Mono.Standard)]
    public void AFileOfFunctionsIsNoMistake() => Assert.Equal("thrown for line 1", Import(Write("shapes", "fn half(v) = v / 2")));

    [CloneFact("tar", "mono", Mono.Standard)]
    public void TheManualsScriptsCompile()
    {
        var scripts = Snippet.All.Where(snippet => snippet.IsForUnity).ToList();
        Assert.NotEmpty(scripts);
        Assert.All(scripts, script => CSharp.AssertNoErrors(Unity
            .Compilation("Script", [script.Text], ["UnityEngine.dll", "Mottle.dll", "Mottle.Unity.dll"], OutputKind.DynamicallyLinkedLibrary)
            .GetDiagnostics()));
    }

    /// <summary>What the stand-in terrain prints for a recipe: one height, with its seed and at its place.</summary>
    private static string Height(string recipe) =>
        $"height {BitConverter.SingleToInt32Bits(Recipe.Parse(recipe).Compile().WithSeed(3).Sample(1010, 140))}";

    private string Import(params string[] paths) => Unity.Import(project.Root, paths).Trim();

    private string Write(string name, string recipe)
    {
        var path = $"Assets/{name}.mottle";
        Directory.CreateDirectory(Path.GetDirectoryName(project.PathOf(path))!);
        File.WriteAllText(project.PathOf(path), recipe);
        return path;
    }
}
