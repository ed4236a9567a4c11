using System.Globalization;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>What a lit material makes of a recipe, in any engine.</summary>
public class LitTests
{
    [Theory]
    [InlineData("value()", "slope")]
    [InlineData("value(channels: 2)", "albedo")]
    [InlineData("value(channels: 4)", "albedo alpha")]
    [InlineData("output roughness = value()", "roughness")]
    [InlineData("output albedo = value()", "albedo")]
    [InlineData("output normal = value().normal()", "slope")]
    [InlineData("output mask = value()", "slope")]
    [InlineData("output height = value(); #f80 * height", "albedo slope")]
    [InlineData("output alpha = value(); output other = x; perlin()", "alpha slope")]
    public void AResultThatIsNoMapIsTheHeightOrTheAlbedo(string recipe, string maps) =>
        Assert.Equal(maps, string.Join(' ', Regex.Matches(Export(recipe), @"^//     (\w+): ", RegexOptions.Multiline).Select(match => match.Groups[1].Value)));

    [Theory, InlineData("x / 100", 40), InlineData("y * -4", 0.1), InlineData("7", 1), InlineData("output normal = (x * 9).normal()", 1)]
    public void BumpsStartAtASlopeThatShows(string recipe, double bump) =>
        Assert.Equal(bump, double.Parse(Regex.Match(Export(recipe), "uniform float bump = (.*);").Groups[1].Value, CultureInfo.InvariantCulture));

    [Fact]
    public void ParametersKeepTheirControlsAndTheHeaderTheRecipe()
    {
        Field field = Recipe.Parse("param unused = 1; param bump = 2; param displacement = 3; x * bump + displacement");
        string shader = field.Export(ExportTarget.Godot, new() { Lit = new() { Displacement = 5 }, Parameters = new Dictionary<string, double> { ["unused"] = 4 } });
        Assert.Contains("uniform float unused = 4.0;\nuniform float bump = 2.0;\nuniform float displacement = 3.0;", shader);
        Assert.Contains("uniform float displacement2 = 5.0;", shader);
        Assert.Equal(field.Export(ExportTarget.Godot).Split("\n//\n")[1], shader.Split("\n//\n")[1]);
    }

    [Fact]
    public void WhatCannotBeLitNamesItsCause()
    {
        Assert.Contains("no height", Assert.Throws<FieldException>(() => Export("#f80", new() { Displacement = 1 })).Message);
        Assert.Contains("no alpha", Assert.Throws<FieldException>(() => Export("x", new() { AlphaCutoff = 0.5 })).Message);
        Assert.Contains("normal has 3 channels, and the output 'normal' has 1", Assert.Throws<FieldException>(() => Export("output normal = x")).Message);
        Assert.Contains("displacement must", Assert.Throws<ArgumentException>(() => Export("x", new() { Displacement = 1e39 })).Message);
        Assert.Contains("from 0 to 1", Assert.Throws<ArgumentException>(() => Export("x", new() { AlphaCutoff = double.NaN })).Message);
        Assert.Contains("godot-canvas does not", Assert.Throws<ArgumentException>(() => Field.X.Export(ExportTarget.GodotCanvas, new() { Lit = new() })).Message);
    }

    private static string Export(string recipe, LitOptions? lit = null) => RecipeDocument.Parse(recipe).ExportRecipe(ExportTarget.Godot, new() { Lit = lit ?? new() });
}
