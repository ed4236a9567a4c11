namespace Mottle.Tests.Fields;

public class BoundsTests
{
    private const float Infinity = float.PositiveInfinity;

    [Fact]
    public void NoSampleOfARandomFieldLeavesThem() => RandomCase.Check(600, sample =>
    {
        Sampler sampler = sample.Sampler(Engine.Interpreter);
        foreach (double reach in new[] { 2, 300, 1e7, 1e15 })
        {
            var cloud = Cloud.Scattered(sample.Dims, 256, reach, sample.Graph);
            float[] samples = [.. sampler.Over(cloud), .. sampler.Over(cloud.Snapped(1))];
            Expect.InBounds(sampler.Field, samples, $"within {reach}");
            for (int c = 0; c < sampler.Channels; c++)
            {
                Bounds bounds = sampler.BoundsIn(sample.Dims, c);
                Assert.DoesNotContain(samples.Channel(c, sampler.Channels), value => value < bounds.Min || value > bounds.Max);
            }
        }
    });

    /// <summary>A position that overflows makes a noise NaN, and <c>max</c> makes that a number, inside the move or outside it.</summary>
    [Theory]
    [InlineData("N.zoom(1e-9).zoom(1e-9).zoom(1e-9)")]
    [InlineData("N.at(x * 1e30, y)")]
    [InlineData("N.at(x * x * x, y)")]
    [InlineData("N.at(1 / (x - x), y)")]
    [InlineData("N.translate(3e38).translate(3e38)")]
    [InlineData("N.rotate(exp(x))")]
    [InlineData("N.warp(exp(x))")]
    [InlineData("N.warp(value(), amount: 1e30, octaves: 9, gain: 16)")]
    [InlineData("N.fbm(6, lacunarity: 1000).fbm(6, lacunarity: 1000).zoom(1e-9)")]
    [InlineData("N.fbm(6, lacunarity: 0.001, shift: 1e30)")]
    [InlineData("N.zoom(1e15).zoom(1e15).tile(1e-9).zoom(1e-9).zoom(1e-9)")]
    [InlineData("N.animate(speed: 1e30)")]
    [InlineData("value(1e-9, corner: N.zoom(1e-9).zoom(1e-9))")]
    [InlineData("cellular(1e-9, lookup: N).zoom(1e-9).zoom(1e-9)")]
    public void TheyHoldWherePositionsOverflow(string move)
    {
        var cloud = Cloud.Scattered(2, 64, 1e15);
        string[] noises = ["perlin(1e-9)", "value()", "simplex(0.01)", "white()", "cellular()", "checker()"];
        noises = move.Contains("tile") ? noises : [.. noises, "rings()", "sin(x)"];
        float[] Samples(string recipe)
        {
            Field field = Recipe.Parse(recipe);
            float[] samples = field.Interpreted().WithTime(1e15).Over(cloud);
            Expect.InBounds(field, samples, recipe);
            return samples;
        }

        float[] inside = [.. noises.SelectMany(noise => Samples(move.Replace("N", noise + ".max(-5)")))];
        float[] outside = [.. noises.SelectMany(noise => Samples(move.Replace("N", noise) + ".max(-5)"))];
        Assert.Contains(-5, inside.Concat(outside));
    }

    [Theory]
    [InlineData("perlin(0.001).max(-5).at(x * 3, z).rotate(t).translate(t * 100).warp(simplex()).fbm(12, rotate: 1, shift: 90).animate()")]
    [InlineData("param size = 64; param speed = 3; value(size).fbm().max(-5).tile(size * 4).animate(loop: 4).translate(speed)")]
    [InlineData("value(corner: white()).warp(perlin().curl())")]
    [InlineData("mix(value(), simplex(), perlin().unit()).warp(perlin().curl())")]
    public void OrdinaryMovesCostThemNothing(string recipe) => Assert.Equal(-1, Recipe.Parse(recipe).Bounds.Min, 1e-4);

    [Fact]
    public void AFieldTooLargeToCompileStillHasThem() =>
        Assert.Equal(new Bounds(-1, 1), Enumerable.Range(1, 60).Aggregate(Noise.Value(), (field, i) => field.Warp(field, i * i)).Bounds);

