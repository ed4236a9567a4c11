using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

/// <summary>Each recipe here is <see cref="Marked"/>.</summary>
public class WarningTests
{
    [Theory]
    [InlineData("p = vec(x, y) / 170; fbm(«p»)", "write value(1).fbm().at(p)")]
    [InlineData("p = vec(x, y); ridged(«p + 4 * perlin()»)", "write value(1).ridged().at(p + 4 * perlin())")]
    [InlineData("«(x / 9 + t)».fbm()", "gives a gradient")]
    [InlineData("r = 1; «R» = 2; r", "'R' replaces 'r', since names ignore letter case")]
    [InlineData("T = 2; sin(«t») * T", "'t' reads 'T' here")]
    [InlineData("n = 1; fn f(N) = N * «n»; f(2) + f(3)", "'n' reads 'N' here")]
    [InlineData("float2 a = «#123»; a", "the rest are dropped")]
    public void ALikelySlipIsWarnedOfOnce(string text, string reason)
    {
        var marked = new Marked(text);
        RecipeWarning warning = Assert.Single(RecipeDocument.Parse(marked.Recipe).Warnings);
        Assert.Contains(reason, warning.Reason);
        Assert.Equal(marked.Place, (warning.Location.Line, warning.Location.Column, warning.Location.Length));
    }

    [Fact]
    public void AWarningChangesNoResult()
    {
        Assert.Equal(2, Samples.At("r = 1; R = 2; r"));
        Samples.AssertSame((Field.Vec(Field.X, Field.Y) / 170).Fbm(), Recipe.Parse("p = vec(x, y) / 170; fbm(p)"));
    }

    [Fact]
    public void SoundRecipesGetNone()
    {
        string[] sound = ["h = 1; h = h * 2; H + X", "PI = 3.14; pi", "sin(x / 9).fbm()", "(y / 99 + perlin()).fbm()", "value(1).at(vec(x, y)).fbm()"];
        Assert.All([.. sound, .. Presets.Names.Select(Presets.Text), .. Catalogue.Examples],
            text => Assert.Empty(RecipeDocument.Parse(text).Warnings));
    }
}
