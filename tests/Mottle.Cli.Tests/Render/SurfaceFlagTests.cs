namespace Mottle.Cli.Tests.Render;

public class SurfaceFlagTests : ToolTest
{
    [Theory]
    [InlineData("write .glb", "-o a.png --size 4x4x4 --level 0")]
    [InlineData("needs a volume", "-o a.glb --size 4 --level 0")]
    [InlineData("2x2x2", "-o a.glb --size 4x4x1 --level 0")]
    [InlineData("--relief does not apply", "-o a.glb --size 4x4x4 --level 0 --relief")]
    [InlineData("--seamless does not apply", "-o a.glb --size 4x4x4 --level 0 --seamless")]
    [InlineData("add --level", "-o a.glb --size 4x4x4")]
    public void BadInputIsRefusedAndLeavesNoFile(string cause, string flags)
    {
        Assert.Contains(cause, Render("x", flags).Refused());
        Assert.Empty(Listing());
    }

    [Fact]
    public void ASurfaceTakesARecipesOtherFilesAsText() =>
        Assert.Contains("2 triangles", Messages("recipe(\"k.mottle\")", "-o a.glb --size 2x2x2 --level 0.5 --file k.mottle=y"));
}
