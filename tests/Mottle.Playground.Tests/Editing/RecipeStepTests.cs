using Mottle.Playground.Editing;

namespace Mottle.Playground.Tests.Editing;

public class RecipeStepTests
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
        string derived = RecipeStep.Find(document, key)!.AsResult(document);

        Assert.Equal(HoldTests.Samples(expected), HoldTests.Samples(derived));
        Assert.Equal(["k", "late"], Recipe.Parse(derived).Parameters.Select(parameter => parameter.Name));
    }
}
