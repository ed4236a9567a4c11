using Mottle.Playground.Editing;

namespace Mottle.Playground.Tests.Editing;

public class StepTests
{
    private const string Text = """
        param k = 2
        v = value()
        fn bent(v) = v * k
        a = perlin()
        a = bent(a)
        float b = 0.25, c;
        if (v > 0) { b = a; }
        height = b + 1
        output height
        param late = 1
        return -height
        """;

    [Fact]
    public void AStepReadsOthersThroughFunctionsAndBranches() => Assert.Equal(
        ["k Parameter: ", "v Name: ", "a Name: ", "a#2 Name: k a", "b Name: ", "c Name: ", "height Output: b v a#2", "late Parameter: ", " Result: height"],
        Anatomy.Of(Text).Steps.Select(step => $"{step.Key} {step.Kind}: {string.Join(' ', step.Inputs)}"));

    [Theory]
    [InlineData("a", "perlin()")]
    [InlineData("a#2", "perlin() * 2")]
    [InlineData("b", "0.25")]
    [InlineData("height", "(value() > 0 ? perlin() * 2 : 0.25) + 1")]
    public void AStepAsTheResultHasItsValueAtThatLineAndEveryParameter(string key, string expected)
    {
        var document = RecipeDocument.Parse(Text);
        string derived = Step.Find(document, key)!.AsResult(document);

        Assert.Equal(HoldTests.Samples(expected), HoldTests.Samples(derived));
        Assert.Equal(["k", "late"], Recipe.Parse(derived).Parameters.Select(parameter => parameter.Name));
    }

    [Fact]
    public async Task StepsAndHoldsReadNothingOutsideTheRecipesFolder()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder.PathOf("art"));
        File.WriteAllText(folder.PathOf("art/main.mottle"), "x");
        File.WriteAllText(folder.PathOf("private.mottle"), "x");
        using var site = new Site(file: folder.PathOf("art/main.mottle"));
        const string recipe = "a = 2 * recipe(\"../private.mottle\")\na";

        Assert.Contains("outside", await site.Refused(400, "step", new { recipe, step = "a" }));
        Assert.Contains("outside", await site.Refused(400, "sketch", new { scene = new { recipe }, step = "a", grid = Site.GridOf(8, 8) }));
        Assert.Null((await site.Json("hold", new { recipe, places = new[] { new { from = 4, to = 5 } } })).GetProperty("recipe").GetString());
        Assert.Contains("256", await site.Refused(413, "sketch", new { scene = new { recipe = "x" }, step = "", grid = Site.GridOf(999, 999) }));
    }
}
