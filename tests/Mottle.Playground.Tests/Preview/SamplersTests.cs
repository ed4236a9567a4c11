namespace Mottle.Playground.Tests.Preview;

public sealed class SamplersTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Site site;

    public SamplersTests()
    {
        Directory.CreateDirectory(folder.PathOf("art"));
        File.WriteAllText(folder.PathOf("art/main.mottle"), "x");
        File.WriteAllText(folder.PathOf("private.mottle"), "x");
        site = new Site(file: folder.PathOf("art/main.mottle"));
    }

    [Theory]
    [InlineData("recipe(\"part.mottle\")")]
    [InlineData("recipe('part.mottle')")]
    public async Task ARecipeReadsItsFilesAfreshAtEachCompilation(string recipe)
    {
        File.WriteAllText(folder.PathOf("art/part.mottle"), "a = 1\nvec(a, b)");
        Assert.StartsWith("part.mottle, line 2: ", await site.Refused(400, "compile", new { recipe }));
        foreach (var (part, channels) in new[] { ("vec(x, y)", 2), ("x", 1) })
        {
            File.WriteAllText(folder.PathOf("art/part.mottle"), part);
            Assert.Equal(channels, (await site.Json("compile", new { recipe })).GetProperty("channels").GetInt32());
        }
    }

    [Fact]
    public async Task NoRequestReadsOutsideTheRecipesFolder()
    {
        const string recipe = "a = 2 * recipe(\"../private.mottle\")\na";

        Assert.Contains("outside", await site.Refused(400, "compile", new { recipe }));
        Assert.Contains("outside", await site.Refused(400, "step", new { recipe, step = "a" }));
        Assert.Contains("outside", await site.Refused(400, "sketch", new { scene = new { recipe }, step = "a", grid = Site.GridOf(8, 8) }));
        Assert.Null((await site.Json("hold", new { recipe, places = new[] { new { from = 4, to = 5 } } })).GetProperty("recipe").GetString());
    }

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }
}
