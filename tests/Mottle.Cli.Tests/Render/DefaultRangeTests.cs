using Mottle.Export;

namespace Mottle.Cli.Tests.Render;

/// <summary>Channels that are a colour look as in a shader, and slopes and positions do not pass for one.</summary>
public sealed class DefaultRangeTests : RenderTest
{
    private const string Fire = "f = perlin(16).unit()*1.5 - y/64; vec3(1.5*f, 1.5*f*f*f, f*f*f*f*f*f)";

    [Theory]
    [InlineData(Fire)]
    [InlineData("f = 1 - y / 256; vec4(f, f * f * f, f * f * f * f, 1)")]
    [InlineData("vec3(perlin().warp(value().curl(), 900) * 9 - y / 512)")]
    [InlineData("#e83 * perlin(16)")]
    [InlineData("rgb(.9, .5, .2) * perlin(16)")]
    public void AColourRunsFromZeroToOne(string recipe) => Assert.All(Levels.Of(Recipe.Parse(recipe), 2), range => Assert.Equal(Levels.Unit, range));

    [Theory]
    [InlineData("perlin().curl(dims: 3)")]
    [InlineData("param k = 2; (perlin().withgradient() * k).zoom(2).zyx")]
    [InlineData("h = perlin(); vec(h, h.dx() * 40, h.dy() * (h > 0))")]
    [InlineData("vec(x, x > 9, y)")]
    [InlineData("vec(x, y, x + y) * 2 - 500")]
    public void SlopesAndPositionsAreMeasured(string recipe) => Assert.Contains(null, Levels.Of(Recipe.Parse(recipe), 3));

    [Fact]
    public void SignedNoiseStaysSigned() =>
        Assert.All(Levels.Of(Recipe.Parse("value(channels: 3)"), 2), range => Assert.Equal(Levels.Signed, range));

    [Fact]
    public void ChunksOfAFireJoinAndItsClippingIsNamed()
    {
        Assert.Contains("--range", Messages(Fire, "-o whole.raw --size 64"));
        Messages(Fire, "-o top.raw --size 64x32");
        Assert.Equal(File.ReadAllBytes(PathOf("whole.raw"))[..(64 * 32 * 3 * 2)], File.ReadAllBytes(PathOf("top.raw")));
    }

    [Fact]
    public void ARampTakesEveryColourThatARecipeDoes()
    {
        Messages("value(2)", "-o short.raw --size 4 --ramp #fff0,#ffff");
        Messages("value(2)", "-o long.raw --size 4 --ramp #ffffff00,#ffffffff");
        Assert.Equal(File.ReadAllBytes(PathOf("long.raw")), File.ReadAllBytes(PathOf("short.raw")));
    }

    [Fact]
    public void FlippingARecipesOwnNormalsIsWarnedOf()
    {
        Assert.Contains("not the green", Messages("(perlin().normal() * vec(1, -1, 1)).unit()", "-o a.png --size 4 --for unity"));
        Assert.DoesNotContain("not the green", Messages("perlin()", "-o a.png --size 4 --for unity --normals opengl"));
    }
}
