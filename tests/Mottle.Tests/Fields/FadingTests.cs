namespace Mottle.Tests.Fields;

/// <summary><c>finest</c> fades an octave to its average, so the ground keeps its height from one level of detail to the next.</summary>
public class FadingTests
{
    [Theory]
    [InlineData("perlin(256).ridged(8, finest: F)", 1, 0.01)]
    [InlineData("perlin(256).ridged(8, finest: F)", 2, 0.01)]
    [InlineData("perlin(256).ridged(4, finest: F)", 3, 0.01)]
    [InlineData("perlin(256).ridged(3, finest: F).animate()", 3, 0.01)]
    [InlineData("value(256).billow(finest: F)", 2, 0.01)]
    [InlineData("value(256, curve: cubic).ridged(3, finest: F)", 2, 0.01)]
    [InlineData("value(256, curve: x).ridged(3, finest: F)", 2, 0.02)]
    [InlineData("simplex(256).ridged(gain: 0.8, lacunarity: 1.5, normalize: false, finest: F) / 3", 2, 0.01)]
    [InlineData("supersimplex(256).billow(3, gain: -0.5, finest: F)", 2, 0.01)]
    [InlineData("white(256).unit().fbm(finest: F)", 2, 0.01)]
    [InlineData("cellular(256).fbm(finest: F)", 2, 0.01)]
    [InlineData("cellular(256, jitter: 0.3, output: f2).pingpong(3, finest: F)", 2, 0.02)]
    [InlineData("cellular(256, lookup: value().unit()).fbm(3, finest: F)", 2, 0.01)]
    [InlineData("cellular(256, exponent: 0.9).fbm(2, finest: F)", 2, 0.015)]
    [InlineData("cellular(256, softness: 0.9).fbm(2, finest: F)", 2, 0.01)]
    [InlineData("rings(256).ridged(finest: F)", 2, 0.01)]
    [InlineData("perlin(256).ridged(weight: 0.8, finest: F)", 2, 0.01)]
    [InlineData("cellular(256).fbm(erosion: 1, finest: F)", 2, 0.02)]
    [InlineData("perlin(256).at(x, z).warp(value()).ridged(3, finest: F)", 3, 0.01)]
    [InlineData("perlin(256).fbm(3).ridged(3, finest: F)", 2, 0.02)]
    [InlineData("(perlin(256) + perlin(64) / 2).ridged(3, finest: F)", 2, 0.02)]
    [InlineData("(perlin(256) * perlin(256)).fbm(3, finest: F)", 2, 0.01)]
    [InlineData("perlin(256).ridged(3, finest: 100).fbm(2, finest: F)", 2, 0.01)]
    [InlineData("(perlin(256).slope() * 100).fbm(3, finest: F)", 2, 0.04)]
    [InlineData("value(256, corner: fract(sin(x * 12.9898 + y * 78.233) * 43758.5453)).fbm(3, finest: F)", 2, 0.03)]
    public void TheMeanIsTheSameAtEveryLevelOfDetail(string recipe, int dims, double tolerance)
    {
        var cloud = Cloud.Scattered(dims, 30_000, dims == 1 ? 4e6 : 1e5);
        double Mean(int finest) => Recipe.Parse(recipe.Replace("F", $"{finest}")).Over(cloud).Average();
        double whole = Mean(0);
        Assert.All([64, 128, 200, 1000], finest => Assert.Equal(whole, Mean(finest), tolerance));
    }

    [Fact]
    public void OnceEveryOctaveHasFadedTheGroundIsLevel()
    {
        Field faded = Recipe.Parse("cellular().fbm(weight: 0.5, erosion: 1, finest: 200)");
        Assert.InRange(Assert.Single(faded.Over(Cloud.Scattered(2, 100, 1000)).Distinct()), 0.2, 0.45);
    }

    /// <summary>These fade to 0 itself, as they did in the first release. The last two have no average.</summary>
    [Theory]
    [InlineData("value(channels: 3)")]
    [InlineData("value(curve: x * x)")]
    [InlineData("perlin().fbm().warp(simplex())")]
    [InlineData("perlin().pingpong(2)")]
    [InlineData("sin(simplex() * 5)")]
    [InlineData("white().ridged(1)")]
    [InlineData("cellular(output: cell)")]
    [InlineData("cellular().dx()")]
    [InlineData("perlin() * simplex()")]
    [InlineData("perlin() * perlin(9)")]
    [InlineData("perlin().fbm() * cellular()")]
    [InlineData("mix(perlin().fbm(), simplex(), value().unit())")]
    [InlineData("select(value() > 0, perlin(), simplex().fbm())")]
    [InlineData("checker() + rings()")]
    [InlineData("cos(x / 9)")]
    [InlineData("value(corner: fract(sin(x * 12.9898 + y * 78.233) * 43758.5453) * 2 - 1)")]
    [InlineData("perlin() - y / 64")]
    [InlineData("distance() / 64")]
    public void ASourceThatLeansNeitherWayFadesToNothing(string source) =>
        Assert.All([1, 2, 3], dims => Assert.All(Recipe.Parse($"({source}).fbm(2, finest: 1000)").Over(Cloud.Scattered(dims, 4, 100)), value => Assert.Equal(0, value)));

    [Fact]
    public void AnAverageCostsNothingWhereOnlyScalesAreParameters()
    {
        static int Size(string recipe) => Mottle.Fields.Lowering.Lower(Recipe.Parse("param s = 64; param f = 8;" + recipe), 2, Precision.Single).Size;
        Assert.InRange(Size("perlin(s).ridged(finest: f)") - Size("perlin(s).ridged()"), 0, 100);
    }
}
