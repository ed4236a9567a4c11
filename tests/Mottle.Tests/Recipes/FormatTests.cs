using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

public class FormatTests
{
    [Theory]
    [InlineData("value(scale: 64).fbm(octaves: 6, normalize: false)")]
    [InlineData("param size = 9 in 1..99\nparam spare = -1\nparam low = 0 in ..1\nvalue(scale: size).warp(simplex(), amount: 20)")]
    [InlineData("x - (y - z) - 1 / (x * y) * -2")]
    [InlineData("x + (y + z)")]
    [InlineData("(x < y) == (y + 1 >= z)")]
    [InlineData("-(-x) * -(x + y) + (-x).unit() + (2).unit()")]
    [InlineData("(x * #ff8000).g + 1e-07 + 1e21 + -0")]
    [InlineData("value(curve: x * x, corner: fract(x / 3)) + value(curve: cubic) + cellular(output: f2)")]
    [InlineData("value().translate(1, z: 2).tile(64, d: 32).at(y, x).spline(0, 0, 1, 2).palette(fire)")]
    [InlineData("fbm1 = value().fbm()\nfbm1 * fbm1")]
    [InlineData("x < 1 && !y || (z || w) && !(x > 2)")]
    [InlineData("param tint = #aa5533\nparam glass = rgb(0.3, 0, 1, 0.5)\ntint * glass.a")]
    public void TidyTextComesBackAsItWas(string recipe) => Assert.Equal(recipe, Recipe.Format(Recipe.Parse(recipe)));

    [Fact]
    public void EveryExampleAndPresetParsesBackToTheSameBits() =>
        Assert.All(Catalogue.Examples.Concat(Presets.Names.Select(Presets.Text)),
            text => RoundTrip(Recipe.Parse(text), 2));

    [Fact]
    public void EveryNumberKeepsItsBits()
    {
        double[] numbers = [0.1, 0.1f, 1.0 / 3, -0.0, double.Epsilon, float.MaxValue, 1e300, double.NegativeInfinity, double.NaN];
        Assert.All(numbers, number => Assert.Equal(Samples.Bits(Field.Vec(number, Field.X)),
            Samples.Bits(Recipe.Parse(Recipe.Format(Field.Vec(number, Field.X))))));
        RoundTrip(Field.Param("wide", 1.0 / 3, double.MinValue, double.MaxValue));
    }

    [Fact]
    public void ParametersKeepTheOrderOfTheirDeclarationNotOfTheirUse()
    {
        Field second = Field.Param("b", 2), first = Field.Param("a", 1, 0, 4);
        Assert.Equal("param b = 2\nparam a = 1 in 0..4\na - b", RoundTrip(first - second));
    }

    [Theory]
    [InlineData("x")]
    [InlineData("T")]
    [InlineData("linear")]
    [InlineData("value")]
    [InlineData("value1")]
    [InlineData("false")]
    [InlineData("param")]
    [InlineData("mottle")]
    [InlineData("in")]
    [InlineData("float")]
    [InlineData("return")]
    [InlineData("output")]
    [InlineData("fn")]
    public void AParameterMayHaveAnyName(string name)
    {
        Field parameter = Field.Param(name, 20, 1, 50), noise = Noise.Value(parameter, curve: Curve.Linear);
        RoundTrip(parameter + noise * noise.Fbm(2, normalize: false) + Field.X * Field.T);
    }

    [Fact]
    public void AResultThatStartsWithASignOrABracketDoesNotJoinTheLineAbove()
    {
        Field shared = Noise.Value() + Field.Param("p", 1, 0);
        RoundTrip(-Field.Param("p", 1, 0));
        RoundTrip(-(shared * shared));
        RoundTrip(-2 * shared * shared);
        RoundTrip((shared + 1) * shared);
    }

    [Fact]
    public void SharedPartsAreWrittenOnce()
    {
        Field field = Noise.Value();
        for (int i = 0; i < 200; i++)
        {
            field = field.Sin() + field.Cos();
        }

        Assert.InRange(RoundTrip(field).Length, 1, 200 * 50);
    }

    [Fact]
    public void ADeepGraphIsWrittenInShortShallowLines()
    {
        Field field = Field.X;
        for (int i = 0; i < 10_000; i++)
        {
            field = i - field.Abs();
        }

        Assert.All(RoundTrip(field).Split('\n'), line => Assert.InRange(line.Length, 1, 120));
    }

    /// <summary>Checks that a field's text gives the same field, and returns the text.</summary>
    internal static string RoundTrip(Field field, int dimensions = 3)
    {
        string text = Recipe.Format(field);
        Samples.AssertSame(field, Recipe.Parse(text), dimensions);
        return text;
    }
}
