using Mottle.Playground.Preview;

namespace Mottle.Playground.Tests.Preview;

public class HeightsTests
{
    [Theory]
    [InlineData("value().ramp(-1, #fff, 1, #000)", "value()")]
    [InlineData("param k = 2\nvalue().unit().palette(terrain) * k", "value().unit()")]
    [InlineData("vec(x, y)", "x")]
    [InlineData("rgb(x, 0, 0)", "0.2126 * x")]
    [InlineData("x.ramp(0, #000, 8, #f00).translate(2)", "0.2126 * x.ramp(0, #000, 8, #f00).translate(2).r")]
    public void AColourFieldStandsOnWhatItsRampColoursOrElseOnItsBrightness(string colours, string heights)
    {
        var field = Recipe.Parse(colours);

        var found = Heights.Under(field);

        Assert.Equal(Recipe.Parse(heights).Compile().Sample(3.5, 9), found.Compile().Sample(3.5, 9));
        Assert.Equal(field.Parameters, found.Parameters);
    }
}
