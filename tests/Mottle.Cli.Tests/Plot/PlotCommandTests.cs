using System.Xml.Linq;

namespace Mottle.Cli.Tests.Plot;

public class PlotCommandTests
{
    [Theory]
    [InlineData("value(channels: 3)", 3)]
    [InlineData("7", 1)]
    [InlineData("x / 0", 1)]
    [InlineData("x * 1e35", 1)]
    public void AnSvgHasALineForEachChannelAndLabels(string recipe, int channels)
    {
        using var folder = new TempFolder();
        MottleTool.Run(["plot", recipe, "--origin", "-4", "--size", "300X128", "-o", "a.SVG"], folder.Root).Succeeded();
        var elements = XDocument.Load(folder.PathOf("a.SVG")).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal(channels, elements["path"].Count(path => (string?)path.Attribute("stroke-width") == "2"));
        Assert.Contains(elements["text"], text => text.Value == "200");
    }

    [ToolFact("identify")]
    public void AnotherProgramReadsThePng()
    {
        using var folder = new TempFolder();
        MottleTool.Run(["plot", "value().fbm()", "-o", "a.png"], folder.Root).Succeeded();
        Assert.Equal("PNG 800x320", Tools.Run("identify", ["-regard-warnings", "-format", "%m %wx%h", folder.PathOf("a.png")]).Succeeded());
    }

    [Theory]
    [InlineData(".png and .svg", "-o", "a.jpg")]
    [InlineData("folder does not exist", "-o", "absent/a.png")]
    [InlineData("--extent", "--origin", "1e30", "-o", "a.png")]
    [InlineData("128", "--size", "10", "-o", "a.png")]
    public void ARefusalLeavesNoFile(string cause, params string[] options)
    {
        using var folder = new TempFolder();
        Assert.Contains(cause, MottleTool.Run(["plot", "x", .. options], folder.Root).Refused());
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }
}
