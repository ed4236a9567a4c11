namespace Mottle.Tests.Fields;

public class MaterialTests
{
    [Theory]
    [InlineData("bricks()", 32, 16, 16)]
    [InlineData("bricks()", 3, 10, 3)]
    [InlineData("bricks()", 40, 30, 2)]
    [InlineData("bricks()", 32, 48, 0)]
    [InlineData("bricks()", -31, -16, 1)]
    [InlineData("bricks(vec(10, 40), offset: 0.2)", 15, 60, 3)]
    [InlineData("bricks(output: local).x", 48, 40, 0.25)]
    [InlineData("bricks(output: local).y", 48, 40, 0.25)]
    [InlineData("stripes()", 64, 9, 1)]
    [InlineData("stripes(10)", -5, 9, -1)]
    [InlineData("stripes(10, angle: atan2(4, 3))", 1.5, 2, 0)]
    public void PatternsHaveTheirShape(string recipe, double x, double y, double expected) => Assert.Equal(expected, Samples.At(recipe, x, y), 1e-5);

    [Fact]
    public void EachBrickHasOneValueOfItsOwn()
    {
        Sampler wall = Noise.Bricks(output: BrickOutput.Cell).Compile();
        var values = new HashSet<float>();
        foreach (var (left, top) in from row in Enumerable.Range(-9, 18) from i in Enumerable.Range(-9, 18) select (i * 64 + (row & 1) * 32, row * 32))
        {
            Assert.Equal(wall.Sample(left, top), wall.Sample(left + 63.9, top + 31.9, 5));
            values.Add(wall.Sample(left, top));
        }

        Assert.Equal(18 * 18, values.Count);
        Assert.InRange(values.Average(), -0.15, 0.15);
        Assert.DoesNotContain(wall.WithSeed(1).Sample(0, 0), values);
    }

    [Theory]
    [InlineData("hsv(0, 1, 1)", 1, 0, 0)]
    [InlineData("hsv(1 / 12, 1, 1)", 1, 0.5, 0)]
    [InlineData("hsv(1 / 3, 1, 0.5)", 0, 0.5, 0)]
    [InlineData("hsv(-0.5, 0.5, 1)", 0.5, 1, 1)]
    [InlineData("hsv(2.75, 1, 1)", 0.5, 0, 1)]
    [InlineData("hsv(0.9, 0, 0.3, 0.7).wzy", 0.7, 0.3, 0.3)]
    public void HuesLieRoundTheUsualHexagon(string recipe, double r, double g, double b) =>
        Assert.Equal([r, g, b], "rgb".Select(channel => (double)Samples.At($"{recipe}.{channel}")), (p, q) => Math.Abs(p - q) < 1e-6);

    [Theory]
    [InlineData("(3 * x - y).occlusion()", 1)]
    [InlineData("(-distance()).occlusion()", 1)]
    [InlineData("distance().occlusion()", 0.292893)]
    [InlineData("distance().occlusion(radius: 50, height: 0.75, samples: 3)", 0.4)]
    [InlineData("distance().occlusion(height: 1e20)", 0)]
    public void OcclusionIsOneLessTheSineOfAPitsSides(string recipe, double expected) => Assert.Equal(expected, Samples.At(recipe), 1e-5);

    [Fact]
    public void OcclusionReachesAsFarAsItsRadiusOnEverySide() => Assert.All([("x", -1, 0), ("-x", 1, 0), ("y", 0, -1), ("-y", 0, 1)], side =>
    {
        float At(double gap) => Samples.At($"(({side.Item1} > 0) * 20).occlusion(radius: 10)", side.Item2 * gap, side.Item3 * gap);
        Assert.InRange(At(0.5), 0.45, 0.62);
        Assert.InRange(At(5), 0.7, 0.95);
        Assert.Equal(1, At(10.5));
    });

    [Fact]
    public void PatternsFillTheirBounds() => Assert.All(["bricks()", "bricks(output: local)", "bricks(3, output: cell)", "stripes()", "hsv(x / 99, 1, 1)"], recipe =>
    {
        Field field = Recipe.Parse(recipe);
        float[] samples = field.Interpreted().Bake(new Grid(128, 128));
        Assert.InRange(samples.Min() - field.Bounds.Min, 0, 0.02);
        Assert.InRange(field.Bounds.Max - samples.Max(), 0, 0.02);
    });
}
