using Mottle.Noises;

namespace Mottle.Tests.Noises;

public class WideCellularTests
{
    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void TheFourNearestAreThoseOfASearchThatIsWiderStill(int dims)
    {
        var cloud = Cloud.Scattered(dims, dims < 3 ? 3000 : 100, 200);
        double[][] manhattan = Distances(cloud, 1), round = Distances(cloud, 2);
        Expect.Close(manhattan.Select(d => d[1]), Noise.Cellular(1, metric: Metric.Manhattan, output: CellOutput.F2, wide: true).Over(cloud), 1e-4);
        Expect.Close(round.Select(d => d[2]), Noise.Cellular(1, output: CellOutput.F3).Over(cloud), 1e-4);
        float[] fourth = Noise.Cellular(1, output: CellOutput.F4).Over(cloud);
        Assert.InRange(round.Where((d, i) => Math.Abs(d[3] - fourth[i]) > 1e-4).Count(), 0, dims == 1 ? cloud.Count / 20 : 0);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.5)]
    [InlineData(8)]
    public void MinkowskiDistanceTakesItsExponent(double exponent)
    {
        var cloud = Cloud.Scattered(2, 500, 200);
        Field field = Noise.Cellular(1, exponent: exponent, wide: true);
        float[] found = field.Over(cloud);
        Assert.InRange(Distances(cloud, exponent).Where((d, i) => Math.Abs(d[0] - found[i]) > 1e-4).Count(), 0, exponent < 1 ? 2 : 0);
        Expect.InBounds(field, found);
        Assert.Throws<ArgumentException>(nameof(exponent), () => Noise.Cellular(metric: Metric.Manhattan, exponent: exponent));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(1)]
    public void TheSmoothMinimumLiesJustUnderF1AndHasNoCuts(double softness)
    {
        var lines = new Grid(20_000, 6) { Step = (0.001, 3.3) };
        float[] smooth = Noise.Cellular(1, softness: softness).Interpreted().Bake(lines), sharp = Noise.Cellular(1).Interpreted().Bake(lines);
        float[] cuts = [.. sharp.Zip(smooth, (a, b) => a - b)];
        Assert.InRange(cuts.Min(), 0, softness / 4);
        Assert.InRange(cuts.Max(), softness / 4, softness);
        Assert.InRange(Enumerable.Range(1, smooth.Length - 1).Where(i => i % 20_000 != 0).Max(i => Math.Abs(smooth[i] - smooth[i - 1])), 0, 0.0012);
        Expect.SameBits(sharp, Noise.Cellular(1, softness: 0).Interpreted().Bake(lines));
    }

    [Theory]
    [InlineData("output: f3")]
    [InlineData("output: smooth")]
    [InlineData("exponent: 0.6")]
    [InlineData("metric: manhattan, output: f2, wide: true")]
    public void BoundsOverAGridHoldItsSamples(string options)
    {
        Sampler sampler = Recipe.Parse($"cellular(32, {options})").Interpreted();
        for (int i = 0; i < 30; i++)
        {
            var grid = new Grid(4, 4) { Offset = (i * 23, i * 7) };
            Bounds bounds = sampler.BoundsOver(grid);
            Assert.All(sampler.Bake(grid), sample => Assert.True(bounds.Contains(sample)));
        }
    }

    private static double[][] Distances(Cloud cloud, double exponent) => [.. cloud.Points.Select(p =>
    {
        var search = new CellSearch(p, Metric.Euclidean, Cellular.Caps[p.Length - 1], radius: 1);
        return Textbook.Around(p, -3, 3).Select(cell => Math.Pow(search.PointIn(cell).Zip(p, (a, b) => Math.Pow(Math.Abs(a - b), exponent)).Sum(), 1 / exponent)).Order().Take(4).ToArray();
    })];
}
