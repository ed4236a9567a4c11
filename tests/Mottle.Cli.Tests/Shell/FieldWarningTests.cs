namespace Mottle.Cli.Tests.Shell;

public sealed class FieldWarningTests
{
    private const string Squeezed = "param size = 64; simplex(size).tile(512, 512)";

    [Theory]
    [InlineData("render", "-o", "a.f32", "--size", "2")]
    [InlineData("plot", "-o", "a.svg")]
    [InlineData("sample")]
    [InlineData("info")]
    [InlineData("export", "--target", "glsl", "-o", "a.glsl")]
    public void EachCommandSaysOnceThatAScaleWasFitted(params string[] command)
    {
        using var folder = new TempFolder();
        var outcome = MottleTool.Run([.. command, Squeezed, "--set", "size=5000"], folder.Root, command is ["sample"] ? "1,2\n3,4\n" : null);
        Assert.DoesNotContain("warning", outcome.Succeeded());
        Assert.Single(outcome.Error.Split('\n'), line => line.StartsWith("mottle: warning: to fit the tile", StringComparison.Ordinal));
    }
}
