using Mottle.Recipes;

namespace Mottle.Cli.Tests.Describe;

public class DescribeTests
{
    [Fact]
    public void ListShowsEveryFunctionAndPreset()
    {
        var list = MottleTool.Run("list").Succeeded();
        Assert.All(Catalogue.Functions, function => Assert.Contains($" {function.Signature}\n", list));
        Assert.All(Presets.Names, name => Assert.Contains($"\n  {name} ", list));
    }

    [Fact]
    public void ListExplainsAFunctionAndPrintsAPreset()
    {
        Assert.Matches(@"octaves +constant", MottleTool.Run("list", "FBM").Succeeded());
        Assert.Equal(Presets.Text("clouds"), MottleTool.Run("list", "clouds").Succeeded());
        Assert.Contains("did you mean 'perlin'", MottleTool.Run("list", "perlni").Refused());
    }

    [Fact]
    public void InfoShowsChannelsBoundsAndParameters()
    {
        const string Text = "param size = 8 in 1..64; param lift = 0; vec(saturate(x / size), 3)";
        var info = MottleTool.Run("info", Text, "--set", "size=2.5").Succeeded();
        Assert.Matches(@"channels: +2\n", info);
        Assert.Matches(@"bounds: +0\.\.3\n", info);
        Assert.Matches(@"percentiles: +1% 0 .* 75% 1 .*measured in 2D.\n +1% 3 ", info);
        Assert.Contains("  size = 2.5 in 1..64\n  lift = 0\n", info);
    }

    [Fact]
    public void InfoPrintsAPicturesCommandOrSaysThatItHasNone()
    {
        using var folder = new TempFolder();
        MottleTool.Run(["render", "value()", "--size", "8", "--seed", "77", "-o", "baked.png"], folder.Root).Succeeded();
        Assert.Matches("^mottle render .*--seed 77", MottleTool.Run(["info", "baked.png"], folder.Root).Succeeded());
        File.WriteAllBytes(folder.PathOf("plain.png"), Imaging.Png.Encode([0], 1, 1, 1));
        Assert.Contains("no recipe", MottleTool.Run(["info", "plain.png"], folder.Root).Refused());
    }

    [Fact]
    public void AFileIsKnownByItsSignatureAndNotItsName()
    {
        using var folder = new TempFolder();
        var loop = Noise.Value().Animate(loop: 1).Compile();
        Imaging.Baker.Bake(loop, folder.PathOf("loop.apng"), new Grid(2, 2));
        Imaging.Baker.Bake(loop, folder.PathOf("loop.gif"), new Grid(2, 2));
        File.Copy(folder.PathOf("loop.apng"), folder.PathOf("download"));
        Assert.Contains(" -o loop.apng ", MottleTool.Run(["info", "loop.apng"], folder.Root).Succeeded());
        Assert.Contains(" -o download.png ", MottleTool.Run(["info", "download"], folder.Root).Succeeded());
        Assert.Contains("GIF format", MottleTool.Run(["info", "loop.gif"], folder.Root).Refused());
        Assert.Contains("'mottle info'", MottleTool.Run(["render", "loop.apng", "-o", "a.png"], folder.Root).Refused());
    }

    [Fact]
    public void InfoShowsWhatDependsOnTimeAndDimension()
    {
        var info = MottleTool.Run("info", "value().animate(loop: 4)").Succeeded();
        Assert.Contains("loops every 4 s", info);
        Assert.Matches(@"dimensions: +1, 2, 3 \(", info);
        Assert.Contains("unbounded", MottleTool.Run("info", "x + value()").Succeeded());
    }
}
