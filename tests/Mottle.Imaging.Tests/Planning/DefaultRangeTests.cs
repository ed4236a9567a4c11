using Mottle.Export;

namespace Mottle.Imaging.Tests.Planning;

/// <summary>Channels that are a colour look as in a shader, and slopes and positions do not pass for one.</summary>
public sealed class DefaultRangeTests : BakeTest
{
    private const string Fire = "f = perlin(16).unit()*1.5 - y/64; vec3(1.5*f, 1.5*f*f*f, f*f*f*f*f*f)";

    [Theory]
    [InlineData(Fire)]
    [InlineData("f = 1 - y / 256; vec4(f, f * f * f, f * f * f * f, 1)")]
    [InlineData("vec3(perlin().warp(value().curl(), 900) * 9 - y / 512)")]
    [InlineData("#e83 * perlin(16)")]
    [InlineData("rgb(.9, .5, .2) * perlin(16)")]
    public void AColourRunsFromZeroToOne(string recipe) =>
        Assert.All(Levels.Of(Recipe.Parse(recipe), 2), range => Assert.Equal(Levels.Unit, range));

    [Theory]
    [InlineData("perlin().curl(dims: 3)")]
    [InlineData("param k = 2; (perlin().withgradient() * k).zoom(2).zyx")]
    [InlineData("h = perlin(); vec(h, h.dx() * 40, h.dy() * (h > 0))")]
    [InlineData("vec(x, x > 9, y)")]
    [InlineData("vec(x, y, x + y) * 2 - 500")]
    public void SlopesAndPositionsAreMeasured(string recipe) => Assert.Contains(null, Levels.Of(Recipe.Parse(recipe), 3));

    [Fact]
    public void ChunksOfAFireJoinAndItsClippingIsNamed()
    {
        byte[] whole = File.ReadAllBytes(Bake(Recipe.Parse(Fire), "whole.raw", new Grid(64, 64)));
        Assert.Contains("--range", Assert.Single(Result.Warnings));
        AssertSame(whole[..(whole.Length / 2)], File.ReadAllBytes(Bake(Recipe.Parse(Fire), "top.raw", new Grid(64, 32))));
    }
}
