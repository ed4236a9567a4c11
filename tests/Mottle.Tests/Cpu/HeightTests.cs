namespace Mottle.Tests.Cpu;

/// <summary>A height inside a volume is worked out once for each column, and no sample changes by a bit.</summary>
public class HeightTests
{
    private const string Heights = "h = perlin().fbm().at(x, y); g = simplex(40).fbm(3).at(x, y); ";

    [Theory]
    [InlineData("perlin().at(x, FLAT) * 30 - UP")]
    [InlineData("perlin().fbm().at(x, FLAT) * 30 - UP")]
    [InlineData("perlin().fbm().at(x, FLAT) * 30 > UP")]
    [InlineData("perlin().fbm().at(x, FLAT) * 30 - UP + value(20).fbm(3)", 1.1)]
    public void ItCostsNoMoreWhereZIsUp(string recipe, double allowedForShorterTiles = 1)
    {
        var watched = new Watched(1);
        long Work(string flat, string up) => watched.Work(() => watched.Compile(Recipe.Parse(recipe.Replace("FLAT", flat).Replace("UP", up))).Bake(new Grid(64, 64, 64)));
        Assert.InRange(Work("y", "z"), 1, allowedForShorterTiles * Work("z", "y"));
    }

    [Theory]
    [InlineData("h * 30 - z")]
    [InlineData("vec(h, h - z, g, 2)")]
    [InlineData("select(h > g, z, h)")]
    [InlineData("select(x < 1000, h, perlin(9).fbm())")]
    [InlineData("clamp(h * 30 - z, -1, 1) + min(g, z)")]
    [InlineData("mix(h, perlin(9).fbm(), smoothstep(0, 0.1, g))")]
    [InlineData("perlin(9).at(x, y, z + 9 * h) + h + g")]
    [InlineData("(h - z).withgradient(3)")]
    public void EveryShapeAndLayoutKeepsItsBits(string recipe) => Assert.All([(0, Precision.Double), (Mottle.Cpu.Lanes.Best, Precision.Single)], route =>
    {
        Sampler sampler = Recipe.Parse(Heights + recipe).CompileFor(route.Item1, route.Item2);
        Assert.All([new Grid(5, 4, 3), new Grid(33, 35, 40) { Offset = -20 }, new Grid(17, 1, 9), new Grid(16, 3, 2, 3)], grid =>
        {
            float[] expected = Unskipped.Over(sampler, Cloud.Of(grid)), found = new float[expected.Length];
            Expect.SameBits(expected, sampler.Bake(grid), "plain");
            Assert.Equal(new Bounds(expected.Min(), expected.Max()), sampler.FillFloats(found, grid, new BufferLayout { Planar = true }));
            Expect.SameBits([.. expected.Index().GroupBy(at => at.Index % sampler.Channels, at => at.Item).SelectMany(plane => plane)], found, "planar");
        });
    });
}