    [Theory]
    [InlineData("cellular()", 1, 1.01)]
    [InlineData("cellular()", 2, 1.39)]
    [InlineData("cellular().fbm()", 2, 1.39)]
    [InlineData("cellular()", 3, 1.74)]
    [InlineData("cellular()", 4, 2.01)]
    [InlineData("cellular().animate()", 2, 1.74)]
    [InlineData("cellular().at(x, z)", 3, 1.39)]
    [InlineData("cellular().at(x, y, 5)", 2, 1.74)]
    [InlineData("value(corner: cellular(), curve: step).animate()", 1, 1.39)]
    public void CellularDistancesAreBoundedForTheAxesThatTheyHave(string recipe, int dims, double most)
    {
        Field field = Recipe.Parse(recipe);
        Assert.Equal(most, field.BoundsIn(dims).Max, 1e-4);
        Assert.Equal(2.01, field.Bounds.Max, 1e-4);
    }

    [Fact]
    public void EachChannelHasItsOwn()
    {
        Sampler sampler = Field.Vec(Noise.Value().Unit(), Noise.Value(), 7).Compile();
        Assert.Equal([new(0, 1), new(-1, 1), new(7, 7), new Bounds(-1, 7)], [.. Enumerable.Range(0, 3).Select(c => sampler.BoundsIn(2, c)), sampler.BoundsIn(2)]);
        Assert.Equal("channel", Assert.Throws<ArgumentException>(() => sampler.BoundsIn(2, 3)).ParamName);
        Assert.Equal("dims", Assert.Throws<ArgumentException>(() => sampler.BoundsIn(0)).ParamName);
    }

    /// <summary>Random graphs seldom reach these: every pairing of ranges that end at zero or infinity, under every function of two.</summary>
    [Fact]
    public void PolesAndInfinitiesStayInsideThem()
    {
        var cloud = Cloud.Of(new Grid(9, 9) { Origin = -2, Step = 0.5 });
        Func<Field, Field>[] operands =
            [v => v, v => v.Clamp(-1, 1), v => v.Saturate(), v => -v.Saturate(), v => v.Saturate().Log(), v => v.Saturate().Pow(-1.5), v => v / v];
        Func<Field, Field, Field>[] functions =
        [
            (a, b) => a + b, (a, b) => a - b, (a, b) => a * b, (a, b) => a / b, (a, b) => a % b, Maths.Pow, Maths.Atan2, Maths.Min, Maths.Max,
            (a, b) => a.Mix(1, b), (a, b) => a.SmoothStep(1, b), (a, b) => a.SmoothMin(b), (a, b) => a.Threshold(b, 0.5), (a, b) => a.Terrace(2, b),
            (a, b) => a.Ramp(0, b, 1, 2), (a, b) => Noise.Value(1, corner: a).At(b, 1), (a, b) => a.Fbm(2, gain: b, weight: 0.5),
        ];
        Assert.All(from function in functions from a in operands from b in operands select function(a(Field.X), b(Field.Y)), field =>
            Assert.All(Enum.GetValues<Precision>(), precision => Expect.InBounds(field, field.Over(cloud, precision), Recipe.Format(field))));
    }

    [Fact]
    public void TheyAreAsTightAsAReaderWouldExpect()
    {
        Field noise = Noise.Value(), x = Field.X;
        (Field Field, float Min, float Max)[] cases =
        [
            (3, 3, 3), (noise.Unit(), 0, 1), (noise * 10 + 5, -5, 15), (noise * noise, 0, 1), (noise.Abs(), 0, 1), (noise + noise.Reseed(), -2, 2),
            (x.Sin(), -1, 1), (x.Fract(), 0, 1), (x % 3, 0, 3), (x.Saturate(), 0, 1), (x > 0, 0, 1), (x.Threshold(0, 0.1), 0, 1),
            (noise.Ramp(-1, Field.Colour("#000"), 1, Field.Colour("#fff")), 0, 1), (noise.Spline(-1, 2, 1, 7), 2, 7), (noise.Normal(), -1, 1),
            (noise.Warp(noise).Tile(256).Animate(), -1, 1), (noise * Field.Param("p", 1, 0, 4), -4, 4), (Field.Vec(noise, 5), -1, 5),
            (Noise.Distance(), 0, Infinity), (Field.Y, -Infinity, Infinity), (x + noise, -Infinity, Infinity), (Field.T, -Infinity, Infinity),
            (1 / noise, -Infinity, Infinity),
        ];
        Assert.All(cases, entry => Assert.Equal(new Bounds(entry.Min, entry.Max), entry.Field.Bounds));
    }
}
