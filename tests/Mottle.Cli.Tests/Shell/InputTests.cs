using Mottle.Imaging;

namespace Mottle.Cli.Tests.Shell;

/// <summary>The files that a command reads: none is written over, and a wrong one is refused helpfully.</summary>
public sealed class InputTests : ToolTest
{
    private static readonly byte[] Picture = Png.Encode([0], 1, 1, 1);

    [Theory]
    [InlineData("lib/r.mottle", "export lib/r.mottle --target glsl -o lib/r.mottle")]
    [InlineData("lib/f.mottle", "export lib/r.mottle --target glsl -o lib/../lib/f.mottle")]
    [InlineData("lib/g_x0_y0.png", "plot lib/r.mottle -o lib/g_x0_y0.png")]
    [InlineData("lib/g_x0_y0.png", "render lib/r.mottle --size 4 -o lib/g.png --tiles 2x2")]
    [InlineData("lib/g_x0_y0.png", "render image(\"lib/g_x0_y0.png\")*0.5 --size 4 -o ./lib/g_x0_y0.png")]
    public void AnOutputNeverReplacesAnInput(string input, string command)
    {
        Directory.CreateDirectory(PathOf("lib"));
        File.WriteAllText(PathOf("lib/r.mottle"), "use \"f.mottle\"\nf(image(\"g_x0_y0.png\"))");
        File.WriteAllText(PathOf("lib/f.mottle"), "fn f(a) = a / 2");
        File.WriteAllBytes(PathOf("lib/g_x0_y0.png"), Picture);
        byte[] before = File.ReadAllBytes(PathOf(input));
        Assert.Contains("would be lost", MottleTool.Run(command.Split(' '), Root).Refused());
        Assert.Equal(before, File.ReadAllBytes(PathOf(input)));
    }

    [Fact]
    public void APictureGivenAsARecipePointsToImage()
    {
        File.WriteAllBytes(PathOf("mask.png"), Picture);
        Assert.Contains("image(\"mask.png\")", Render("mask.png", "-o a.png").Refused());
    }
}
