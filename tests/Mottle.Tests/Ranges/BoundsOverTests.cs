namespace Mottle.Tests.Ranges;

public class BoundsOverTests
{
    [Fact]
    public void EverySampleOfARandomGraphAndGridIsHeld() => RandomCase.Check(120, c =>
    {
        Sampler sampler = c.Sampler(Engine.Interpreter);
        Grid wide = c.Grid(), fine = wide with { Step = Probe.AxesOf(axis => wide.Step[axis] / 64) };
        foreach (Grid grid in new[] { wide, fine, fine with { Origin = 3e6 } })
        {
            Bounds bounds = sampler.BoundsOver(grid), everywhere = sampler.BoundsIn(c.Dims);
            Assert.DoesNotContain(sampler.Bake(grid), sample => !float.IsNaN(sample) && !bounds.Contains(sample));
            Assert.True(bounds.Min >= everywhere.Min && bounds.Max <= everywhere.Max, $"{bounds} is wider than {everywhere}");
            Assert.Equal(bounds, c.Sampler(Engine.Jit).BoundsOver(grid));
        }
    });

    [Theory]
    [InlineData(Precision.Single)]
    [InlineData(Precision.Double)]
    public void ASplineIsBoundedAPieceAtATime(Precision precision)
    {
        Sampler sampler = Field.X.Spline(-2, 5, -1, -1, 0, 0, 0.3, 4, 1, 1).Compile(precision);
        Assert.All(from first in Enumerable.Range(-25, 40) from count in new[] { 1, 2, 7, 60 } select new Grid(count) { Origin = first / 10.0, Step = 0.05 }, grid =>
            Assert.All(sampler.Bake(grid), sample => Assert.True(sampler.BoundsOver(grid).Contains(sample))));
        Bounds atKnot = sampler.BoundsOver(new Grid(3) { Origin = -0.001, Step = 0.001 });
        Assert.InRange(atKnot.Max - atKnot.Min, 0, 0.05);
    }

    /// <summary>The noise reaches from -80 to 80, which is ten layers of chunks.</summary>
    [Theory]
    [InlineData("perlin")]
    [InlineData("value")]
    [InlineData("simplex")]
    [InlineData("perlin", ".spline(-1, -1, 0, 0, 1, 1)")]
    [InlineData("perlin", ".spline(-1, -1, 0, -0.2, 0.3, 0.2, 1, 1)")]
    public void MostChunksWithoutASurfaceAreRuledOut(string noise, string shaping = "")
    {
        Sampler sampler = Recipe.Parse($"{noise}(256).fbm(6){shaping} * 80 - y").Compile();
        var random = new Random(1);
        float[] samples = new float[16 * 16 * 16];
        int empty = 0, ruledOut = 0;
        for (int column = 0; column < 100; column++)
        {
            (long x, long z) = (random.Next(-500, 500) * 16, random.Next(-500, 500) * 16);
            for (long y = -80; y < 80; y += 16)
            {
                var chunk = new Grid(16, 16, 16) { Offset = (x, y, z) };
                Bounds bounds = sampler.BoundsOver(chunk);
                sampler.Fill(samples, chunk);
                (float least, float most) = (samples.Min(), samples.Max());
                Assert.True(bounds.Contains(least) && bounds.Contains(most));
                empty += least > 0 || most < 0 ? 1 : 0;
                ruledOut += bounds.Contains(0) ? 0 : 1;
            }
        }

        Assert.InRange(ruledOut / (double)empty, 0.6, 1);
    }

    [Fact]
    public void StepsOffsetsAndChannelsAllCount()
    {
        var grid = new Grid(5, 3) { Origin = (1, 100), Step = (-2, 0.5), Offset = (10, -4) };
        Assert.Equal(new Bounds(-27, -19), Field.X.Compile().BoundsOver(grid));
        Assert.Equal(new Bounds(98, 99), Field.Y.Compile().BoundsOver(grid));
        Assert.Equal(new Bounds(-27, 99), Field.Vec(Field.X, Field.Y).Compile().BoundsOver(grid));
    }

    [Fact]
    public void TheSamplersOwnSeedTimeAndParametersCount()
    {
        Sampler sampler = (Noise.White(100) + Field.T * Field.Param("speed", 1, 0, 10)).Compile();
        Assert.All([sampler, sampler.WithSeed(5), sampler.WithTime(3), sampler.WithTime(3).With("speed", 7)], changed =>
            Assert.Equal(new Bounds(changed.Sample(1, 1), changed.Sample(1, 1)), changed.BoundsOver(new Grid(8, 8))));
    }

    [Theory]
    [InlineData(1e20, 1, 0)]
    [InlineData(3e38, 1e38, 0)]
    [InlineData(0, 1e300, -3)]
    [InlineData(0, 1, long.MaxValue - 2)]
    public void GridsPastTheLimitsOfBoundsAreStillHeld(double origin, double step, long offset)
    {
        var grid = new Grid(7, 2) { Origin = origin, Step = step, Offset = offset };
        Assert.All([Field.X * 2, Noise.Perlin() + Field.X.Sin()], field => Assert.All(Enum.GetValues<Precision>(), precision =>
        {
            Sampler sampler = field.Interpreted(precision);
            Assert.DoesNotContain(sampler.Bake(grid), sample => !float.IsNaN(sample) && !sampler.BoundsOver(grid).Contains(sample));
        }));
    }

    [Fact]
    public void AGridWithoutASizeIsRefused() =>
        Assert.Contains("no size", Assert.Throws<ArgumentException>(() => Field.X.Compile().BoundsOver(default)).Message);

    [Fact]
    public void OnceWarmItAllocatesNothing()
    {
        Field field = Noise.Perlin().Fbm(3, erosion: 1) + Noise.Simplex().Abs().Pow(1.5) + Noise.Value().Sin() + Noise.Cellular(output: CellOutput.Border);
        Sampler sampler = (field + Noise.White(8) + Noise.Cellular(lookup: Field.X)).Compile();
        sampler.BoundsOver(new Grid(4, 4, 4));
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 20; i++)
        {
            sampler.BoundsOver(new Grid(4, 4, 4) { Offset = i * 4 });
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
