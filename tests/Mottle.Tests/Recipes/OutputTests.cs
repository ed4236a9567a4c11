using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

public class OutputTests
{
    private const string Material = "param size = 30 in 8..99\noutput height = perlin(scale: size).fbm()\noutput albedo = #a53 * height.unit()";

    [Fact]
    public void OutputsKeepTheirOrderChannelsAndAllOfTheParameters()
    {
        OutputSet outputs = RecipeDocument.Parse(Material + "\nflat = 1\noutput flat").Outputs;
        Assert.Equal([("height", 1), ("albedo", 3), ("flat", 1)], outputs.Select(output => (output.Name, output.Field.Channels)));
        Samples.AssertSame(Recipe.Parse("param size = 30 in 8..99\n#a53 * perlin(size).fbm().unit()"), outputs["ALBEDO"]);
        Assert.Equal("size", Assert.Single(outputs["flat"].Parameters).Name);
        Assert.Equal("size", Assert.Single(outputs.Parameters).Name);
        Assert.Contains("choose from height, albedo, flat", Assert.Throws<ArgumentException>(() => outputs["normal"]).Message);
    }

    [Theory]
    [InlineData("output a = 1\noutput b = 2", 1)]
    [InlineData("output a = 1\noutput b = 2\na + b", 3)]
    [InlineData("output a = 1\na * 5\noutput b = 2", 5)]
    [InlineData("output a = 1\na = a + 1", 1)]
    [InlineData("output a = 1\n-a", -1)]
    public void TheResultIsTheLastExpressionOrElseTheFirstOutput(string recipe, float expected) => Assert.Equal(expected, Samples.At(recipe));

    [Fact]
    public void ASetIsBuiltAndChangedInCSharp()
    {
        OutputSet set = new OutputSet(("a", 1), ("b", Field.X)).With("c", Field.Y).With("A", 7).Transform(field => field + 1);
        Assert.Equal("output a = 7 + 1\noutput b = x + 1\noutput c = y + 1", Recipe.Format(set));
        Assert.Equal((1, -1), (set.IndexOf("B"), set.IndexOf("d")));
        Assert.Throws<ArgumentException>(() => new OutputSet(("a", 1), ("A", 2)));
        Assert.Throws<ArgumentException>(() => set.With("no name", 1));
        Assert.Throws<FieldException>(() => new OutputSet(("a", Field.Param("p", 1)), ("b", Field.Param("p", 2))).Parameters);
        Assert.Throws<ArgumentNullException>(() => Recipe.Format(null!));
    }

    [Theory]
    [InlineData(Material)]
    [InlineData(Material + "\nheight * 2")]
    public void TidyTextComesBackAsItWas(string text)
    {
        var recipe = RecipeDocument.Parse(text);
        Assert.Equal(text, Recipe.Format(recipe.Outputs, recipe.Result));
    }

    [Theory]
    [InlineData("x")]
    [InlineData("size")]
    [InlineData("tint")]
    [InlineData("linear")]
    [InlineData("value1")]
    [InlineData("output")]
    [InlineData("return")]
    public void AnOutputMayHaveAnyNameAndDependOnALaterOne(string name)
    {
        Field size = Field.Param("size", 20, 1, 50), tint = Field.ColourParam("tint", Field.Colour("#123")), noise = Noise.Value(size);
        var set = new OutputSet(
            (name, noise * noise + tint), ("later", noise), ("again", noise), ("last", Noise.Value(size, curve: Curve.Linear) * Field.X * tint));
        Field result = -set[name] * Field.X;
        var parsed = RecipeDocument.Parse(Recipe.Format(set, result));
        Assert.Equal(set.Select(output => output.Name), parsed.Outputs.Select(output => output.Name));
        Assert.All(set, output => Assert.Equal(Samples.Bits(output.Field), Samples.Bits(parsed.Outputs[output.Name])));
        Samples.AssertSame(result, parsed.Result);
    }

    [Fact]
    public void EveryNamedLineAndNumberKnowsItsPlace()
    {
        const string Text = "param a = 2 in 0..4.5\nfn f(v) = v * 1e1\nb = f(-3) // 7\nb += .5f\noutput c = b - 0x10";
        var recipe = RecipeDocument.Parse(Text);
        static string At(Extent place) => Text[place.Start..place.End];
        Assert.Equal([("a", "param a = 2 in 0..4.5"), ("b", "b = f(-3)"), ("b", "b += .5f"), ("c", "output c = b - 0x10")],
            recipe.Lines.Select(line => (At(line.Name.Place), At(line.Statement.Place))));
        Assert.Equal(["2", "0", "4.5", "1e1", "-3", ".5f", "0x10"],
            recipe.Script.Statements.SelectMany(statement => statement.Nodes).OfType<NumberNode>().Select(number => At(number.Place)));
    }
}
